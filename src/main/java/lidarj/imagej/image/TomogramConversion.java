package lidarj.imagej.image;

import ij.ImagePlus;
import ij.ImageStack;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.LidarException;
import lidarj.core.Tomogram;

/** Converts between ImageJ's stacks and tomograms without copying the pixels. */
public final class TomogramConversion {
  private TomogramConversion() {}

  /** A calibrated stack at its last slice, with one contrast for all. It is not yet shown. */
  public static ImagePlus wrap(String title, Tomogram tomogram) {
    ImageStack stack =
        new ImageStack(tomogram.grid().columns(), tomogram.grid().rows(), Display.COLOURS);
    tomogram.slices().forEach(slice -> stack.addSlice(slice.label(), slice.pixels()));
    ImagePlus image = new ImagePlus(title, stack);
    image.setSlice(stack.size());
    if (stack.size() == 1) {
      // TIFF keeps a lone slice's label only as this property.
      image.setProp("Slice_Label", stack.getSliceLabel(1));
    }
    setContrast(image, tomogram);
    StoredProperties properties = StoredProperties.ofTomogram(image);
    properties.start();
    GridPlacement.mark(tomogram.grid(), image);
    image.getCalibration().setValueUnit(tomogram.unit());
    properties.put("quantity", tomogram.quantity());
    properties.put("unit", tomogram.unit());
    properties.put("history", String.join("\n", tomogram.history()));
    return image;
  }

  /**
   * The tomogram that a stack holds, or the part that is left after a crop. Empty for any other
   * image.
   *
   * @throws LidarException if it was a tomogram, but an edit has lost its geometry
   */
  public static Optional<Tomogram> find(ImagePlus image) {
    StoredProperties properties = StoredProperties.ofTomogram(image);
    // Set Lidar Geometry... can have made it a lidar image since.
    if (!properties.arePresent() || ImageProperties.arePresent(image)) {
      return Optional.empty();
    }
    Grid grid =
        GridPlacement.find(image)
            .orElseThrow(
                () ->
                    new LidarException(
                        "The geometry of the tomogram '"
                            + image.getTitle()
                            + "' is lost, since it was scaled, flipped, rotated or converted. Use the original, or a crop of it."));
    ImageStack stack = image.getStack();
    List<Tomogram.Slice> slices = new ArrayList<>();
    for (int n = 1; n <= stack.size(); n++) {
      // ImageJ declares pixels as Object; those of a 32-bit stack are a float array.
      slices.add(
          new Tomogram.Slice(
              Objects.requireNonNullElse(stack.getSliceLabel(n), ""),
              (float[]) stack.getPixels(n)));
    }
    return Optional.of(
        new Tomogram(grid, properties.text("quantity"), properties.text("unit"), slices)
            .withStep(properties.text("history")));
  }

  private static void setContrast(ImagePlus image, Tomogram tomogram) {
    DoubleSummaryStatistics values =
        tomogram.slices().stream()
            .map(Tomogram.Slice::pixels)
            .flatMapToDouble(
                pixels -> IntStream.range(0, pixels.length).mapToDouble(i -> pixels[i]))
            .filter(Double::isFinite)
            .summaryStatistics();
    if (values.getMax() > values.getMin()) {
      image.setDisplayRange(values.getMin(), values.getMax());
    }
  }
}
