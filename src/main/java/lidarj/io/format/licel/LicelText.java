package lidarj.io.format.licel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.raster.Raster;
import lidarj.io.file.BadFileException;
import lidarj.io.text.TextLines;

/** The rows of a Licel text export, which follow the header and are in mV and MHz already. */
final class LicelText {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d+)?");

  private LicelText() {}

  /** The column of one data set. */
  static Raster read(Path file, LicelHeader header, int dataSet) throws IOException {
    int bins = header.dataSets().get(dataSet).bins();
    Raster raster = new Raster(1, bins);
    try (TextLines reader = TextLines.ofInstrument(Files.newInputStream(file))) {
      for (int i = 0; i < header.lines(); i++) {
        reader.next();
      }
      String line = reader.nextFilled();
      if (line != null && !cells(line).stream().allMatch(LicelText::isValue)) {
        // The row of channel names.
        line = reader.nextFilled();
      }
      for (int bin = 0; bin < bins; bin++) {
        if (line == null) {
          throw new BadFileException(
              "it is cut off: its header calls for "
                  + bins
                  + " rows, but it has "
                  + bin
                  + ". Export it again.");
        }
        raster.set(0, bin, value(cell(line, header.dataSets(), dataSet, bin), bin));
        line = reader.nextFilled();
      }
    }
    return raster;
  }

  private static List<String> cells(String line) {
    String dotted = line.replace(',', '.');
    String[] cells =
        line.contains("\t")
            ? dotted.split("\t", -1)
            : line.contains(";") ? dotted.split(";", -1) : dotted.strip().split(" +", -1);
    return Arrays.stream(cells).map(String::strip).toList();
  }

  /** A data set that has ended leaves either an empty cell or none. */
  private static String cell(String line, List<LicelHeader.DataSet> sets, int dataSet, int bin)
      throws BadFileException {
    List<String> cells = cells(line);
    List<String> filled = cells.stream().filter(cell -> !cell.isEmpty()).toList();
    List<Integer> running =
        IntStream.range(0, sets.size()).filter(i -> bin < sets.get(i).bins()).boxed().toList();
    if (filled.size() == running.size()) {
      return filled.get(running.indexOf(dataSet));
    }
    if (cells.size() < sets.size() || filled.size() > sets.size()) {
      throw new BadFileException(
          "its row "
              + (bin + 1)
              + " has "
              + filled.size()
              + " values for "
              + running.size()
              + " channels. Export it again with every channel, separated by tabs.");
    }
    return cells.get(dataSet);
  }

  private static boolean isValue(String cell) {
    return NUMBER.matcher(cell).matches() || cell.isEmpty() || cell.equalsIgnoreCase("NaN");
  }

  private static float value(String cell, int bin) throws BadFileException {
    if (!isValue(cell)) {
      throw new BadFileException(
          "its row " + (bin + 1) + " holds text in place of a number. Export it again.");
    }
    return NUMBER.matcher(cell).matches() ? Float.parseFloat(cell) : Float.NaN;
  }
}
