package lidarj.commands;

/** The wording of the keys that the Raman commands share. */
final class RamanKeys {
  static final String ANGSTROM_LABEL = "Angstrom exponent";
  static final String ANGSTROM = "Of the particles' extinction: about 1 for aerosol, 0 for cloud.";
  static final String SPREAD_LABEL = "Spread of the exponent";
  static final String SPREAD =
      "The standard deviation of the Angstrom exponent in the uncertainty.";
  static final String WINDOW =
      "The length of the sliding fit. A longer one has less noise and detail.";
  static final String WINDOW_OMITTED = "300 m, or as short as the target error allows";
  static final String TARGET_LABEL = "Target error";
  static final String TARGET =
      "The window grows with range until the extinction's noise is below this, such as 1e-5.";
  static final String TARGET_OMITTED = "one window throughout";

  private RamanKeys() {}
}
