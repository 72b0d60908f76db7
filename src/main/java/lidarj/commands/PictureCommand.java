package lidarj.commands;

import ij.ImagePlus;
import ij.WindowManager;
import java.io.File;
import java.util.Objects;
import lidarj.core.Span;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.image.Display;
import lidarj.imagej.image.Subjects;
import lidarj.io.output.Destination;
import lidarj.plot.Picture;
import lidarj.plot.Plot;
import lidarj.plot.axis.Scale;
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

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  @Key(folded = true)
  private boolean overwrite;

  /** Draws the current image to a file or a window. */
  abstract void draw(ImagePlus current, Outputs outputs);

  @Override
  protected final void setDefaults() {
    scale = Scale.usualFor(Subjects.shown(image, false).quantity());
  }

  @Override
  protected final void execute(Outputs outputs) {
    draw(image, outputs);
  }

  final boolean corrects() {
    return !uncorrected;
  }

  final boolean overwrites() {
    return overwrite;
  }

  final Span ranges() {
    return span(from, to);
  }

  /** Gives a plot the title, the scale and the limits. */
  final <P extends Plot<P>> P styled(P plot) {
    return plot.title(
            "none".equals(title) ? "" : Objects.requireNonNullElse(title, image.getTitle()))
        .logarithmic(scale == Scale.LOG)
        .limits(orNaN(min), orNaN(max));
  }

  /** Writes a picture to a file, or without one opens it under the image's title and a word. */
  final void deliver(Picture picture, File path, String kind, Outputs outputs) {
    if (path == null) {
      String name = WindowManager.makeUniqueName(image.getTitle() + " " + kind);
      outputs.main(Display.picture(name, picture.forScreen(), image), Pictures::show);
    } else {
      picture.save(Destination.of(path, overwrite));
    }
  }
}
