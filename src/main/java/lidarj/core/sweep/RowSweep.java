package lidarj.core.sweep;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import lidarj.core.Bins;
import lidarj.core.Direction;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;

/**
 * Solves the elastic lidar equation for all profiles at once, row after row, with threads over the
 * columns. With backscatter proportional to extinction to the power k, Y = sign(X) |X|^(1/k) and g
 * = 2h/k, this is exact for extinction that is constant within each bin:
 *
 * <pre>α[i] = ln(1 + g Y[i] / D[i]) / g,    D[i-1] = D[i] + g Y[i]</pre>
 *
 * <p>A method supplies a {@link Course} for each profile. Klett's is all of this:
 *
 * <pre>{@code
 * RowSweep.over(signal).exponent(k).run(profile -> Course.of(path, 1, boundary * binWidth));
 * }</pre>
 *
 * <p>Negative samples count. A missing sample is NaN in its own bin, and the integral bridges it.
 * {@link ProfileSweep} does the same for a method that iterates on one profile.
 */
public final class RowSweep {
  /** Below this, the power 1/k of a float could leave the range of the arithmetic. */
  public static final double MIN_EXPONENT = 0.25;

  /** Far above any measured medium's. */
  public static final double MAX_EXPONENT = 4;

  private final LidarImage signal;
  private final double[] weights;
  private double[] offsets;
  private double k = 1;
  private Direction direction = Direction.BACKWARD;

  private RowSweep(LidarImage signal) {
    this.signal = signal;
    this.weights = Signals.rangeCorrection(signal);
    this.offsets = new double[signal.bins()];
  }

  /** Starts a backward sweep with k = 1 over a signal, which it range-corrects if need be. */
  public static RowSweep over(LidarImage signal) {
    return new RowSweep(signal);
  }

  /** Sets k. */
  public RowSweep exponent(double exponent) {
    k = exponent;
    return this;
  }

  /** Sets the direction. */
  public RowSweep direction(Direction way) {
    direction = way;
    return this;
  }

  /** Multiplies the range-corrected signal by a factor for each bin. */
  public RowSweep times(IntToDoubleFunction factor) {
    Arrays.setAll(weights, bin -> weights[bin] * factor.applyAsDouble(bin));
    return this;
  }

  /** Takes a value for each bin from the extinction, and so from the optical depth. */
  public RowSweep minus(double[] offset) {
    offsets = offset.clone();
    return this;
  }

  /** Sweeps each profile along its course. Threads ask for different courses at once. */
  public Result run(IntFunction<Course> courses) {
    Raster extinction = Raster.like(signal);
    Outcome[] outcomes = new Outcome[signal.profiles()];
    Plan plan = new Plan(signal, k, direction, offsets, new Integrand(weights, k));
    Strip.forEach(
        signal.profiles(), strip -> new StripSweep(plan, strip, courses, outcomes).run(extinction));
    return new Result(extinction, List.of(outcomes));
  }

  /**
   * What a sweep gives.
   *
   * @param extinction NaN outside each profile's path
   * @param outcomes one for each profile
   */
  public record Result(Raster extinction, List<Outcome> outcomes) {
    /** A table with each profile's status and {@code optical_depth}. */
    public ProfileTable table() {
      return ProfileTable.of(outcomes.stream().map(Outcome::status).toList())
          .with("optical_depth", profile -> outcomes.get(profile).opticalDepth());
    }
  }

  /** What all strips share. */
  static final class Plan {
    final LidarImage signal;
    final double k;
    final Direction direction;
    final double[] offsets;
    final Integrand integrand;
    private final double[] offsetsBefore;

    private Plan(
        LidarImage signal, double k, Direction direction, double[] offsets, Integrand integrand) {
      this.signal = signal;
      this.k = k;
      this.direction = direction;
      this.offsets = offsets;
      this.integrand = integrand;
      this.offsetsBefore = new double[offsets.length + 1];
      for (int bin = 0; bin < offsets.length; bin++) {
        offsetsBefore[bin + 1] = offsetsBefore[bin] + offsets[bin];
      }
    }

    double offsetDepth(Bins path) {
      return (offsetsBefore[path.last() + 1] - offsetsBefore[path.first()])
          * signal.geometry().binWidth();
    }
  }
}
