package lidarj.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lidarj.atmosphere.Atmosphere;

/** Reads pressure and temperature over height. */
public final class Soundings {
  private static final double ZERO_CELSIUS = 273.15;

  private Soundings() {}

  /** Reads a table whose columns are found by name, with units found from the values. */
  public static Atmosphere read(Path file) {
    return FileErrors.reading(file, () -> fromTable(TextTable.read(file)));
  }

  private static Atmosphere fromTable(TextTable table) throws BadFileException {
    double[] altitude = column(table, "altitude", "^(alt|height|hght|z\\b)");
    double[] pressure = column(table, "pressure", "^(pres|p\\b)");
    double[] temperature = column(table, "temperature", "^(temp|t\\b)");
    List<Integer> levels = new ArrayList<>();
    for (int i = 0; i < altitude.length; i++) {
      boolean whole =
          Double.isFinite(altitude[i]) && pressure[i] > 0 && temperature[i] > -ZERO_CELSIUS;
      if (whole && (levels.isEmpty() || altitude[i] > altitude[levels.get(levels.size() - 1)])) {
        levels.add(i);
      }
    }
    if (levels.size() < 2) {
      throw new BadFileException("a sounding needs at least two levels that rise in height.");
    }
    double toMetres = altitude[levels.get(levels.size() - 1)] < 130 ? 1000 : 1;
    double toPascal = pressure[levels.get(0)] < 1200 ? 100 : 1;
    double toKelvin = temperature[levels.get(0)] < 100 ? ZERO_CELSIUS : 0;
    return Atmosphere.sounding(
        levels.stream().mapToDouble(i -> altitude[i] * toMetres).toArray(),
        levels.stream().mapToDouble(i -> pressure[i] * toPascal).toArray(),
        levels.stream().mapToDouble(i -> temperature[i] + toKelvin).toArray());
  }

  private static double[] column(TextTable table, String what, String expression)
      throws BadFileException {
    return table.column(
        table
            .find(expression)
            .orElseThrow(
                () ->
                    new BadFileException(
                        "the sounding has no column named '"
                            + what
                            + "'. Put a row of names above the numbers.")));
  }
}
