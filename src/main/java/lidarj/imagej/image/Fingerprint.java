package lidarj.imagej.image;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.stream.IntStream;

/**
 * Reveals that an image's pixels are no longer those that its properties describe. There is a
 * checksum for each tile of a grid, so the tiles that a crop leaves whole can still be compared.
 */
final class Fingerprint {
  private static final String NAME = "fingerprint";
  private static final int TILES_ACROSS = 24;

  /** Of a larger image only every n-th row counts, or this would cost as much as an inversion. */
  private static final int MOST_PIXELS = 1 << 21;

  private final float[] pixels;
  private final Rectangle present;
  private final int width;
  private final int height;
  private final int rowStep;

  private Fingerprint(ImagePlus image, int width, int height, int left, int top) {
    this.pixels = ImageProperties.floats(image);
    this.present = new Rectangle(left, top, image.getWidth(), image.getHeight());
    this.width = width;
    this.height = height;
    this.rowStep = (int) (((long) width * height - 1) / MOST_PIXELS + 1);
  }

  static void store(StoredProperties stored) {
    ImagePlus image = stored.image();
    Fingerprint whole = new Fingerprint(image, image.getWidth(), image.getHeight(), 0, 0);
    ByteBuffer sums = ByteBuffer.allocate(TILES_ACROSS * TILES_ACROSS * Integer.BYTES);
    tiles().forEach(tile -> sums.putInt(whole.checksum(whole.area(tile))));
    stored.put(NAME, Base64.getEncoder().encodeToString(sums.array()));
  }

  static boolean isIn(StoredProperties stored) {
    return stored.has(NAME);
  }

  /** False for an image that was stored without a fingerprint. */
  static boolean differs(StoredProperties stored, Placement placement) {
    if (!isIn(stored)) {
      return false;
    }
    Fingerprint part =
        new Fingerprint(
            stored.image(),
            placement.profiles(),
            placement.bins(),
            placement.firstProfile(),
            placement.bins() - placement.firstBin() - stored.image().getHeight());
    ByteBuffer sums = sums(stored);
    return tiles()
        .filter(tile -> part.present.contains(part.area(tile)))
        .anyMatch(tile -> part.checksum(part.area(tile)) != sums.getInt(tile * Integer.BYTES));
  }

  private static ByteBuffer sums(StoredProperties stored) {
    try {
      return ByteBuffer.wrap(
          Base64.getDecoder().decode(stored.text(NAME)),
          0,
          TILES_ACROSS * TILES_ACROSS * Integer.BYTES);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw stored.damaged(NAME);
    }
  }

  private static IntStream tiles() {
    return IntStream.range(0, TILES_ACROSS * TILES_ACROSS);
  }

  private Rectangle area(int tile) {
    int column = tile % TILES_ACROSS;
    int row = tile / TILES_ACROSS;
    int left = edge(column, width);
    int top = edge(row, height);
    return new Rectangle(left, top, edge(column + 1, width) - left, edge(row + 1, height) - top);
  }

  private static int edge(int index, int length) {
    return (int) ((long) index * length / TILES_ACROSS);
  }

  private int checksum(Rectangle area) {
    long sum = 0;
    for (int y = area.y; y < area.y + area.height; y += rowStep) {
      int start = (y - present.y) * present.width + area.x - present.x;
      sum *= 31;
      for (int x = 0; x < area.width; x++) {
        // Each place has its own weight, so that pixels which have moved count as changed.
        sum += (2L * x + 1) * Float.floatToRawIntBits(pixels[start + x]);
      }
    }
    return Long.hashCode(sum);
  }
}
