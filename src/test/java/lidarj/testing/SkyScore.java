package lidarj.testing;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Quality;
import lidarj.core.Retrieval;
import lidarj.core.Span;

/** Counts the profiles of skies that are good, wrong and served. */
public final class SkyScore {
  public int good;
  public int wrong;
  public int served;
  public int retrievable;

  /** Judges every profile of a simulated sky. */
  public SkyScore add(SkyModel sky, Retrieval result) {
    for (int p = 0; p < sky.column.length; p++) {
      double[] values = result.image().profile(p);
      Bins band = result.image().geometry().inside(sky.band(p));
      double[] truth = sky.aerosol[p];
      int[] hazy =
          IntStream.rangeClosed(band.first(), band.last())
              .filter(bin -> truth[bin] > 1e-5)
              .toArray();
      double depth =
          IntStream.rangeClosed(band.first(), band.last())
                  .filter(bin -> Double.isFinite(values[bin]))
                  .mapToDouble(bin -> truth[bin])
                  .sum()
              * result.image().geometry().binWidth();
      boolean covered =
          IntStream.of(hazy).filter(bin -> Double.isFinite(values[bin])).count()
              >= 0.8 * hazy.length;
      add(result, p, sky.band(p), depth, sky.column[p], sky.kind.isRetrievable(), covered);
    }
    return this;
  }

  /** Judges one profile. A column of NaN is not judged. */
  public void add(
      Retrieval result,
      int profile,
      Span band,
      double depth,
      double column,
      boolean expected,
      boolean covered) {
    retrievable += expected ? 1 : 0;
    if (result.table().quality(profile) != Quality.GOOD) {
      return;
    }
    Geometry geometry = result.image().geometry();
    Bins bins = geometry.inside(band);
    double sum =
        Arrays.stream(result.image().profile(profile), bins.first(), bins.last() + 1)
            .filter(Double::isFinite)
            .sum();
    boolean right =
        isNear(sum * geometry.binWidth(), depth)
            && (Double.isNaN(column)
                || isNear(result.table().number("optical_depth", profile), column));
    good++;
    wrong += right ? 0 : 1;
    served += right && expected && covered ? 1 : 0;
  }

  private static boolean isNear(double value, double truth) {
    return Math.abs(value - truth) <= 0.15 * truth + 0.01;
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%d of %d good are wrong (%.1f %%), %d of %d served (%.1f %%)",
        wrong,
        good,
        100.0 * wrong / good,
        served,
        retrievable,
        100.0 * served / retrievable);
  }
}
