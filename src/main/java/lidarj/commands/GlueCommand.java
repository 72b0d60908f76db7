package lidarj.commands;

import ij.ImagePlus;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.raster.PhotonCounts;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.image.ImageConversion;
import lidarj.preprocess.Glue;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link Glue} on two open images. */
@Plugin(
    type = Command.class,
    label = "Glue Lidar Channels...",
    description = "Joins the analog and the photon channel of one detector into one signal.",
    headless = true,
    visible = false)
public final class GlueCommand extends LidarCommand implements Paired {
  @Parameter(
      label = "Analog",
      description = "The analog channel, with its background and any bin shift removed.",
      persist = false)
  private ImagePlus analog;

  @Parameter(
      label = "Photon",
      description = "The photon channel, corrected for dead time and background.",
      persist = false)
  private ImagePlus photon;

  @Parameter(
      label = "Rate from",
      description = "The lowest count rate at which the analog channel is still good.",
      persist = false)
  @Key(unit = "MHz")
  private double rateFrom = Glue.Parameters.DEFAULTS.rateFrom();

  @Parameter(
      label = "Rate to",
      description = "The highest count rate at which the photon channel is still linear.",
      persist = false)
  @Key(unit = "MHz")
  private double rateTo = Glue.Parameters.DEFAULTS.rateTo();

  @Override
  public boolean suits(LidarImage one, LidarImage other) {
    return one.quantity() == Quantity.SIGNAL
        && other.quantity() == Quantity.SIGNAL
        && Double.compare(one.wavelength(), other.wavelength()) == 0
        && !one.unit().equals(PhotonCounts.MEGAHERTZ)
        && (other.unit().isEmpty() || other.unit().equals(PhotonCounts.MEGAHERTZ));
  }

  @Override
  protected void execute(Outputs outputs) {
    Retrieval glued =
        Glue.join(
            ImageConversion.read(analog),
            ImageConversion.read(photon),
            new Glue.Parameters(rateFrom, rateTo));
    outputs.table(glued);
    outputs.main(photon.getTitle() + " glued", glued.image());
  }
}
