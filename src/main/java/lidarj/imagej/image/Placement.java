package lidarj.imagej.image;

import ij.ImagePlus;
import ij.measure.Calibration;
import ij.process.ImageProcessor;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;

/**
 * Where an ImageJ image lies within the one that its properties describe. ImageJ copies properties
 * blindly but keeps the calibration in step, so comparing the two reveals a crop, and any edit that
 * no geometry survives.
 *
 * @param firstProfile the profiles cropped from the start
 * @param firstBin the bins cropped from the near end
 * @param profiles how many profiles there were before the crop
 * @param bins how many bins there were
 */
record Placement(int firstProfile, int firstBin, int profiles, int bins) {
  private static final String FRAME = "frame";
  private static final String LANDMARK = "landmark";
  private static final int FRAME_VALUES = 5;

  /** TIFF keeps the reciprocal of a pixel's size to a millionth. */
  private static final double TIFF_RESOLUTION = 1.5e-6;

  /** Calibrates an image in seconds and metres, and remembers how. */
  static void mark(LidarImage lidar, ImagePlus image) {
    Geometry geometry = lidar.geometry();
    Calibration calibration = new Calibration(image);
    calibration.pixelWidth = lidar.times().step();
    calibration.pixelHeight = geometry.binWidth();
    calibration.setXUnit("s");
    calibration.setYUnit("m");
    calibration.setValueUnit(lidar.unit().isEmpty() ? lidar.quantity().label() : lidar.unit());
    calibration.setInvertY(true);
    calibration.yOrigin = geometry.bins() - 1 + geometry.firstRange() / geometry.binWidth();
    image.setCalibration(calibration);
    StoredProperties stored = StoredProperties.ofLidarImage(image);
    stored.put(
        FRAME,
        image.getWidth(),
        image.getHeight(),
        calibration.pixelWidth,
        calibration.pixelHeight,
        calibration.yOrigin);
    stored.put(LANDMARK, landmark(image));
  }

  /** Empty if the image is no longer a part of what was marked. */
  static Optional<Placement> find(ImagePlus image) {
    double[] frame = StoredProperties.ofLidarImage(image).numbers(FRAME, FRAME_VALUES);
    Calibration calibration = image.getLocalCalibration();
    double left = -calibration.xOrigin;
    double top = frame[4] - calibration.yOrigin;
    double right = frame[0] - left - image.getWidth();
    double bottom = frame[1] - top - image.getHeight();
    boolean intact =
        image.getBitDepth() == 32
            && image.getStackSize() == 1
            && calibration.getInvertY()
            && sameSize(calibration.pixelWidth, frame[2])
            && sameSize(calibration.pixelHeight, frame[3])
            && DoubleStream.of(left, top, right, bottom).allMatch(Placement::isCount);
    // Canvas Size and a script's crop cut without moving the origin, like a crop at the top left.
    boolean unmoved = left + top < 0.5 && right + bottom > 0.5;
    return intact && (!unmoved || hasItsLandmark(image))
        ? Optional.of(
            new Placement(
                (int) Math.round(left), (int) Math.round(bottom), (int) frame[0], (int) frame[1]))
        : Optional.empty();
  }

  private static boolean hasItsLandmark(ImagePlus image) {
    double[] marked = StoredProperties.ofLidarImage(image).numbers(LANDMARK);
    double[] found = landmark(image);
    return marked[0] >= image.getHeight()
        ? found[0] == image.getHeight()
        : Arrays.equals(marked, found);
  }

  /** The row and value of the first column's topmost pixel that is neither NaN nor zero. */
  private static double[] landmark(ImagePlus image) {
    ImageProcessor processor = image.getProcessor();
    for (int y = 0; y < image.getHeight(); y++) {
      if (Math.abs(processor.getf(0, y)) > 0) {
        return new double[] {y, processor.getf(0, y)};
      }
    }
    return new double[] {image.getHeight(), 0};
  }

  private static boolean isCount(double value) {
    return value > -0.5 && Math.abs(value - Math.rint(value)) < 1e-6;
  }

  private static boolean sameSize(double size, double marked) {
    return Math.abs(1 / size - 1 / marked) <= TIFF_RESOLUTION;
  }
}
