package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Results window of an ImageJ with windows. */
class ResultsIT {
  @TempDir private Path home;

  @Test
  void columnsChangeBetweenPaintsAndBeforeTheCommandReturns()
      throws IOException, InterruptedException {
    Jvm.Exit exit = Installation.drive(home, ResultsSession.class);
    assertThat(exit.code()).as(exit.out() + exit.err()).isZero();
    assertThat(exit.out().lines()).contains("while held: earlier");
    assertThat(exit.out()).containsPattern("after the command: .*optical_depth");
  }
}
