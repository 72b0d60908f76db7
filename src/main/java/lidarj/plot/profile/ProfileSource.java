package lidarj.plot.profile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.LidarException;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Strip;
import lidarj.plot.chart.Shown;

/**
 * An image as the source of a chart's curves.
 *
 * @param title the image's title
 * @param shown its values
 */
public record ProfileSource(String title, Shown shown) {
  /** The mean of some profiles, with the mean of their uncertainty if the image has that. */
  public Curve curve(Strip profiles) {
    return new Curve(
        title,
        shown.mean(profiles),
        shown.image().uncertainty().map(sigma -> Shown.of(sigma, false).mean(profiles)));
  }

  /** This image's curve for the time of another's profiles, to be drawn on the other's axes. */
  public Curve curveOver(ProfileSource main, Strip profiles) {
    if (!shown.sharesAxisWith(main.shown)) {
      throw new LidarException(
          "'"
              + title
              + "' cannot overlay '"
              + main.title
              + "': one axis cannot show both "
              + shown.label()
              + " and "
              + main.shown.label()
              + ". If a table's values are no signal, open it with 'quantity'.");
    }
    TimeAxis own = shown.image().times();
    TimeAxis other = main.shown.image().times();
    if (own.size() == 1) {
      return curve(new Strip(0, 1));
    }
    boolean bothClocks = own.isClock() && other.isClock();
    if (own.size() == other.size()
        && (!bothClocks || Arrays.equals(own.toArray(), other.toArray()))) {
      return curve(profiles);
    }
    return curve(
        simultaneous(own, other, profiles)
            .orElseThrow(
                () ->
                    new LidarException(
                        "'"
                            + title
                            + "' has no profile at the time that is selected in '"
                            + main.title
                            + "'.")));
  }

  /** The profiles taken during another image's profiles, or else the one that lasts over them. */
  private static Optional<Strip> simultaneous(TimeAxis own, TimeAxis other, Strip profiles) {
    double start = other.seconds(profiles.first()) - other.step() / 2;
    double end = other.seconds(profiles.end() - 1) + other.step() / 2;
    int[] during =
        IntStream.range(0, own.size())
            .filter(p -> own.seconds(p) >= start && own.seconds(p) < end)
            .toArray();
    if (during.length > 0) {
      return Optional.of(new Strip(during[0], during[during.length - 1] - during[0] + 1));
    }
    IntToDoubleFunction distance = p -> Math.abs(own.seconds(p) - (start + end) / 2);
    return IntStream.range(0, own.size())
        .filter(p -> distance.applyAsDouble(p) < own.step())
        .boxed()
        .min(Comparator.comparingDouble(distance::applyAsDouble))
        .map(p -> new Strip(p, 1));
  }
}
