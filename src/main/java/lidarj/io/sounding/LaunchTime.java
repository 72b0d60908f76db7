package lidarj.io.sounding;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lidarj.io.format.Dates;

/** Finds when a sounding in a text file was made, in seconds since 1970, or NaN. */
final class LaunchTime {
  private static final String MONTHS = "JanFebMarAprMayJunJulAugSepOctNovDec";
  private static final Pattern TITLE =
      Pattern.compile("Observations at (\\d\\d)Z (\\d\\d?) (\\w{3}) (\\d{4})");
  private static final Pattern INDEX =
      Pattern.compile("Observation time: (\\d\\d)(\\d\\d)(\\d\\d)/(\\d\\d)(\\d\\d)");
  private static final Pattern GDAS = Pattern.compile("Profile Time:" + " +(\\d{1,4})".repeat(5));
  private static final Pattern ISO = Pattern.compile("\\d{4}-\\d\\d-\\d\\d[T ]\\d\\d:\\d\\d");

  /** A year of two digits from this one on lies in the last century. */
  private static final int PIVOT = 70;

  private LaunchTime() {}

  /** From the start of the text, or else from the file's name. */
  static double of(String head, String name) {
    Matcher iso = ISO.matcher(head);
    return DoubleStream.of(
            ofWyoming(head),
            fields(GDAS.matcher(head)),
            iso.find() ? Dates.firstIn(iso.group()) : Double.NaN,
            Dates.firstIn(name))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  static double ofWyoming(String text) {
    Matcher title = TITLE.matcher(text);
    return title.find() && MONTHS.contains(title.group(3))
        ? Dates.epochSeconds(
            number(title, 4),
            MONTHS.indexOf(title.group(3)) / 3.0 + 1,
            number(title, 2),
            number(title, 1),
            0,
            0)
        : fields(INDEX.matcher(text));
  }

  private static double fields(Matcher date) {
    if (!date.find()) {
      return Double.NaN;
    }
    double year = number(date, 1);
    return Dates.epochSeconds(
        year + (year < PIVOT ? 2000 : year < 100 ? 1900 : 0),
        number(date, 2),
        number(date, 3),
        number(date, 4),
        number(date, 5),
        0);
  }

  private static double number(Matcher match, int group) {
    return Double.parseDouble(match.group(group));
  }
}
