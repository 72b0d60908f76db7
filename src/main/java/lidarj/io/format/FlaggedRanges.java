package lidarj.io.format;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Flag;
import lidarj.core.LidarImage;
import lidarj.core.Span;

/** Gathers the nearest and farthest range that an instrument flags in each profile. */
public final class FlaggedRanges {
  private final double[] from;
  private final double[] to;
  private boolean any;

  /** Starts with no flag. */
  public FlaggedRanges(int profiles) {
    from = new double[profiles];
    Arrays.fill(from, Double.NaN);
    to = from.clone();
  }

  /** Flags the whole of each profile that the instrument raised an alarm for. */
  public static LidarImage markAlarms(LidarImage image, IntPredicate alarmed) {
    FlaggedRanges alarms = new FlaggedRanges(image.profiles());
    Span whole = image.geometry().edges(new Bins(0, image.bins() - 1));
    for (int p : IntStream.range(0, image.profiles()).filter(alarmed).toArray()) {
      alarms.add(p, whole.from());
      alarms.add(p, whole.to());
    }
    return alarms.mark(Flag.ALARM, image);
  }

  /** Flags a range in m. */
  public void add(int profile, double range) {
    from[profile] = from[profile] < range ? from[profile] : range;
    to[profile] = to[profile] > range ? to[profile] : range;
    any = true;
  }

  /** The image with the flag's series, if any profile has the flag. */
  public LidarImage mark(Flag flag, LidarImage image) {
    return any ? flag.mark(image, from, to) : image;
  }
}
