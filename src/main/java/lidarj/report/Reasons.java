package lidarj.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Status;

/** Why profiles are not good. Reasons that differ only in their numbers count as one. */
public final class Reasons {
  private Reasons() {}

  /** A reason, in the words of the first profile that has it. */
  record Reason(Quality quality, String text, int profiles) {}

  /** The reason that most profiles give, or an empty string if all are good. */
  public static String commonest(ProfileTable table) {
    return of(table).stream().map(Reason::text).findFirst().orElse("");
  }

  /** The commonest first. */
  static List<Reason> of(ProfileTable table) {
    Map<String, Reason> reasons = new LinkedHashMap<>();
    for (int p = 0; p < table.size(); p++) {
      Quality quality = table.quality(p);
      String status = table.status(p);
      for (String text : quality == Quality.NONE ? List.of(status) : Status.doubts(status)) {
        reasons.merge(
            quality + text.replaceAll("-?\\d[\\d.eE+-]*", "#"),
            new Reason(quality, text, 1),
            (first, next) -> new Reason(quality, first.text(), first.profiles() + 1));
      }
    }
    return reasons.values().stream()
        .sorted(Comparator.comparingInt(Reason::profiles).reversed())
        .toList();
  }
}
