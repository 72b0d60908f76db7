package lidarj.core;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lidarj.core.util.Keywords;

/**
 * A fault that an instrument or a correction reports for some ranges of a profile. The ranges are
 * series of the image, so they follow it through every step and into stored files.
 */
@Internal
public enum Flag {
  /** A recorder's input went beyond its scale. */
  OVERFLOW("the recorder overflowed, so start beyond those bins or use another channel"),
  /** The instrument raised an alarm. */
  ALARM("the instrument reports an alarm, so check its window and its laser"),
  /** The file's own quality mask rejects the samples. */
  MASKED("the file's quality mask rejects samples on the path, so choose another range"),
  /** A count rate is beyond what its dead-time correction covers. */
  BEYOND_DEAD_TIME("the count rate is beyond the dead-time table, so leave those bins out");

  private final String reason;

  Flag(String reason) {
    this.reason = reason;
  }

  /** The series with the nearest flagged range of each profile in m, or NaN. */
  public String fromSeries() {
    return "flag_" + Keywords.of(this).replace('-', '_') + "_from";
  }

  /** The series with the farthest flagged range of each profile in m, or NaN. */
  public String toSeries() {
    return "flag_" + Keywords.of(this).replace('-', '_') + "_to";
  }

  /** Flags each profile from one range to another in m, both NaN for a sound profile. */
  public LidarImage mark(LidarImage image, double[] from, double[] to) {
    return image.withSeries(fromSeries(), from).withSeries(toSeries(), to);
  }

  /** Reads an image's flags once, to ask them about many profiles. */
  public static Raised in(LidarImage image) {
    List<Raised> each = Arrays.stream(values()).flatMap(flag -> flag.find(image).stream()).toList();
    return (profile, path) ->
        each.stream().flatMap(raised -> raised.against(profile, path).stream()).toList();
  }

  private Optional<Raised> find(LidarImage image) {
    double[] from = image.series(fromSeries()).orElse(null);
    double[] to = image.series(toSeries()).orElse(null);
    if (from == null || to == null) {
      return Optional.empty();
    }
    return Optional.of(
        (p, path) -> from[p] <= path.to() && to[p] >= path.from() ? List.of(reason) : List.of());
  }

  /** The flags of one image. */
  public interface Raised {
    /** What speaks against a result that rests on a path of one profile, as doubts of a status. */
    List<String> against(int profile, Span path);
  }
}
