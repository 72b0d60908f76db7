package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.instrument.Polarisation;
import lidarj.preprocess.BinShift;
import lidarj.preprocess.Overlap;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What instruments do to their data without saying so, and what they flag, on files made here. */
class InstrumentQuirksTest {
  @TempDir private Path folder;

  private Path write(String name, String text) throws IOException {
    return Files.write(folder.resolve(name), InstrumentFiles.bytes(text));
  }

  private static List<String> doubts(LidarImage image, int profile, double from, double to) {
    return Flag.in(image).against(profile, new Span(from, to));
  }

  private static String message(String status, int[] counts) {
    return InstrumentFiles.message(
        "CL020211",
        status,
        String.format(
            Locale.ROOT, "00100 10 %04d 098 +24 100 00 0003 L0016HN15 002", counts.length),
        Arrays.stream(counts)
            .mapToObj(count -> String.format(Locale.ROOT, "%05x", count & 0xfffff))
            .collect(Collectors.joining()));
  }

  @ParameterizedTest
  @CsvSource({"770, 3, 2600", "770, 80, 3000", "770, 400, 6000", "1540, 5, 4000", "1540, 80, 9000"})
  void eachProfileOfAMixedLogGetsItsOwnRangeCorrection(int bins, double noise, int base)
      throws IOException {
    Random random = new Random(bins + base);
    StringBuilder log = new StringBuilder();
    double[][] truth = new double[120][bins];
    for (int p = 0; p < truth.length; p++) {
      int[] sent = new int[bins];
      for (int bin = 0; bin < bins; bin++) {
        double range = 10 * bin + 5;
        double gain = Math.pow(range / 2400, 2);
        double cloud = range > base && range < base + 200 ? 40_000 : 0;
        truth[p][bin] =
            cloud + 300 * Math.exp(-range / 1500) + noise * gain * random.nextGaussian();
        sent[bin] =
            (int)
                Math.round(truth[p][bin] / (p / 30 % 2 == 0 && gain > 1 && cloud == 0 ? gain : 1));
      }
      log.append(
          message(String.format(Locale.ROOT, "10 %05d ///// ///// 000000000080", base), sent));
    }
    Path file = write("log", log.toString());
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(file)))
        .contains("in 60 of 120 profiles the range correction stops");
    LidarImage image = LidarFiles.open(file);
    for (int p = 0; p < truth.length; p++) {
      assertThat(1e8 * image.profile(p)[bins - 1]).isCloseTo(truth[p][bins - 1], within(21.0));
      assertThat(1e8 * image.profile(p)[base / 10 + 10])
          .isCloseTo(truth[p][base / 10 + 10], within(1.0));
    }
  }

  @Test
  void roundingIsNoSignOfAFrozenCorrection() throws IOException {
    int[] smooth =
        IntStream.range(0, 770)
            .map(bin -> (int) Math.round(9000 * Math.exp(-bin / 200.0)))
            .toArray();
    assertThat(
            1e8
                * LidarFiles.open(
                        write("log", message("00 ///// ///// ///// 000000000080", smooth)))
                    .profile(0)[769])
        .isCloseTo(smooth[769], within(0.01));
  }

  @Test
  void anAlarmSurvivesJoiningAFolder() throws IOException {
    write(
        "log1", "2025-03-14 15:00:00\n" + message("0W ///// ///// ///// 000080000080", new int[4]));
    write(
        "log2", "2025-03-14 15:01:00\n" + message("0A ///// ///// ///// 800000000080", new int[4]));
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(folder)))
        .contains("gives a warning", "in 1 of 2 profiles the instrument reports an alarm");
    assertThat(doubts(LidarFiles.open(folder), 0, 0, 40)).isEmpty();
    assertThat(doubts(LidarFiles.open(folder), 1, 20, 30)).hasSize(1);
  }

  @Test
  void aDamagedIdIsCountedAndLendsNoStamp() throws IOException {
    Path log =
        write(
            "log",
            "2025-03-14 15:00:00\n"
                + InstrumentFiles.cl31(4).replace("CL0", "C#0")
                + InstrumentFiles.cl31(4)
                + "2025-03-14 24:00:00\n"
                + InstrumentFiles.cl31(4));
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(log)))
        .contains("1 of 3 messages is left out for a damaged id");
    assertThat(LidarFiles.open(log).times().toArray())
        .containsExactly(Double.NaN, Instant.parse("2025-03-15T00:00:00Z").getEpochSecond());
  }

  @Test
  void aStampOnEveryLineIsNoPartOfTheMessage() throws IOException {
    Path log =
        write(
            "log",
            InstrumentFiles.cl31(4)
                .repeat(2)
                .lines()
                .map(line -> "2025-03-14T15:00:00.25 " + line + "\n")
                .collect(Collectors.joining()));
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(log))).doesNotContain("message");
    assertThat(LidarFiles.open(log).profile(1)[3]).isCloseTo(1e-8, within(1e-14));
  }

  /**
   * Two analog data sets of 1000 shots at 500 mV, the first with a shift, and an overflow report.
   */
  private static byte[] licel(String shiftAndBits, int[] sums, int[] overflow) {
    String line = " 1 %d 1 " + sums.length + " 1 0800 7.50 00532.o 0 0 %s 001000 0.500 %s\r\n";
    byte[] header =
        InstrumentFiles.bytes(
            "a\r\nSite 01/02/2020 10:00:00 01/02/2020 10:01:00 0120 010.0 050.0 00\r\n1000 10 0 10 03\r\n"
                + String.format(
                    Locale.ROOT,
                    line.repeat(3),
                    0,
                    shiftAndBits,
                    "BT0",
                    0,
                    "00 000 12",
                    "BT1",
                    5,
                    "00 000 00",
                    "OF0")
                + "\r\n");
    ByteBuffer file =
        ByteBuffer.allocate(header.length + 3 * (4 * sums.length + 2))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(header);
    for (int[] set : List.of(sums, sums, overflow)) {
      Arrays.stream(set).forEach(file::putInt);
      file.put(InstrumentFiles.bytes("\r\n"));
    }
    return file.array();
  }

  private static int[] ramp() {
    return IntStream.range(0, 20).map(bin -> 8192 * bin).toArray();
  }

  @ParameterizedTest
  @CsvSource({
    "06 500 12, 6.5, 1",
    "09 000 13, 4.5, 0.5",
    "08 000 16, 8, 0.0625",
    "08 000 18, 2, 0.015625"
  })
  void aBinShiftCountsTheRecordersOwnBinsAndIsNeverAppliedTwice(
      String fields, double bins, double step) throws IOException {
    LidarImage image =
        LidarFiles.open(Files.write(folder.resolve("a"), licel(fields, ramp(), new int[20])));
    assertThat(image.profile(0)[0]).isEqualTo(bins * step);
    assertThat(image.profile(0)[19]).isNaN();
    assertThat(BinShift.apply(image, 0).profile(0)).containsExactly(image.profile(0));
    assertThat(BinShift.apply(image, bins).profile(0)).containsExactly(image.profile(0));
    assertThat(BinShift.apply(BinShift.apply(image, bins + 1), 1).profile(0)[0])
        .isEqualTo((bins + 2) * step);
  }

  @Test
  void overflowIsFlaggedWhereReportedOrAtFullScale() throws IOException {
    int[] sums = ramp();
    sums[3] = 4095 * 1000;
    int[] report = new int[20];
    report[10] = 0b10;
    Path file = Files.write(folder.resolve("a"), licel("00 000 12", sums, report));
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(file))).contains("overflowed");
    assertThat(doubts(LidarFiles.open(file, "BT0"), 0, 20, 30)).hasSize(1);
    assertThat(doubts(LidarFiles.open(file, "BT0"), 0, 70, 150)).isEmpty();
    assertThat(doubts(LidarFiles.open(file, "BT1"), 0, 70, 150)).hasSize(1);
  }

  @Test
  void acquisitionsInARowAreProfilesAndACutOneIsLeftOut() throws IOException {
    String text =
        IntStream.of(1, 2, 3)
            .mapToObj(
                minute ->
                    new String(InstrumentFiles.licel(minute, 40), StandardCharsets.ISO_8859_1))
            .collect(Collectors.joining());
    assertThat(LidarFiles.open(write("a", text), "BC0").profile(2)).containsOnly(3);
    Path cut = write("b", text.substring(0, text.length() - 50));
    assertThat(LidarFiles.open(cut).profiles()).isEqualTo(2);
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(cut))).contains("no whole acquisition");
  }

  @Test
  void aHaloFileRunsPastMidnightAndLosesOnlyABrokenRay() throws IOException {
    String gates = "  0 -0.1528 1.02 2.0E-6 0.4\n  1 10.1146 1.01 -3.0E-7 0.4\n";
    Path file =
        write(
            "a",
            "Number of gates:\t2\nRange gate length (m):\t48.0\nStart time:\t20240309 23:59:01.50\n**** Instrument spectral width = 5\n"
                + "23.99 0.0 75.0 0.1 0.2\n"
                + gates
                + "23.995 0.0 75.0 0.1 0.2\n  0 0 1 1e-6 0\n0.01 0.0 75.0 0.1 0.2\n"
                + gates);
    LidarImage image = LidarFiles.open(file);
    assertThat(image.geometry()).isEqualTo(new Geometry(24, 48, 2, 15, 0));
    assertThat(image.profile(1)).containsExactly(new double[] {2e-6, -3e-7}, within(1e-12));
    assertThat(image.times().instant(1)).contains(Instant.parse("2024-03-10T00:00:36Z"));
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(file))).contains("1 of 3 rays");
  }

  private NetcdfSketch netcdf() throws IOException {
    return new NetcdfSketch(folder.resolve("a.nc"), "time=2 height=3")
        .add("height", "height", "m", 10, 20, 30);
  }

  @Test
  void pollysMaskFlagsFaultsButNotNoise() throws IOException {
    Path file =
        netcdf()
            .add("attenuated_backscatter_532nm", "time height", "sr^-1 m^-1")
            .add("quality_mask_532nm", "time height", "", 0, 1, 1, 0, 2, 2)
            .write();
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(file)))
        .contains("low signal", "in 1 of 2 profiles the file's quality mask");
    assertThat(doubts(LidarFiles.open(file), 0, 0, 30)).isEmpty();
    assertThat(doubts(LidarFiles.open(file), 1, 0, 15)).isEmpty();
    assertThat(doubts(LidarFiles.open(file), 1, 0, 25)).hasSize(1);
  }

  @Test
  void aChm15ksErrorIsAnAlarmAndItsNoteIsNot() throws IOException {
    LidarImage image =
        LidarFiles.open(
            netcdf()
                .add("beta_raw", "time height", "")
                .add("error_ext", "time", "", 1 << 12, 1 << 11)
                .write());
    assertThat(doubts(image, 0, 0, 30)).isEmpty();
    assertThat(doubts(image, 1, 0, 30)).hasSize(1);
  }

  @Test
  void validBoundsHoldForTheNumberAsStored() throws IOException {
    LidarImage image =
        LidarFiles.open(
            netcdf()
                .add("signal", "time height", "")
                .with("valid_min", 1)
                .with("valid_max", 4)
                .with("scale_factor", 10)
                .write());
    assertThat(image.profile(0)).containsExactly(Double.NaN, 10, 20);
    assertThat(image.profile(1)).containsExactly(30, 40, Double.NaN);
  }

  @Test
  void sccInputHasAClockForEachChannelAndMayLackItsBinWidth() throws IOException {
    Path file =
        new NetcdfSketch(folder.resolve("a.nc"), "time=2 channels=2 points=3 nb_of_time_scales=2")
            .with("RawData_Start_Date", "20240309")
            .with("RawData_Start_Time_UT", "061500")
            .add("Raw_Lidar_Data", "time channels points", "")
            .add("Detected_Wavelength", "channels", "", 355, 387)
            .add("Acquisition_Mode", "channels", "")
            .add("id_timescale", "channels", "")
            .add("First_Signal_Rangebin", "channels", "")
            .add("Laser_Shots", "time channels", "", 1, 2, 3, 4)
            .add("Raw_Data_Start_Time", "time nb_of_time_scales", "", 0, 0, 30, 60)
            .write();
    assertThatThrownBy(() -> LidarFiles.open(file)).hasMessageContainingAll("a.nc", "'bin_width'");
    Macros.run("run('Open Lidar Data...', 'path=[%s] channel=387 bin_width=15');", file);
    LidarImage image = Macros.current();
    assertThat(image.geometry()).isEqualTo(new Geometry(-7.5, 15, 3, 0, 0));
    assertThat(image.unit()).isEqualTo("counts");
    assertThat(image.series(LidarImage.SHOTS).orElseThrow()).containsExactly(2, 4);
    assertThat(image.times().instant(1)).contains(Instant.parse("2024-03-09T06:16:00Z"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.99, 0.9999})
  void aCutNetcdf4FileIsRefused(double share) throws IOException {
    byte[] whole = Files.readAllBytes(Shared.data("arm/sgpmplpolfsC1.b1.20190502.000000.cdf"));
    Path cut =
        Files.write(folder.resolve("cut.nc"), Arrays.copyOf(whole, (int) (share * whole.length)));
    assertThatThrownBy(() -> LidarFiles.open(cut))
        .hasMessageContainingAll("cut.nc", "cut off", whole.length + " bytes");
  }

  @Test
  void polarisationConstantsComeWithTheirChannel() {
    Path file = Shared.hohenpeissenberg("015_0000637");
    LidarImage total = LidarFiles.open(file, "532");
    assertThat(
            Stream.of(Polarisation.GAIN, Polarisation.K, Polarisation.H, Polarisation.REFLECTED)
                .map(constant -> constant.of(total).orElseThrow()))
        .containsExactly(0.141707, 1.04519, 0.0, 1.0);
    assertThat(Polarisation.H.of(LidarFiles.open(file, "532 cross"))).contains(-1.0);
  }

  @Test
  void aTableWhoseLastLineHasNoEndSaysSo() throws IOException {
    Path cut = write("a.csv", "10,1.3E-4\n20,1.2");
    Path whole = write("b.csv", "10,1.3E-4\r20,1.2E-4\r");
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(cut)))
        .contains("a.csv", "no end", "line 2");
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(whole))).isEmpty();
  }

  @Test
  void anOverlapTableIsJudgedByItsBulk() {
    LidarImage signal =
        LidarImage.ofProfiles(new Geometry(100, 100, 7, 0, 0), new double[] {1, 1, 1, 1, 1, 1, 1});
    double[] ranges = {100, 200, 300, 400, 500, 600, 700};
    assertThat(
            Overlap.correct(signal, ranges, new double[] {-0.001, 0.5, 1, 1, 4, -1, 0.4}, 0.05)
                .profile(0))
        .containsExactly(Double.NaN, 2, 1, 1, 1, 1, 1);
    assertThatThrownBy(
            () ->
                Overlap.correct(
                    signal, ranges, new double[] {0, 50, 100, 100, 100, 100, 100}, 0.05))
        .hasMessageContaining("about 1");
  }

  @Test
  void aConvertedLogIsCompletedToo() throws IOException {
    Random random = new Random(1);
    double[] sent =
        IntStream.range(0, 770)
            .mapToDouble(bin -> bin == 500 ? 0.1 : 1e-3 * random.nextGaussian())
            .toArray();
    LidarImage image =
        LidarFiles.open(
            new NetcdfSketch(folder.resolve("a.nc"), "time=1 level=770")
                .add("backscatter", "time level", "km^-1.sr^-1", sent)
                .add("vertical_resolution", "time", "m", 10)
                .add("cbh_1", "time", "m", 5000)
                .write());
    assertThat(image.profile(0)[719])
        .isCloseTo(1e-3 * sent[719] * Math.pow(7195 / 2400.0, 2), withinPercentage(1e-3));
    assertThat(image.profile(0)[500]).isCloseTo(1e-4, withinPercentage(1e-3));
  }
}
