package lidarj.gui;

import ij.IJ;
import net.imagej.patcher.LegacyInjector;

/** Does what Fiji's launcher does for {@code --headless -eval}. */
final class HeadlessSession {
  private HeadlessSession() {}

  public static void main(String[] arguments) {
    LegacyInjector.preinit();

    IJ.runMacro(arguments[0]);
  }
}
