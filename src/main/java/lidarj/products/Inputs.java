package lidarj.products;

import java.util.Arrays;
import java.util.List;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Status;
import lidarj.core.raster.ImagePair;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.view.Views;

/** What the products ask of the images that they are given, and what those hand on. */
final class Inputs {
  /** The relative error of a particle backscatter that states none. */
  static final double BACKSCATTER_ERROR = 0.1;

  /** In 1/(m sr): above that of the densest cloud. */
  private static final double MAX_BACKSCATTER = 0.05;

  private Inputs() {}

  /** Refuses two channels that are not signals of one kind, from the same places and times. */
  static ImagePair channels(String key, LidarImage one, String otherKey, LidarImage other) {
    requireSignal(key, one);
    requireSignal(otherKey, other);
    ImagePair pair = pair(key, one, otherKey, other);
    if (one.quantity().isRangeCorrected() != other.quantity().isRangeCorrected()) {
      throw pair.differ("kind", image -> image.quantity().label(), "Prepare both in the same way.");
    }
    if (haveSameValues(one, other)) {
      throw new LidarException(
          "'"
              + key
              + "' and '"
              + otherKey
              + "' hold the same values. Give two different channels.");
    }
    return pair;
  }

  /** Refuses two images whose pixels are not at the same places and times. */
  static ImagePair pair(String key, LidarImage one, String otherKey, LidarImage other) {
    ImagePair pair = new ImagePair("'" + key + "'", one, "'" + otherKey + "'", other);
    pair.requireSameAxes();
    if (!site(one).isEmpty() && !site(other).isEmpty() && !site(one).equals(site(other))) {
      throw pair.differ("site", Inputs::site, "Give two images of one lidar.");
    }
    return pair;
  }

  /**
   * A text table does not say what it holds and opens as a signal without a unit, so that passes.
   */
  static void require(String key, LidarImage image, Quantity wanted, String command) {
    boolean unlabelled =
        image.quantity() == Quantity.SIGNAL
            && image.unit().isEmpty()
            && isMostlyBelow(image, wanted == Quantity.PARTICLE_BACKSCATTER ? MAX_BACKSCATTER : 1);
    if (image.quantity() != wanted && !unlabelled) {
      throw new LidarException(
          String.format(
              "'%s' takes an image of %s, but this one holds %s. Run %s first.",
              key, wanted.label(), image.quantity().label(), command));
    }
  }

  /** Refuses a 'backscatter' that is not that of the particles. */
  static void requireBackscatter(LidarImage image) {
    require(
        "backscatter",
        image,
        Quantity.PARTICLE_BACKSCATTER,
        "Fernald Inversion... with 'backscatter', or Raman Backscatter...,");
  }

  /** An image's standard deviation, or NaN throughout if it has none. */
  static LidarImage deviation(LidarImage image) {
    return image
        .uncertainty()
        .orElseGet(
            () ->
                image.withData(
                    Views.interval(
                        Views.extendBorder(ArrayImgs.floats(new float[] {Float.NaN}, 1, 1)),
                        image.data()),
                    image.geometry(),
                    image.times()));
  }

  /** A result with its standard deviation. */
  static LidarImage withDeviation(LidarImage result, Raster deviation) {
    return result.withUncertainty(
        result.withPixels(deviation).withQuantity(Quantity.UNCERTAINTY, result.unit()));
  }

  /** The doubts that a profile inherits from the results that it is made of. */
  static List<String> doubts(int profile, LidarImage... sources) {
    return Arrays.stream(sources)
        .flatMap(source -> source.table().stream())
        .flatMap(table -> Status.doubts(table.status(profile)).stream())
        .distinct()
        .toList();
  }

  private static String site(LidarImage image) {
    return image.attributes().getOrDefault("site", "");
  }

  private static void requireSignal(String key, LidarImage image) {
    if (!image.quantity().isSignal()) {
      throw new LidarException(
          "'"
              + key
              + "' takes a lidar signal, but this image holds "
              + image.quantity().label()
              + ".");
    }
  }

  private static boolean haveSameValues(LidarImage one, LidarImage other) {
    Rows rows = new Rows(one, Strip.all(one));
    Rows otherRows = new Rows(other, Strip.all(other));
    for (int bin = 0; bin < one.bins(); bin++) {
      if (!Arrays.equals(rows.read(bin), otherRows.read(bin))) {
        return false;
      }
    }
    return true;
  }

  private static boolean isMostlyBelow(LidarImage image, double limit) {
    long balance = 0;
    for (float value : Raster.pixelsOf(image)) {
      balance += Float.isNaN(value) ? 0 : Double.compare(limit, Math.abs(value));
    }
    return balance >= 0;
  }
}
