package lidarj.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import ij.WindowManager;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Locale;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.imagej.LidarImages;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.macro.MacroRunner;

/** Runs macros in this JVM as the batch jar would. */
public final class Macros {
  private Macros() {}

  /** Runs a macro with nothing open, after formatting it, and returns what it printed. */
  public static String run(String format, Object... values) {
    reset();
    return more(format, values);
  }

  /** Runs a macro on what is open. */
  public static String more(String format, Object... values) {
    return capture(String.format(Locale.ROOT, format, values), "");
  }

  /** Runs a macro file with nothing open. */
  public static String runFile(String file, Object argument) {
    reset();
    return capture(MacroRunner.read(Path.of(file)), argument.toString());
  }

  /** The message with which a macro stops. */
  public static String failure(String format, Object... values) {
    return assertThrows(LidarException.class, () -> run(format, values)).getMessage();
  }

  /** Closes everything, and makes this the current image. */
  public static void start(String title, LidarImage image) {
    reset();
    LidarImages.wrap(title, image).show();
  }

  public static LidarImage current() {
    return LidarImages.read(WindowManager.getCurrentImage());
  }

  public static LidarImage titled(String title) {
    assertThat(WindowManager.getImageTitles()).contains(title);
    return LidarImages.read(WindowManager.getImage(title));
  }

  public static ResultsTable results() {
    return ResultsTable.getResultsTable();
  }

  private static void reset() {
    MenuEntries.install();
    capture("close('*');", "");
    Analyzer.setResultsTable(new ResultsTable());
  }

  private static String capture(String macro, String argument) {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, Charset.defaultCharset()));
    try {
      MacroRunner.run(macro, argument);
    } finally {
      System.setOut(console);
    }
    return printed.toString(Charset.defaultCharset());
  }
}
