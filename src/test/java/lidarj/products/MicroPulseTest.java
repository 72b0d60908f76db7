package lidarj.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Flag;
import lidarj.core.LidarImage;
import lidarj.core.Quality;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.instrument.MplTable;
import lidarj.io.LidarFiles;
import lidarj.io.MplFiles;
import lidarj.products.Depolarisation.Optics;
import lidarj.testing.Errors;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MicroPulseTest {
  private static final double DEAD_MICROSECONDS = 0.02;
  private static final DoubleUnaryOperator NRB = r -> 0.5 * Math.exp(-r / 3000);
  private static final DoubleUnaryOperator OVERLAP = r -> 1 - Math.exp(-Math.pow(r / 1500, 2));
  private static final DoubleUnaryOperator AFTERPULSE = r -> 0.05 * Math.exp(-r / 4000);

  @TempDir private Path folder;

  private static double recorded(double rate) {
    return rate / (1 + rate * DEAD_MICROSECONDS);
  }

  /** At 4 µJ, under a sky of 0.3 MHz. */
  private static LidarImage signal() {
    DoubleUnaryOperator rate =
        r ->
            NRB.applyAsDouble(r) * 4 * OVERLAP.applyAsDouble(r) / Math.pow(r / 1000, 2)
                + AFTERPULSE.applyAsDouble(r)
                + 0.3;
    return Made.image(532, 2, p -> Made.values(rate.andThen(MicroPulseTest::recorded)))
        .withQuantity(Quantity.SIGNAL, "MHz")
        .withSeries(MplTable.PULSE_ENERGY, 4, 0)
        .withSeries(MplTable.REPORTED_BACKGROUND, recorded(0.3), recorded(0.3));
  }

  private static ByteBuffer bytes(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static ByteBuffer put(ByteBuffer bytes, DoubleUnaryOperator... columns) {
    Stream.of(columns).map(Made::values).flatMapToDouble(Arrays::stream).forEach(bytes::putDouble);
    return bytes;
  }

  private Path write(String name, ByteBuffer bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes.array());
  }

  private Path table(String heading, double[] arguments, DoubleUnaryOperator value)
      throws IOException {
    Stream<String> rows = Arrays.stream(arguments).mapToObj(x -> x + "," + value.applyAsDouble(x));
    return Files.write(
        folder.resolve("table.csv"), Stream.concat(Stream.of(heading), rows).toList());
  }

  private static void assertIsTheNrb(Retrieval result) {
    assertThat(Errors.worst(result.image().profile(0), Made.values(NRB), bin -> bin < 600))
        .isLessThan(0.002);
    assertThat(Made.qualities(result)).containsExactly(Quality.GOOD, Quality.NONE);
    assertThat(result.image().profile(1)[100]).isNaN();
  }

  @Test
  void sigmasFilesUndoTheInstrument() throws IOException {
    // The series of 1 / (1 - x), for rates in kHz.
    ByteBuffer polynomial = bytes(16).putFloat(8e-15f).putFloat(4e-10f).putFloat(2e-5f).putFloat(1);
    ByteBuffer afterpulse =
        bytes(35 + 24_000).putInt(0xAAEEEEAA).putShort((short) 3).put((byte) 2).putInt(1000);
    afterpulse.putDouble(2).putDouble(recorded(0.01)).putDouble(0.5);
    put(afterpulse, r -> r / 1000, AFTERPULSE.andThen(a -> recorded(a / 2 + 0.01)), r -> 0.5);
    LidarImage signal = MplFiles.withDeadTime(signal(), write("dead.bin", polynomial));
    signal = MplFiles.withAfterpulse(signal, write("afterpulse.bin", afterpulse));
    signal =
        MplFiles.withOverlap(
            signal, write("overlap.bin", put(bytes(16_000), r -> r / 1000, OVERLAP)));
    assertIsTheNrb(MicroPulse.normalise(signal));
  }

  @ParameterizedTest
  @CsvSource({"rate_MHz, 1", "count, 1000", "rate (kHz), 1000"})
  void textTablesUndoTheInstrument(String heading, double perMegahertz) throws IOException {
    double[] rates = IntStream.rangeClosed(0, 20).mapToDouble(i -> i * perMegahertz / 2).toArray();
    LidarImage signal =
        MplFiles.withDeadTime(
            signal(),
            table(heading + ",factor", rates, x -> 1 / (1 - x / perMegahertz * DEAD_MICROSECONDS)));
    signal =
        MplFiles.withAfterpulse(
            signal, table("range_m,afterpulse", Made.values(r -> r), AFTERPULSE));
    signal = MplFiles.withOverlap(signal, table("range_m,overlap", Made.values(r -> r), OVERLAP));
    assertIsTheNrb(MicroPulse.normalise(signal));
  }

  @Test
  void theFactorMayComeFirst() throws IOException {
    Path file = Files.writeString(folder.resolve("dead.csv"), "factor,count\n1,10\n2,10010\n");
    assertThat(MplTable.DEAD_TIME.of(MplFiles.withDeadTime(signal(), file)).orElseThrow().at(5.01))
        .isCloseTo(1.5, within(1e-6));
  }

  @Test
  void wrongInputIsRefused() throws IOException {
    Path cut =
        write(
            "cut.bin", bytes(100).putInt(0xAAEEEEAA).putShort((short) 3).put((byte) 2).putInt(-1));
    assertThatThrownBy(() -> MplFiles.withAfterpulse(signal(), cut))
        .hasMessageContaining("cut.bin");
    Path inverse = table("range_m,factor", Made.values(r -> r), OVERLAP.andThen(o -> 1 / o));
    assertThatThrownBy(() -> MplFiles.withOverlap(signal(), inverse))
        .hasMessageContaining("fall with range");
    assertThatThrownBy(() -> MplFiles.withDeadTime(signal(), inverse))
        .hasMessageContaining("not near 1");
    LidarImage done = MicroPulse.normalise(signal()).image();
    assertThatThrownBy(() -> MicroPulse.normalise(done)).hasMessageContaining("raw signal");
  }

  @Test
  void armsFileBringsItsTables() {
    Path file = Shared.data("arm/sgpmplpolfsC1.b1.20190502.000000.cdf");
    Retrieval result = MicroPulse.normalise(LidarFiles.open(file));
    LidarImage nrb = result.image();
    assertThat(nrb.profile(0)[225]).isCloseTo(4.1371, withinPercentage(0.05));
    assertThat(nrb.profile(0)[209]).isNaN();
    assertThat(result.table().status(0))
        .contains("beyond the dead-time table")
        .doesNotContain("without");
    assertThat(Flag.in(nrb).against(0, new Span(120, 330))).isEmpty();
    assertThat(Flag.in(nrb).against(0, new Span(120, 600))).hasSize(1);
    // Nothing comes back from above the opaque cloud.
    double[] stated = nrb.uncertainty().orElseThrow().profile(0);
    double[] pulls =
        IntStream.range(245, 405).mapToDouble(bin -> nrb.profile(0)[bin] / stated[bin]).toArray();
    assertThat(Arrays.stream(pulls).average().orElseThrow()).isBetween(-0.25, 0.25);
    assertThat(Made.pull(nrb, new double[1999], 245, 405)).isBetween(0.8, 1.2);
  }

  @Test
  void sigmasFileGivesWhatMpl2ncGives() {
    Path file = Shared.data("mpl/201509021500.bi");
    Retrieval co = MicroPulse.normalise(LidarFiles.open(file, "channel_2"));
    LidarImage cross = MicroPulse.normalise(LidarFiles.open(file, "channel_1")).image();
    assertThat(co.image().profile(0)[33]).isCloseTo(0.444389, within(2e-6));
    assertThat(cross.profile(0)[33]).isCloseTo(0.022649, within(2e-6));
    assertThat(co.table().status(0))
        .contains("give 'overlap'", "give 'afterpulse'", "give 'dead_time'");
    Retrieval volume = Depolarisation.volume(cross, co.image(), Optics.FROM_FILE);
    assertThat(volume.image().profile(0)[33])
        .isCloseTo(0.022649 / (0.444389 + 0.022649), within(1e-5));
    assertThat(volume.further().get(0).profile(0)[33])
        .isCloseTo(0.444389 + 2 * 0.022649, within(1e-5));
  }
}
