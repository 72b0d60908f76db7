package lidarj.core;

import java.util.List;
import java.util.stream.Stream;

/**
 * What a method gives.
 *
 * @param image the main result, with the input's size and axes and NaN where nothing was retrieved
 * @param table the numbers and the status of each profile
 * @param further other results, such as backscatter beside extinction
 */
public record Retrieval(LidarImage image, ProfileTable table, List<LidarImage> further) {
  /** Copies the list. */
  public Retrieval {
    further = List.copyOf(further);
  }

  /** A retrieval with one image. */
  public Retrieval(LidarImage image, ProfileTable table) {
    this(image, table, List.of());
  }

  /** The main result, and then the further ones. */
  @Internal
  public List<LidarImage> images() {
    return Stream.concat(Stream.of(image), further.stream()).toList();
  }

  /** The result, main or further, that holds a quantity. */
  public LidarImage get(Quantity quantity) {
    return images().stream()
        .filter(result -> result.quantity() == quantity)
        .findFirst()
        .orElseThrow(() -> new LidarException("This retrieval has no " + quantity.label() + "."));
  }
}
