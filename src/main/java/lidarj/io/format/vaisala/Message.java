package lidarj.io.format.vaisala;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import lidarj.io.text.UnitText;

/**
 * One decoded message of a ceilometer.
 *
 * @param cloudBases those that the instrument reports, lowest first, in m
 * @param health what its self-check says: 0, W for a warning or A for an alarm
 * @param count the value of one count, in the profile's unit
 * @param scale the instrument's SCALE in percent, which the profile no longer holds
 * @param profile attenuated backscatter in 1/(m sr)
 */
record Message(
    Layout layout,
    double tilt,
    List<Double> cloudBases,
    char health,
    double count,
    int scale,
    FloatBuffer profile,
    LoggerStamp stamp) {
  private static final Pattern BLANKS = Pattern.compile("\\s+");
  private static final int CT_BINS_PER_LINE = 16;
  private static final int CT_INDEX_DIGITS = 3;
  private static final double CT_BIN_WIDTH = 30;

  /** What the messages of one image share. */
  record Layout(double wavelength, double binWidth, int bins) {}

  /** Decodes the lines after an id, unless they are malformed. */
  static Optional<Message> parse(MessageId id, List<String> lines, LoggerStamp stamp) {
    MessageId.Family family = id.family();
    String[] parameters = BLANKS.split(lines.get(id.parameterLine()).trim(), -1);
    if (parameters.length <= family.tiltField) {
      return Optional.empty();
    }
    boolean old = family == MessageId.Family.CT;
    try {
      Layout layout =
          old
              ? new Layout(family.wavelength, CT_BIN_WIDTH, MessageId.CT_LINES * CT_BINS_PER_LINE)
              : new Layout(
                  family.wavelength,
                  Integer.parseInt(parameters[1]),
                  Integer.parseInt(parameters[2]));
      String hex =
          old
              ? joinIndexed(lines.subList(id.parameterLine() + 1, lines.size()))
              : lines.get(lines.size() - 1).trim();
      int digits = old ? 4 : 5;
      if (layout.binWidth() <= 0
          || layout.bins() < 1
          || hex.length() != (long) digits * layout.bins()) {
        return Optional.empty();
      }
      // The instrument has multiplied the values by its SCALE, a percentage.
      int percent = Integer.parseInt(parameters[0]);
      if (percent <= 0) {
        return Optional.empty();
      }
      double scale = (old ? 1e-7 : 1e-8) * 100 / percent;
      String status = lines.get(0).trim();
      String tilt = parameters[family.tiltField];
      return Optional.of(
          new Message(
              layout,
              tilt.matches("[+-]?\\d\\d?") ? Math.abs(Double.parseDouble(tilt)) : Double.NaN,
              cloudBases(family, status),
              status.length() > 1 ? status.charAt(1) : '0',
              scale,
              percent,
              decode(hex, digits, scale),
              stamp));
    } catch (NumberFormatException e) {
      return Optional.empty();
    }
  }

  /** The digits of a CT25K's lines, or none if a line is cut or out of turn. */
  private static String joinIndexed(List<String> lines) {
    StringBuilder hex = new StringBuilder();
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).trim();
      int start = line.length() - 4 * CT_BINS_PER_LINE;
      if (start < 1
          || start > CT_INDEX_DIGITS
          || Integer.parseInt(line.substring(0, start)) != i * CT_BINS_PER_LINE) {
        return "";
      }
      hex.append(line, start, line.length());
    }
    return hex.toString();
  }

  private static FloatBuffer decode(String hex, int digits, double scale) {
    float[] values = new float[hex.length() / digits];
    int spareBits = Integer.SIZE - 4 * digits;
    for (int bin = 0; bin < values.length; bin++) {
      int unsigned = HexFormat.fromHexDigits(hex, bin * digits, (bin + 1) * digits);
      values[bin] = (float) (scale * ((unsigned << spareBits) >> spareBits));
    }
    return FloatBuffer.wrap(values);
  }

  /** The lowest, or NaN. */
  double cloudBase() {
    return cloudBases.isEmpty() ? Double.NaN : cloudBases.get(0);
  }

  private static List<Double> cloudBases(MessageId.Family family, String statusLine) {
    String[] fields = BLANKS.split(statusLine, -1);
    if (fields.length < family.cloudBaseField + 2
        || !fields[0].matches("[1-" + family.mostCloudBases + "].?")) {
      return List.of();
    }
    boolean metres = (Long.parseLong(fields[fields.length - 1], 16) & family.metresBit) != 0;
    return Arrays.stream(fields, family.cloudBaseField, fields.length - 1)
        .limit(fields[0].charAt(0) - '0')
        .takeWhile(field -> field.matches("\\d+"))
        .map(field -> Double.parseDouble(field) * (metres ? 1 : UnitText.FOOT))
        .toList();
  }
}
