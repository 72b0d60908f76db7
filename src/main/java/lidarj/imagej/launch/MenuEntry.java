package lidarj.imagej.launch;

import ij.IJ;
import ij.plugin.PlugIn;
import lidarj.imagej.bridge.CommandBridge;

/** The plugin behind every line of plugins.config. */
public final class MenuEntry implements PlugIn {
  private static final int NEEDED_JAVA = 17;

  /** For ImageJ. */
  public MenuEntry() {}

  /** Runs the command with this class name, or says which Fiji it needs. */
  @Override
  public void run(String className) {
    // Java 8 calls itself 1.8.
    String java = System.getProperty("java.specification.version").replaceFirst("^1\\.", "");
    if (Integer.parseInt(java) < NEEDED_JAVA) {
      IJ.error(
          "LidarJ",
          "LidarJ needs Java "
              + NEEDED_JAVA
              + " or later, and this ImageJ runs on Java "
              + java
              + ".\nDownload the \"Latest\" Fiji, which comes with Java 21, from https://fiji.sc"
              + "\nand install LidarJ there. Help > Update... does not replace Java.");
    } else {
      CommandBridge.run(className);
    }
  }
}
