package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.tomography.Prior;
import lidarj.tomography.Ray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DialFilesTest {
  @TempDir private Path folder;

  @Test
  void whatIsWrittenComesBackExactly() {
    List<Ray> rays =
        List.of(
            new Ray(-1 / 3.0, 1e4, -Math.PI, 1.23456789e-19, 3e15, 0),
            new Ray(1, 2, 3, Double.NaN, 0, 7));
    Prior prior = new Prior(List.of(new Prior.Level(0, 1e-5 / 3), new Prior.Level(100.1, 0)));
    DialFiles.writeRays(rays, folder.resolve("rays.csv"));
    DialFiles.writePrior(prior, folder.resolve("prior.csv"));
    assertThat(DialFiles.readRays(folder.resolve("rays.csv"))).isEqualTo(rays);
    assertThat(DialFiles.readPrior(folder.resolve("prior.csv"))).isEqualTo(prior);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "energy_off,shot,angle_deg,x_m,energy_on,height_m\n2,77,-30,10.5,1,900\n",
        "X (m);Height [m];Angle (deg);Energy on (mJ);Energy off (mJ)\r\n10,5;900;-30;1;2\r\n",
        "x_m,height_m,angle_deg,energy_on,energy_off\nm,m,deg,mJ,mJ\n10.5,900,-30,1,2\n"
      })
  void columnsAreFoundByName(String text) throws IOException {
    assertThat(DialFiles.readRays(Files.writeString(folder.resolve("rays.csv"), text)))
        .containsExactly(new Ray(10.5, 900, -30, 1, 2, 1));
  }
}
