package lidarj.imagej.window;

import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.inversion.Fernald;

/** Finds where a molecular fit meets a signal. */
public final class ClearRanges {
  private ClearRanges() {}

  /** The reference range that {@link Fernald} would take, or an open span if it finds none. */
  public static Span of(LidarImage profile, Atmosphere atmosphere) {
    try {
      ProfileTable table =
          Fernald.invert(
                  profile,
                  new Fernald.Parameters(50, Span.AUTOMATIC, 0, Span.AUTOMATIC, atmosphere))
              .table();
      return new Span(table.number("reference_from", 0), table.number("reference_to", 0));
    } catch (LidarException e) {
      return Span.AUTOMATIC;
    }
  }
}
