package lidarj.imagej.window;

import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.Rectangle;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Strip;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.image.OpenImages;
import lidarj.plot.Curve;
import lidarj.plot.Shown;

/**
 * An open image as the source of a chart's curves.
 *
 * @param title the image's title
 * @param shown its values
 * @param uncertainty their standard deviations, if those are open too
 */
public record ProfileSource(String title, Shown shown, Optional<Shown> uncertainty) {
  /** The number that ends a title which was taken. */
  private static final String COPY = "(-\\d+)?";

  /** Reads an image, and finds the uncertainty that was made with it. */
  public static ProfileSource of(ImagePlus image, boolean correct) {
    LidarImage lidar = ImageConversion.read(image);
    return new ProfileSource(
        image.getTitle(),
        Shown.of(lidar, correct),
        uncertaintyOf(image.getTitle(), lidar).map(sigma -> Shown.of(sigma, false)));
  }

  /** The profiles under an image's selection, of whatever shape, or all if it has none. */
  public static Strip selected(ImagePlus image) {
    Roi roi = image.getRoi();
    if (roi == null) {
      return new Strip(0, image.getWidth());
    }
    Rectangle box = roi.getBounds();
    int first = Math.max(0, Math.min(image.getWidth() - 1, box.x));
    int end = Math.min(image.getWidth(), box.x + box.width);
    return new Strip(first, Math.max(1, end - first));
  }

  /** The lidar image that an image holds, unless it is of another kind, damaged or too new. */
  static Optional<LidarImage> lidarImageOf(ImagePlus image) {
    try {
      return ImageConversion.find(image);
    } catch (LidarException e) {
      return Optional.empty();
    }
  }

  /** The mean of some profiles. */
  public Curve curve(Strip profiles) {
    return new Curve(title, shown.mean(profiles), uncertainty.map(sigma -> sigma.mean(profiles)));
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

  /** The history tells a result's own uncertainty from one that an earlier run has left open. */
  private static Optional<LidarImage> uncertaintyOf(String title, LidarImage result) {
    Pattern titles = Pattern.compile(Pattern.quote(title + " uncertainty") + COPY);
    return OpenImages.all().stream()
        .filter(image -> titles.matcher(image.getTitle()).matches())
        .flatMap(image -> lidarImageOf(image).stream())
        .filter(
            sigma ->
                sigma.quantity() == Quantity.UNCERTAINTY
                    && sigma.geometry().equals(result.geometry())
                    && Arrays.equals(sigma.times().toArray(), result.times().toArray())
                    && sigma.history().equals(result.history()))
        .reduce((older, newer) -> newer);
  }
}
