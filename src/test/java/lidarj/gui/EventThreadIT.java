package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A command must not run ahead of the event thread when it shows its results. */
class EventThreadIT {
  @TempDir private Path home;

  @Test
  void columnsChangeBetweenPaintsAndBeforeTheCommandReturns()
      throws IOException, InterruptedException {
    String out = drive("table");
    assertThat(out.lines()).contains("while held: earlier");
    assertThat(out).containsPattern("after the command: .*optical_depth");
  }

  @Test
  void windowsOpenOneByOneSoThatTheMainResultEndsUpCurrent()
      throws IOException, InterruptedException {
    assertThat(drive("windows").lines())
        .contains("while held: 1", "after the command: aerosol", "images: 3");
  }

  private String drive(String part) throws IOException, InterruptedException {
    return Installation.drive(home, EventThreadSession.class, part).out();
  }
}
