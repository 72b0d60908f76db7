package lidarj.io;

import lidarj.io.format.StoredChannel;

/**
 * One of the signals in a file.
 *
 * @param id unique in its file, such as "BC0" or a variable's name
 * @param wavelength in nm, or NaN if the file does not say
 * @param mode words that tell it from others at that wavelength, such as "photon", or empty
 */
public record Channel(String id, double wavelength, String mode) {
  /** The id and what is known, such as "BC0 (355 nm photon)". */
  public String description() {
    return new StoredChannel(id, wavelength, mode).description();
  }
}
