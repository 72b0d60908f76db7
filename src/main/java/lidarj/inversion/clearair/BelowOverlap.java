package lidarj.inversion.clearair;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Samples;
import lidarj.scene.Columns;

/** The optical depth between the lidar and the start of a result, which nothing measures. */
public final class BelowOverlap {
  /** The table's column. */
  public static final String COLUMN = "optical_depth_extrapolated";

  /** Above this height in m, a result may begin beyond the aerosol near the ground. */
  private static final double MAX_HEIGHT = 1500;

  private BelowOverlap() {}

  /** The bins whose mean extinction is taken to hold down to the lidar. */
  public static Bins firstBins(Geometry geometry, int first) {
    double length = Math.min(Columns.FIRST_LENGTH, length(geometry, first));
    return new Bins(first, geometry.bins() - 1)
        .nearest((int) Math.max(2, length / geometry.binWidth()));
  }

  /** The range in m that lies before a bin. */
  public static double length(Geometry geometry, int first) {
    return Math.max(0, geometry.edges(new Bins(first, first)).from());
  }

  /** The optical depth before the first bin of a result, which is never below zero. */
  public static double depth(Geometry geometry, int first, IntToDoubleFunction extinction) {
    Bins bins = firstBins(geometry, first);
    double sum = 0;
    int count = 0;
    for (int bin = first; bin <= bins.last(); bin++) {
      double value = extinction.applyAsDouble(bin);
      if (Double.isFinite(value)) {
        sum += value;
        count++;
      }
    }
    return sum > 0 ? length(geometry, first) * sum / count : 0;
  }

  /**
   * Adds that optical depth to a table's {@code optical_depth} and states it, unless the user has
   * said where the path starts.
   */
  public static ProfileTable add(
      ProfileTable table, LidarImage extinction, IntUnaryOperator firstBins, Span asked) {
    Geometry geometry = extinction.geometry();
    Samples samples = new Samples(extinction);
    double[] below = new double[table.size()];
    for (int p = 0; p < below.length; p++) {
      int profile = p;
      if (!Status.isOk(table.status(p))) {
        below[p] = Double.NaN;
      } else if (!asked.hasFrom()) {
        below[p] = depth(geometry, firstBins.applyAsInt(p), bin -> samples.at(profile, bin));
      }
    }
    return table
        .with("optical_depth", p -> table.number("optical_depth", p) + below[p])
        .with(COLUMN, p -> below[p])
        .doubting(
            p ->
                !asked.hasFrom() && Math.abs(geometry.height(firstBins.applyAsInt(p))) > MAX_HEIGHT
                    ? List.of(
                        "the overlap is complete too high up to see the aerosol near the ground, so give an overlap table or from")
                    : List.of());
  }
}
