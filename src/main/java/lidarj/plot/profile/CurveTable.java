package lidarj.plot.profile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.util.CsvText;
import lidarj.core.util.Numbers;

/** Profiles as columns beside their range. One on other bins is NaN at the ranges that it lacks. */
final class CurveTable {
  /** Ranges that agree to a micrometre share a row. */
  private static final double PER_METRE = 1e6;

  private final Span span;
  private final List<String> names = new ArrayList<>();
  private final Map<Long, Map<Integer, Float>> rows = new TreeMap<>();

  CurveTable(Span span) {
    this.span = span;
  }

  void add(String name, LidarImage profile) {
    double[] values = profile.profile(0);
    Bins bins = profile.geometry().inside(span);
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      rows.computeIfAbsent(
              Math.round(profile.geometry().range(bin) * PER_METRE), range -> new HashMap<>())
          .put(names.size(), (float) values[bin]);
    }
    names.add(CsvText.guard(name.replaceAll("[\\s,;\"]+", "_")));
  }

  String toCsv() {
    StringBuilder text = new StringBuilder("range_m," + String.join(",", names) + "\n");
    rows.forEach(
        (range, values) -> {
          text.append(Numbers.exact(range / PER_METRE));
          for (int column = 0; column < names.size(); column++) {
            text.append(',').append(values.getOrDefault(column, Float.NaN));
          }
          text.append('\n');
        });
    return text.toString();
  }
}
