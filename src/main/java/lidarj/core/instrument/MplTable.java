package lidarj.core.instrument;

import java.util.Locale;
import java.util.Optional;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;

/** A correction of a micro-pulse lidar, kept as an attribute. Stored images hold these names. */
public enum MplTable {
  /** The true over the measured count rate, by the measured one in MHz. */
  DEAD_TIME,
  /** The afterpulse as a true rate in MHz, by range in m. */
  AFTERPULSE,
  /** The afterpulse as a measured rate in MHz by range in m, its background included. */
  MEASURED_AFTERPULSE,
  /** The overlap, by range in m. */
  OVERLAP,
  /** One over the overlap, by range in m. */
  OVERLAP_CORRECTION;

  /** The series with the energy of a pulse in µJ. */
  public static final String PULSE_ENERGY = "pulse_energy";

  /** The series with the background in MHz that the lidar measured. It is still in the signal. */
  public static final String REPORTED_BACKGROUND = "reported_background";

  /** The series with the pulse energy in µJ at which the afterpulse was measured. */
  public static final String AFTERPULSE_ENERGY = "afterpulse_energy";

  /** The series with the background in MHz of that measurement. */
  public static final String AFTERPULSE_BACKGROUND = "afterpulse_background";

  /** The series that is 1 where the lidar's software has corrected the dead time. */
  public static final String DEAD_TIME_CORRECTED = "dead_time_corrected";

  /** The table that an image holds. */
  public Optional<Lookup> of(LidarImage image) {
    try {
      return Optional.ofNullable(image.attributes().get(attribute()))
          .filter(text -> !text.isEmpty())
          .map(Lookup::parse);
    } catch (NumberFormatException e) {
      throw new LidarException(
          "The image's attribute " + attribute() + " is damaged. Open the data again.", e);
    }
  }

  /** The same image with this table. */
  public LidarImage mark(LidarImage image, Lookup table) {
    return image.withAttribute(attribute(), table.text());
  }

  /** The same image without this table. */
  public LidarImage clear(LidarImage image) {
    return image.attributes().containsKey(attribute())
        ? image.withAttribute(attribute(), "")
        : image;
  }

  /**
   * States what a channel sees. The lidar sends linear and circular light in turn, so the cross
   * channel has the perpendicular part, and the other the parallel less the perpendicular one
   * (Flynn, Mendoza, Zheng and Mathur, "Novel polarization-sensitive micropulse lidar measurement
   * technique", 2007).
   */
  public static LidarImage markChannel(LidarImage image, boolean cross) {
    LidarImage marked = Polarisation.REFLECTED.mark(image, cross ? 1 : 0);
    marked = Polarisation.G.mark(marked, cross ? 0.5 : 0);
    marked = Polarisation.H.mark(marked, cross ? -0.5 : 1);
    return Polarisation.GAIN.mark(marked, 1);
  }

  private String attribute() {
    return "mpl_" + name().toLowerCase(Locale.ROOT);
  }
}
