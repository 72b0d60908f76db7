package lidarj.inversion.fog;

import java.util.Optional;
import lidarj.core.Bins;

/**
 * What the automatic inversion is to do with one profile.
 *
 * @param situation what the profile shows
 * @param method how to invert it
 * @param path the bins to invert
 * @param cloud the details that the continuous method needs
 */
public record Diagnosis(Situation situation, Method method, Bins path, Optional<CloudPath> cloud) {
  /** An inversion, as the {@code method} column names it. */
  public enum Method {
    FERNALD,
    CALIBRATED_FORWARD,
    TRANSMITTANCE,
    CONTINUOUS,
    NONE
  }

  static Diagnosis of(Situation situation, Method method, Bins path) {
    return new Diagnosis(situation, method, path, Optional.empty());
  }

  /** A situation that no method serves. */
  public static Diagnosis withoutMethod(Situation situation) {
    return of(situation, Method.NONE, Bins.NONE);
  }
}
