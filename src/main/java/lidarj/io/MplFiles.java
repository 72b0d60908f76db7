package lidarj.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.instrument.Lookup;
import lidarj.core.instrument.MplTable;
import lidarj.core.instrument.Polarisation;
import lidarj.core.util.Numbers;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;
import lidarj.io.text.Curves;
import lidarj.io.text.TextTable;

/**
 * Gives a micro-pulse lidar's signal its corrections, from Sigma's binary files or from text
 * tables. Each replaces the table that came with the data.
 *
 * <pre>{@code
 * LidarImage signal = MplFiles.withOverlap(LidarFiles.open(data), Path.of("overlap.bin"));
 * }</pre>
 */
public final class MplFiles {
  private static final int AFTERPULSE_MARK = 0xAAEEEEAA;
  private static final int AFTERPULSE_BINS = 7;
  private static final int AFTERPULSE_HEADER = 11;

  /** Sigma's files hold a few thousand numbers. */
  private static final int MOST_BYTES = 1 << 22;

  private static final int MOST_COEFFICIENTS = 16;
  private static final double KILO = 1000;

  /** In MHz: no counter of a micro-pulse lidar records more. */
  private static final double HIGHEST_RATE = 50;

  private static final double RATE_STEP = 0.05;

  /** A counter loses next to nothing at low rates, so its factor starts this near to 1. */
  private static final double FACTOR_SLACK = 0.2;

  private static final Pattern FACTOR = Pattern.compile("(?i)factor");
  private static final Pattern KILOHERTZ = Pattern.compile("(?i)khz|kc|kilo");
  private static final Pattern MEGAHERTZ = Pattern.compile("(?i)mhz|mc|mega|[uµμ]s\\b");

  private MplFiles() {}

  /** From Sigma's polynomial, or a table of the measured rate in MHz or kHz and its factor. */
  public static LidarImage withDeadTime(LidarImage signal, Path file) {
    return FileErrors.reading(
        file,
        () -> {
          Optional<Lookup> polynomial = polynomial(bytes(file));
          Lookup factors = polynomial.isPresent() ? polynomial.get() : factors(file);
          if (Math.abs(factors.at(0) - 1) > FACTOR_SLACK) {
            throw new BadFileException(
                "its dead-time factor starts at "
                    + Numbers.brief(factors.at(0))
                    + ", not near 1. It needs the count rate first and the factor second.");
          }
          return MplTable.DEAD_TIME.mark(signal, factors);
        });
  }

  /** From Sigma's measurement, or a table of range and the afterpulse in MHz. */
  public static LidarImage withAfterpulse(LidarImage signal, Path file) {
    LidarImage bare = MplTable.AFTERPULSE.clear(MplTable.MEASURED_AFTERPULSE.clear(signal));
    return FileErrors.reading(
        file,
        () -> {
          ByteBuffer bytes = bytes(file);
          return bytes.limit() >= Integer.BYTES && bytes.getInt(0) == AFTERPULSE_MARK
              ? withMeasuredAfterpulse(bare, bytes)
              : MplTable.AFTERPULSE.mark(bare, curve(file));
        });
  }

  /** From Sigma's file, or a table of range and the overlap, which rises to 1. */
  public static LidarImage withOverlap(LidarImage signal, Path file) {
    return FileErrors.reading(
        file,
        () -> {
          Lookup overlap = binaryOverlap(bytes(file)).orElseGet(() -> curve(file));
          double nearest = overlap.at(overlap.first());
          double farthest = overlap.at(overlap.last());
          if (farthest <= 0 || nearest > 2 * farthest) {
            throw new BadFileException(
                "its values fall with range, as those of an overlap do not. Give the overlap, not"
                    + " the factor that corrects it.");
          }
          return MplTable.OVERLAP.mark(MplTable.OVERLAP_CORRECTION.clear(signal), overlap);
        });
  }

  private static LidarImage withMeasuredAfterpulse(LidarImage signal, ByteBuffer bytes)
      throws BadFileException {
    long bins =
        bytes.limit() < AFTERPULSE_HEADER
            ? 0
            : Integer.toUnsignedLong(bytes.getInt(AFTERPULSE_BINS));
    boolean cross = Polarisation.REFLECTED.of(signal).orElse(0.0) == 1;
    long needed = AFTERPULSE_HEADER + (3 + (cross ? 3 : 2) * bins) * Double.BYTES;
    if (bytes.limit() < needed) {
      throw BadFileException.cutOff(needed, bytes.limit());
    }
    int count = Math.toIntExact(bins);
    double[] head = doubles(bytes.position(AFTERPULSE_HEADER), 3);
    if (!(head[0] > 0)) {
      throw new BadFileException("it states no pulse energy. Check that it is not damaged.");
    }
    double[] ranges = metres(doubles(bytes, count));
    double[] co = doubles(bytes, count);
    return MplTable.MEASURED_AFTERPULSE
        .mark(signal, Lookup.of(ranges, cross ? doubles(bytes, count) : co))
        .withSeries(MplTable.AFTERPULSE_ENERGY, repeated(head[0], signal))
        .withSeries(MplTable.AFTERPULSE_BACKGROUND, repeated(head[cross ? 2 : 1], signal));
  }

  /** The file has no mark, but text read as numbers never gives ranges in km that rise. */
  private static Optional<Lookup> binaryOverlap(ByteBuffer bytes) {
    int count = bytes.limit() / (2 * Double.BYTES);
    double[] ranges = metres(doubles(bytes, count));
    boolean fits =
        bytes.limit() % (2 * Double.BYTES) == 0
            && count > 1
            && ranges[count - 1] > 1
            && ranges[count - 1] < KILO * KILO
            && IntStream.range(1, count).allMatch(i -> ranges[i] > ranges[i - 1]);
    return fits ? Optional.of(Lookup.of(ranges, doubles(bytes, count))) : Optional.empty();
  }

  /** A fit holds only as far as the true rate keeps rising with the measured one. */
  private static Optional<Lookup> polynomial(ByteBuffer bytes) throws BadFileException {
    int count = bytes.limit() / Float.BYTES;
    if (bytes.limit() % Float.BYTES != 0
        || count == 0
        || count > MOST_COEFFICIENTS
        || !(Math.abs(bytes.getFloat(bytes.limit() - Float.BYTES) - 1) < FACTOR_SLACK)) {
      return Optional.empty();
    }
    double[] rates =
        IntStream.rangeClosed(0, (int) (HIGHEST_RATE / RATE_STEP))
            .mapToDouble(i -> i * RATE_STEP)
            .toArray();
    double[] factors = new double[rates.length];
    for (int term = 0; term < count; term++) {
      float coefficient = bytes.getFloat();
      Arrays.setAll(factors, i -> factors[i] * rates[i] * KILO + coefficient);
    }
    int sound = 1;
    while (sound < rates.length
        && factors[sound] > 1 - FACTOR_SLACK
        && factors[sound] * rates[sound] > factors[sound - 1] * rates[sound - 1]) {
      sound++;
    }
    if (sound == 1) {
      throw new BadFileException(
          "its polynomial is no dead-time correction. Give the detector's table as text instead.");
    }
    return Optional.of(Lookup.of(Arrays.copyOf(rates, sound), factors));
  }

  private static Lookup factors(Path file) throws IOException {
    TextTable table = TextTable.read(file);
    if (table.names().size() < 2) {
      throw new BadFileException("it needs the count rate in one column and the factor next.");
    }
    int rate = FACTOR.matcher(table.names().get(0)).find() ? 1 : 0;
    double[] factors = table.column(1 - rate);
    Lookup stated = Lookup.of(table.column(rate), factors);
    String name = table.names().get(rate);
    boolean kilohertz =
        KILOHERTZ.matcher(name).find()
            || (!MEGAHERTZ.matcher(name).find() && stated.last() > 2 * HIGHEST_RATE);
    return kilohertz
        ? Lookup.of(Arrays.stream(table.column(rate)).map(r -> r / KILO).toArray(), factors)
        : stated;
  }

  private static Lookup curve(Path file) {
    double[][] curve = Curves.read(file);
    return Lookup.of(curve[0], curve[1]);
  }

  private static ByteBuffer bytes(Path file) throws IOException {
    byte[] bytes = Files.size(file) > MOST_BYTES ? new byte[0] : Files.readAllBytes(file);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static double[] doubles(ByteBuffer bytes, int count) {
    return DoubleStream.generate(bytes::getDouble).limit(count).toArray();
  }

  private static double[] metres(double[] kilometres) {
    return Arrays.stream(kilometres).map(length -> length * KILO).toArray();
  }

  private static double[] repeated(double value, LidarImage signal) {
    return DoubleStream.generate(() -> value).limit(signal.profiles()).toArray();
  }
}
