package lidarj.commands;

import ij.ImagePlus;
import java.util.List;
import java.util.Optional;
import lidarj.imagej.bridge.Key;
import org.scijava.plugin.Parameter;

/** The base of the inversions of the current image. */
abstract class CurrentImageInversion extends InversionCommand {
  @Parameter(label = "Signal", description = "The lidar signal to invert.", persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Override
  Optional<ImagePlus> firstSignal() {
    return Optional.ofNullable(image);
  }

  @Override
  List<ImagePlus> signals() {
    return List.of(image);
  }
}
