package lidarj.plot.field;

import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.plot.chart.Shown;
import org.jfree.data.Range;

/** Tells the part of an image that holds signal from the part that is only noise. */
public final class Signal {
  /** A result counts where it is this many standard deviations from zero. */
  private static final double SIGNIFICANT = 2;

  /** A range that misses zero, or a round end, by less than this share of it is widened. */
  private static final double PIXEL = 1.0 / 480;

  private Signal() {}

  /** Some ranges at some times. An open far end stops a little above the signal. */
  public static Viewport viewport(Shown shown, Span span, Range times) {
    Bins bins = shown.bins(span);
    if (!span.hasTo() && shown.quantity().isSignal()) {
      Viewport all = new Viewport(times, Viewport.of(shown, bins).up());
      bins =
          NoiseCeiling.below(
              new Cells(shown, java.util.Optional.empty(), all, 480, Math.min(640, bins.count())),
              bins,
              shown.image().profiles());
    }
    return new Viewport(times, rounded(Viewport.of(shown, bins).up()));
  }

  /** An image of the same size that is zero where there is only noise. */
  static LidarImage mask(Shown shown) {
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
