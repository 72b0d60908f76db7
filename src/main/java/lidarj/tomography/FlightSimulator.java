package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Require;
import lidarj.core.Tomogram;
import lidarj.core.util.Progress;

/**
 * The flight of the paper: fans of rays from nodes along the top of a grid, through ozone with a
 * depleted plume that drifts from frame to frame.
 *
 * <p>The rays integrate the continuous field, so they share no cells with a reconstruction.
 */
public final class FlightSimulator {
  /** The background at the ground in 1/m: about 30 ppb of ozone at 299 and 316 nm. */
  private static final double GROUND_ABSORPTION = 3e-5;

  /** The background's natural logarithm grows by this much up to the aircraft. */
  private static final double BACKGROUND_RISE = 0.8;

  /** The share of the ozone that is missing at the plume's centre. */
  private static final double DEPLETION = 0.3;

  // The plume's place and shape, as shares of the grid's width and height.
  private static final double FIRST_X = 0.4;
  private static final double DRIFT = 0.3;
  private static final double CENTRE_HEIGHT = 0.45;
  private static final double HALF_WIDTH = 0.09;
  private static final double HALF_HEIGHT = 0.18;
  private static final double TILT = 0.35;

  /** Samples across the grid, along a ray or an axis. */
  private static final int SAMPLES = 400;

  private static final double DARKEST_GROUND = 0.05;
  private static final double BRIGHTEST_GROUND = 0.3;
  private static final int MAX_RAYS = 10_000_000;

  /** In degrees. */
  private static final double MAX_POINTING_ERROR = 5;

  // As shares of the aircraft's height.
  private static final double MAX_HEIGHT_ERROR = 0.1;
  private static final double LOWEST_CLOUD = 0.1;
  private static final double HIGHEST_CLOUD = 0.9;

  /** No error of pointing lifts a ray to within a degree of the horizon. */
  private static final double FLATTEST = Math.toRadians(89);

  private final Parameters parameters;
  private final Grid grid;
  private final SplittableRandom random;

  /** Apart from the noise, so that a flight with faults differs by these alone. */
  private final SplittableRandom mishaps;

  /**
   * What goes wrong in a flight, beside noise. The rays record what the crew believed.
   *
   * @param pointing the standard deviation in degrees of the tilt of each node's fan
   * @param height that in m of each node's height
   * @param clouds the share of the rays that end on a cloud, at a tenth to nine tenths of the
   *     aircraft's height
   */
  public record Faults(double pointing, double height, double clouds) {
    /** A perfect flight. */
    public static final Faults NONE = new Faults(0, 0, 0);

    /** Checks the values. */
    public Faults {
      Require.between("pointing_error", pointing, 0, MAX_POINTING_ERROR);
      Require.atLeast("height_error", height, 0);
      Require.between("clouds", clouds, 0, 1);
    }
  }

  /**
   * The settings of a flight.
   *
   * @param grid the cells of the true field; the aircraft flies along its top
   * @param nodes the evenly spaced places from which the aircraft sounds
   * @param fan the rays from each, which meet the ground evenly from one edge to the other
   * @param frames how often the flight is repeated
   * @param noise the standard deviation of a ray's optical depth
   * @param seed the same seed gives the same noise and faults
   * @param faults what else goes wrong
   */
  public record Parameters(
      Grid grid, int nodes, int fan, int frames, double noise, long seed, Faults faults) {
    /** The paper's 600 rays through 15 by 10 km, without noise. */
    public static final Parameters DEFAULTS =
        new Parameters(new Grid(0, 15000, 10000, 30, 20), 30, 20, 1, 0, 1);

    /** Checks the values. */
    public Parameters {
      Require.between("nodes", nodes, 1, MAX_RAYS);
      Require.between("fan", fan, 1, Math.floorDiv(MAX_RAYS, nodes));
      Require.between("frames", frames, 1, Math.floorDiv(MAX_RAYS, nodes * fan));
      Require.between("noise", noise, 0, 1);
      Require.between("height_error", faults.height(), 0, MAX_HEIGHT_ERROR * grid.heightTo());
    }

    /** A flight without faults. */
    public Parameters(Grid grid, int nodes, int fan, int frames, double noise, long seed) {
      this(grid, nodes, fan, frames, noise, seed, Faults.NONE);
    }
  }

  /**
   * A simulated flight.
   *
   * @param rays what was measured
   * @param prior the background without the plume
   * @param truth the mean absorption in each cell, with a slice for each frame
   */
  public record Result(List<Ray> rays, Prior prior, Tomogram truth) {}

  private FlightSimulator(Parameters parameters) {
    this.parameters = parameters;
    grid = parameters.grid();
    random = new SplittableRandom(parameters.seed());
    mishaps = new SplittableRandom(parameters.seed()).split();
  }

  /** Flies. */
  public static Result run(Parameters parameters) {
    return new FlightSimulator(parameters).fly();
  }

  private Result fly() {
    List<Ray> rays = new ArrayList<>();
    List<Tomogram.Slice> truth = new ArrayList<>();
    for (int frame = 1; frame <= parameters.frames(); frame++) {
      for (int node = 0; node < parameters.nodes(); node++) {
        Stage.WHOLE.part(frame - 1, parameters.frames()).advance(node, parameters.nodes());
        double from = (node + 0.5) / parameters.nodes();
        double tilt = Math.toRadians(parameters.faults().pointing()) * mishaps.nextGaussian();
        double top = 1 + parameters.faults().height() / grid.heightTo() * mishaps.nextGaussian();
        for (int k = 0; k < parameters.fan(); k++) {
          double to = parameters.fan() == 1 ? from : k / (parameters.fan() - 1.0);
          rays.add(measure(frame, from, to, tilt, top));
        }
      }
      truth.add(new Tomogram.Slice("frame " + frame, cellMeans(frame)));
    }
    List<Prior.Level> levels =
        IntStream.rangeClosed(0, SAMPLES)
            .mapToObj(
                i ->
                    new Prior.Level(
                        grid.heightTo() * i / SAMPLES, background((double) i / SAMPLES)))
            .toList();
    return new Result(
        List.copyOf(rays),
        new Prior(levels),
        new Tomogram(grid, Tomography.ABSORPTION, Tomography.ABSORPTION_UNIT, truth));
  }

  /**
   * The ray that is aimed between two shares of the grid's width, at the top and at the ground. It
   * is off by a tilt in radians, and starts from a share of the height that it records.
   */
  private Ray measure(int frame, double from, double to, double tilt, double top) {
    double width = grid.xTo() - grid.xFrom();
    double angle = Math.atan2((to - from) * width, grid.heightTo());
    double limit = Math.max(FLATTEST, Math.abs(angle));
    double trueAngle = Math.max(-limit, Math.min(limit, angle + tilt));
    double cloud = mishaps.nextDouble(LOWEST_CLOUD, HIGHEST_CLOUD);
    double descent = top * (mishaps.nextDouble() < parameters.faults().clouds() ? 1 - cloud : 1);
    double across = descent * Math.tan(trueAngle) * grid.heightTo() / width;
    double sum = 0;
    for (int i = 0; i < SAMPLES; i++) {
      double way = (i + 0.5) / SAMPLES;
      sum += absorption(frame, from + way * across, top - way * descent);
    }
    double length = descent * grid.heightTo() / Math.cos(trueAngle);
    double depth = length * sum / SAMPLES + parameters.noise() * random.nextGaussian();
    // Lambertian ground returns cos / length², here relative to white ground straight below.
    double off = random.nextDouble(DARKEST_GROUND, BRIGHTEST_GROUND) * Math.pow(Math.cos(angle), 3);
    return new Ray(
        grid.xFrom() + from * width,
        grid.heightTo(),
        Math.toDegrees(angle),
        off * Math.exp(-2 * depth),
        off,
        frame);
  }

  private float[] cellMeans(int frame) {
    int across = 1 + SAMPLES / grid.columns();
    int up = 1 + SAMPLES / grid.rows();
    float[] means = new float[grid.cells()];
    for (int layer = 0; layer < grid.rows(); layer++) {
      Progress.current().stopIfCancelled();
      for (int column = 0; column < grid.columns(); column++) {
        double sum = 0;
        for (int j = 0; j < up; j++) {
          double height = grid.heightFrom() + (layer + (j + 0.5) / up) * grid.cellHeight();
          for (int i = 0; i < across; i++) {
            sum +=
                absorption(
                    frame,
                    (column + (i + 0.5) / across) / grid.columns(),
                    height / grid.heightTo());
          }
        }
        means[grid.index(column, layer)] = (float) (sum / (across * up));
      }
    }
    return means;
  }

  /** The field at shares of the grid's width and of the aircraft's height. */
  private double absorption(int frame, double x, double z) {
    double centre = FIRST_X + DRIFT * (frame - 1) / Math.max(1, parameters.frames() - 1);
    double across = (x - centre - TILT * (z - CENTRE_HEIGHT)) / HALF_WIDTH;
    double up = (z - CENTRE_HEIGHT) / HALF_HEIGHT;
    return background(z) * (1 - DEPLETION * Math.exp(-(across * across + up * up) / 2));
  }

  private static double background(double z) {
    return GROUND_ABSORPTION * Math.exp(BACKGROUND_RISE * z * z);
  }
}
