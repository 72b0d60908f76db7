package lidarj.imagej.image;

import ij.ImagePlus;
import ij.Prefs;
import ij.io.FileInfo;
import ij.io.FileOpener;
import ij.io.FileSaver;
import ij.io.TiffDecoder;
import ij.io.TiffEncoder;
import ij.measure.Calibration;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import lidarj.core.LidarException;

/**
 * ImageJ's own TIFF, whose image properties hold the whole description. ImageJ's commands for it
 * report a failure in a dialog and read a cut-off file as zeros, so these throw instead.
 */
public final class LidarTiff {
  /** TIFF's offsets have 32 bits. This leaves room for the properties. */
  private static final long MOST_BYTES = 4_000_000_000L;

  /** The share by which TIFF may round a pixel's height. A rotation changes it by more. */
  private static final double ROUNDING = 0.01;

  private static final List<String> MAGIC = List.of("II*\0", "MM\0*");

  private LidarTiff() {}

  /** Writes a 32-bit image or stack. */
  public static void write(ImagePlus image, OutputStream out) throws IOException {
    FileInfo info = image.getFileInfo();
    if (bytes(info) > MOST_BYTES) {
      throw new IOException("the image is larger than the 4 GB that TIFF holds. Save it as .nc.");
    }
    info.description = new FileSaver(image).getDescriptionString();
    info.properties = image.getPropertiesAsArray();
    Deviations.addTo(info, image);
    if (image.hasImageStack()) {
      info.sliceLabels = image.getStack().getSliceLabels();
    }
    bigEndianEncoder(info).write(out);
  }

  /**
   * From a little-endian file ImageJ reads back no letter beyond Latin-1, which paths may well
   * hold.
   */
  private static synchronized TiffEncoder bigEndianEncoder(FileInfo info) {
    boolean preferred = Prefs.intelByteOrder;
    Prefs.intelByteOrder = false;
    try {
      return new TiffEncoder(info);
    } finally {
      Prefs.intelByteOrder = preferred;
    }
  }

  /** Whether a path is a TIFF file that can be read. */
  public static boolean recognises(Path file) {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      return MAGIC.contains(new String(in.readNBytes(4), StandardCharsets.ISO_8859_1));
    } catch (IOException e) {
      throw refusal(file, e.getMessage(), e);
    }
  }

  /** Reads a lidar image or a tomogram, titled with the file's path. */
  public static ImagePlus read(Path file) {
    ImagePlus image;
    try {
      image = decode(file.toAbsolutePath().toFile());
    } catch (IOException e) {
      throw refusal(file, e.getMessage(), e);
    } catch (RuntimeException e) {
      // ImageJ's decoder trusts the header, and fails on a damaged one in many ways.
      throw refusal(file, "its TIFF header is damaged. Export the image again.", e);
    }
    image.setTitle(file.toString());
    if (ImageProperties.arePresent(image)) {
      restorePixelSize(image);
    }
    return image;
  }

  /** TIFF cannot hold a pixel that is weeks or microseconds wide, but the properties do. */
  private static void restorePixelSize(ImagePlus image) {
    double[] frame = StoredProperties.ofLidarImage(image).numbers("frame");
    Calibration calibration = image.getLocalCalibration();
    if (frame.length > 3
        && frame[0] == image.getWidth()
        && frame[1] == image.getHeight()
        && Math.abs(calibration.pixelHeight / frame[3] - 1) < ROUNDING) {
      calibration.pixelWidth = frame[2];
      calibration.pixelHeight = frame[3];
    }
  }

  private static ImagePlus decode(File file) throws IOException {
    TiffHeader.check(file.toPath());
    FileInfo info = new TiffDecoder(file.getParent(), file.getName()).getTiffInfo()[0];
    if (info.fileType != FileInfo.GRAY32_FLOAT
        || info.properties == null
        || Arrays.stream(info.properties).noneMatch(name -> name.startsWith("lidarj"))) {
      throw new IOException(
          "this TIFF has no lidar geometry. Open it with File > Open, and use Set Lidar Geometry...");
    }
    if (info.width < 1
        || info.height < 1
        || info.nImages < 1
        || info.compression != FileInfo.COMPRESSION_NONE
        || info.getOffset() + bytes(info) > file.length()) {
      throw new IOException(
          "it is cut off or damaged: the pixels do not fit in the file. Copy it again.");
    }
    return Objects.requireNonNull(new FileOpener(info).openImage());
  }

  private static double bytes(FileInfo info) {
    return (double) info.width * info.height * info.nImages * Float.BYTES;
  }

  private static LidarException refusal(Path file, String problem, Exception cause) {
    return new LidarException("Cannot read " + file + ": " + problem, cause);
  }
}
