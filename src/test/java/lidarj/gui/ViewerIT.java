package lidarj.gui;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import lidarj.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ViewerIT {
  @TempDir private Path home;

  @Test
  void theViewerFollowsTheSelectionAndThePicturesReplay() throws IOException, InterruptedException {
    Jvm.Exit exit = Installation.drive(home, ViewerSession.class);
    assertThat(exit.code()).as(exit.out() + exit.err()).isZero();
    assertThat(exit.err()).doesNotContain("Exception");
    assertThat(exit.out())
        .contains("zoomKept=true", "Lidar Quicklook... replays", "Plot Lidar Profile... replays");
    assertThat(Files.readAllLines(home.resolve("saved.csv")).get(0))
        .isEqualTo("range_m,aerosol_extinction,aerosol_extinction_uncertainty,aerosol_truth");
    assertThat(Files.readString(home.resolve("saved.svg"))).contains("Profile 31", "aerosol truth");
    assertThat(ImageIO.read(home.resolve("saved.png").toFile()).getHeight()).isEqualTo(1360);
  }
}
