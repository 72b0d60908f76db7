package lidarj.visibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Require;
import lidarj.core.Status;
import lidarj.core.raster.Profiles;

/**
 * What a pilot sees on approach, from a profile of extinction and with the layers taken as
 * horizontal. Heights count from the lidar. This is for research, and not certified for aviation.
 *
 * <pre>{@code
 * ProfileTable table = SlantVisibility.of(extinction, SlantVisibility.Parameters.DEFAULTS);
 * double height = table.number("visual_reference_altitude_m", 0);
 * }</pre>
 */
public final class SlantVisibility {
  /** The luminance of an overcast day in cd/m². */
  public static final double DAYLIGHT = 1000;

  /** The optical depth that leaves 5 % of a contrast, which defines an optical range. */
  private static final double CONTRAST_DEPTH = 3;

  /** The eye's threshold at night in lx. */
  private static final double NIGHT_THRESHOLD = 8e-7;

  /** A profile that starts higher than this in m says too little about the air at the ground. */
  private static final double MAX_BLIND_HEIGHT = 300;

  /** A profile that starts higher than this in m gets a remark. */
  private static final double NOTABLE_BLIND_HEIGHT = 15;

  private SlantVisibility() {}

  /**
   * The settings of the observer and the lights.
   *
   * @param sightAngle the line of sight's angle below the horizon in degrees
   * @param intensity of the lights in cd
   * @param threshold the least illuminance that the eye notices in lx; see {@link #thresholdAt}
   * @param height from which the slant optical range is seen in m, or NaN for the height from which
   *     it ends on the line of sight
   * @param cloudThreshold the extinction in 1/m at which a cloud begins
   */
  public record Parameters(
      double sightAngle, double intensity, double threshold, double height, double cloudThreshold) {
    /** Runway edge lights by day on a glide path of 3°. Cloud has a visibility below 1 km. */
    public static final Parameters DEFAULTS =
        new Parameters(3, 1e4, thresholdAt(DAYLIGHT), Double.NaN, 3e-3);

    /** Checks each value. */
    public Parameters {
      Require.that(
          sightAngle > 0 && sightAngle <= 90,
          "sight_angle",
          "an angle above 0 and up to 90",
          sightAngle);
      Require.positive("intensity", intensity);
      Require.positive("threshold", threshold);
      Require.positiveIfGiven("height", height);
      Require.positive("cloud_threshold", cloudThreshold);
    }

    /** With another line of sight in degrees. */
    public Parameters withSightAngle(double degrees) {
      return new Parameters(degrees, intensity, threshold, height, cloudThreshold);
    }

    /** With lights of an intensity in cd, and the eye's threshold in lx. */
    public Parameters withLights(double candela, double lux) {
      return new Parameters(sightAngle, candela, lux, height, cloudThreshold);
    }
  }

  /** The eye's threshold in lx against a background in cd/m², as for runway visual range. */
  public static double thresholdAt(double backgroundLuminance) {
    Require.atLeast("background_luminance", backgroundLuminance, 0);
    double log = Math.log10(Math.max(1, backgroundLuminance));
    return Math.max(NIGHT_THRESHOLD, Math.pow(10, 0.57 * log + 0.05 * log * log - 6.66));
  }

  /**
   * Gives each profile's {@code vertical_optical_range_m}, {@code slant_optical_range_m}, {@code
   * visual_reference_altitude_m} and {@code cloud_base_m}. Where a profile ends before a limit is
   * reached, the number is NaN and the status says how much it is at least.
   */
  public static ProfileTable of(LidarImage extinction, Parameters parameters) {
    if (!extinction.quantity().isExtinction()) {
      throw new LidarException(
          "Visibility needs extinction, but the image holds "
              + extinction.quantity().label()
              + ". Run Automatic Lidar Inversion... first, or open a table of extinction with"
              + " quantity=extinction.");
    }
    Geometry geometry = extinction.geometry();
    Require.that(
        geometry.zenith() < 90, "zenith", "an angle below 90 for visibility", geometry.zenith());
    Sight[] sights = new Sight[extinction.profiles()];
    Profiles.forEach(
        extinction, (p, samples) -> sights[p] = see(new Column(samples, geometry), parameters));
    return ProfileTable.of(Arrays.stream(sights).map(Sight::status).toList())
        .with("vertical_optical_range_m", p -> sights[p].vertical())
        .with("slant_optical_range_m", p -> sights[p].slant())
        .with("visual_reference_altitude_m", p -> sights[p].reference())
        .with("cloud_base_m", p -> sights[p].cloudBase())
        .doubting(
            p -> extinction.table().map(table -> Status.doubts(table.status(p))).orElse(List.of()));
  }

  private record Sight(
      double vertical, double slant, double reference, double cloudBase, String status) {
    static Sight none(String reason) {
      return new Sight(Double.NaN, Double.NaN, Double.NaN, Double.NaN, reason);
    }
  }

  private static Sight see(Column column, Parameters parameters) {
    if (column.isEmpty()) {
      return Sight.none("no extinction in this profile");
    }
    if (column.bottom() > MAX_BLIND_HEIGHT) {
      return Sight.none("no extinction below " + metres(column.bottom()) + ": start lower");
    }
    double sine = Math.sin(Math.toRadians(parameters.sightAngle()));
    double vertical = column.heightOf((height, depth) -> depth >= CONTRAST_DEPTH);
    // Allard's law: a light at the distance L gives the illuminance I exp(−τ) / L².
    double reach = sine * Math.sqrt(parameters.intensity() / parameters.threshold());
    double reference =
        column.heightOf((height, depth) -> depth >= 2 * sine * Math.log(reach / height));
    double cloudBase = column.baseOfLayer(parameters.cloudThreshold());

    List<String> remarks = new ArrayList<>();
    if (column.bottom() > NOTABLE_BLIND_HEIGHT) {
      remarks.add("the lowest extinction is taken to hold below " + metres(column.bottom()));
    }
    if (Double.isNaN(vertical)) {
      remarks.add("vertical optical range at least " + metres(column.top()));
    }
    double slant = slantRange(column, parameters, remarks);
    if (Double.isNaN(reference)) {
      remarks.add("visual reference altitude at least " + metres(column.top()));
    }
    if (Double.isNaN(cloudBase)) {
      remarks.add("no cloud below " + metres(column.top()));
    }
    return new Sight(
        vertical, slant, reference, cloudBase, remarks.stream().reduce(Status.OK, Status::remark));
  }

  /** The distance along the ground that is seen from a height, or NaN and a remark. */
  private static double slantRange(Column column, Parameters parameters, List<String> remarks) {
    double height = parameters.height();
    if (Double.isNaN(height)) {
      double angle = Math.toRadians(parameters.sightAngle());
      double limit = CONTRAST_DEPTH * Math.sin(angle);
      double found = column.heightOf((unused, depth) -> depth >= limit);
      if (Double.isNaN(found)) {
        remarks.add("slant optical range at least " + metres(column.top() / Math.tan(angle)));
      }
      return found / Math.tan(angle);
    }
    double depth = column.opticalDepth(height);
    if (depth >= CONTRAST_DEPTH) {
      return 0;
    }
    if (height > column.top() || depth <= 0) {
      remarks.add("no slant optical range: no extinction measured up to " + metres(height));
      return Double.NaN;
    }
    return height * Math.sqrt(CONTRAST_DEPTH * CONTRAST_DEPTH / (depth * depth) - 1);
  }

  private static String metres(double length) {
    return (long) Math.floor(length) + " m";
  }
}
