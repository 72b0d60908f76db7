package lidarj.preprocess;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.TimeAxis;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import lidarj.core.util.Progress;

/** Averages a signal in time or in range. Missing samples are left out of each mean. */
public final class Averaging {
  private Averaging() {}

  /**
   * Averages groups of profiles, weighted by their shots. No group spans a gap in time, so the last
   * group before a gap or the end may be smaller.
   *
   * @param count profiles in a group, or 0 for all of each unbroken stretch
   */
  public static LidarImage profiles(LidarImage image, int count) {
    Require.atLeast("average_profiles", count, 0);
    if (count == 1) {
      return image;
    }
    int[] starts =
        groups(image.times(), count == 0 ? image.profiles() : Math.min(count, image.profiles()));
    int groups = starts.length - 1;
    double[] weights =
        image
            .series(LidarImage.SHOTS)
            .filter(shots -> Arrays.stream(shots).allMatch(s -> s >= 0))
            .orElseGet(() -> DoubleStream.generate(() -> 1).limit(image.profiles()).toArray());
    Raster raster = new Raster(groups, image.bins());
    Rows rows = new Rows(image, Strip.all(image));
    for (int bin = 0; bin < image.bins(); bin++) {
      float[] row = rows.read(bin);
      for (int g = 0; g < groups; g++) {
        raster.set(g, bin, (float) mean(p -> row[p], weights, starts[g], starts[g + 1]));
      }
    }
    LidarImage averaged =
        image.withData(
            raster.asImg(),
            image.geometry(),
            image.times().with(means(image.times().toArray(), weights, starts)));
    for (String name : image.seriesNames()) {
      double[] values = image.series(name).orElseThrow();
      averaged = averaged.withSeries(name, merged(name, values, weights, starts));
    }
    // A mean of several profiles rests on the photons of them all.
    Optional<double[]> photons = PhotonCounts.perUnit(image);
    return photons.isEmpty()
        ? averaged
        : averaged.withSeries(LidarImage.PHOTONS_PER_UNIT, sums(photons.get(), starts));
  }

  /** Averages groups of bins, from the lidar outward. Bins left over at the far end are dropped. */
  public static LidarImage bins(LidarImage image, int count) {
    Require.between("average_bins", count, 1, image.bins());
    if (count == 1) {
      return image;
    }
    Geometry fine = image.geometry();
    Geometry coarse =
        fine.withBins(
            (fine.range(0) + fine.range(count - 1)) / 2,
            count * fine.binWidth(),
            fine.bins() / count);
    Raster raster = new Raster(image.profiles(), coarse.bins());
    double[] weights = DoubleStream.generate(() -> 1).limit(image.bins()).toArray();
    Profiles.forEach(
        image,
        (p, samples) -> {
          for (int bin = 0; bin < coarse.bins(); bin++) {
            raster.set(
                p, bin, (float) mean(i -> samples[i], weights, bin * count, (bin + 1) * count));
          }
        });
    LidarImage averaged = image.withData(raster.asImg(), coarse, image.times());
    return PhotonCounts.perUnit(image)
        .map(
            photons ->
                averaged.withSeries(
                    LidarImage.PHOTONS_PER_UNIT,
                    Arrays.stream(photons).map(each -> each * count).toArray()))
        .orElse(averaged);
  }

  /** The first profile of each group, and then the number of profiles. */
  private static int[] groups(TimeAxis times, int size) {
    int[] stretches = times.stretches();
    if (stretches.length > 2) {
      Progress.current()
          .note(
              "Averaging keeps apart the "
                  + (stretches.length - 1)
                  + " stretches between gaps in time.");
    }
    IntStream.Builder starts = IntStream.builder();
    for (int s = 0; s + 1 < stretches.length; s++) {
      for (int p = stretches[s]; p < stretches[s + 1]; p += size) {
        starts.add(p);
      }
    }
    return starts.add(times.size()).build().toArray();
  }

  /** A series for the groups. A flag on any profile holds for its group. */
  private static double[] merged(String name, double[] values, double[] weights, int[] starts) {
    for (Flag flag : Flag.values()) {
      if (name.equals(flag.fromSeries()) || name.equals(flag.toSeries())) {
        DoubleBinaryOperator wider = name.equals(flag.fromSeries()) ? Math::min : Math::max;
        return IntStream.range(0, starts.length - 1)
            .mapToDouble(
                g ->
                    Arrays.stream(values, starts[g], starts[g + 1])
                        .filter(range -> !Double.isNaN(range))
                        .reduce(wider)
                        .orElse(Double.NaN))
            .toArray();
      }
    }
    return name.equals(LidarImage.SHOTS) ? sums(values, starts) : means(values, weights, starts);
  }

  private static double[] sums(double[] values, int[] starts) {
    return IntStream.range(0, starts.length - 1)
        .mapToDouble(g -> Arrays.stream(values, starts[g], starts[g + 1]).sum())
        .toArray();
  }

  private static double[] means(double[] values, double[] weights, int[] starts) {
    return IntStream.range(0, starts.length - 1)
        .mapToDouble(g -> mean(p -> values[p], weights, starts[g], starts[g + 1]))
        .toArray();
  }

  private static double mean(IntToDoubleFunction values, double[] weights, int start, int end) {
    double sum = 0;
    double total = 0;
    for (int i = start; i < end; i++) {
      double value = values.applyAsDouble(i);
      if (Double.isFinite(value)) {
        sum += weights[i] * value;
        total += weights[i];
      }
    }
    return sum / total;
  }
}
