package lidarj.io.format.vaisala;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The first line of a Vaisala or Campbell ceilometer's message, which says how the rest is laid
 * out.
 */
public record MessageId(String text) {
  /** A CT25K spreads its profile over this many lines. */
  static final int CT_LINES = 16;

  private static final Pattern AT_END = Pattern.compile("(?:CL\\w\\d{5}|CS\\w\\d{6}|CT\\w\\d{4})$");
  private static final int LONGEST = 9;
  private static final Pattern STATUS = Pattern.compile("[\\d/][0WA] .{5,80} \\p{XDigit}{8,12}");

  /** The families of instruments, with the places of their fields. */
  public enum Family {
    CL(910, 6, 1, '3', 0x80),
    CS(905, 5, 2, '4', 1L << 47),
    CT(905, 6, 1, '3', 0x100);

    public final double wavelength;
    final int tiltField;
    final int cloudBaseField;

    /** A higher detection status puts a vertical visibility in the cloud base's place. */
    final char mostCloudBases;

    final long metresBit;

    Family(
        double wavelength, int tiltField, int cloudBaseField, char mostCloudBases, long metresBit) {
      this.wavelength = wavelength;
      this.tiltField = tiltField;
      this.cloudBaseField = cloudBaseField;
      this.mostCloudBases = mostCloudBases;
      this.metresBit = metresBit;
    }
  }

  /** The id that ends a line, whatever a logger put before it. */
  static Optional<MessageId> ending(String line) {
    String visible = line.trim();
    Matcher id =
        AT_END.matcher(visible).region(Math.max(0, visible.length() - LONGEST), visible.length());
    return id.find() ? Optional.of(new MessageId(id.group())) : Optional.empty();
  }

  /** Whether a line is the one that follows an id. */
  static boolean isStatus(String line) {
    return STATUS.matcher(LoggerStamp.strip(line).trim()).matches();
  }

  Family family() {
    return Family.valueOf(text.substring(0, 2));
  }

  boolean hasProfile() {
    return switch (family()) {
      case CL -> !text.endsWith("5") && !text.endsWith("8");
      case CS -> number() == 2 || number() == 4 || number() == 6;
      case CT -> number() == 2 || number() == 7;
    };
  }

  /** The index of the parameter line among those after the id. A sky condition may precede it. */
  int parameterLine() {
    boolean sky =
        switch (family()) {
          case CL -> number() == 2;
          case CS -> number() > 2;
          case CT -> false;
        };
    return sky ? 2 : 1;
  }

  /** The number of lines after the id, up to the end of the profile. */
  int lines() {
    boolean mixingLayer = family() == Family.CS && number() == 6;
    return parameterLine() + 1 + (mixingLayer ? 1 : 0) + (family() == Family.CT ? CT_LINES : 1);
  }

  private int number() {
    int end = text.length();
    return Integer.parseInt(
        family() == Family.CS ? text.substring(end - 3) : text.substring(end - 2, end - 1));
  }
}
