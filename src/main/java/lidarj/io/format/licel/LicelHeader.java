package lidarj.io.format.licel;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.raster.PhotonCounts;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.Dates;
import lidarj.io.format.StoredChannel;
import lidarj.io.text.TextLines;

/**
 * The text at the start of a Licel file, parsed by meaning since stations differ in its columns.
 *
 * @param start in seconds since 1970, taking the header's clock as UTC
 * @param length in bytes, with the empty line that ends it
 * @param lines the number of its lines, without an empty one at its end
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
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final int DATA_SET_FIELDS = 12;

  /** The place of the id in a line that has the fields of the bin shift. */
  private static final int ID_AFTER_SHIFT = 15;

  /** The bytes that follow the sums of a data set. */
  static final int LINE_END = 2;

  /** In V. A recorder's ranges are below it, so a larger number is in mV. */
  private static final double LARGEST_INPUT_RANGE = 10;

  /** Half the speed of light in m/µs, as Licel rounds it. */
  private static final double METRES_PER_MICROSECOND = 150;

  /**
   * One channel's line. Its {@code inputRange} is in V, for an analog channel, and its {@code
   * delay} in the recorder's own bins.
   */
  record DataSet(
      StoredChannel channel,
      int mode,
      int bins,
      double binWidth,
      int adcBits,
      int shots,
      double inputRange,
      double delay) {
    private static final int ANALOG = 0;
    private static final int PHOTON = 1;
    private static final int OVERFLOW = 5;

    /** A mean this close to the top of the scale was clipped in nearly every shot. */
    private static final double FULL_SCALE = 0.999;

    boolean isAnalog() {
      return mode == ANALOG;
    }

    /** Whether it holds a bit for each analog data set, which is set where that overflowed. */
    boolean isOverflow() {
      return mode == OVERFLOW;
    }

    /** Whether a stored sum lies at the top of an analog recorder's scale. */
    boolean isClipped(long sum) {
      return isAnalog()
          && shots > 0
          && adcBits > 0
          && sum >= FULL_SCALE * Math.scalb((double) shots, adcBits);
    }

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

  /** Where a data set starts, counted from the header's start, or where the last one ends. */
  long offset(int dataSet) {
    return length
        + dataSets.stream()
            .limit(dataSet)
            .mapToLong(set -> (long) Integer.BYTES * set.bins() + LINE_END)
            .sum();
  }

  /** The bytes of the header and its data. */
  long size() {
    return offset(dataSets.size());
  }

  /**
   * How late a data set was recorded, in stored bins. A recorder that sums 2, 4 or 8 of its own
   * bins into one shows it by as many more bits than 12 or 16.
   */
  double shift(int dataSet) {
    DataSet set = dataSets.get(dataSet);
    String analog = set.channel().id().replaceFirst("^BC", "BT");
    int bits =
        dataSets.stream()
            .filter(
                other -> other.channel().id().equals(analog) && other.binWidth() == set.binWidth())
            .findFirst()
            .orElse(set)
            .adcBits();
    return Math.scalb(set.delay(), bits < 12 ? 0 : -(bits % 4));
  }

  static boolean recognises(byte[] head) {
    return TextLines.decode(head)
        .lines()
        .filter(line -> !line.isBlank())
        .limit(2)
        .anyMatch(line -> SITE_LINE.matcher(line).find() && !line.startsWith("#"));
  }

  static LicelHeader parse(byte[] head) throws IOException {
    TextLines lines = TextLines.ofInstrument(new ByteArrayInputStream(head));
    try {
      String siteLine = next(lines);
      Matcher times = SITE_LINE.matcher(siteLine);
      while (!times.find()) {
        siteLine = next(lines);
        times.reset(siteLine);
      }
      double start =
          Dates.epochSeconds(
              IntStream.of(3, 2, 1, 4, 5, 6)
                  .mapToDouble(group -> Double.parseDouble(times.group(group)))
                  .toArray());
      if (Double.isNaN(start)) {
        throw malformed(lines);
      }
      // A minus sign may take the place of the blank between two fields.
      String[] place = fields(lines, times.group(13).replaceAll("(?<=\\d)-", " -"), 3);
      double altitude = Double.parseDouble(place[0]);
      double angle = place.length > 3 ? Double.parseDouble(place[3]) : 0;
      int count = Integer.parseInt(fields(lines, next(lines), 5)[4]);
      List<DataSet> dataSets = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        dataSets.add(dataSet(lines, dataSets));
      }
      int headerLines = lines.number();
      boolean isExport = isText(TextLines.decode(head).substring((int) lines.offset()));
      if (!isExport
          && !whole(lines, Optional.ofNullable(lines.next()).map(TextLines.Line::text).orElse(null))
              .isEmpty()) {
        throw malformed(lines);
      }
      // Some stations write -90 for a vertical beam.
      return new LicelHeader(
          siteLine.substring(0, times.start()).strip(),
          start,
          altitude,
          angle < 0 ? 90 + angle : angle,
          dataSets,
          (int) lines.offset(),
          headerLines,
          isExport);
    } catch (NumberFormatException e) {
      throw malformed(lines);
    }
  }

  private static DataSet dataSet(TextLines lines, List<DataSet> earlier) throws IOException {
    // A quoted remark may follow the id.
    String[] fields = fields(lines, next(lines).replaceFirst("\".*", ""), DATA_SET_FIELDS);
    Matcher light = WAVELENGTH.matcher(fields[7]);
    int idField = fields.length - 1;
    while (idField >= DATA_SET_FIELDS && !fields[idField].matches("[A-Z][A-Z0-9]{1,4}")) {
      idField--;
    }
    int mode = Integer.parseInt(fields[1]);
    long bins = Long.parseLong(fields[3]);
    SizeLimits.require(1, bins);
    if (!light.matches() || bins < 0) {
      throw malformed(lines);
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
        Double.parseDouble(fields[idField - 1]),
        idField < ID_AFTER_SHIFT ? 0 : delay(fields[idField - 5], fields[idField - 4]));
  }

  private static double delay(String whole, String thousandths) {
    return Double.parseDouble(whole)
        + (whole.startsWith("-") ? -1 : 1) * Double.parseDouble(thousandths) / 1000;
  }

  private static String next(TextLines lines) throws IOException {
    return whole(lines, lines.nextFilled());
  }

  private static String whole(TextLines lines, String line) throws BadFileException {
    if (line == null || lines.isUnended()) {
      throw new BadFileException(
          "it is cut off in line "
              + (lines.number() + (line == null ? 1 : 0))
              + " of its Licel header. Copy the file again.");
    }
    return line.strip();
  }

  /** Binary sums are full of zeros and other control characters. */
  private static boolean isText(String rest) {
    return rest.chars()
            .allMatch(code -> code >= ' ' || code == '\t' || code == '\r' || code == '\n')
        && rest.strip().lines().count() > 1;
  }

  private static String[] fields(TextLines lines, String line, int atLeast)
      throws BadFileException {
    String[] fields = BLANKS.split(line.strip().replace(',', '.'), -1);
    if (fields.length < atLeast) {
      throw malformed(lines);
    }
    return fields;
  }

  private static BadFileException malformed(TextLines lines) {
    return new BadFileException(
        "line "
            + lines.number()
            + " of its Licel header is malformed. Check that the file is not damaged.");
  }
}
