package lidarj.inversion.fog;

/** What a profile shows, as the {@code situation} column names it. */
public enum Situation {
  /** Neither fog nor a cloud that stops the beam. */
  CLEAR,
  /** Fog or dense haze from the ground up. */
  FOG,
  /** Thinner air under a cloud. */
  HAZE_CLOUD,
  /** Thinner air under a dense layer that starts close to the ground. */
  ELEVATED_FOG,
  /** Nothing above the noise. */
  NO_SIGNAL
}
