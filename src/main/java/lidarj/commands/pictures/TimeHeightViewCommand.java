package lidarj.commands.pictures;

import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import lidarj.core.LidarException;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.image.OpenImages;
import lidarj.imagej.image.Subjects;
import lidarj.imagej.view.TimeHeightWindow;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Gives a {@link TimeHeightWindow} to an image that ImageJ opened by itself, such as a TIFF. */
@Plugin(
    type = Command.class,
    label = "Lidar Time-Height View",
    description = "Shows the current image with axes, a colour bar and its live profile.",
    headless = true,
    visible = false)
public final class TimeHeightViewCommand extends LidarCommand {
  @Override
  protected void execute(Outputs outputs) {
    if (GraphicsEnvironment.isHeadless()) {
      throw new LidarException(
          "There is no display for the view. Use Lidar Quicklook... with 'path' instead.");
    }
    outputs.afterward(
        () -> {
          ImagePlus image = OpenImages.current();
          // This refuses an image without geometry, and says how to give it one.
          Subjects.shown(image, false);
          if (image.getWindow() != null) {
            TimeHeightWindow.open(image);
          }
        });
  }
}
