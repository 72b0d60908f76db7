package lidarj.imagej.image;

import ij.ImagePlus;
import ij.process.ImageProcessor;
import java.util.Optional;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.util.Keywords;
import lidarj.io.format.cf.Migration;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;

/** Keeps a lidar image's description in the {@link StoredProperties} of an ImageJ image. */
final class ImageProperties {
  private static final String SERIES = "series.";
  private static final String ATTRIBUTE = "attribute.";

  /** A comment, so that the history still runs as a macro. */
  private static final String EDITED =
      "// ImageJ's own commands changed the pixels here. This history does not repeat that edit.";

  private ImageProperties() {}

  static boolean arePresent(ImagePlus image) {
    return StoredProperties.ofLidarImage(image).arePresent();
  }

  static String attribute(ImagePlus image, String name) {
    return StoredProperties.ofLidarImage(image).text(ATTRIBUTE + name);
  }

  static void store(LidarImage lidar, ImagePlus image) {
    StoredProperties stored = StoredProperties.ofLidarImage(image);
    Geometry geometry = lidar.geometry();
    stored.start();
    stored.put("first_range", geometry.firstRange());
    stored.put("bin_width", geometry.binWidth());
    stored.put("zenith", geometry.zenith());
    stored.put("altitude", geometry.altitude());
    stored.put("wavelength", lidar.wavelength());
    stored.put("quantity", Keywords.of(lidar.quantity()));
    stored.put("unit", lidar.unit());
    stored.put("time_origin", lidar.times().isClock() ? "1970" : "start");
    stored.put("times", lidar.times().toArray());
    stored.put("history", String.join("\n", lidar.history()));
    lidar
        .seriesNames()
        .forEach(name -> stored.put(SERIES + name, lidar.series(name).orElseThrow()));
    lidar.attributes().forEach((name, value) -> stored.put(ATTRIBUTE + name, value));
    lidar.table().ifPresent(table -> TableProperties.store(table, stored));
    Deviations.attach(image, lidar.uncertainty());
    Fingerprint.store(stored);
  }

  static LidarImage load(ImagePlus image, Placement placement) {
    StoredProperties stored = StoredProperties.ofLidarImage(image);
    double binWidth = stored.number("bin_width");
    Geometry geometry =
        new Geometry(
            stored.number("first_range") + placement.firstBin() * binWidth,
            binWidth,
            image.getHeight(),
            stored.number("zenith"),
            stored.number("altitude"));
    double[] seconds = stored.kept("times", placement);
    LidarImage lidar =
        meaning(stored, LidarImage.of(pixels(image), geometry))
            .withTimes(
                stored.text("time_origin").equals("1970")
                    ? TimeAxis.clock(seconds)
                    : TimeAxis.elapsed(seconds));
    for (String name : stored.names(SERIES)) {
      lidar = lidar.withSeries(name, stored.kept(SERIES + name, placement));
    }
    Optional<ProfileTable> table = TableProperties.load(stored, placement);
    if (table.isPresent()) {
      lidar = lidar.withTable(table.get());
    }
    // The uncertainty is that of the pixels as they were.
    return Fingerprint.differs(stored, placement)
        ? lidar.withStep(EDITED)
        : Deviations.restore(image, placement, lidar);
  }

  /** Adds what holds wherever the pixels lie. */
  static LidarImage loadMeaning(ImagePlus image, LidarImage bare) {
    StoredProperties stored = StoredProperties.ofLidarImage(image);
    LidarImage lidar = meaning(stored, bare);
    return Placement.find(image).filter(found -> !Fingerprint.differs(stored, found)).isPresent()
        ? lidar
        : lidar.withStep(EDITED);
  }

  /** A 32-bit image's own array, or the calibrated values of any other. */
  static RandomAccessibleInterval<FloatType> pixels(ImagePlus image) {
    return ArrayImgs.floats(floats(image), image.getWidth(), image.getHeight());
  }

  static float[] floats(ImagePlus image) {
    ImageProcessor processor = image.getProcessor();
    if (image.getBitDepth() != 32) {
      processor.setCalibrationTable(image.getCalibration().getCTable());
    }
    // ImageJ declares pixels as Object; those of a float processor are a float array.
    return (float[]) processor.convertToFloat().getPixels();
  }

  private static LidarImage meaning(StoredProperties stored, LidarImage bare) {
    Quantity quantity =
        Keywords.parse(Quantity.class, stored.text("quantity"))
            .orElseThrow(() -> stored.damaged("quantity"));
    LidarImage lidar =
        bare.withWavelength(stored.number("wavelength"))
            .withQuantity(quantity, stored.text("unit"))
            .withStep(stored.text("history"));
    for (String name : stored.names(ATTRIBUTE)) {
      lidar = lidar.withAttribute(name, stored.text(ATTRIBUTE + name));
    }
    // Fingerprints and the matter came with the same release.
    return Fingerprint.isIn(stored) ? lidar : Migration.addMatter(lidar);
  }
}
