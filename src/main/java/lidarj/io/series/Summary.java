package lidarj.io.series;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;
import lidarj.io.format.LidarSource;

/** Tells the user what a file says of itself. */
public final class Summary {
  private Summary() {}

  /** Tells how many profiles carry each of the instrument's flags. */
  public static void noteFlags(Path path, LidarImage image) {
    Flag.Raised flags = Flag.in(image);
    Span whole = image.geometry().edges(new Bins(0, image.bins() - 1));
    IntStream.range(0, image.profiles())
        .mapToObj(p -> flags.against(p, whole))
        .flatMap(List::stream)
        .collect(Collectors.groupingBy(reason -> reason, TreeMap::new, Collectors.counting()))
        .forEach(
            (reason, count) ->
                Progress.current()
                    .note(
                        path
                            + ": in "
                            + count
                            + " of "
                            + image.profiles()
                            + " profiles "
                            + reason
                            + "."));
  }

  static String of(String format, int files, LidarImage image) {
    Geometry geometry = image.geometry();
    TimeAxis times = image.times();
    String site = image.attributes().getOrDefault("site", "");
    return format
        + (site.isEmpty() ? "" : " from " + site)
        + (files > 1 ? ", the first of " + files + " files" : "")
        + "\n"
        + image.profiles()
        + (image.profiles() == 1 ? " profile of " : " profiles of ")
        + image.quantity().label()
        + (times.isClock()
            ? ", " + period(new Span(times.seconds(0), times.seconds(times.size() - 1)))
            : "")
        + "\n"
        + geometry.bins()
        + (image.attributes().containsKey(LidarSource.RANGE_IN_BINS)
            ? " bins"
            : " bins of " + Numbers.brief(geometry.binWidth()) + " m")
        + ", zenith angle "
        + Numbers.brief(geometry.zenith())
        + "°, altitude "
        + Numbers.brief(geometry.altitude())
        + " m";
  }

  static String period(Span seconds) {
    return moment(seconds.from(), "the beginning") + " to " + moment(seconds.to(), "the end");
  }

  private static String moment(double seconds, String otherwise) {
    return Double.isNaN(seconds)
        ? otherwise
        : Instant.ofEpochMilli(Math.round(seconds) * 1000).toString();
  }
}
