package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import lidarj.core.TimeAxis;
import lidarj.io.file.BadFileException;
import lidarj.io.format.Dates;
import lidarj.io.netcdf.NetcdfVariable;

/** Reads the times of a netCDF file: seconds, hours or days since any epoch, or calendar fields. */
public final class NetcdfTimes {
  private static final Pattern SINCE =
      Pattern.compile(
          "(\\w+)\\s+(?:since|after|from)\\s+\\(?(\\d{1,4})[-/.](\\d\\d?)[-/.](\\d\\d?)(?!\\d)"
              + "(?:[ t_,]+(\\d\\d?)(?::(\\d\\d?)(?::(\\d\\d?(?:\\.\\d*)?))?)?)?"
              + "\\s*(?:z|utc|gmt)?\\s*(?:([+-]?)(\\d\\d?):?(\\d\\d)?)?");
  private static final List<String> FIELDS =
      List.of("year", "month", "day", "hour", "minute", "second");
  private static final int FIRST_GREGORIAN_YEAR = 1583;

  private NetcdfTimes() {}

  /** The time of each profile of a variable. */
  static TimeAxis of(NetcdfLayout layout, int channel) throws IOException {
    Optional<double[]> own = NativeTimes.of(layout, channel);
    if (own.isPresent()) {
      return TimeAxis.clock(own.get());
    }
    String dimension = layout.dimension(layout.timeIndex());
    List<NetcdfVariable> candidates =
        layout
            .companions(
                "time", Pattern.quote(NetcdfScope.plain(dimension)), "time_offset", ".*time.*")
            .filter(
                time ->
                    !NetcdfScope.plain(time.name()).equals("base_time")
                        || !layout.scope().has("time_offset"))
            .filter(
                time ->
                    time.dimensions().equals(List.of(dimension))
                        || (time.size() == 1 && layout.profiles() == 1))
            .toList();
    for (NetcdfVariable time : candidates) {
      String unit = withReference(layout.scope(), time.unit());
      if (since(unit).lookingAt()) {
        return convert(time, unit, layout.perProfile(time));
      }
    }
    Optional<double[]> offset = NativeTimes.fromBase(layout);
    if (offset.isPresent()) {
      return TimeAxis.clock(offset.get());
    }
    if (FIELDS.stream().allMatch(field -> layout.companions(field).findAny().isPresent())) {
      return fromFields(layout);
    }
    Optional<NetcdfVariable> plain =
        candidates.stream()
            .filter(time -> NetcdfScope.plain(time.name()).equals("time"))
            .findFirst();
    return plain.isPresent()
        ? convert(plain.get(), plain.get().unit(), layout.perProfile(plain.get()))
        : TimeAxis.regular(layout.profiles(), 1);
  }

  /** The times that a variable holds. */
  public static TimeAxis read(NetcdfVariable time) throws IOException {
    return convert(time, time.unit(), time.readAll());
  }

  /** A unit such as "seconds since time_reference" names a variable that holds the date. */
  private static String withReference(NetcdfScope scope, String unit) throws IOException {
    String name = unit.substring(unit.lastIndexOf(' ') + 1);
    Optional<NetcdfVariable> reference =
        scope
            .matching(Pattern.quote(NetcdfScope.plain(name)))
            .filter(NetcdfVariable::isText)
            .findFirst();
    return reference.isPresent()
        ? unit.replace(name, String.join("", reference.get().readStrings()))
        : unit;
  }

  private static TimeAxis fromFields(NetcdfLayout layout) throws IOException {
    List<double[]> columns = new ArrayList<>();
    for (String field : FIELDS) {
      columns.add(layout.perProfile(layout.companions(field).findFirst().orElseThrow()));
    }
    return TimeAxis.clock(
        IntStream.range(0, layout.profiles())
            .mapToDouble(
                profile ->
                    Dates.epochSeconds(
                        columns.stream().mapToDouble(column -> column[profile]).toArray()))
            .toArray());
  }

  /** The unit matched, after its epoch is spelt as year-month-day. */
  private static Matcher since(String unit) {
    return SINCE.matcher(
        unit.toLowerCase(Locale.ROOT)
            .replaceFirst(
                "(since|after|from) (the )?(unix |posix )?epoch(?!.*\\d{4}).*", "since 1970-01-01")
            .replaceFirst("^(unix|posix)[ _]?time(stamp)?$", "seconds since 1970-01-01")
            .replaceFirst("\\b(\\d\\d?)\\.(\\d\\d?)\\.(\\d{4})", "$3-$2-$1")
            .replaceFirst("(since \\d{4})(\\d\\d)(\\d\\d)(?!\\d)", "$1-$2-$3")
            .replaceFirst("(-\\d\\d[ t_]\\d\\d)(\\d\\d)(\\d\\d)", "$1:$2:$3")
            .replaceFirst("since \\d{4}$", "$0-1")
            .replaceFirst("since \\d{4}-\\d\\d?$", "$0-1"));
  }

  private static TimeAxis convert(NetcdfVariable time, String unit, double[] values)
      throws BadFileException {
    Matcher since = since(unit);
    if (!since.lookingAt()) {
      double step =
          secondsIn(
              time.unit()
                  .toLowerCase(Locale.ROOT)
                  .replaceFirst("^(decimal|fractional) ", "")
                  .replaceFirst("\\W.*", ""));
      return TimeAxis.elapsed(
          Arrays.stream(values).map(value -> Double.isNaN(step) ? value : value * step).toArray());
    }
    double zone =
        ("-".equals(since.group(8)) ? -1 : 1) * (3600 * field(since, 9) + 60 * field(since, 10));
    double epoch =
        Dates.epochSeconds(
                IntStream.rangeClosed(2, 7).mapToDouble(group -> field(since, group)).toArray())
            - zone
            + julianShift(time, since);
    double step = secondsIn(since.group(1));
    if (Double.isNaN(epoch + step)) {
      throw new BadFileException(
          "the unit of its time, '"
              + time.unit()
              + "', names no real date or no known step. Give it in seconds since a date.");
    }
    return TimeAxis.clock(Arrays.stream(values).map(value -> epoch + value * step).toArray());
  }

  /** In netCDF's standard calendar an epoch such as year 1 is a Julian date. */
  private static double julianShift(NetcdfVariable time, Matcher since) {
    int year = (int) field(since, 2) - (field(since, 3) < 3 ? 1 : 0);
    boolean julian =
        field(since, 2) > 0
            && field(since, 2) < FIRST_GREGORIAN_YEAR - 1
            && !time.attributes().text("calendar").startsWith("proleptic");
    return julian ? Dates.DAY * (Math.floorDiv(year, 100) - Math.floorDiv(year, 400) - 2) : 0;
  }

  private static double field(Matcher matcher, int group) {
    return matcher.group(group) == null ? 0 : Double.parseDouble(matcher.group(group));
  }

  private static double secondsIn(String unit) {
    return switch (unit) {
      case "d", "day", "days" -> Dates.DAY;
      case "h", "hr", "hrs", "hour", "hours" -> 3600;
      case "min", "mins", "minute", "minutes" -> 60;
      case "s", "sec", "secs", "second", "seconds" -> 1;
      case "ms", "msec", "millisecond", "milliseconds" -> 1e-3;
      case "us", "microsecond", "microseconds" -> 1e-6;
      case "ns", "nanosecond", "nanoseconds" -> 1e-9;
      default -> Double.NaN;
    };
  }
}
