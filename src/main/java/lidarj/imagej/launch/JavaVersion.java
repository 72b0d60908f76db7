package lidarj.imagej.launch;

/** Tells whether the rest of LidarJ can load. */
final class JavaVersion {
  static final int NEEDED = 17;

  private JavaVersion() {}

  static int running() {
    // Java 8 calls itself 1.8.
    return Integer.parseInt(
        System.getProperty("java.specification.version").replaceFirst("^1\\.", ""));
  }
}
