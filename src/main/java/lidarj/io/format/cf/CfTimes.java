package lidarj.io.format.cf;

import java.io.IOException;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.netcdf.NetcdfWriter;

/**
 * An image's times in netCDF. CF wants a coordinate that rises strictly and is never missing, so
 * times that do not are kept beside one that does.
 */
final class CfTimes {
  static final String TIME = "time";

  private static final String RECORDED = "recorded_time";
  private static final String ORIGIN = "lidarj_time_origin";
  private static final String START = "start";
  private static final String UNITS = "seconds since 1970-01-01 00:00:00";

  /** In s. Too little to pass for a real interval, and enough for every date library. */
  private static final double NUDGE = 1e-3;

  private CfTimes() {}

  /** Adds the times, and returns the name of an auxiliary coordinate if one is needed. */
  static Optional<String> write(TimeAxis times, NetcdfWriter file) {
    double[] recorded = times.toArray();
    double[] rising = rising(recorded);
    boolean moved = !Arrays.equals(recorded, rising);
    String comment =
        (times.isClock()
                ? ""
                : "The data have no clock time: these are seconds from an unknown start. ")
            + (moved
                ? "A time that is missing or does not rise is put 1 ms after the one before: see "
                    + RECORDED
                    + "."
                : "");
    file.dimension(TIME, recorded.length);
    file.doubles(TIME, List.of(TIME), rising)
        .describe("time", UNITS)
        .text("standard_name", "time")
        .text("calendar", "standard")
        .text("axis", "T")
        .text("comment", comment.strip())
        .text(ORIGIN, times.isClock() ? "1970" : START);
    if (!moved) {
      return Optional.empty();
    }
    file.doubles(RECORDED, List.of(TIME), recorded)
        .describe("time as recorded", UNITS)
        .text("calendar", "standard")
        .number("_FillValue", Double.NaN);
    return Optional.of(RECORDED);
  }

  static TimeAxis read(NetcdfFile file, int profiles) throws IOException {
    NetcdfVariable time = CfFile.require(file, TIME, profiles);
    NetcdfVariable stored =
        file.variable(RECORDED).isPresent() ? CfFile.require(file, RECORDED, profiles) : time;
    if (!stored.unit().matches("seconds since 1970-01-01([ T]00:00:00)?")) {
      throw new BadFileException(
          "its times are no longer in '" + UNITS + "'. Save it again with those units.");
    }
    double[] seconds = CfFile.values(stored, 0, profiles);
    return time.attributes().text(ORIGIN).equals(START)
        ? TimeAxis.elapsed(seconds)
        : TimeAxis.clock(seconds);
  }

  /** The first and last clock time, or open ends for a file without any. */
  static Span period(NetcdfFile file) throws IOException {
    long profiles = file.variable(TIME).map(NetcdfVariable::size).orElse(0L);
    if (profiles == 0) {
      return Span.AUTOMATIC;
    }
    SizeLimits.require(profiles, 1);
    TimeAxis times = read(file, (int) profiles);
    DoubleSummaryStatistics known =
        Arrays.stream(times.toArray()).filter(Double::isFinite).summaryStatistics();
    return times.isClock() && known.getCount() > 0
        ? new Span(known.getMin(), known.getMax())
        : Span.AUTOMATIC;
  }

  private static double[] rising(double[] recorded) {
    int known =
        IntStream.range(0, recorded.length)
            .filter(p -> Double.isFinite(recorded[p]))
            .findFirst()
            .orElse(0);
    double[] rising = recorded.clone();
    if (!Double.isFinite(rising[0])) {
      rising[0] = Double.isFinite(recorded[known]) ? recorded[known] - known * NUDGE : 0;
    }
    for (int p = 1; p < rising.length; p++) {
      if (!Double.isFinite(rising[p]) || rising[p] <= rising[p - 1]) {
        rising[p] = Math.max(rising[p - 1] + NUDGE, Math.nextUp(rising[p - 1]));
      }
    }
    return rising;
  }
}
