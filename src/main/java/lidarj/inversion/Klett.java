package lidarj.inversion;

import java.util.List;
import lidarj.core.Bins;
import lidarj.core.Direction;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.RowSweep;
import lidarj.inversion.fog.SlopeMethod;

/**
 * Extinction in turbid air, where particles outweigh molecules and backscatter is proportional to
 * extinction to the power k. After Klett, "Stable analytical inversion solution for processing
 * lidar returns", 1981.
 *
 * <pre>{@code
 * LidarImage extinction = Klett.invert(signal, Klett.Parameters.DEFAULTS.withK(0.7)).image();
 * }</pre>
 */
public final class Klett {
  /** Through less optical depth than this, the error of the boundary value does not fade. */
  private static final double ENOUGH_DEPTH = 1.5;

  private Klett() {}

  /**
   * The settings of a Klett inversion.
   *
   * @param k the exponent of the power law
   * @param path where to invert; an open end is that of each profile's usable part
   * @param boundaryExtinction in 1/m in the bin where the integration starts, or NaN to take it
   *     from the signal's slope
   * @param direction the way to integrate
   */
  public record Parameters(double k, Span path, double boundaryExtinction, Direction direction) {
    /** Backward with k = 1 over the usable path, from the signal's slope. */
    public static final Parameters DEFAULTS =
        new Parameters(1, Span.AUTOMATIC, Double.NaN, Direction.BACKWARD);

    /** Checks each value. */
    public Parameters {
      Require.between("k", k, RowSweep.MIN_EXPONENT, RowSweep.MAX_EXPONENT);
      Require.positiveIfGiven("boundary_extinction", boundaryExtinction);
    }

    /** With another exponent. */
    public Parameters withK(double exponent) {
      return new Parameters(exponent, path, boundaryExtinction, direction);
    }

    /** With a path in m. */
    public Parameters withPath(double from, double to) {
      return new Parameters(k, new Span(from, to), boundaryExtinction, direction);
    }

    /** With a boundary value in 1/m. */
    public Parameters withBoundaryExtinction(double extinction) {
      return new Parameters(k, path, extinction, direction);
    }
  }

  /** Gives extinction, and each profile's {@code optical_depth} and {@code boundary_extinction}. */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    RowSweep sweep =
        RowSweep.over(signal).exponent(parameters.k()).direction(parameters.direction());
    TurbidRun run = new TurbidRun(signal, parameters.path());
    List<Bins> paths = run.paths();
    boolean estimated = Double.isNaN(parameters.boundaryExtinction());
    double[] boundary =
        estimated
            ? SlopeMethod.extinction(signal, paths)
            : paths.stream()
                .mapToDouble(path -> path.isEmpty() ? Double.NaN : parameters.boundaryExtinction())
                .toArray();
    double binWidth = signal.geometry().binWidth();
    RowSweep.Result result =
        sweep.run(p -> course(paths.get(p), boundary[p] * binWidth, estimated));
    Retrieval swept =
        new Retrieval(
            signal.derive(result.extinction(), Quantity.EXTINCTION),
            result
                .table()
                .with("boundary_extinction", p -> boundary[p] > 0 ? boundary[p] : Double.NaN));
    return run.finish(
        swept,
        p ->
            estimated
                    && (run.meetsCloud(p) || result.outcomes().get(p).opticalDepth() < ENOUGH_DEPTH)
                ? List.of(
                    "the path is too thin or too uneven for a boundary from its slope, so give boundary_extinction")
                : List.of());
  }

  private static Course course(Bins path, double depthOfBin, boolean estimated) {
    if (path.isEmpty()) {
      return Course.refused(Status.NO_SIGNAL);
    }
    if (!(depthOfBin > 0)) {
      return Course.refused("the signal does not fall along the path: give boundary_extinction");
    }
    int anchorBins = estimated ? Course.estimatedAnchorBins(path) : 1;
    return Course.of(path, anchorBins, anchorBins * depthOfBin);
  }
}
