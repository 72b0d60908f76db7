package lidarj.commands;

import ij.ImagePlus;
import java.io.File;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.image.ImageConversion;
import lidarj.io.file.AtomicFile;
import lidarj.plot.Picture;
import lidarj.plot.Quicklook;
import lidarj.plot.Shown;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Draws the {@link Quicklook} of the current image. */
@Plugin(
    type = Command.class,
    label = "Lidar Quicklook...",
    description = "A time-height picture with axes and a colour bar, for a report or a paper.",
    headless = true,
    visible = false)
public final class QuicklookCommand extends PictureCommand {
  @Parameter(
      label = "File",
      description = "The picture to write, ending in .png.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "a window")
  private File path;

  @Override
  void draw(ImagePlus image, Outputs outputs) {
    Pictures.requireDestination(path, ".png");
    Pictures.requireEnding("path", path, ".png");
    Shown shown = Shown.of(ImageConversion.read(image), corrects());
    Picture picture = Quicklook.of(heading(), shown, view());
    if (path == null) {
      Pictures.show(outputs, image.getTitle() + " quicklook", picture);
    } else {
      AtomicFile.write(path.toPath(), picture::writePng);
    }
  }
}
