package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import ucar.ma2.DataType;

/** Layouts that stations write and the samples do not show. */
class NetcdfDialectsTest {
  private static final String SECONDS = "seconds since 1970-01-01 00:00:00 UTC";

  @TempDir private Path folder;

  private NetcdfSketch sketch(String dimensions) throws IOException {
    return new NetcdfSketch(folder.resolve("a1.nc"), dimensions);
  }

  private NetcdfSketch plain() throws IOException {
    return sketch("time=2 range=3").add("range", "range", "m", 10, 20, 30);
  }

  @Test
  void pollyNet() throws IOException {
    Path file =
        sketch("time=2 height=3 constant=1")
            .add("height", "height", "", 3.75, 11.25, 18.75)
            .with("unit", "m")
            .add("time", "time", "", 100, 130)
            .with("unit", SECONDS)
            .add("altitude", "constant", "", 25)
            .with("unit", "m")
            .add("quality_mask_355nm", "time height", "")
            .add("SNR_355nm", "time height", "")
            .add("attenuated_backscatter_355nm", "time height", "")
            .with("unit", "sr^-1 m^-1")
            .add("attenuated_backscatter_1064nm", "time height", "")
            .with("unit", "Mm^-1 sr^-1")
            .write();
    LidarImage image = LidarFiles.open(file);
    assertThat(image.wavelength()).isEqualTo(355);
    assertThat(image.geometry()).isEqualTo(new Geometry(3.75, 7.5, 3, 0, 25));
    assertThat(image.times().instant(1)).contains(Instant.ofEpochSecond(130));
    assertThat(LidarFiles.open(file, "1064").profile(1))
        .containsExactly(new double[] {3e-6, 4e-6, 5e-6}, within(1e-12));
  }

  @Test
  void sigmaMpl() throws IOException {
    NetcdfSketch sketch =
        sketch("time=2 range_raw=3 range_nrb=2")
            .add("range_raw", "range_raw", "kilometers", 0.03, 0.06, 0.09)
            .add("range_nrb", "range_nrb", "", 0.06, 0.09)
            .add("crosspol_raw", "time range_raw", "")
            .add("copol_nrb", "time range_nrb", "")
            .add("copol_raw", "time range_raw", "")
            .add("elevation_angle", "time", "degrees", 60, 60)
            .add("time", "time", "", 120000, 120030)
            .add("year", "time", "", 2020, 2020);
    for (String field : List.of("month", "day", "hour", "minute", "second")) {
      sketch.add(field, "time", "", 2, 3);
    }
    Path file = sketch.write();
    LidarImage image = LidarFiles.open(file);
    assertThat(image.attributes()).containsEntry("channel", "copol_raw");
    assertThat(image.unit()).isEqualTo("MHz");
    assertThat(image.wavelength()).isEqualTo(532);
    assertThat(image.geometry()).isEqualTo(new Geometry(30, 30, 3, 30, 0));
    assertThat(image.times().instant(1)).contains(Instant.parse("2020-03-03T03:03:03Z"));
    assertThat(LidarFiles.open(file, "copol_nrb").quantity())
        .isEqualTo(Quantity.RANGE_CORRECTED_SIGNAL);
    assertThat(LidarFiles.open(file, "copol_nrb").geometry().firstRange()).isEqualTo(60);
  }

  static Stream<Object> oldFirmware() {
    return Stream.of(559, "11.07.1 2.12 0.559");
  }

  @ParameterizedTest
  @MethodSource("oldFirmware")
  void anOldChm15kIsRawAndScaledBack(Object version) throws IOException {
    LidarImage image =
        LidarFiles.open(
            sketch("time=2 range=3 layer=2")
                .with("software_version", version)
                .add("range", "range", "m", 15, 30, 45)
                .add("stddev", "time", "", 1, 10)
                .add("beta_raw", "time range", "")
                .add("cbh", "time layer", "m", -1, -1, 700, 900)
                .add("cho", "", "m", 500)
                .write());
    assertThat(image.quantity()).isEqualTo(Quantity.SIGNAL);
    assertThat(image.profile(1)).containsExactly(30, 40, 50);
    assertThat(image.series(LidarFiles.REPORTED_CLOUD_BASE).orElseThrow())
        .containsExactly(Double.NaN, 200);
  }

  @Test
  void packedValuesWithRangeFirstAndTheFarEndFirst() throws IOException {
    LidarImage image =
        LidarFiles.open(
            sketch("Z=3 Time=2")
                .add("Z", "Z", "km", 3, 2, 1)
                .add(DataType.SHORT, "Signal", "Z Time", "count", 1, -9, -99, -32767, 3, 4)
                .with("scale_factor", 2.0)
                .with("add_offset", 10.0)
                .with("missing_value", "-9")
                .write());
    assertThat(image.profile(0)).containsExactly(16, -188, 12);
    assertThat(image.profile(1)).containsExactly(18, Double.NaN, Double.NaN);
    assertThat(image.geometry().firstRange()).isEqualTo(1000);
  }

  @ParameterizedTest
  @CsvSource({
    "channel time range, 9, 1",
    "time channel range, 9, 1",
    "time range channel, 7, 2",
    "channel range time, 7, 2"
  })
  void aChannelDimensionAnywhere(String order, double first, double step) throws IOException {
    Path file =
        sketch("time=2 range=3 channel=2")
            .add("range", "range", "m", 10, 20, 30)
            .add("wavelength", "channel", "m", 355e-9, 532e-9)
            .add("signal", order, "")
            .write();
    assertThat(LidarFiles.open(file, "532").profile(1))
        .containsExactly(first, first + step, first + 2 * step);
  }

  @Test
  void heightsOnATiltedBeamBecomeRanges() throws IOException {
    Geometry geometry =
        LidarFiles.open(
                sketch("level=2")
                    .add("altitude", "level", "m", 110, 120)
                    .add("station_altitude", "", "km", 0.1)
                    .add("zenith_angle", "", "degree", 60)
                    .add("rcs", "level", "")
                    .write())
            .geometry();
    assertThat(new double[] {geometry.range(0), geometry.altitudeOf(1)})
        .containsExactly(new double[] {20, 120}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "hours since 2020-2-1 00:00:00 +02:00, 14",
    "days since 2020/02/01, 0.5",
    "seconds since 20200201T115900Z, 60",
    "hours since 20200201, 12",
    "days since 2020-02, 0.5",
    "days since 2020, 31.5",
    "Minutes after 01.02.2020 11:00, 60",
    "milliseconds since 2020-02-01T11:59:59Z, 1000",
    "days since 0001-01-01 00:00:00, 737457.5"
  })
  void timeSinceAnyEpoch(String unit, double value) throws IOException {
    Path file =
        plain().add("time", "time", unit, value, value + 1).add("beta", "time range", "").write();
    assertThat(LidarFiles.open(file).times().instant(0))
        .contains(Instant.parse("2020-02-01T12:00:00Z"));
  }

  @Test
  void aClassicFileMayMarkItsIntegersAsUnsigned() throws IOException {
    Path file =
        plain()
            .add(DataType.SHORT, "signal", "range", "", 7, -25_536, -1)
            .with("_Unsigned", "true")
            .with("_FillValue", (short) -1)
            .with("scale_factor", 0.5)
            .write();
    assertThat(LidarFiles.open(file).profile(0)).containsExactly(3.5, 20_000, Double.NaN);
  }

  @Test
  void calibratedBackscatterComesBeforeTheRawSignal() throws IOException {
    Path file =
        plain()
            .add("beta_raw", "time range", "")
            .add("backscatter_error", "time range", "m-1 sr-1")
            .add("backscatter", "time range", "1/(sr*km*10000)")
            .write();
    assertThat(LidarFiles.channels(file))
        .extracting(Channel::id)
        .containsExactly("backscatter", "beta_raw", "backscatter_error");
    assertThat(LidarFiles.open(file).profile(0)[1]).isCloseTo(1e-7, within(1e-13));
  }

  @Test
  void plainHdf5MatchesDimensionsByLength() {
    Path file = folder.resolve("plain.h5");
    try (WritableHdfFile out = HdfFile.write(file)) {
      out.putDataset("range", new double[] {10, 20, 30});
      out.putDataset("time", new int[] {5, 6}).putAttribute("units", SECONDS);
      out.putDataset("signal", new float[][] {{1, 2, 3}, {4, 5, 6}});
    }
    assertThat(LidarFiles.open(file).profile(1)).containsExactly(4, 5, 6);
    assertThat(LidarFiles.open(file).times().toArray()).containsExactly(5, 6);
  }

  @Test
  void aFolderIsOneSeriesOfOneQuantity() throws IOException {
    for (int i = 1; i <= 2; i++) {
      new NetcdfSketch(folder.resolve("b" + i + ".nc"), "time=2 range=2")
          .add("range", "range", "m")
          .add("time", "time", SECONDS, 10 - 2 * i, 11 - 2 * i)
          .add("beta", "time range", "")
          .write();
    }
    assertThat(LidarFiles.open(folder).times().toArray()).containsExactly(6, 7, 8, 9);
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(folder))).contains("jumps back");
    new NetcdfSketch(folder.resolve("b3.nc"), "time=2 range=2")
        .add("range", "range", "m")
        .add("beta", "time range", "a.u.")
        .write();
    assertThatThrownBy(() -> LidarFiles.open(folder)).hasMessageContainingAll("b3.nc", "quantity");
  }

  @Test
  void refusesWhatWouldBeMisread() throws IOException {
    refused(plain().add("quality_flag", "time range", ""), "no signal");
    refused(
        plain().add("time", "time", "months since 2020-01-01").add("beta", "time range", ""),
        "months");
    refused(
        sketch("range=3").add("range", "range", "m", 10, 20, 50).add("beta", "range", ""),
        "even steps");
    refused(
        sketch("time=2 bin=2")
            .add("range", "time bin", "m", 10, 20, 20, 40)
            .add("beta", "time bin", ""),
        "changes");
    refused(
        sketch("channel=1001 range=2").add("range", "range", "m").add("beta", "channel range", ""),
        "limit");
  }

  private static void refused(NetcdfSketch sketch, String cause) throws IOException {
    Path file = sketch.write();
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("a1.nc", cause);
  }
}
