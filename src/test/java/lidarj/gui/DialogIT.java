package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import lidarj.testing.Jvm;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Dialogs leave the image usable, follow its rectangle, remember, and record what replays. */
class DialogIT {
  @TempDir private Path home;

  @Test
  void onASimulatedSignal() throws IOException, InterruptedException {
    work("run('Simulate Lidar Data...', 'profiles=24');", "dialog-simulated");
  }

  @Test
  void onTheManausNight() throws IOException, InterruptedException {
    Path night = Shared.data("licel/manaus-2012-06-16-cirrus");
    work("run('Open Lidar Data...', 'path=[" + night + "] channel=BC0');", "dialog-manaus");
  }

  private void work(String opening, String name) throws IOException, InterruptedException {
    Jvm.Exit exit = Installation.drive(home, DialogSession.class, opening, name);
    assertThat(exit.out()).contains("The recording replays.");
    assertThat(exit.err()).doesNotContain("Exception");
  }
}
