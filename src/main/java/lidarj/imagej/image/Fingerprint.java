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
  private static final int TILES = TILES_ACROSS * TILES_ACROSS;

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
    ByteBuffer sums = ByteBuffer.allocate(TILES * Integer.BYTES);
    for (long sum : whole.sums()) {
      sums.putInt(Long.hashCode(sum));
    }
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
    ByteBuffer before = storedSums(stored);
    long[] now = part.sums();
    return IntStream.range(0, TILES)
        .filter(part::holds)
        .anyMatch(tile -> Long.hashCode(now[tile]) != before.getInt(tile * Integer.BYTES));
  }

  private static ByteBuffer storedSums(StoredProperties stored) {
    try {
      return ByteBuffer.wrap(
          Base64.getDecoder().decode(stored.text(NAME)), 0, TILES * Integer.BYTES);
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw stored.damaged(NAME);
    }
  }

  private boolean holds(int tile) {
    return present.contains(area(tile));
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

  /** A sum for each tile that is present. Reading whole rows lets the processor fetch ahead. */
  private long[] sums() {
    long[] sums = new long[TILES];
    for (int row = 0; row < TILES_ACROSS; row++) {
      int[] tiles =
          IntStream.range(row * TILES_ACROSS, (row + 1) * TILES_ACROSS)
              .filter(this::holds)
              .toArray();
      for (int y = edge(row, height); y < edge(row + 1, height); y += rowStep) {
        addRow(y, tiles, sums);
      }
    }
    return sums;
  }

  private void addRow(int y, int[] tiles, long[] sums) {
    int start = (y - present.y) * present.width - present.x;
    for (int tile : tiles) {
      int column = tile % TILES_ACROSS;
      sums[tile] =
          31 * sums[tile]
              + weightedSum(start + edge(column, width), start + edge(column + 1, width));
    }
  }

  /**
   * Weighs the pixels by 1, 3, 5 and so on, so that those which have moved count as changed.
   * Summing the running sums gives these weights without a multiplication for each.
   */
  private long weightedSum(int from, int to) {
    long running = 0;
    long total = 0;
    for (int i = from; i < to; i++) {
      running += Float.floatToRawIntBits(pixels[i]);
      total += running;
    }
    return (2L * (to - from) + 1) * running - 2 * total;
  }
}
