package lidarj.imagej.file;

import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.io.Soundings;

/** The {@code sounding} key, which many commands share. */
public final class Atmospheres {
  public static final String LABEL = "Sounding";
  public static final String DESCRIPTION = "A file of pressure and temperature over altitude.";
  public static final String OMITTED = "US Standard Atmosphere 1976";

  private Atmospheres() {}

  /** The sounding in a file, or the standard atmosphere for none. */
  public static Atmosphere of(File sounding) {
    return sounding == null ? Atmosphere.standard() : Soundings.read(sounding.toPath());
  }
}
