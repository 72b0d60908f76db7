package lidarj.imagej.image;

import ij.IJ;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.awt.EventQueue;
import java.time.Instant;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import lidarj.core.ProfileTable;
import lidarj.core.TimeAxis;

/** Puts numbers into ImageJ's Results table with their digits intact. */
public final class ResultsTables {
  /** ImageJ's code for scientific notation with six decimals. */
  private static final int SCIENTIFIC = -6;

  private ResultsTables() {}

  /** A table with a row for each profile, which is not yet shown. */
  public static ResultsTable of(ProfileTable table, TimeAxis times) {
    ResultsTable results = new ResultsTable(table.size());
    for (int p = 0; p < table.size(); p++) {
      if (times.isClock()) {
        results.setValue("time", p, times.instant(p).map(Instant::toString).orElse("none"));
      }
      for (String column : table.columns()) {
        if (table.isNumeric(column)) {
          results.setValue(column, p, table.number(column, p));
        } else {
          results.setValue(column, p, table.word(column, p));
        }
      }
      results.setValue("status", p, table.status(p));
    }
    return withDigits(results);
  }

  /** Makes a table the Results table, which shows and saves at least six significant digits. */
  public static void replace(ResultsTable results) {
    if (IJ.getInstance() == null || EventQueue.isDispatchThread()) {
      install(results);
      return;
    }
    // ImageJ paints the window without a lock, and fails if its columns change meanwhile.
    try {
      CompletableFuture.runAsync(() -> install(results), EventQueue::invokeLater).join();
    } catch (CompletionException e) {
      // Commands answer a lack of memory with its remedy, so it must arrive as itself.
      if (e.getCause() instanceof OutOfMemoryError full) {
        throw full;
      }
      throw e;
    }
  }

  private static void install(ResultsTable results) {
    // This resets the decimal places, so it comes first.
    Analyzer.setResultsTable(results);
    withDigits(results).show("Results");
    // The table can be made again at once, so the next command need not ask to save it.
    Analyzer.setUnsavedMeasurements(false);
  }

  /** Lets a table show and save at least six significant digits. */
  public static ResultsTable withDigits(ResultsTable results) {
    for (int column = 0; column <= results.getLastColumn(); column++) {
      if (results.columnExists(column)) {
        results.setDecimalPlaces(column, decimalPlaces(results.getColumnAsDoubles(column)));
      }
    }
    return results;
  }

  private static int decimalPlaces(double[] values) {
    double smallest = Double.POSITIVE_INFINITY;
    boolean whole = true;
    for (double value : values) {
      if (Double.isFinite(value) && value != 0) {
        smallest = Math.min(smallest, Math.abs(value));
        whole &= value == Math.rint(value) && Math.abs(value) < 1e11;
      }
    }
    if (whole) {
      return 0;
    }
    return smallest < 0.1 || smallest > 1e9 ? SCIENTIFIC : smallest < 100 ? 6 : 3;
  }
}
