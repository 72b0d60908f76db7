package lidarj.imagej.file;

import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.io.Soundings;

/** The {@code sounding} key, which many commands share. */
public final class Atmospheres {
  public static final String KEY = "sounding";
  public static final String LABEL = "Sounding";
  public static final String DESCRIPTION =
      "A file of pressure and temperature over altitude, or a folder of them.";
  public static final String OMITTED = "US Standard Atmosphere 1976";

  private Atmospheres() {}

  /** The sounding in a file, or the standard atmosphere for none. */
  public static Atmosphere of(File sounding) {
    return sounding == null ? Atmosphere.standard() : Soundings.read(sounding.toPath());
  }

  /**
   * The atmosphere for an image: of a folder or a file of several, the sounding nearest in time.
   */
  public static Atmosphere of(File sounding, LidarImage image) {
    return sounding == null ? Atmosphere.standard() : Soundings.read(sounding.toPath(), image);
  }
}
