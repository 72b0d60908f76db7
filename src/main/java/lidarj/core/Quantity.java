package lidarj.core;

/** What the pixels of a lidar image are. Stored images hold these names, so none may change. */
public enum Quantity {
  /** The signal as received, which falls with the square of the range. */
  SIGNAL("signal", ""),
  /** The signal times the square of the range, not calibrated. */
  RANGE_CORRECTED_SIGNAL("range-corrected signal", ""),
  /** The calibrated, range-corrected signal. */
  ATTENUATED_BACKSCATTER("attenuated backscatter", "1/(m sr)"),
  /** Extinction by particles and molecules together. */
  EXTINCTION("extinction", "1/m"),
  /** Extinction by particles alone. */
  PARTICLE_EXTINCTION("particle extinction", "1/m"),
  /** Backscatter by particles alone. */
  PARTICLE_BACKSCATTER("particle backscatter", "1/(m sr)"),
  /** Particle extinction over particle backscatter. */
  LIDAR_RATIO("lidar ratio", "sr"),
  /** One-way transmittance from the start of the path. */
  TRANSMITTANCE("transmittance", "1"),
  /** The ratio of particle backscatter at two wavelengths. */
  COLOUR_RATIO("colour ratio", "1"),
  /** One image minus another, in their unit. */
  DIFFERENCE("difference", ""),
  /** The standard deviation of another image, in its unit. */
  UNCERTAINTY("uncertainty", ""),
  /** What each pixel shows: 0 no signal, 1 clear air, 2 aerosol, 3 cloud, 4 fog. */
  LAYERS("layers", "1"),
  /** Cross-polarised over parallel backscatter, of particles and molecules together. */
  VOLUME_DEPOLARISATION("volume depolarisation", "1"),
  /** Cross-polarised over parallel backscatter, of particles alone. */
  PARTICLE_DEPOLARISATION("particle depolarisation", "1"),
  /** Backscatter by mineral dust. */
  DUST_BACKSCATTER("dust backscatter", "1/(m sr)"),
  /** Backscatter by all particles but mineral dust. */
  NON_DUST_BACKSCATTER("non-dust backscatter", "1/(m sr)"),
  /** The mass of mineral dust in a volume of air. */
  DUST_MASS("dust mass", "kg/m3"),
  /** The mass of water vapour over that of dry air. */
  MIXING_RATIO("mixing ratio", "g/kg"),
  /** The effective range resolution of another image. */
  RESOLUTION("resolution", "m"),
  /** The share of the beam that the telescope sees. */
  OVERLAP("overlap", "1");

  private final String label;
  private final String unit;

  Quantity(String label, String unit) {
    this.label = label;
    this.unit = unit;
  }

  /** The name for axes and messages. */
  public String label() {
    return label;
  }

  /** The name for titles and variables, which is "extinction" for both kinds. */
  public String shortLabel() {
    return this == PARTICLE_DEPOLARISATION ? label : label.replace("particle ", "");
  }

  /** The usual unit, or an empty string where it depends on the source. */
  public String unit() {
    return unit;
  }

  /** Whether an inversion can start from this. */
  public boolean isSignal() {
    return this == SIGNAL || isRangeCorrected();
  }

  /** Whether this is a signal that has been multiplied by the square of the range. */
  public boolean isRangeCorrected() {
    return this == RANGE_CORRECTED_SIGNAL || this == ATTENUATED_BACKSCATTER;
  }

  /** Whether this is extinction of either kind. */
  public boolean isExtinction() {
    return this == EXTINCTION || this == PARTICLE_EXTINCTION;
  }
}
