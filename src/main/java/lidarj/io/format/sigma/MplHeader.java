package lidarj.io.format.sigma;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.io.format.Dates;
import lidarj.io.format.Pointing;

/**
 * The header of one record in a Sigma MPL's binary file.
 *
 * @param time in seconds since 1970, or NaN if the fields name no date
 * @param energy of a pulse in µJ
 * @param backgrounds of channel 1 and 2, as the lidar found them
 * @param length in bytes
 * @param firstBin the first bin after the shot
 * @param zenith NaN if the lidar has no scanner to tell
 */
public record MplHeader(
    double time,
    long shots,
    double energy,
    List<Float> backgrounds,
    int channels,
    long bins,
    double binWidth,
    int firstBin,
    double zenith,
    double altitude,
    int length) {
  /** The bytes that hold the fields read here. */
  static final int BYTES = 128;

  private static final int DATE = 4;
  private static final int SHOTS = 16;
  private static final int ENERGY = 24;
  private static final int BACKGROUND_1 = 48;
  private static final int BACKGROUND_2 = 110;
  private static final int CHANNELS = 56;
  private static final int BINS = 58;
  private static final int BIN_TIME = 62;
  private static final int SCANNING = 72;
  private static final int ELEVATION = 80;
  private static final int ALTITUDE = 104;
  private static final int FIRST_BIN = 119;
  private static final int LENGTH = 126;

  /** In m/s. */
  public static final double HALF_LIGHT_SPEED = 299_792_458 / 2.0;

  /** In m. A lidar without a GPS receiver writes -999. */
  public static final double LOWEST_GROUND = -500;

  static MplHeader parse(byte[] head) {
    ByteBuffer bytes = ByteBuffer.wrap(head).order(ByteOrder.LITTLE_ENDIAN);
    double elevation = bytes.getFloat(ELEVATION);
    boolean pointed =
        Math.abs(elevation) <= 180 && (elevation != 0 || bytes.getShort(SCANNING) != 0);
    double altitude = bytes.getFloat(ALTITUDE);
    return new MplHeader(
        Dates.epochSeconds(
            IntStream.range(0, 6)
                .mapToDouble(field -> bytes.getChar(DATE + Short.BYTES * field))
                .toArray()),
        Integer.toUnsignedLong(bytes.getInt(SHOTS)),
        Integer.toUnsignedLong(bytes.getInt(ENERGY)) / 1000.0,
        List.of(bytes.getFloat(BACKGROUND_1), bytes.getFloat(BACKGROUND_2)),
        bytes.getChar(CHANNELS),
        Integer.toUnsignedLong(bytes.getInt(BINS)),
        HALF_LIGHT_SPEED * bytes.getFloat(BIN_TIME),
        bytes.getChar(FIRST_BIN),
        pointed ? Pointing.fromElevation(elevation) : Double.NaN,
        altitude > LOWEST_GROUND ? altitude : 0,
        bytes.getChar(LENGTH));
  }

  /** The format has no signature, so it is known by fields that make sense together. */
  boolean isPlausible() {
    return Double.isFinite(time)
        && (channels == 1 || channels == 2)
        && binWidth > 0.1
        && binWidth < 1000;
  }

  long recordBytes() {
    return length + bins * channels * Float.BYTES;
  }

  boolean hasLayoutOf(MplHeader other) {
    return channels == other.channels
        && bins == other.bins
        && binWidth == other.binWidth
        && firstBin == other.firstBin
        && length == other.length;
  }
}
