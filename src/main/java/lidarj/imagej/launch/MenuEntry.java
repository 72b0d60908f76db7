package lidarj.imagej.launch;

import ij.IJ;
import ij.plugin.PlugIn;
import lidarj.imagej.bridge.CommandBridge;

/** The plugin behind every line of plugins.config. */
public final class MenuEntry implements PlugIn {
  /** For ImageJ. */
  public MenuEntry() {}

  /** Runs the command with this class name, or says which Fiji it needs. */
  @Override
  public void run(String className) {
    int java = JavaVersion.running();
    if (java < JavaVersion.NEEDED) {
      IJ.error(
          "LidarJ",
          "LidarJ needs Java "
              + JavaVersion.NEEDED
              + " or later, and this ImageJ runs on Java "
              + java
              + ".\nDownload the \"Latest\" Fiji, which comes with Java 21, from https://fiji.sc"
              + "\nand install LidarJ there. Help > Update... does not replace Java.");
    } else {
      CommandBridge.run(className);
    }
  }
}
