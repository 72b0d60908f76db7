package lidarj.commands;

import ij.ImagePlus;
import java.util.Objects;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.image.ImageConversion;
import lidarj.plot.Scale;
import lidarj.plot.View;
import org.scijava.plugin.Parameter;

/** The base of the commands that draw the current image, with the keys that set the view. */
abstract class PictureCommand extends LidarCommand {
  @Parameter(label = "Image", description = "The image to draw.", persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "Scale",
      description = "Log suits a signal, which spans decades, and linear suits most results.",
      required = false,
      persist = false)
  private Scale scale;

  @Parameter(
      label = "Minimum",
      description = "The low end of the scale, in the unit that the picture shows.",
      required = false,
      persist = false)
  @Key(omitted = "from the data")
  private Double min;

  @Parameter(
      label = "Maximum",
      description = "The high end of the scale.",
      required = false,
      persist = false)
  @Key(omitted = "from the data")
  private Double max;

  @Parameter(
      label = "From",
      description = "The nearest range that is drawn.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the first bin",
      source = Key.Source.SELECTION_FROM,
      span = "what is drawn")
  private Double from;

  @Parameter(
      label = "To",
      description = "The farthest range that is drawn.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "where the data end, at most 20 km high",
      source = Key.Source.SELECTION_TO,
      span = "what is drawn")
  private Double to;

  @Parameter(
      label = "Title",
      description = "The picture's heading, or 'none'.",
      required = false,
      persist = false)
  @Key(omitted = "the image's title", folded = true)
  private String title;

  @Parameter(
      label = "Uncorrected",
      description = "Draws a raw signal as it is stored, without range correction.",
      persist = false)
  @Key(folded = true)
  private boolean uncorrected;

  /** Draws the current image to a file or a window. */
  abstract void draw(ImagePlus current, Outputs outputs);

  @Override
  protected final void setDefaults() {
    scale = Scale.usualFor(ImageConversion.read(image).quantity());
  }

  @Override
  protected final void execute(Outputs outputs) {
    draw(image, outputs);
  }

  final boolean corrects() {
    return !uncorrected;
  }

  final View view() {
    return new View(span(from, to), scale, orNaN(min), orNaN(max));
  }

  final String heading() {
    return "none".equals(title) ? "" : Objects.requireNonNullElse(title, image.getTitle());
  }
}
