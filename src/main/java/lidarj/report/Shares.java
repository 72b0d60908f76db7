package lidarj.report;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.util.Keywords;

/**
 * How many profiles have each quality.
 *
 * @param counts in the order of {@link Quality}
 */
record Shares(List<Integer> counts) {
  private static final List<Quality> ORDER = List.of(Quality.values());

  static Shares of(ProfileTable table) {
    return new Shares(
        ORDER.stream()
            .map(
                q ->
                    (int)
                        IntStream.range(0, table.size()).filter(p -> table.quality(p) == q).count())
            .toList());
  }

  static Html key(Quality quality) {
    return Html.of(
        "<span class=\"key %s\"></span>%s",
        Keywords.of(quality), quality == Quality.NONE ? "no result" : Keywords.of(quality));
  }

  int all() {
    return counts.stream().mapToInt(Integer::intValue).sum();
  }

  String percent(Quality quality) {
    return Words.percent(count(quality), all());
  }

  Html bar() {
    return Html.of(
        "<div class=\"bar\" aria-hidden=\"true\">%s</div>",
        each(
            q -> Html.of("<div class=\"%s\" style=\"flex: %s\"></div>", Keywords.of(q), count(q))));
  }

  Html legend() {
    return Html.of(
        "<p>%s</p>",
        each(
            q ->
                Html.of(
                    "<span class=\"share\">%s: <b>%s</b> (%s)</span>",
                    key(q), percent(q), count(q))));
  }

  private int count(Quality quality) {
    return counts.get(ORDER.indexOf(quality));
  }

  private static Html each(Function<Quality, Html> piece) {
    return Html.join(ORDER.stream().map(piece).toList());
  }
}
