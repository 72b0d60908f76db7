package lidarj.io.format;

import java.util.regex.Pattern;
import lidarj.core.util.Numbers;

/**
 * One of the signals in a file, as its reader knows it.
 *
 * @param id unique in its file, such as "BC0" or a variable's name
 * @param wavelength in nm, or NaN if the file does not say
 * @param mode words that tell it from others at that wavelength, such as "photon", or empty
 */
public record StoredChannel(String id, double wavelength, String mode) {
  private static final Pattern CROSS =
      Pattern.compile(
          "(?i)(?<![a-z])(cross|perp|x_?pol|depolarization_(counts|analog))|(analog|photon) s$");

  /** The id and what is known, such as "BC0 (355 nm photon)". */
  public String description() {
    String known =
        ((Double.isNaN(wavelength) ? "" : Numbers.brief(wavelength) + " nm ") + mode).strip();
    return known.isEmpty() ? id : id + " (" + known + ")";
  }

  /** Whether it sees only light whose polarisation was turned. */
  boolean isCrossPolarised() {
    return CROSS.matcher(id + " " + mode).find();
  }
}
