package lidarj.report;

/** The papers behind the methods that a report may use. */
public enum Paper {
  /** The inversion of clear air. */
  FERNALD("Fernald, \"Analysis of atmospheric lidar observations: some comments\", 1984"),
  /** The inversion of dense media. */
  KLETT("Klett, \"Stable analytical inversion solution for processing lidar returns\", 1981"),
  /** Fog, haze under cloud, and visibility. */
  KOVALEV(
      "Kovalev, Rybakov and Ignatenko, \"Retrieving the profile of attenuation factor from data of one-angle lidar sensing\", 1991"),
  /** Scattering by molecules. */
  BODHAINE("Bodhaine, Wood, Dutton and Slusser, \"On Rayleigh optical depth calculations\", 1999"),
  /** Cirrus. */
  KRAVETS(
      "Kravets, \"On the restoration of profiles of some optical parameters of cirrus clouds using lidar techniques\", 1988"),
  /** Extinction from a Raman signal. */
  ANSMANN(
      "Ansmann, Riebesell and Weitkamp, \"Measurement of atmospheric aerosol extinction profiles with a Raman lidar\", 1990"),
  /** Depolarisation. */
  FREUDENTHALER(
      "Freudenthaler, \"About the effects of polarising optics on lidar signals and the Δ90 calibration\", 2016");

  private final String citation;

  Paper(String citation) {
    this.citation = citation;
  }

  String citation() {
    return citation + ".";
  }
}
