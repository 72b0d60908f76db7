package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every entry of Plugins > LidarJ on a laptop's screen. A new entry needs a {@link Visit}. */
class MenuTourIT {
  @TempDir private Path home;

  @Test
  void everyEntryFitsTheScreenObeysTheKeyboardAndReplays()
      throws IOException, InterruptedException {
    Jvm.Exit exit = Installation.drive(home, "1366x768", TourSession.class);
    assertThat(exit.out()).doesNotContain("FAULT").contains("The tour is complete.");
    assertThat(exit.err()).doesNotContain("Exception");
  }
}
