package lidarj.imagej.image;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.WeakHashMap;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Raster;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;

/**
 * Keeps an image's uncertainty with it. ImageJ passes only text on to a duplicate, so a property
 * holds a ticket by which the duplicate finds the values. In a TIFF they are a block of metadata,
 * which ImageJ reads and older releases pass over.
 */
final class Deviations {
  private static final String TICKET = "lidarj.uncertainty";
  private static final String VALUES = "lidarj.uncertainty.values";

  /** The ticket in a TIFF that holds the values. */
  private static final String IN_THE_FILE = "stored";

  /** "Lju". ImageJ leaves the types below 0xffffff to plugins. */
  private static final int BLOCK_TYPE = 0x4c6a75;

  /** Images hold their tickets and values, so an entry goes when the last of them has closed. */
  private static final Map<String, SoftReference<float[]>> ISSUED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private Deviations() {}

  static void attach(ImagePlus image, Optional<LidarImage> deviation) {
    image.setProperty(VALUES, null);
    deviation.map(Raster::pixelsOf).ifPresent(values -> issue(image, values));
  }

  /** The lidar image with the part of the uncertainty that belongs to it, if there is one. */
  static LidarImage restore(ImagePlus image, Placement placement, LidarImage lidar) {
    long[] first = {
      placement.firstProfile(), placement.bins() - placement.firstBin() - lidar.bins()
    };
    long[] size = {lidar.profiles(), lidar.bins()};
    return find(image)
        .filter(values -> values.length == (long) placement.profiles() * placement.bins())
        .map(values -> ArrayImgs.floats(values, placement.profiles(), placement.bins()))
        .map(
            whole ->
                lidar.withData(
                    whole.size() == size[0] * size[1]
                        ? whole
                        : Views.offsetInterval(whole, first, size),
                    lidar.geometry(),
                    lidar.times()))
        .map(part -> lidar.withUncertainty(part.withQuantity(Quantity.UNCERTAINTY, lidar.unit())))
        .orElse(lidar);
  }

  /** Puts the uncertainty of an uncropped image into what will be written as its TIFF. */
  static void addTo(FileInfo info, ImagePlus image) throws IOException {
    Optional<float[]> values = find(image);
    if (values.isEmpty()) {
      return;
    }
    if (values.get().length > Integer.MAX_VALUE / (2 * Float.BYTES)) {
      throw new IOException("the uncertainty is larger than TIFF holds. Save the image as .nc.");
    }
    ByteBuffer bytes = ByteBuffer.allocate(values.get().length * Float.BYTES);
    bytes.asFloatBuffer().put(values.get());
    info.metaDataTypes = new int[] {BLOCK_TYPE};
    info.metaData = new byte[][] {bytes.array()};
    for (int i = 0; i < info.properties.length; i += 2) {
      if (info.properties[i].equals(TICKET)) {
        info.properties[i + 1] = IN_THE_FILE;
      }
    }
  }

  /** Takes the uncertainty from the file that an image was opened from, if it has not yet. */
  static void takeFromFile(ImagePlus image) {
    FileInfo info = image.getOriginalFileInfo();
    if (!IN_THE_FILE.equals(image.getProp(TICKET)) || info == null || info.metaDataTypes == null) {
      return;
    }
    for (int i = 0; i < info.metaDataTypes.length; i++) {
      if (info.metaDataTypes[i] == BLOCK_TYPE) {
        float[] values = new float[info.metaData[i].length / Float.BYTES];
        ByteBuffer.wrap(info.metaData[i]).asFloatBuffer().get(values);
        info.metaData[i] = new byte[0];
        issue(image, values);
      }
    }
  }

  private static Optional<float[]> find(ImagePlus image) {
    takeFromFile(image);
    Optional<float[]> values =
        Optional.ofNullable(image.getProp(TICKET)).map(ISSUED::get).map(SoftReference::get);
    values.ifPresent(found -> image.setProperty(VALUES, found));
    return values;
  }

  private static void issue(ImagePlus image, float[] values) {
    String ticket = UUID.randomUUID().toString();
    ISSUED.put(ticket, new SoftReference<>(values));
    image.setProp(TICKET, ticket);
    image.setProperty(VALUES, values);
  }
}
