package lidarj.plot.chart;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;

/** The background that a raw signal plainly still holds, which range correction would blow up. */
final class SkyLight {
  /** The background is sought in this share of the bins, at the far end. */
  private static final double TAIL_SHARE = 0.1;

  /** A return falls by over 20 % from one tenth to the last. A tail within this is background. */
  private static final double FLAT = 0.05;

  private SkyLight() {}

  /** A raw signal without its evident background, or the same image if it has none. */
  static LidarImage removedFrom(LidarImage image) {
    Optional<double[]> background = evidentIn(image);
    if (background.isEmpty()) {
      return image;
    }
    double[] levels = background.get();
    Strip all = Strip.all(image);
    Rows rows = new Rows(image, all);
    Raster net = Raster.like(image);
    for (int bin = 0; bin < image.bins(); bin++) {
      float[] row = rows.read(bin);
      for (int p = 0; p < row.length; p++) {
        row[p] = (float) (row[p] - levels[p]);
      }
      net.setRow(bin, all, row);
    }
    return image.withPixels(net).withSeries(LidarImage.BACKGROUND, levels);
  }

  /** Each profile's far-range mean, if none was taken off yet and the signal has levelled out. */
  static Optional<double[]> evidentIn(LidarImage signal) {
    int length = (int) (TAIL_SHARE * signal.bins());
    if (length == 0 || signal.seriesNames().contains(LidarImage.BACKGROUND)) {
      return Optional.empty();
    }
    Bins tail = new Bins(signal.bins() - length, signal.bins() - 1);
    double[] levels = means(signal, tail);
    double last = finiteMean(levels);
    double before = finiteMean(means(signal, new Bins(tail.first() - length, tail.first() - 1)));
    return Math.abs(before - last) < FLAT * Math.abs(last) ? Optional.of(levels) : Optional.empty();
  }

  private static double[] means(LidarImage signal, Bins bins) {
    Rows rows = new Rows(signal, Strip.all(signal));
    double[] sums = new double[signal.profiles()];
    int[] counts = new int[sums.length];
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      float[] row = rows.read(bin);
      for (int p = 0; p < row.length; p++) {
        if (Float.isFinite(row[p])) {
          sums[p] += row[p];
          counts[p]++;
        }
      }
    }
    return IntStream.range(0, sums.length).mapToDouble(p -> sums[p] / counts[p]).toArray();
  }

  private static double finiteMean(double[] values) {
    return Arrays.stream(values).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}
