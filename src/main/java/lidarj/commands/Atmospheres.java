package lidarj.commands;

import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.io.Soundings;

/** The {@code sounding} key, which many commands share. */
final class Atmospheres {
  static final String LABEL = "Sounding";
  static final String DESCRIPTION = "A file of pressure and temperature over altitude.";
  static final String OMITTED = "US Standard Atmosphere 1976";

  private Atmospheres() {}

  /** The sounding in a file, or the standard atmosphere for none. */
  static Atmosphere of(File sounding) {
    return sounding == null ? Atmosphere.standard() : Soundings.read(sounding.toPath());
  }
}
