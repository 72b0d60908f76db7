package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.io.format.Dates;
import lidarj.io.netcdf.NetcdfAttributes;
import lidarj.io.netcdf.NetcdfVariable;

/** The clocks of instruments whose files name no epoch in a unit, in seconds since 1970. */
final class NativeTimes {
  private NativeTimes() {}

  /** The times of a PollyXT, a Halo or the Single Calculus Chain's input. */
  static Optional<double[]> of(NetcdfLayout layout, int channel) throws IOException {
    NetcdfAttributes attributes = layout.scope().file().attributes();
    Optional<NetcdfVariable> pairs =
        layout
            .companions("measurement_time")
            .filter(time -> time.size() == 2L * layout.profiles())
            .findFirst();
    if (pairs.isPresent()) {
      double[] days = layout.perProfile(pairs.get(), 0);
      double[] seconds = layout.perProfile(pairs.get(), 1);
      return Optional.of(
          IntStream.range(0, days.length)
              .mapToDouble(p -> Dates.firstIn(Long.toString((long) days[p])) + seconds[p])
              .toArray());
    }
    Optional<NetcdfVariable> hours = layout.companions("decimal_time").findFirst();
    double start = Dates.firstIn(attributes.text("start_time"));
    if (hours.isPresent() && !Double.isNaN(start)) {
      return Optional.of(Dates.fromHours(start, layout.perProfile(hours.get())));
    }
    Optional<NetcdfVariable> elapsed = layout.companions("raw_data_start_time").findFirst();
    double begin =
        Dates.firstIn(
            String.format(
                Locale.ROOT,
                "%08.0f %06.0f",
                layout.scope().attribute("rawdata_start_date"),
                layout.scope().attribute("rawdata_start_time_ut")));
    if (elapsed.isEmpty() || Double.isNaN(begin)) {
      return Optional.empty();
    }
    int scale = Math.max(0, (int) layout.ofChannel("id_timescale", channel));
    return Optional.of(
        Arrays.stream(layout.perProfile(elapsed.get(), scale))
            .map(seconds -> begin + seconds)
            .toArray());
  }

  /** ARM's "base_time" plus "time_offset". */
  static Optional<double[]> fromBase(NetcdfLayout layout) throws IOException {
    Optional<NetcdfVariable> base = layout.companions("base_time").findFirst();
    Optional<NetcdfVariable> offset = layout.companions("time_offset").findFirst();
    if (base.isEmpty() || offset.isEmpty()) {
      return Optional.empty();
    }
    double[] bases = layout.perProfile(base.get());
    double[] offsets = layout.perProfile(offset.get());
    return Optional.of(
        IntStream.range(0, bases.length).mapToDouble(p -> bases[p] + offsets[p]).toArray());
  }
}
