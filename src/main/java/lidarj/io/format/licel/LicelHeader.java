package lidarj.io.format.licel;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.raster.PhotonCounts;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.StoredChannel;
import lidarj.io.text.LineReader;

/**
 * The text at the start of a Licel file, parsed by meaning since stations differ in its columns.
 *
 * @param start in seconds since 1970, taking the header's clock as UTC
 * @param length in bytes, with the empty line that ends it
 * @param lines the number of its lines that are not blank
 * @param isExport whether rows of text follow it in place of binary sums
 */
record LicelHeader(
    String site,
    double start,
    double altitude,
    double zenith,
    List<DataSet> dataSets,
    int length,
    int lines,
    boolean isExport) {
  private static final String STAMP =
      "(\\d{1,2})[/.-](\\d{1,2})[/.-](\\d{4})\\s+(\\d{1,2}):(\\d{2}):(\\d{2})";
  private static final Pattern SITE_LINE = Pattern.compile(STAMP + "\\s+" + STAMP + "(.*)");
  private static final Pattern WAVELENGTH =
      Pattern.compile("(\\d+(?:\\.\\d+)??)(?:\\.([a-zA-Z]))?");
  private static final int DATA_SET_FIELDS = 12;

  /** In V. A recorder's ranges are below it, so a larger number is in mV. */
  private static final double LARGEST_INPUT_RANGE = 10;

  /** Half the speed of light in m/µs, as Licel rounds it. */
  private static final double METRES_PER_MICROSECOND = 150;

  /** One channel's line. Its {@code inputRange} is in V, for an analog channel. */
  record DataSet(
      StoredChannel channel,
      int mode,
      int bins,
      double binWidth,
      int adcBits,
      int shots,
      double inputRange) {
    private static final int ANALOG = 0;
    private static final int PHOTON = 1;

    /** Other modes hold sums of squares or a power meter's readings. */
    boolean isSignal() {
      return mode == ANALOG || mode == PHOTON;
    }

    String unit() {
      return mode == ANALOG ? "mV" : PhotonCounts.MEGAHERTZ;
    }

    /** What turns a stored sum into the unit, or NaN if no shot was fired. */
    double scale() {
      double perShot =
          mode == ANALOG
              ? Math.scalb(
                  inputRange > LARGEST_INPUT_RANGE ? inputRange : 1000 * inputRange, -adcBits)
              : METRES_PER_MICROSECOND / binWidth;
      return shots > 0 ? perShot / shots : Double.NaN;
    }
  }

  static boolean recognises(byte[] head) {
    return LineReader.decode(head)
        .lines()
        .filter(line -> !line.isBlank())
        .limit(2)
        .anyMatch(line -> SITE_LINE.matcher(line).find() && !line.startsWith("#"));
  }

  static LicelHeader parse(byte[] head) throws BadFileException {
    Lines lines = new Lines(LineReader.decode(head));
    try {
      String siteLine = lines.next();
      Matcher times = SITE_LINE.matcher(siteLine);
      while (!times.find()) {
        siteLine = lines.next();
        times.reset(siteLine);
      }
      int[] at =
          IntStream.rangeClosed(1, 6).map(group -> Integer.parseInt(times.group(group))).toArray();
      double start =
          (double)
              LocalDateTime.of(at[2], at[1], at[0], at[3], at[4], at[5])
                  .toEpochSecond(ZoneOffset.UTC);
      // A minus sign may take the place of the blank between two fields.
      String[] place = lines.fields(times.group(13).replaceAll("(?<=\\d)-", " -"), 3);
      double altitude = Double.parseDouble(place[0]);
      double angle = place.length > 3 ? Double.parseDouble(place[3]) : 0;
      int count = Integer.parseInt(lines.fields(lines.next(), 5)[4]);
      List<DataSet> dataSets = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        dataSets.add(dataSet(lines, dataSets));
      }
      int filled = lines.filled();
      boolean isExport = lines.restIsText();
      if (!isExport && !lines.next().isEmpty()) {
        throw lines.malformed();
      }
      // Some stations write -90 for a vertical beam.
      return new LicelHeader(
          siteLine.substring(0, times.start()).strip(),
          start,
          altitude,
          angle < 0 ? 90 + angle : angle,
          dataSets,
          lines.position,
          filled,
          isExport);
    } catch (NumberFormatException | DateTimeException e) {
      throw lines.malformed();
    }
  }

  private static DataSet dataSet(Lines lines, List<DataSet> earlier) throws BadFileException {
    // A quoted remark may follow the id.
    String[] fields = lines.fields(lines.next().replaceFirst("\".*", ""), DATA_SET_FIELDS);
    Matcher light = WAVELENGTH.matcher(fields[7]);
    int idField = fields.length - 1;
    while (idField >= DATA_SET_FIELDS && !fields[idField].matches("[A-Z][A-Z0-9]{1,4}")) {
      idField--;
    }
    int mode = Integer.parseInt(fields[1]);
    long bins = Long.parseLong(fields[3]);
    SizeLimits.require(1, bins);
    if (!light.matches() || bins < 0) {
      throw lines.malformed();
    }
    double wavelength = Double.parseDouble(light.group(1));
    String polarisation = Objects.requireNonNullElse(light.group(2), "o").toLowerCase(Locale.ROOT);
    String id = fields[idField];
    long twins =
        earlier.stream()
            .filter(set -> set.channel().id().replaceFirst("_\\d+$", "").equals(id))
            .count();
    StoredChannel channel =
        new StoredChannel(
            twins == 0 ? id : id + "_" + (twins + 1),
            wavelength > 0 ? wavelength : Double.NaN,
            (mode == DataSet.ANALOG ? "analog" : "photon")
                + (polarisation.equals("o") ? "" : " " + polarisation));
    return new DataSet(
        channel,
        mode,
        (int) bins,
        Double.parseDouble(fields[6]),
        Integer.parseInt(fields[idField - 3]),
        Integer.parseInt(fields[idField - 2]),
        Double.parseDouble(fields[idField - 1]));
  }

  /** The header's lines, which end in LF with or without CR. */
  private static final class Lines {
    private final String text;
    private int position;
    private int number;

    Lines(String text) {
      this.text = text;
    }

    String next() throws BadFileException {
      int end = text.indexOf('\n', position);
      number++;
      if (end < 0) {
        throw new BadFileException(
            "it is cut off in line " + number + " of its Licel header. Copy the file again.");
      }
      String line = text.substring(position, end);
      position = end + 1;
      return line.strip();
    }

    /** The number of lines read so far that are not blank. */
    int filled() {
      return (int) text.substring(0, position).lines().filter(line -> !line.isBlank()).count();
    }

    /** Binary sums are full of zeros and other control characters. */
    boolean restIsText() {
      String rest = text.substring(position).strip();
      return rest.lines().count() > 1
          && rest.chars()
              .allMatch(code -> code >= ' ' || code == '\t' || code == '\r' || code == '\n');
    }

    String[] fields(String line, int atLeast) throws BadFileException {
      String[] fields = line.strip().replace(',', '.').split("\\s+", -1);
      if (fields.length < atLeast) {
        throw malformed();
      }
      return fields;
    }

    BadFileException malformed() {
      return new BadFileException(
          "line "
              + number
              + " of its Licel header is malformed. Check that the file is not damaged.");
    }
  }
}
