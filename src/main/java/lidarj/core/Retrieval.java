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
  /** Lets each image keep the table, so that it is exported with it. */
  public Retrieval {
    image = image.withTable(table);
    further = further.stream().map(result -> result.withTable(table)).toList();
  }

  /** A retrieval with one image. */
  public Retrieval(LidarImage image, ProfileTable table) {
    this(image, table, List.of());
  }

  /** The same images with another table. */
  @Internal
  public Retrieval withTable(ProfileTable newTable) {
    return new Retrieval(image, newTable, further);
  }

  /** The same, with every image declared to be of some matter. */
  @Internal
  public Retrieval of(Matter matter) {
    return new Retrieval(matter.mark(image), table, further.stream().map(matter::mark).toList());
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
