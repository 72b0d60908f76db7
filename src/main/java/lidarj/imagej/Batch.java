package lidarj.imagej;

import java.io.File;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import lidarj.core.LidarException;
import lidarj.core.util.Release;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.macro.CommandLine;
import lidarj.imagej.macro.HeadlessPatch;
import lidarj.imagej.macro.MacroRunner;
import lidarj.imagej.macro.TerminalProgress;

/**
 * Runs a macro or a report with no display, and exits with 0 on success and 1 on any failure.
 *
 * <pre>
 * java -jar lidarj-batch.jar --report PATH [key=value ...]
 * java -jar lidarj-batch.jar MACRO.ijm [argument]
 * fiji --headless -eval 'call("lidarj.imagej.Batch.run", "MACRO.ijm", "argument");'
 * </pre>
 */
public final class Batch {
  private static final String USAGE =
      """
      Usage: java -jar lidarj-batch.jar --report PATH [key=value ...]
             java -jar lidarj-batch.jar MACRO.ijm [argument]
             java -jar lidarj-batch.jar --help | --version
      """;

  private static final String HELP =
      """

      --report PATH   Writes a page with results and pictures for a lidar file or a folder, and
                      the numbers as netCDF and CSV. A folder of many days gets a page for each.
        output=FOLDER        where they go [lidar-reports]
        station=FILE         the keys that never change at a station
        write_station=FILE   writes a first station file to edit
        channel=ID           such as BC0, or a wavelength such as 355 [the best for aerosol]
        start=TIME end=TIME  such as 2024-03-09T06:15, or 06:15
        dead_time=NS         of the photon counters
        sounding=PATH        a file, or a folder of them [US Standard Atmosphere 1976]
        lidar_ratio=SR       of the aerosol [50]
        shard=I/N            does the i-th of n parts of the days
        overwrite            replaces even read-only files and measurements
                      It takes every other key of Open Lidar Data, Preprocess Lidar Signal and
                      Automatic Lidar Inversion too. See docs/report.md.

      MACRO.ijm       Runs an ImageJ macro that can call every LidarJ command. The macro gets
                      the argument from getArgument(). See docs/batch.md.

      The exit code is 0 on success, and 1 on any failure.
      """;

  private Batch() {}

  /** The batch jar's entry point. */
  public static void main(String[] arguments) {
    List<String> words = List.of(arguments);
    String first = words.isEmpty() ? "" : words.get(0);
    boolean report = first.equals("--report");
    if (first.matches("-h|--help") || (report && words.contains("--help"))) {
      System.out.print(USAGE + HELP);
    } else if (first.matches("-V|--version")) {
      System.out.println(Release.name());
    } else if (report && words.size() > 1) {
      HeadlessPatch.apply();
      exitAfter(() -> CommandLine.report(words.get(1), words.subList(2, words.size())));
    } else if (words.isEmpty()
        || words.size() > 2
        || (first.startsWith("-") && !new File(first).exists())) {
      System.err.print(USAGE);
      System.exit(1);
    } else {
      HeadlessPatch.apply();
      run(first, words.size() > 1 ? words.get(1) : "");
    }
  }

  /** Runs a macro file without an argument in a headless Fiji, and exits. */
  public static void run(String macroFile) {
    run(macroFile, "");
  }

  /** Runs a macro file in a headless Fiji, and exits. Fiji's own -batch always exits with 0. */
  public static void run(String macroFile, String argument) {
    exitAfter(
        () -> {
          MenuEntries.install();
          MacroRunner.run(MacroRunner.read(Path.of(macroFile)), argument);
        });
  }

  private static void exitAfter(Runnable work) {
    int status = 1;
    try {
      TerminalProgress.during(work);
      status = 0;
    } catch (LidarException e) {
      System.err.println(e.getMessage());
    } catch (InvalidPathException e) {
      System.err.println(
          "Java cannot spell the path "
              + e.getInput()
              + ". Set LC_ALL=C.UTF-8 before Java starts.");
    } catch (CancellationException e) {
      System.err.println("The macro was stopped.");
    } catch (OutOfMemoryError e) {
      System.err.println(
          "There is not enough memory. Give Java more with -Xmx, or take a shorter series.");
    } catch (RuntimeException | Error e) {
      System.err.println("LidarJ failed in a way that it should not. Please report this:");
      e.printStackTrace(System.err);
    }
    System.out.flush();
    System.exit(status);
  }
}
