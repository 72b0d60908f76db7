package lidarj.simulate;

import java.util.Arrays;
import lidarj.core.Geometry;

/** See {@link Scene#OCEAN_FLIGHT}. The water is that of {@link OceanMedium}. */
final class OceanFlight {
  /** The range in m at which the record starts. */
  private static final double GATE = 80;

  private static final double HEIGHT_DRIFT = 6;
  private static final double WAVE_HEIGHT = 0.5;

  /** In 1/(m sr). */
  private static final double AIR_BACKSCATTER = 2e-6;

  /** The backscatter in 1/sr of a surface that is neither bright nor dull. */
  private static final double GLINT = 5e-3;

  /** The standard deviation in m of range of the glint, from the pulse's length and the ripples. */
  private static final double GLINT_WIDTH = 0.2;

  /** The farthest that a step of the integration reaches, in m of range. */
  private static final double MAX_STEP = 0.05;

  private OceanFlight() {}

  /** The bins of a record that is as long as light takes to cross these depths of water. */
  static Geometry record(Geometry depths) {
    double width = depths.binWidth() * OceanMedium.REFRACTIVE_INDEX;
    return new Geometry(GATE + width / 2, width, depths.bins(), 180, OceanMedium.HEIGHT);
  }

  /** The distance in m to the water: the aircraft drifts, and two trains of waves pass below. */
  static double height(int profile, double phase) {
    return OceanMedium.HEIGHT
        + HEIGHT_DRIFT * Math.sin(3 * phase)
        + WAVE_HEIGHT * (Math.sin(0.47 * profile) + Math.sin(1.3 * profile + 1));
  }

  /** Fills in the mean number of photons in each bin of a record. */
  static void echo(Medium water, Geometry record, int profile, double phase, double[] photons) {
    double height = height(profile, phase);
    // The facets that face the lidar make the glint flicker by a factor of ten.
    double glint = GLINT * Math.pow(10, Math.sin(2.4 * profile) / 2);
    int steps = (int) Math.ceil(record.binWidth() / MAX_STEP);
    double step = record.binWidth() / steps;
    WaterColumn column = new WaterColumn(height);
    Arrays.fill(photons, 0);
    for (int i = 0; i < photons.length * steps; i++) {
      double range = GATE + (i + 0.5) * step;
      double wet = Math.max(0, Math.min(step, range + step / 2 - height));
      double surface =
          Medium.layer(range, height, GLINT_WIDTH) / (GLINT_WIDTH * Math.sqrt(2 * Math.PI));
      double dry = AIR_BACKSCATTER * (step - wet) + glint * surface * step;
      // Refraction widens the cone of light, so the same backscatter is n² weaker from water.
      double returned =
          dry / (range * range) + column.cross(water, phase, wet / OceanMedium.REFRACTIVE_INDEX);
      photons[i / steps] += water.lidarConstant() * returned;
    }
  }

  /** The beam on its way down, with the moments of the scattering that it has passed. */
  private static final class WaterColumn {
    private final double airPath;
    private double depth;
    private double opticalDepth;
    private double total;
    private double moment;
    private double secondMoment;

    WaterColumn(double height) {
      this.airPath = OceanMedium.REFRACTIVE_INDEX * height;
    }

    /** Crosses a thin layer, and returns the share of the light that comes back from it. */
    double cross(Medium water, double phase, double thickness) {
      double middle = depth + thickness / 2;
      double extinction = water.extinction(middle, phase);
      double widening = middle * middle * total - 2 * middle * moment + secondMoment;
      double returned =
          water.backscatter(extinction)
              * thickness
              * Math.exp(-2 * opticalDepth - extinction * thickness)
              / OceanMedium.crossSection(airPath + middle, widening);
      double scattered = (extinction - OceanMedium.ABSORPTION) * thickness;
      total += scattered;
      moment += scattered * middle;
      secondMoment += scattered * middle * middle;
      opticalDepth += extinction * thickness;
      depth += thickness;
      return returned;
    }
  }
}
