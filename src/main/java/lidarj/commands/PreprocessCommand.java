package lidarj.commands;

import ij.ImagePlus;
import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.raster.ImagePair;
import lidarj.core.raster.Raster;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.station.Station;
import lidarj.imagej.station.StationKeys;
import lidarj.io.LidarFiles;
import lidarj.io.text.Curves;
import lidarj.preprocess.Averaging;
import lidarj.preprocess.Background;
import lidarj.preprocess.BinShift;
import lidarj.preprocess.Dark;
import lidarj.preprocess.DeadTime;
import lidarj.preprocess.Overlap;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Corrects and averages the current signal, in the order in which the errors must be undone. */
@Plugin(
    type = Command.class,
    label = "Preprocess Lidar Signal...",
    description = "Corrects and averages the current signal, in the order shown.",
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
      label = "Dead time",
      description = "Of the photon counter, often 3 to 4 ns. 0 corrects nothing.",
      persist = false)
  @Key(unit = "ns")
  private double deadTime;

  @Parameter(
      label = "Dead time model",
      description = "In a paralysable counter, a lost photon prolongs the dead time.",
      persist = false)
  @Key(folded = true)
  private DeadTime.Model deadTimeModel = DeadTime.Model.NON_PARALYSABLE;

  @Parameter(
      label = "Average profiles",
      description = "The number of profiles in each mean. 0 averages all.",
      persist = false)
  private int averageProfiles = 1;

  @Parameter(
      label = "Bin shift",
      description = "How late this channel records: the signal moves this far toward the lidar.",
      persist = false)
  @Key(unit = "bins", folded = true)
  private double binShift;

  @Parameter(
      label = "Background",
      description =
          "The mean suits a range without signal, the fit one where clear air still scatters.",
      required = false,
      persist = false)
  private BackgroundMethod background;

  @Parameter(
      label = "Background from",
      description = "The near end of the range that gives the background.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the profile's far part",
      source = Key.Source.SELECTION_FROM,
      span = "the background range")
  private Double backgroundFrom;

  @Parameter(
      label = "Background to",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the last bin",
      source = Key.Source.SELECTION_TO,
      span = "the background range")
  private Double backgroundTo;

  @Parameter(
      label = Atmospheres.LABEL,
      description = "Pressure and temperature, for the signal that molecules leave at the far end.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED, folded = true)
  private File sounding;

  @Parameter(
      label = "Dark",
      description = "A file or folder recorded with the telescope covered.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(folded = true)
  private File dark;

  @Parameter(
      label = "Overlap",
      description = "A table of range and overlap, from 0 to 1.",
      required = false,
      persist = false)
  private File overlap;

  @Parameter(
      label = "Least overlap",
      description = "Bins with less overlap than this become NaN.",
      persist = false)
  @Key(folded = true)
  private double minOverlap = Overlap.USUAL_MINIMUM;

  @Parameter(
      label = "Average bins",
      description = "The number of bins in each mean.",
      persist = false)
  private int averageBins = 1;

  @Parameter(
      label = Station.LABEL,
      description = Station.DESCRIPTION,
      required = false,
      persist = false)
  @Key(folded = true)
  private File station;

  @Override
  protected void setDefaults() {
    LidarImage source = ImageConversion.read(image);
    background =
        isRaw(source) && !hasLostBackground(source) ? BackgroundMethod.MEAN : BackgroundMethod.NONE;
    StationKeys.offer(this, station, source);
  }

  private static boolean isRaw(LidarImage signal) {
    return signal.quantity() == Quantity.SIGNAL;
  }

  private static boolean hasLostBackground(LidarImage signal) {
    return signal.seriesNames().contains(LidarImage.BACKGROUND);
  }

  @Override
  protected void execute(Outputs outputs) {
    LidarImage source = ImageConversion.read(image);
    StationKeys keys = StationKeys.offer(this, station, source);
    if (isRaw(source)
        && !gave("background")
        && (gave("background_from") || gave("background_to"))
        && background == BackgroundMethod.NONE) {
      // A range asks for its mean, even where one has been taken before.
      background = BackgroundMethod.MEAN;
    }
    Atmosphere atmosphere = Atmospheres.of(sounding, source);
    Span range = span(backgroundFrom, backgroundTo);
    LidarImage signal = DeadTime.correct(source, deadTime, deadTimeModel);
    signal = BinShift.apply(Averaging.profiles(signal, averageProfiles), binShift);
    signal =
        switch (background) {
          case NONE -> signal;
          case MEAN -> Background.subtractMean(signal, range, atmosphere);
          case MOLECULAR_FIT -> Background.subtractMolecularFit(signal, range, atmosphere);
        };
    if (dark != null) {
      signal = Dark.subtract(signal, darkFor(signal, range));
    }
    if (overlap != null) {
      double[][] table = Curves.read(overlap.toPath());
      signal = Overlap.correct(signal, table[0], table[1], minOverlap);
    }
    signal = Averaging.bins(signal, averageBins);
    outputs.main(
        image.getTitle() + " preprocessed",
        keys.passOn(
            signal.data() == source.data() ? signal.withPixels(Raster.copyOf(source)) : signal));
  }

  /** The signal's own channel of the dark files, treated as the signal was. */
  private LidarImage darkFor(LidarImage signal, Span range) {
    boolean several = LidarFiles.channels(dark.toPath()).size() > 1;
    LidarImage covered =
        BinShift.apply(
            LidarFiles.open(
                dark.toPath(), several ? signal.attributes().getOrDefault("channel", "") : ""),
            binShift);
    new ImagePair("'dark'", covered, "the signal", signal).requireSameWavelength();
    return signal.seriesNames().contains(LidarImage.BACKGROUND)
        ? Background.subtractMean(covered, range)
        : covered;
  }
}
