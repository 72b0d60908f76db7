package lidarj.plot.field;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.plot.chart.Shown;
import lidarj.scene.Scene;
import net.imglib2.img.array.ArrayImgs;
import org.jfree.data.Range;

/** Tells the part of an image that holds signal from the part that is only noise. */
public final class Signal {
  /** A result counts where it is this many standard deviations from zero. */
  private static final double SIGNIFICANT = 2;

  /** A range that misses zero, or a round end, by less than this share of it is widened. */
  private static final double PIXEL = 1.0 / 480;

  /** The share of the profiles whose signal is shown to its end. */
  private static final double USUAL_REACH = 0.9;

  /** What is seen in fewer profiles in a row may be a bird or a spike, and sets no axis. */
  private static final int LASTING = 3;

  /** The room that is left above the highest signal, as a factor. */
  private static final double HEADROOM = 1.25;

  /** Fog needs some air above it to be seen as fog. */
  private static final int FEWEST_BINS = 50;

  private Signal() {}

  /** Some ranges at some times. An open far end stops a little above the signal. */
  public static Viewport viewport(Shown shown, Span span, Range times) {
    Bins bins = shown.bins(span);
    if (!span.hasTo() && shown.hasScene()) {
      bins = bins.intersect(new Bins(0, ceiling(shown, times, bins)));
    }
    return new Viewport(times, rounded(Viewport.of(shown, bins).up()));
  }

  /** The part on which a window opens. A result that lies aloft, such as cirrus, fills it. */
  public static Viewport home(Shown shown) {
    Range times = shown.timeline().range();
    if (shown.hasScene() || shown.isTomogram()) {
      return viewport(shown, Span.AUTOMATIC, times);
    }
    Bins filled = shown.bins(Span.AUTOMATIC);
    int lowest = shown.firstWithValue(filled);
    int margin = (int) ((HEADROOM - 1) * (filled.last() - lowest + 1) / 2);
    int first = lowest - margin > filled.last() / 2 ? lowest - margin : filled.first();
    Bins bins = new Bins(first, Math.min(shown.image().bins() - 1, filled.last() + margin));
    return new Viewport(times, rounded(Viewport.of(shown, bins).up()));
  }

  /** Whether the noise of an image is known. */
  public static boolean canScreen(Shown shown) {
    return shown.hasScene() || shown.image().uncertainty().isPresent();
  }

  /** An image of the same size that is zero where there is only noise. */
  static LidarImage mask(Shown shown) {
    if (shown.hasScene()) {
      return withNearRange(shown.scene());
    }
    LidarImage image = shown.image();
    LidarImage deviation =
        image
            .uncertainty()
            .orElseThrow(
                () ->
                    new LidarException(
                        "'screen' needs a signal from the air, or a result that was made with 'uncertainty'."));
    Strip all = Strip.all(image);
    Rows values = new Rows(image, all);
    Rows deviations = new Rows(deviation, all);
    Raster mask = Raster.like(image);
    for (int bin = 0; bin < image.bins(); bin++) {
      float[] row = values.read(bin);
      float[] sigma = deviations.read(bin);
      for (int p = 0; p < row.length; p++) {
        row[p] = Math.abs(row[p]) > SIGNIFICANT * sigma[p] ? 1 : 0;
      }
      mask.setRow(bin, all, row);
    }
    return image.withPixels(mask);
  }

  /** A bin above nearly all signal and every lasting cloud, or the last if these bins hold none. */
  private static int ceiling(Shown shown, Range times, Bins bins) {
    Scene scene = shown.scene();
    Strip profiles = shown.timeline().profilesIn(times);
    int[] reach =
        IntStream.range(profiles.first(), profiles.end())
            .map(
                p ->
                    scene.clouds(p).stream()
                        .mapToInt(Bins::last)
                        .reduce(scene.lastSignal(p, bins), Math::max))
            .toArray();
    int usual =
        IntStream.of(reach).sorted().toArray()[(int) Math.round(USUAL_REACH * (reach.length - 1))];
    int top =
        IntStream.rangeClosed(LASTING, reach.length)
            .map(end -> Arrays.stream(reach, end - LASTING, end).min().orElseThrow())
            .reduce(usual, Math::max);
    int count = (int) Math.ceil(HEADROOM * (top - bins.first() + 1));
    return top < bins.first() ? bins.last() : bins.first() + Math.max(count, FEWEST_BINS) - 1;
  }

  /** The scene gives the overlap zone no class, but what is seen there is no noise. */
  private static LidarImage withNearRange(Scene scene) {
    LidarImage layers = scene.layers();
    float[] classes = Raster.pixelsOf(layers);
    int near = Math.min(layers.bins(), scene.fullOverlapBin()) * layers.profiles();
    Arrays.fill(classes, classes.length - near, classes.length, 1);
    return layers.withPixels(() -> ArrayImgs.floats(classes, layers.profiles(), layers.bins()));
  }

  private static Range rounded(Range heights) {
    double slack = PIXEL * heights.getLength();
    double step = Math.pow(10, Math.floor(Math.log10(heights.getLength())) - 1);
    double low = step * Math.floor(heights.getLowerBound() / step);
    double high = step * Math.ceil(heights.getUpperBound() / step);
    return new Range(
        heights.getLowerBound() - low < slack ? low : heights.getLowerBound(),
        high - heights.getUpperBound() < slack ? high : heights.getUpperBound());
  }
}
