package lidarj.io.format.cf;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lidarj.core.util.Numbers;
import lidarj.core.util.Release;
import lidarj.io.file.BadFileException;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.netcdf.NetcdfWriter;

/**
 * What the netCDF files of lidar images and of tomograms share. Users store these files, so a
 * change in their meaning needs a new {@link #FORMAT}, and a reader for the old one.
 */
public final class CfFile {
  private static final int FORMAT = 1;
  private static final String VERSION = "lidarj_format_version";
  private static final String QUANTITY = "lidarj_quantity";
  private static final String UNIT = "lidarj_unit";

  /** The spellings that UDUNITS prefers. An arbitrary unit is dimensionless. */
  private static final Map<String, String> UNITS =
      Map.of(
          "",
          "1",
          "1/m",
          "m-1",
          "1/(m sr)",
          "m-1 sr-1",
          "1/m^3",
          "m-3",
          "kg/m3",
          "kg m-3",
          "g/kg",
          "g kg-1",
          "counts km2/(us uJ)",
          "count km2 us-1 uJ-1");

  private CfFile() {}

  /** A file with its global attributes. The version comes first, where it marks the format. */
  static NetcdfWriter start(String title, List<String> history) {
    NetcdfWriter file = new NetcdfWriter();
    file.global()
        .integer(VERSION, FORMAT)
        .text("Conventions", "CF-1.8")
        .text("title", title)
        .text("source", Release.name())
        .text("history", String.join("\n", history));
    return file;
  }

  /** Makes a variable of floats the file's main one. */
  static NetcdfWriter.Attributes main(
      NetcdfWriter.Attributes variable, String quantity, String label, String unit) {
    return floats(variable, label, unit).text(QUANTITY, quantity).text(UNIT, unit);
  }

  /** Describes a variable of floats that are NaN where they are missing. */
  static NetcdfWriter.Attributes floats(
      NetcdfWriter.Attributes variable, String label, String unit) {
    return variable.describe(label, UNITS.getOrDefault(unit, unit)).single("_FillValue", Float.NaN);
  }

  /** A name of letters, digits and underscores that the file does not have yet. */
  static String freeName(NetcdfWriter file, String label) {
    String name = label.replaceAll("[^A-Za-z0-9]+", "_").replaceFirst("^(?![A-Za-z])", "v");
    while (file.has(name)) {
      name += "_";
    }
    return name;
  }

  /** Whether a file that starts with these bytes may be one of ours. */
  public static boolean recognises(byte[] head) {
    return NetcdfFile.recognises(head)
        && new String(head, StandardCharsets.ISO_8859_1).contains(VERSION);
  }

  /** The main variable, or empty if another tool has made something else of the file. */
  static Optional<NetcdfVariable> findMain(NetcdfFile file) throws BadFileException {
    double version = file.attributes().number(VERSION, Double.NaN);
    if (version > FORMAT) {
      throw new BadFileException(
          "it comes from a newer LidarJ, in format "
              + Numbers.brief(version)
              + ". Update LidarJ to open it.");
    }
    return file.variables().stream()
        .filter(variable -> !quantity(variable).isEmpty() && variable.size() > 0)
        .findFirst();
  }

  static String quantity(NetcdfVariable main) {
    return main.attributes().text(QUANTITY);
  }

  static String unit(NetcdfVariable main) {
    return main.attributes().text(UNIT);
  }

  static String history(NetcdfFile file) {
    return file.attributes().text("history");
  }

  /** Values as they were written, infinite ones too, unless another tool has packed them. */
  static double[] values(NetcdfVariable variable, long start, int count) throws IOException {
    return isAsWritten(variable) ? variable.readStored(start, count) : variable.read(start, count);
  }

  /** The same as floats, into the start of an array. */
  static void values(NetcdfVariable variable, long start, int count, float[] values)
      throws IOException {
    if (isAsWritten(variable)) {
      variable.readStored(start, count, values);
      return;
    }
    double[] unpacked = variable.read(start, count);
    for (int i = 0; i < count; i++) {
      values[i] = (float) unpacked[i];
    }
  }

  private static boolean isAsWritten(NetcdfVariable variable) {
    return Double.isNaN(variable.attributes().number("_FillValue", 0));
  }

  /** A variable that must be there, with so many values. */
  static NetcdfVariable require(NetcdfFile file, String name, long size) throws BadFileException {
    return file.variable(name)
        .filter(found -> found.size() == size)
        .orElseThrow(() -> damaged(name));
  }

  static BadFileException damaged(String part) {
    return new BadFileException(
        "its '" + part + "' is missing or damaged. Export the image again.");
  }
}
