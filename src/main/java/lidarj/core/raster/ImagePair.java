package lidarj.core.raster;

import java.time.Instant;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.util.Numbers;

/**
 * Two images that a method combines pixel by pixel, with what messages call them.
 *
 * @param firstName such as "the elastic image"
 */
public record ImagePair(String firstName, LidarImage first, String secondName, LidarImage second) {
  /** Bins count as the same if their centres lie within this share of a bin. */
  private static final double BIN_TOLERANCE = 0.05;

  private static final double DEGREES_TOLERANCE = 0.05;
  private static final double ALTITUDE_TOLERANCE = 1;

  /** 354.7 and 355 nm are the same laser. */
  private static final double WAVELENGTH_TOLERANCE = 1;

  private static final String SAME_STEPS = "Open, crop and average both in the same way.";
  private static final String SET_GEOMETRY = "If one is wrong, use Set Lidar Geometry...";

  /** Makes one pixel from two. Threads call it at once for different profiles. */
  public interface Combiner {
    /** The pixel of a profile in a bin. */
    float combine(int profile, int bin, float firstValue, float secondValue);
  }

  /** Combines the pixels that both images hold, and leaves the others NaN. */
  public Raster combine(Combiner combiner) {
    Raster result = Raster.like(first);
    Strip.forEach(
        first.profiles(),
        strip -> {
          Rows firstRows = new Rows(first, strip);
          Rows secondRows = new Rows(second, strip);
          for (int bin = 0; bin < first.bins(); bin++) {
            float[] row = firstRows.read(bin);
            float[] other = secondRows.read(bin);
            for (int j = 0; j < row.length; j++) {
              boolean both = Float.isFinite(row[j]) && Float.isFinite(other[j]);
              row[j] =
                  both ? combiner.combine(strip.first() + j, bin, row[j], other[j]) : Float.NaN;
            }
            result.setRow(bin, strip, row);
          }
        });
    return result;
  }

  /** Refuses images whose pixels are not at the same places and times, and says how they differ. */
  public void requireSameAxes() {
    if (first.profiles() != second.profiles() || first.bins() != second.bins()) {
      throw differ(
          "size", image -> image.profiles() + " profiles of " + image.bins() + " bins", SAME_STEPS);
    }
    double slack = BIN_TOLERANCE * first.geometry().binWidth();
    requireClose("bin width", Geometry::binWidth, slack / first.bins(), " m");
    requireClose("the range of the first bin", Geometry::firstRange, slack, " m");
    requireClose("zenith angle", Geometry::zenith, DEGREES_TOLERANCE, " degrees");
    requireClose("altitude", Geometry::altitude, ALTITUDE_TOLERANCE, " m");
    if (first.times().isClock() && second.times().isClock()) {
      for (int p = 0; p < first.profiles(); p++) {
        requireSameTime(p);
      }
    }
  }

  /** Refuses images whose wavelengths are known and differ. */
  public void requireSameWavelength() {
    if (wavelengthGap() > WAVELENGTH_TOLERANCE) {
      throw differ("wavelength", image -> Numbers.brief(image.wavelength()) + " nm", SET_GEOMETRY);
    }
  }

  /** Whether both wavelengths are known and the same. */
  public boolean sharesWavelength() {
    return wavelengthGap() <= WAVELENGTH_TOLERANCE;
  }

  /** A refusal that sets the two images side by side. */
  public LidarException differ(String what, Function<LidarImage, String> value, String remedy) {
    return new LidarException(
        String.format(
            "The images differ in %s: %s has %s, and %s has %s. %s",
            what, firstName, value.apply(first), secondName, value.apply(second), remedy));
  }

  private double wavelengthGap() {
    return Math.abs(first.wavelength() - second.wavelength());
  }

  private void requireClose(
      String what, ToDoubleFunction<Geometry> value, double tolerance, String unit) {
    if (Math.abs(value.applyAsDouble(first.geometry()) - value.applyAsDouble(second.geometry()))
        > tolerance) {
      throw differ(
          what, image -> Numbers.brief(value.applyAsDouble(image.geometry())) + unit, SET_GEOMETRY);
    }
  }

  private void requireSameTime(int profile) {
    double apart = Math.abs(first.times().seconds(profile) - second.times().seconds(profile));
    if (apart > first.times().step() / 2) {
      throw differ(
          "the time of profile " + (profile + 1),
          image -> image.times().instant(profile).map(Instant::toString).orElse("none"),
          SAME_STEPS);
    }
  }
}
