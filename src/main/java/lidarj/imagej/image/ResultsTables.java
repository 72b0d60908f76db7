package lidarj.imagej.image;

import ij.IJ;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import java.time.Instant;
import lidarj.core.ProfileTable;
import lidarj.core.Status;
import lidarj.core.TimeAxis;

/** Puts numbers into ImageJ's Results table with their digits intact. */
public final class ResultsTables {
  /** ImageJ's code for scientific notation with six decimals. */
  private static final int SCIENTIFIC = -6;

  private ResultsTables() {}

  /** Makes a retrieval's table the Results table. */
  public static void show(ProfileTable table, TimeAxis times) {
    ResultsTable results = new ResultsTable(table.size());
    int failed = 0;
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
      failed += Status.isOk(table.status(p)) ? 0 : 1;
    }
    replace(results);
    if (failed == table.size()) {
      IJ.log("No profile has a result. The first says: " + table.status(0));
    }
  }

  /** Makes a table the Results table, which shows and saves at least six significant digits. */
  public static void replace(ResultsTable results) {
    // This resets the decimal places, so it comes first.
    Analyzer.setResultsTable(results);
    for (int column = 0; column <= results.getLastColumn(); column++) {
      if (results.columnExists(column)) {
        results.setDecimalPlaces(column, decimalPlaces(results.getColumnAsDoubles(column)));
      }
    }
    results.show("Results");
    // The table can be made again at once, so the next command need not ask to save it.
    Analyzer.setUnsavedMeasurements(false);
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
