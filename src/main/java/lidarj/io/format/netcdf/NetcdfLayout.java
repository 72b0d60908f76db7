package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.util.Progress;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.text.UnitText;

/**
 * How a variable's dimensions stand for range, time and channel, in any order.
 *
 * @param axis the variable that lists the ranges, or none where the file gives only a bin width
 * @param rangeIndex the place of range among the dimensions
 * @param timeIndex that of time, or {@link #ABSENT}
 * @param channelIndex that of the channel, or {@link #ABSENT}
 */
record NetcdfLayout(
    NetcdfScope scope,
    NetcdfVariable variable,
    Optional<NetcdfVariable> axis,
    int rangeIndex,
    int timeIndex,
    int channelIndex) {
  static final int ABSENT = -1;

  /** The names of an axis, the most direct first. */
  private static final String[] AXES = {
    "range",
    "(range|distance)s?(_?(bins?|gates?|raw|nrb|hr|k?m))?|gate_cent(er|re)s",
    "(height|depth)s?(_(agl|asl|k?m))?|z",
    "altitudes?|alt"
  };

  private static final Pattern TIME =
      Pattern.compile(".*time.*|t|profiles?|records?|number_of_rays");
  private static final Pattern CHANNEL =
      Pattern.compile(".*(channel|wavelength|polari[sz]ation).*");

  /** Finds the layouts of a file's variables that run over range, in the file's order. */
  static List<NetcdfLayout> allIn(NetcdfFile file) {
    Set<String> times = new HashSet<>();
    for (NetcdfVariable variable : file.variables()) {
      variable.dimensions().stream()
          .filter(name -> TIME.matcher(NetcdfScope.plain(name)).matches())
          .forEach(times::add);
      if (variable.dimensions().size() == 1
          && NetcdfScope.plain(variable.name()).matches("time|year")) {
        times.addAll(variable.dimensions());
      }
    }
    Map<String, Optional<NetcdfVariable>> axes = new HashMap<>();
    List<NetcdfLayout> layouts = new ArrayList<>();
    for (NetcdfVariable variable : file.variables()) {
      NetcdfScope scope = NetcdfScope.of(file, variable);
      List<String> dimensions = variable.dimensions();
      for (int i = isCandidate(variable) ? dimensions.size() - 1 : ABSENT; i >= 0; i--) {
        String dimension = dimensions.get(i);
        if (times.contains(dimension) || isChannel(scope, dimension)) {
          continue;
        }
        Optional<NetcdfVariable> axis =
            axes.computeIfAbsent(scope.group() + dimension, key -> axisOf(scope, dimension, times));
        if (axis.isPresent() || StatedBins.describe(scope, dimension)) {
          layouts.add(arrange(scope, variable, axis, i, times));
          break;
        }
      }
    }
    return layouts;
  }

  private static boolean isCandidate(NetcdfVariable variable) {
    String name = NetcdfScope.plain(variable.name());
    return !variable.isText()
        && variable.dimensions().size() <= 3
        && !variable.dimensions().equals(List.of(variable.name()))
        && Arrays.stream(AXES).noneMatch(name::matches);
  }

  private static boolean isChannel(NetcdfScope scope, String dimension) {
    return CHANNEL.matcher(NetcdfScope.plain(dimension)).matches()
        || scope.file().variable(dimension).filter(NetcdfVariable::isText).isPresent();
  }

  private static Optional<NetcdfVariable> axisOf(
      NetcdfScope scope, String dimension, Set<String> times) {
    Stream<NetcdfVariable> named =
        scope.numbers(AXES).filter(axis -> axis.unit().isEmpty() || isLength(axis));
    Stream<NetcdfVariable> coordinate =
        scope.file().variable(dimension).filter(NetcdfLayout::isLength).stream();
    return Stream.concat(named, coordinate)
        .filter(axis -> axis.dimensions().size() <= 2)
        .filter(
            axis ->
                axis.dimensions().stream()
                    .filter(name -> !times.contains(name))
                    .toList()
                    .equals(List.of(dimension)))
        .findFirst();
  }

  private static boolean isLength(NetcdfVariable variable) {
    return !variable.isText() && UnitText.metres(variable.unit()).isPresent();
  }

  private static NetcdfLayout arrange(
      NetcdfScope scope,
      NetcdfVariable variable,
      Optional<NetcdfVariable> axis,
      int range,
      Set<String> times) {
    List<String> dimensions = variable.dimensions();
    List<Integer> others =
        IntStream.range(0, dimensions.size()).filter(i -> i != range).boxed().toList();
    int time =
        others.stream()
            .filter(i -> times.contains(dimensions.get(i)))
            .findFirst()
            .or(
                () ->
                    others.stream()
                        .filter(i -> others.size() > 1 || !isChannel(scope, dimensions.get(i)))
                        .max(Integer::compare))
            .orElse(ABSENT);
    return new NetcdfLayout(
        scope,
        variable,
        axis,
        range,
        time,
        others.stream().filter(i -> i != time).findFirst().orElse(ABSENT));
  }

  /** The variable's name without its group, in lower case. */
  String name() {
    return NetcdfScope.plain(variable.name());
  }

  int bins() {
    return length(rangeIndex);
  }

  int profiles() {
    return length(timeIndex);
  }

  int channels() {
    return length(channelIndex);
  }

  /** The name of the dimension at a place, or an empty string if it is absent. */
  String dimension(int index) {
    return index == ABSENT ? "" : variable.dimensions().get(index);
  }

  private int length(int index) {
    return index == ABSENT ? 1 : variable.shape()[index];
  }

  /** The variables under these names that describe the profiles, and do not vary along them. */
  Stream<NetcdfVariable> companions(String... expressions) {
    return scope
        .numbers(expressions)
        .filter(other -> !other.dimensions().contains(dimension(rangeIndex)));
  }

  /** A companion's first value for each profile. One that does not run over time holds for all. */
  double[] perProfile(NetcdfVariable companion) throws IOException {
    return perProfile(companion, values -> values.limit(1).sum());
  }

  /** A companion's value for each profile in one of its columns, such as a channel's. */
  double[] perProfile(NetcdfVariable companion, int column) throws IOException {
    boolean hasColumns =
        companion.dimensions().stream().anyMatch(name -> !name.equals(dimension(timeIndex)));
    return perProfile(
        companion, values -> values.skip(hasColumns ? column : 0).findFirst().orElse(Double.NaN));
  }

  /** What the first variable of a name says of a channel, or of all channels, or NaN. */
  double ofChannel(String expression, int channel) throws IOException {
    Optional<NetcdfVariable> found = companions(expression).findFirst();
    boolean own =
        found.isPresent()
            && found.get().dimensions().equals(List.of(dimension(channelIndex)))
            && found.get().size() > channel;
    return found.isEmpty() ? Double.NaN : found.get().read(own ? channel : 0, 1)[0];
  }

  /** One number for each profile from all the values that a companion has for it. */
  double[] perProfile(NetcdfVariable companion, ToDoubleFunction<DoubleStream> summary)
      throws IOException {
    double[] values = companion.readAll();
    int place = companion.dimensions().indexOf(dimension(timeIndex));
    double[] result = new double[profiles()];
    if (place == ABSENT) {
      Arrays.fill(result, summary.applyAsDouble(Arrays.stream(values)));
      return result;
    }
    // In netCDF-4 a variable may end before the others that share its unlimited dimension.
    int length = companion.shape()[place];
    int each = values.length / length;
    Arrays.setAll(
        result,
        profile ->
            profile >= length
                ? Double.NaN
                : summary.applyAsDouble(
                    IntStream.range(0, each)
                        .mapToDouble(
                            i -> values[place == 0 ? profile * each + i : i * length + profile])));
    return result;
  }

  /** Receives the samples of a channel in the order in which they are stored. */
  interface Sink {
    void accept(int profile, int bin, double value);
  }

  /** Reads one channel, a row of the file at a time. */
  void read(int channel, Sink sink) throws IOException {
    int[] shape = variable.shape();
    int last = shape.length - 1;
    // The spare place at the end stays 0, and stands for a dimension that is absent.
    int[] at = new int[shape.length + 1];
    int time = Math.floorMod(timeIndex, at.length);
    int which = Math.floorMod(channelIndex, at.length);
    long rows = variable.size() / shape[last];
    for (long row = 0; row < rows; row++) {
      long rest = row;
      for (int i = last - 1; i >= 0; i--) {
        at[i] = (int) (rest % shape[i]);
        rest /= shape[i];
      }
      if (which == last || at[which] == channel) {
        double[] values = variable.read(row * shape[last], shape[last]);
        for (at[last] = 0; at[last] < values.length; at[last]++) {
          if (at[which] == channel) {
            sink.accept(at[time], at[rangeIndex], values[at[last]]);
          }
        }
        Progress.current().advance(row, rows);
      }
    }
  }
}
