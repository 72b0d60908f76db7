package lidarj.simulate;

/** The media that can be simulated. Each drifts and pulses from the first profile to the last. */
public enum Scene {
  /** A boundary layer and a lofted layer of 50 sr in the standard atmosphere, to 15 km. */
  AEROSOL(new AerosolMedium()),
  /** Patchy ground fog with k = 1, to 600 m. */
  FOG(new FogMedium()),
  /** Haze with k = 0.7 under a cloud with k = 1.4, to 1200 m. */
  HAZE_CLOUD(new HazeCloudMedium()),
  /** Cirrus of 25 sr near 10 km in the standard atmosphere, to 15 km. */
  CIRRUS(new CirrusMedium()),
  /** Sea water with a scattering layer, seen from 100 m with a spreading of 60, to 30 m depth. */
  OCEAN(new OceanMedium(30)),
  /**
   * The same water from an aircraft that drifts around 100 m above waves. The signal's range counts
   * from the aircraft and shows the surface's glint, while the truth's is depth, to 100 m.
   */
  OCEAN_FLIGHT(new OceanMedium(100)),
  /**
   * A station's day from 06:00 UTC, with a profile every 5 min: a growing boundary layer, a lofted
   * layer and passing water clouds, to 15 km. The overlap is complete from about 350 m.
   */
  STATION(new StationMedium());

  // A medium has no state, although its interface cannot say so.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Medium medium;

  Scene(Medium medium) {
    this.medium = medium;
  }

  Medium medium() {
    return medium;
  }
}
