package lidarj.imagej.launch;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import lidarj.imagej.LidarImages;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.scijava.io.location.FileLocation;
import org.scijava.plugin.Plugin;

class LidarOpenerTest {
  private final LidarOpener opener = new LidarOpener();

  @TempDir private Path folder;

  @Test
  void itIsEagerAndOpensAnExport() {
    assertThat(LidarOpener.class.getAnnotation(Plugin.class).attrs()[0].name()).isEqualTo("eager");
    Path file = folder.resolve("a fog.nc");
    Macros.run(
        "run('Simulate Lidar Data...', 'scene=fog profiles=5'); run('Export Lidar Data...', 'path=[%s]');",
        file);
    assertThat(opener.supportsOpen(new FileLocation(file.toFile()))).isTrue();
    assertThat(opener.supportsOpen(folder.toString())).isTrue();
    assertThat(opener.open(file.toString()))
        .isInstanceOfSatisfying(
            ImagePlus.class,
            image -> {
              assertThat(image.getTitle()).isEqualTo("a fog.nc");
              assertThat(LidarImages.read(image).profiles()).isEqualTo(5);
            });
  }

  @Test
  void whatOthersMayWantIsLeftAlone() throws IOException {
    Path table = Files.writeString(folder.resolve("table.csv"), "range_m,signal\n10,5\n20,4\n");
    Path empty = Files.createDirectory(folder.resolve("empty"));
    for (Object source :
        new Object[] {table, empty, folder, folder.resolve("absent"), "", "a\0b"}) {
      assertThat(opener.supportsOpen(source.toString())).as("%s", source).isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "licel/manaus-2012-06-16-cirrus, true",
    "licel/dialects/RM1722711.244, true",
    "ceilometer/vaisala-messages/cl51.DAT, true",
    "ceilometer/cl61/live_20210829_104420.nc, true",
    "mpl/201509021500.bi, true",
    "sonde/sgpsondewnpnC1.b1.20190101.053200.cdf, false",
    "sonde, false"
  })
  void realFilesAreClaimedAndSoundingsAreNot(String name, boolean claimed) {
    assertThat(opener.supportsOpen(Shared.data(name).toString())).isEqualTo(claimed);
  }
}
