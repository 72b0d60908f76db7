package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
        "X_KM,Height (km),angle (°),energy_on_mJ,energy_off_mJ\n0.0105,0.9,-30,1,2\n",
        "x,height,angle,energy_on,energy_off\nm,km,deg,mJ,mJ\n10.5,0.9,-30,1,2\n",
        "x_m,height_m,angle_deg,energy_on,energy_off\nm,m,deg,mJ,mJ\n10.5,900,-30,1,2\n"
      })
  void columnsAreFoundByName(String text) throws IOException {
    assertThat(DialFiles.readRays(Files.writeString(folder.resolve("rays.csv"), text)))
        .containsExactly(new Ray(10.5, 900, -30, 1, 2, 1));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "height_km,absorption\n1.5,0.002\n",
        "Height [km];Absorption [1/km]\n1,5;2\n",
        "height_m,absorption_error,absorption_per_km\n1500,7,2\n"
      })
  void aPriorIsConvertedFromTheUnitsThatItNames(String text) throws IOException {
    assertThat(DialFiles.readPrior(Files.writeString(folder.resolve("prior.csv"), text)).levels())
        .containsExactly(new Prior.Level(1500, 0.002));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"height,absorption", "height_m,absorption\nkm,1/m", "height_m,absorption (ppb)"})
  void aUnitThatIsMissingContradictedOrUnfitIsRefused(String header) throws IOException {
    Path file = Files.writeString(folder.resolve("prior.csv"), header + "\n1.5,2\n");
    assertThatThrownBy(() -> DialFiles.readPrior(file)).hasMessageContaining("no column named");
  }
}
