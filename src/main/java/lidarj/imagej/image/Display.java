package lidarj.imagej.image;

import ij.ImagePlus;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.ImageWindow;
import ij.process.FloatProcessor;
import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Samples;
import lidarj.core.util.ColourTable;

/** Chooses the contrast, colours and first view in which an image's layers can be seen. */
public final class Display {
  static final IndexColorModel COLOURS = colours();

  /** Contrast comes from a grid of samples, which is as good as all pixels and far quicker. */
  private static final int SAMPLED_PROFILES = 24;

  private static final int SAMPLED_BINS = 512;

  /** A layer lifts the raw signal by at least this factor. */
  private static final double LAYER_RISE = 1.2;

  /** The narrowest image, in screen pixels, in which anything can be seen. */
  private static final int MIN_WIDTH = 60;

  private Display() {}

  static void style(FloatProcessor processor, LidarImage image) {
    double[] sorted = sample(image);
    double min = 0;
    double max = 1;
    if (sorted.length > 0) {
      boolean raw = image.quantity() == Quantity.SIGNAL;
      min = percentile(sorted, 0.02);
      // A raw signal's first bins outshine everything, so its brightest layer sets the scale.
      max =
          raw
              ? Layer.find(image).map(Layer::peak).orElse(percentile(sorted, 0.85))
              : percentile(sorted, 0.995);
      min = min < 0 && max > 0 && image.quantity() != Quantity.DIFFERENCE ? 0 : min;
      max = max > min ? max : sorted[sorted.length - 1];
    }
    processor.setColorModel(COLOURS);
    processor.setMinAndMax(min, max > min ? max : min + 1);
  }

  /** ImageJ shrinks a tall image to a sliver. This zooms in on its strongest layer instead. */
  public static void frame(ImagePlus shown, LidarImage image) {
    ImageWindow window = shown.getWindow();
    ImageCanvas canvas = shown.getCanvas();
    double zoom = Math.min(1, (double) MIN_WIDTH / image.profiles());
    if (window == null || canvas == null || canvas.getMagnification() >= zoom) {
      return;
    }
    int rows = Math.min(image.bins(), (int) (0.75 * GUI.getMaxWindowBounds(window).height / zoom));
    int centre = Layer.find(image).map(Layer::bin).orElse(0);
    int top = Math.max(0, Math.min(image.bins() - rows, image.bins() - centre - rows / 2));
    canvas.setSize((int) (image.profiles() * zoom), (int) (rows * zoom));
    canvas.setSourceRect(new Rectangle(0, top, image.profiles(), rows));
    canvas.setMagnification(zoom);
    window.pack();
  }

  /** The strongest place where the mean profile rises again after it has begun to fall. */
  private record Layer(int bin, double peak) {
    static Optional<Layer> find(LidarImage image) {
      int block = Math.max(1, image.bins() / SAMPLED_BINS);
      double[] means = blockMeans(image, block);
      boolean signal = image.quantity().isSignal();
      double floor = signal ? Arrays.stream(means).filter(Double::isFinite).min().orElse(0) : 0;
      double highest = Double.NEGATIVE_INFINITY;
      double valley = signal ? Double.NaN : 0;
      double bestRise = 0;
      Optional<Layer> best = Optional.empty();
      for (int i = 0; i < means.length; i++) {
        double value = means[i] - floor;
        highest = value > highest ? value : highest;
        // The valley counts only once the peak of the overlap is well behind.
        boolean falling = signal && value < highest / 2 && !(value >= valley);
        valley = falling ? value : valley;
        if (value > LAYER_RISE * valley && value - valley > bestRise) {
          bestRise = value - valley;
          best = Optional.of(new Layer(i * block, floor + 1.3 * value));
        }
      }
      // A rise among the faintest values is noise.
      double[] sorted = Arrays.stream(means).filter(Double::isFinite).sorted().toArray();
      return best.filter(
          layer -> !signal || layer.peak() - floor > 3 * (percentile(sorted, 0.2) - floor));
    }

    private static double[] blockMeans(LidarImage image, int block) {
      Samples samples = new Samples(image);
      int stride = Math.max(1, image.profiles() / SAMPLED_PROFILES);
      double[] means = new double[image.bins() / block];
      for (int i = 0; i < means.length; i++) {
        int count = 0;
        for (int bin = i * block; bin < (i + 1) * block; bin++) {
          for (int p = bin % stride; p < image.profiles(); p += stride) {
            float value = samples.at(p, bin);
            means[i] += Float.isFinite(value) ? value : 0;
            count += Float.isFinite(value) ? 1 : 0;
          }
        }
        means[i] /= count;
      }
      return means;
    }
  }

  private static double[] sample(LidarImage image) {
    Samples samples = new Samples(image);
    int stride = Math.max(1, image.profiles() / SAMPLED_PROFILES);
    DoubleStream.Builder values = DoubleStream.builder();
    for (int bin = 0; bin < image.bins(); bin += Math.max(1, image.bins() / SAMPLED_BINS)) {
      for (int p = bin % stride; p < image.profiles(); p += stride) {
        values.add(samples.at(p, bin));
      }
    }
    return values.build().filter(Double::isFinite).sorted().toArray();
  }

  private static double percentile(double[] sorted, double share) {
    return sorted[(int) Math.round(share * (sorted.length - 1))];
  }

  private static IndexColorModel colours() {
    int[] colours =
        IntStream.range(0, ColourTable.SIZE)
            .map(i -> ColourTable.rgb(i / (ColourTable.SIZE - 1.0)))
            .toArray();
    return new IndexColorModel(8, colours.length, colours, 0, false, -1, DataBuffer.TYPE_BYTE);
  }
}
