package lidarj.scene;

import java.util.List;
import lidarj.core.TimeAxis;

/** The mean cloud-free profile of each hour, which shows what one noisy profile cannot. */
final class Pools {
  /** In s. The layers of a sky seldom move far in this time. */
  static final double DURATION = 3600;

  private static final int MOST_PROFILES = 240;

  final List<int[]> groups;
  final List<Trace> traces;
  private final int[] groupOf;

  Pools(Ratios ratios, Clouds clouds, int[] periods, TimeAxis times) {
    groups = Periods.groups(periods, size(times));
    traces = groups.stream().map(group -> ratios.pool(group, clouds::ceiling)).toList();
    groupOf = new int[times.size()];
    for (int g = 0; g < groups.size(); g++) {
      for (int profile : groups.get(g)) {
        groupOf[profile] = g;
      }
    }
  }

  /** The profiles in an hour. */
  static int size(TimeAxis times) {
    return (int) Math.max(1, Math.min(MOST_PROFILES, Math.rint(DURATION / times.step())));
  }

  int indexOf(int profile) {
    return groupOf[profile];
  }

  Trace of(int profile) {
    return traces.get(groupOf[profile]);
  }
}
