package lidarj.inversion;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Quality;

/** What a result of the images {@code first} and {@code second} takes over from them. */
final class Inherited {
  private Inherited() {}

  /** Gives for each profile which of the two is doubtful. */
  static IntFunction<List<String>> doubts(LidarImage first, LidarImage second) {
    return p -> Stream.concat(doubt("first", first, p), doubt("second", second, p)).toList();
  }

  /** What both are of, or else air with whatever it holds. */
  static Matter matter(LidarImage first, LidarImage second) {
    Matter matter = Matter.of(first);
    return matter == Matter.of(second) || matter == Matter.WATER ? matter : Matter.AIR;
  }

  private static Stream<String> doubt(String key, LidarImage image, int profile) {
    return image.table().stream()
        .filter(table -> table.quality(profile) == Quality.DOUBTFUL)
        .map(table -> "the " + key + " image is doubtful here, so see its own status");
  }
}
