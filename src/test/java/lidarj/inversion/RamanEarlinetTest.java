package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.jhdf.HdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.io.LidarFiles;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ucar.ma2.Array;
import ucar.ma2.InvalidRangeException;
import ucar.nc2.NetcdfFile;

/** The Raman commands on EARLINET's test signals and on a station's files. */
class RamanEarlinetTest {
  private static final String STATION =
      "scc/hohenpeissenberg-2018-10-17/hpb_%s_201810172100_201810172300_20181017oh00_%s.nc";

  @ParameterizedTest
  @CsvSource({"355, 387, 0", "532, 608, 1"})
  void matchesTheSolutionOfTheTestSignals(int laser, int shifted, int channel)
      throws IOException, InvalidRangeException {
    Macros.run(
        """
        channels = newArray('%d', '%d');
        for (i = 0; i < 2; i++) {
          run('Open Lidar Data...', 'path=[%s] channel=' + channels[i]);
          run('Preprocess Lidar Signal...', 'background=none average_profiles=0');
          rename('signal' + i);
        }
        run('Raman Extinction...', 'window=315 sounding=[%4$s]'); rename('extinction');
        run('Raman Backscatter...', 'elastic=signal0 raman=signal1 window=315 reference_from=8000 reference_to=12000 sounding=[%4$s]');
        """,
        laser,
        shifted,
        Shared.data("synthetic/earlinet/earlinet_data.nc"),
        Shared.data("synthetic/earlinet/earlinet_pres_temp.txt"));
    try (NetcdfFile solution =
        NetcdfFile.open(Shared.data("synthetic/earlinet/earlinet_solution.nc").toString())) {
      for (String name : List.of("extinction", "backscatter")) {
        LidarImage result = Macros.titled(name.equals("extinction") ? name : "signal0 backscatter");
        Array values =
            solution.getVariables().stream()
                .filter(v -> v.getShortName().equals(name))
                .findFirst()
                .orElseThrow()
                .read(new int[] {channel, 0}, new int[] {1, result.bins()});
        LidarImage truth =
            LidarImage.ofProfiles(
                result.geometry(),
                IntStream.range(0, result.bins()).mapToDouble(values::getDouble).toArray());
        assertThat(RamanScene.mean(result, 500, 1400))
            .isCloseTo(RamanScene.mean(truth, 500, 1400), withinPercentage(10));
      }
    }
  }

  @Test
  void thinAerosolOnALongPathNeedsASounding() {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] channel=607'); rename('raman'); run('Raman Extinction...', ' ');",
        signalFile("000_0000324"));
    assertThat(Macros.current().table().orElseThrow().status(1)).contains("give a sounding");
    Macros.more(
        "selectImage('raman'); run('Raman Extinction...', 'sounding=[%s]');",
        signalFile("000_0000324"));
    assertThat(Macros.current().table().orElseThrow().status(1))
        .startsWith("ok")
        .doesNotContain("give a sounding");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void theStationsExtinctionIsTheNetworks(int hour) {
    openStation("000_0000378", 355, 387);
    Macros.more(
        "run('Raman Extinction...', 'window=315 sounding=[%s]');", signalFile("000_0000378"));
    assertThat(meanBetween(Macros.current(), hour, 700, 2500))
        .isCloseTo(product("extinction", 0, hour, 700, 2500), withinPercentage(10));
  }

  /**
   * The product is calibrated to a scattering ratio of 1.23, so it supplies the reference value.
   */
  @ParameterizedTest
  @CsvSource({"000_0000378, 355, 387, 0", "000_0000324, 532, 607, 1"})
  void theStationsBackscatterIsTheNetworks(String id, int laser, int shifted, int channel) {
    openStation(id, laser, shifted);
    String command =
        "run('Raman Backscatter...', 'elastic=elastic raman=raman window=315 sounding=[%s] %s');";
    for (int hour = 0; hour < 2; hour++) {
      String reference = "reference_from=6000 reference_to=8000";
      Macros.more(
          command,
          signalFile(id),
          reference
              + " reference_backscatter="
              + product("backscatter", channel, hour, 6000, 8000));
      assertThat(meanBetween(Macros.current(), hour, 900, 2500))
          .isCloseTo(product("backscatter", channel, hour, 900, 2500), withinPercentage(10));

      Macros.more(command, signalFile(id), reference);
      double clear = meanBetween(Macros.current(), hour, 900, 2500);
      Macros.more(command, signalFile(id), "");
      assertThat(meanBetween(Macros.current(), hour, 900, 2500))
          .isCloseTo(clear, withinPercentage(20));
    }
  }

  /**
   * The standard atmosphere is wrong enough that night to cancel the aerosol at 532 nm by 11 km.
   */
  @ParameterizedTest
  @CsvSource({"000_0000378, 355, 387", "000_0000324, 532, 607"})
  void theStationsOpticalDepthHoldsWithNoKeys(String id, int laser, int shifted) {
    openStation(id, laser, shifted);
    Macros.more("run('Raman Extinction...', 'to=5000 sounding=[%s]');", signalFile(id));
    double depth = Macros.results().getValue("optical_depth", 0);
    assertThat(depth).isBetween(0.07, 0.2);
    for (String command :
        List.of(
            "'Raman Extinction...', ' '",
            "'Raman Backscatter...', 'elastic=elastic raman=raman'")) {
      Macros.more("selectImage('raman'); run(%s);", command);
      assertThat(Macros.results().getValue("optical_depth", 0))
          .isCloseTo(depth, within(0.15 * depth + 0.01));
    }
    assertThat(
            Errors.between(Macros.titled("elastic lidar ratio"), 0, 0, 15000)
                .filter(Double::isFinite))
        .hasSizeGreaterThan(40)
        .allSatisfy(ratio -> assertThat(ratio).isBetween(10.0, 300.0));
  }

  @Test
  void theExampleFindsThatKlettAndRamanAgree(@TempDir Path folder) {
    Macros.runFile("macros/raman-and-klett.ijm", folder);
    assertThat(Shared.column(folder.resolve("comparison.csv"), 2)[0]).isBetween(0.9, 1.0);
    assertThat(RamanScene.mean(LidarFiles.open(folder.resolve("lidar-ratio.csv")), 200, 800))
        .isCloseTo(50, withinPercentage(3));
  }

  private static Path signalFile(String id) {
    return Shared.data(STATION.formatted(id, "elpp_v5.3.0"));
  }

  private static void openStation(String id, int laser, int shifted) {
    Macros.run(
        """
        run('Open Lidar Data...', 'path=[%s] channel=%d'); rename('elastic');
        run('Open Lidar Data...', 'path=[%1$s] channel=%d'); rename('raman');
        """,
        signalFile(id), laser, shifted);
  }

  /** Between two heights above the station. */
  private static double meanBetween(LidarImage image, int profile, double from, double to) {
    double rise = Math.cos(Math.toRadians(image.geometry().zenith()));
    return Errors.between(image, profile, from / rise, to / rise).average().orElseThrow();
  }

  /** The same of the network's product, whose station altitude is not that of the signal files. */
  private static double product(String name, int channel, int hour, double from, double to) {
    try (HdfFile file =
        new HdfFile(Shared.data(STATION.formatted("012_0000598", "ELDAmwl_v0.0.1")))) {
      // jhdf returns each variable as nested arrays of its own type.
      double station = (Double) file.getDatasetByPath("station_altitude").getData();
      double[] altitudes =
          ((double[][]) file.getDatasetByPath("lowres_products/altitude").getData())[hour];
      double[] values =
          ((double[][][]) file.getDatasetByPath("lowres_products/" + name).getData())
              [channel][hour];
      return IntStream.range(0, values.length)
          .filter(level -> altitudes[level] - station >= from && altitudes[level] - station <= to)
          .mapToDouble(level -> values[level])
          .average()
          .orElseThrow();
    }
  }
}
