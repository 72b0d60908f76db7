package lidarj.commands;

import ij.ImagePlus;
import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Raster;
import lidarj.core.Span;
import lidarj.imagej.Key;
import lidarj.imagej.LidarCommand;
import lidarj.imagej.LidarImages;
import lidarj.imagej.Outputs;
import lidarj.preprocess.Averaging;
import lidarj.preprocess.Background;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Corrects and averages the current signal. */
@Plugin(
    type = Command.class,
    label = "Preprocess Lidar Signal...",
    headless = true,
    visible = false)
public final class PreprocessCommand extends LidarCommand {
  /** The values of the key {@code background}. */
  enum BackgroundMethod {
    NONE,
    MEAN,
    MOLECULAR_FIT
  }

  @Parameter(label = "Signal", description = "The signal to correct.", persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "Background",
      description =
          "The mean suits a range without signal, the fit one where clear air still scatters.",
      persist = false)
  private BackgroundMethod background;

  @Parameter(
      label = "Background from",
      description = "The near end of the range that gives the background.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "the profile's far part", source = Key.Source.SELECTION_FROM)
  private Double backgroundFrom;

  @Parameter(
      label = "Background to",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "the last bin", source = Key.Source.SELECTION_TO)
  private Double backgroundTo;

  @Parameter(
      label = "Average profiles",
      description = "The number of profiles in each mean. 0 averages all.",
      persist = false)
  private int averageProfiles = 1;

  @Parameter(
      label = "Average bins",
      description = "The number of bins in each mean.",
      persist = false)
  private int averageBins = 1;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Override
  protected void setDefaults() {
    background =
        LidarImages.read(image).quantity() == Quantity.SIGNAL
            ? BackgroundMethod.MEAN
            : BackgroundMethod.NONE;
  }

  @Override
  protected void execute(Outputs outputs) {
    LidarImage source = LidarImages.read(image);
    Atmosphere atmosphere = Atmospheres.of(sounding);
    Span range = span(backgroundFrom, backgroundTo);
    LidarImage averaged = Averaging.profiles(source, averageProfiles);
    LidarImage corrected =
        switch (background) {
          case NONE -> averaged;
          case MEAN -> Background.subtractMean(averaged, range);
          case MOLECULAR_FIT -> Background.subtractMolecularFit(averaged, range, atmosphere);
        };
    LidarImage result = Averaging.bins(corrected, averageBins);
    outputs.main(
        image.getTitle() + " preprocessed",
        result.data() == source.data() ? result.withPixels(Raster.copyOf(source)) : result);
  }
}
