package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Profiles;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real files against what independent readers find in them. */
class InstrumentSamplesTest {
  private static final String SCC = "scc/hohenpeissenberg-2018-10-17/hpb_";
  private static final String NIGHT = "_201810172100_201810172300_20181017oh00_";

  @ParameterizedTest
  @CsvSource({
    "vaisala-messages/cl51.DAT, 45.72, in 2 of 2 profiles the range correction stops",
    "vaisala-messages/cl31.DAT, NaN, 1 repeated stamp",
    "vaisala-messages/ct25k.dat, 1220, ''",
    "vaisala-messages/C5061800-first-invalid.DAT, 270, 1 of 3 messages",
    "vaisala-messages/kenttarova_cl31_msg.dat, 80, ''",
    "vaisala-messages/kauniainen_cl31.dat, 440, gives a warning",
    "vaisala-messages/celio_chennai_2025-03-11.dat, 980, 1 of 4 messages",
    "cs135/20230612_ceilometer.txt, 1773, gives a warning",
    "cs135/ceilometer_L0_20250306.dat, NaN, ''",
    "chm15k/raw_chm15k_lidar.nc, 15, ''",
    "cl61/live_20210829_104420.nc, 1478.4, ''",
    "cl61/live_20230730_020625.nc, NaN, Device_overall",
    "da10/DA10_ABS_V4610942_20250915T003820Z-trunc.nc, 4315, ''",
    "e-profile-l2/L2_0-20000-006735_A20210908.nc, NaN, ''"
  })
  void theDefaultChannelOfEachCeilometer(String name, double cloudBase, String note) {
    JsonObject sample = Shared.reference("ceilometer/" + name);
    Path file = Shared.data("ceilometer/" + name);
    LidarImage image = LidarFiles.open(file);
    check(
        asSent(name, image),
        sample,
        sample.getAsJsonArray("channels").get(0).getAsJsonObject(),
        name.startsWith("e-profile") ? 1e-6 : 1);
    assertThat(image.quantity())
        .isEqualTo(
            name.startsWith("chm15k")
                ? Quantity.RANGE_CORRECTED_SIGNAL
                : Quantity.ATTENUATED_BACKSCATTER);
    assertThat(image.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow()[0])
        .isCloseTo(cloudBase, within(1e-6));
    String notes = InstrumentFiles.notes(() -> LidarFiles.open(file));
    assertThat(notes).contains(note);
    assertThat(notes.isEmpty()).as(notes).isEqualTo(note.isEmpty());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "mpl/201509021500.bi",
        "arm/sgpmplpolfsC1.b1.20190502.000000.cdf",
        "arm/sgprlC1.a0.20160131.000000.nc",
        "synthetic/earlinet/earlinet_data.nc",
        "synthetic/earlinet/earlinet_solution.nc",
        SCC + "000_0000324" + NIGHT + "elpp_v5.3.0.nc",
        SCC + "000_0000378" + NIGHT + "elpp_v5.3.0.nc",
        SCC + "003_0000330" + NIGHT + "elpp_v5.3.0.nc",
        SCC + "012_0000598" + NIGHT + "ELDAmwl_v0.0.1.nc"
      })
  void everyChannelOfEachLidar(String name) {
    JsonObject sample = Shared.reference(name);
    for (JsonElement element : sample.getAsJsonArray("channels")) {
      JsonObject channel = element.getAsJsonObject();
      String variable = channel.get("name").getAsString();
      String request =
          variable.contains("[")
              ? channel.get("wavelength_nm").getAsInt() + " " + variable.replaceFirst("\\[.*", "")
              : variable;
      check(LidarFiles.open(Shared.data(name), request), sample, channel, 1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "mpl/201509021500.bi, MHz, 75000",
    "arm/sgpmplpolfsC1.b1.20190502.000000.cdf, MHz, 25000",
    "arm/sgprlC1.a0.20160131.000000.nc, counts, 295"
  })
  void photonCountsCarryTheirUnitAndShots(String name, String unit, double shots) {
    LidarImage image = LidarFiles.open(Shared.data(name));
    assertThat(image.unit()).isEqualTo(unit);
    assertThat(image.quantity()).isEqualTo(Quantity.SIGNAL);
    assertThat(image.series(LidarImage.SHOTS).orElseThrow()[0]).isEqualTo(shots);
  }

  @Test
  void theLogWithoutMessagesSaysSo() {
    assertThat(
            Macros.failure(
                "run('Open Lidar Data...', 'path=[%s]');",
                Shared.data("ceilometer/vaisala-messages/C4122300.DAT")))
        .contains("C4122300.DAT", "no message");
  }

  @Test
  void aMacroOpensNetcdf4ByWavelength() {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s] channel=387');",
        Shared.data(SCC + "000_0000378" + NIGHT + "elpp_v5.3.0.nc"));
    assertThat(Macros.current().wavelength()).isEqualTo(387);
    assertThat(Macros.current().geometry()).isEqualTo(new Geometry(7.5, 15, 1027, 4, 974));
  }

  /**
   * The reference holds the values before the range correction is completed. No cloud is so high.
   */
  private static LidarImage asSent(String name, LidarImage image) {
    IntPredicate frozen = p -> name.endsWith("cl51.DAT") || (name.contains("celio") && p == 2);
    return image.withPixels(
        Profiles.map(
            image,
            (p, samples, result) ->
                Arrays.setAll(
                    result,
                    bin ->
                        samples[bin]
                            / (frozen.test(p)
                                ? Math.pow(Math.max(1, image.geometry().range(bin) / 2400), 2)
                                : 1))));
  }

  private static void check(
      LidarImage image, JsonObject sample, JsonObject channel, double toUnit) {
    ReferenceValues.check(image, sample, channel, toUnit);
    Geometry geometry = image.geometry();
    boolean aboveSea = String.valueOf(sample.get("range_variable")).contains("sea level");
    assertThat(aboveSea ? geometry.altitudeOf(0) : geometry.firstRange())
        .isCloseTo(sample.get("first_range_m").getAsDouble(), within(1e-3));
    assertThat(geometry.binWidth())
        .isCloseTo(sample.get("bin_width_m").getAsDouble(), within(1e-5));
    assertThat(geometry.zenith()).isCloseTo(number(sample.get("zenith_deg"), 0), within(1e-5));
    assertThat(image.wavelength())
        .isCloseTo(number(channel.get("wavelength_nm"), Double.NaN), within(1e-5));
  }

  private static double number(JsonElement element, double otherwise) {
    return element.isJsonNull() ? otherwise : element.getAsDouble();
  }
}
