package lidarj.io.format.cf;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.util.Keywords;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfType;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.netcdf.NetcdfWriter;

/** A result's table in netCDF: a variable over time for each column, written and read. */
final class CfTable {
  private static final String COLUMN = "lidarj_column";
  private static final String STATUS = "status";
  private static final List<String> OVER_TIME = List.of(CfTimes.TIME);

  private CfTable() {}

  /** Adds the columns, and returns the name of the quality flag if there is one. */
  static Optional<String> write(ProfileTable table, NetcdfWriter file) {
    Optional<String> flag = Optional.empty();
    for (String column : table.columns()) {
      String name = freeName(file, column);
      NetcdfWriter.Attributes variable;
      if (column.equals(ProfileTable.QUALITY)) {
        flag = Optional.of(name);
        variable = addQuality(table, name, file);
      } else if (table.isNumeric(column)) {
        variable = addNumbers(table, column, name, file);
      } else {
        variable = addWords(table.size(), p -> table.word(column, p), name, file);
      }
      variable.text(COLUMN, column);
    }
    addWords(table.size(), table::status, freeName(file, STATUS), file)
        .text("long_name", "ok with any remarks and doubts, or why the profile has no result")
        .text(COLUMN, STATUS);
    return flag;
  }

  /** Empty if the file has no table, or another tool has left out its status. */
  static Optional<ProfileTable> read(NetcdfFile file, int profiles) throws IOException {
    List<NetcdfVariable> columns =
        file.variables().stream()
            .filter(variable -> !column(variable).isEmpty())
            .filter(variable -> variable.size() > 0 && variable.shape().length > 0)
            .filter(variable -> variable.shape()[0] == profiles)
            .toList();
    Optional<NetcdfVariable> status =
        columns.stream().filter(found -> column(found).equals(STATUS) && found.isText()).findAny();
    if (status.isEmpty()) {
      return Optional.empty();
    }
    ProfileTable table = ProfileTable.of(CfText.read(status.get(), profiles));
    for (NetcdfVariable variable : columns) {
      String column = column(variable);
      if (column.equals(ProfileTable.QUALITY)) {
        table = table.withQuality();
      } else if (!variable.isText()) {
        double[] numbers = CfFile.values(variable, 0, profiles);
        table = table.with(column, p -> numbers[p]);
      } else if (!column.equals(STATUS)) {
        table = table.withWords(column, CfText.read(variable, profiles)::get);
      }
    }
    return Optional.of(table);
  }

  private static String column(NetcdfVariable variable) {
    return variable.attributes().text(COLUMN);
  }

  /** An image and a column may both be the lidar ratio. */
  private static String freeName(NetcdfWriter file, String column) {
    return CfFile.freeName(file, file.has(column) ? "profile " + column : column);
  }

  private static NetcdfWriter.Attributes addQuality(
      ProfileTable table, String name, NetcdfWriter file) {
    ByteBuffer flags = ByteBuffer.allocate(table.size() * Integer.BYTES);
    List<Quality> order = List.of(Quality.GOOD, Quality.DOUBTFUL, Quality.NONE);
    IntStream.range(0, table.size()).forEach(p -> flags.putInt(order.indexOf(table.quality(p))));
    return file.variable(name, NetcdfType.INT, OVER_TIME, out -> out.write(flags.array()))
        .text("long_name", "how far the profile's result can be trusted")
        .text("standard_name", "quality_flag")
        .integer("flag_values", IntStream.range(0, order.size()).toArray())
        .text("flag_meanings", order.stream().map(Keywords::of).collect(Collectors.joining(" ")));
  }

  private static NetcdfWriter.Attributes addNumbers(
      ProfileTable table, String column, String name, NetcdfWriter file) {
    double[] numbers = new double[table.size()];
    Arrays.setAll(numbers, p -> table.number(column, p));
    return file.doubles(name, OVER_TIME, numbers)
        .describe(column.replaceFirst("_m$", "").replace('_', ' '), CfNames.unitOfColumn(column))
        .number("_FillValue", Double.NaN);
  }

  private static NetcdfWriter.Attributes addWords(
      int profiles, IntFunction<String> word, String name, NetcdfWriter file) {
    return CfText.write(
            IntStream.range(0, profiles).mapToObj(word).toList(),
            name,
            List.of(CfTimes.TIME, CfFile.freeName(file, name + " length")),
            file)
        .text("long_name", name.replace('_', ' '));
  }
}
