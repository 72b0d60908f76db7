package lidarj.scene;

import java.util.ArrayList;
import java.util.List;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.Span;
import lidarj.core.util.Reading;

/**
 * Clear air in one profile, as the boundary of an inversion.
 *
 * @param bins where it lies
 * @param level the range-corrected signal over that of molecules there, which is the lidar constant
 *     times the particles' two-way transmittance. It is smoothed in time as far as its noise needs
 * @param confirmed whether air is seen high enough to rule out evenly mixed aerosol
 * @param missed the integral of the particle backscatter that is seen beyond it, in 1/sr
 */
public record Reference(Bins bins, Reading level, boolean confirmed, double missed) {
  /** The status of a profile without clear air. */
  public static final String NOT_FOUND =
      "no range fits the molecular signal: average more profiles or give reference_from and reference_to";

  /** An optical depth beyond the reference that matters. */
  private static final double MISSED_DEPTH = 0.02;

  /** Refuses a reference range with only one end. */
  public static void requireBothOrNeither(Span reference) {
    if (reference.hasFrom() != reference.hasTo()) {
      throw new LidarException(
          "Give both 'reference_from' and 'reference_to', or neither to have them found.");
    }
  }

  /** What speaks against it, for particles of this lidar ratio in sr. */
  public List<String> doubts(double lidarRatio) {
    List<String> doubts = new ArrayList<>();
    if (!confirmed) {
      doubts.add(
          "the reference range is low and may hold evenly mixed aerosol, so average more profiles or add cloudless ones");
    }
    if (missed * lidarRatio > MISSED_DEPTH) {
      doubts.add(
          "aerosol lies beyond the reference range and is left out, so average more profiles");
    }
    return doubts;
  }
}
