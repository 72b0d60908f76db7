package lidarj.core.util;

import java.util.Objects;

/** Which LidarJ this is. */
public final class Release {
  private Release() {}

  /** "LidarJ", with the version that its jar states. */
  public static String name() {
    String version = Release.class.getPackage().getImplementationVersion();
    return ("LidarJ " + Objects.requireNonNullElse(version, "")).strip();
  }
}
