package lidarj.imagej;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import lidarj.core.LidarException;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.macro.MacroRunner;
import net.imagej.patcher.LegacyInjector;

/**
 * Runs a macro with no display, and exits with 0 on success and 1 on any failure.
 *
 * <pre>
 * java -jar lidarj-batch.jar MACRO.ijm [argument]
 * fiji --headless -eval 'call("lidarj.imagej.Batch.run", "MACRO.ijm", "argument");'
 * </pre>
 */
public final class Batch {
  private Batch() {}

  /** The batch jar's entry point. */
  public static void main(String[] arguments) {
    if (arguments.length < 1 || arguments.length > 2 || arguments[0].matches("-h|--help")) {
      System.err.println("Usage: java -jar lidarj-batch.jar MACRO.ijm [argument]");
      System.exit(1);
    }
    System.setProperty("java.awt.headless", "true");
    // This patches ImageJ to run without a display, so it must precede the first use of ImageJ.
    LegacyInjector.preinit();
    run(arguments[0], arguments.length > 1 ? arguments[1] : "");
  }

  /** Runs a macro file without an argument in a headless Fiji, and exits. */
  public static void run(String macroFile) {
    run(macroFile, "");
  }

  /** Runs a macro file in a headless Fiji, and exits. Fiji's own -batch always exits with 0. */
  public static void run(String macroFile, String argument) {
    int status = 1;
    try {
      MenuEntries.install();
      MacroRunner.run(MacroRunner.read(Path.of(macroFile)), argument);
      status = 0;
    } catch (LidarException e) {
      System.err.println(e.getMessage());
    } catch (CancellationException e) {
      System.err.println("The macro was stopped.");
    } catch (RuntimeException | Error e) {
      System.err.println("LidarJ failed in a way that it should not. Please report this:");
      e.printStackTrace(System.err);
    }
    System.out.flush();
    System.exit(status);
  }
}
