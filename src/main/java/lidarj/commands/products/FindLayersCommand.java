package lidarj.commands.products;

import ij.ImagePlus;
import java.io.File;
import lidarj.core.LidarImage;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.products.Layers;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link Layers} on the current image. */
@Plugin(
    type = Command.class,
    label = "Find Lidar Layers...",
    description = "Clear air, aerosol, cloud and fog, with the cloud base and the mixing height.",
    headless = true,
    visible = false)
public final class FindLayersCommand extends LidarCommand {
  @Parameter(
      label = "Signal",
      description = "An elastic signal that is free of background.",
      persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Override
  protected void execute(Outputs outputs) {
    LidarImage signal = ImageConversion.read(image);
    Results.add(outputs, image, Layers.find(signal, Atmospheres.of(sounding, signal)));
  }
}
