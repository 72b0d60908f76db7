package lidarj.commands;

import ij.ImagePlus;
import java.io.File;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.ImageExports;
import lidarj.io.output.Destination;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Saves the current image with {@link ImageExports}. */
@Plugin(
    type = Command.class,
    label = "Export Lidar Data...",
    description = "Saves the current image with its ranges and times.",
    headless = true,
    visible = false)
public final class ExportCommand extends LidarCommand {
  @Parameter(label = "Image", description = "The image to save.", persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "File",
      description = "The file to write, ending in .csv, .nc or .tif.",
      style = FileWidget.SAVE_STYLE,
      persist = false)
  private File path;

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  private boolean overwrite;

  @Override
  protected void execute(Outputs outputs) {
    ImageExports.write(image, Destination.of(path, overwrite));
  }
}
