package lidarj.commands.products;

import ij.ImagePlus;
import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.products.WaterVapour;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link WaterVapour} on two open images. */
@Plugin(
    type = Command.class,
    label = "Water Vapour...",
    description =
        "The mixing ratio of water vapour, from the Raman signals of vapour and nitrogen.",
    headless = true,
    visible = false)
public final class WaterVapourCommand extends LidarCommand implements Paired {
  @Parameter(
      label = "Vapour",
      description = "The Raman signal of water vapour, at 408 or 660 nm, free of background.",
      persist = false)
  private ImagePlus vapour;

  @Parameter(
      label = "Nitrogen",
      description = "The Raman signal of nitrogen, at 387 or 607 nm, free of background.",
      persist = false)
  private ImagePlus nitrogen;

  @Parameter(
      label = "Constant",
      description = "The mixing ratio at which both signals are equal.",
      required = false,
      persist = false)
  @Key(unit = "g/kg", omitted = "from the sounding's humidity")
  private Double constant;

  @Parameter(
      label = Atmospheres.LABEL,
      description = "Pressure and temperature, and the humidity to calibrate on.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Parameter(
      label = "From",
      description = "The near end of the range to calibrate over.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "full overlap", source = Key.Source.SELECTION_FROM)
  private Double from;

  @Parameter(
      label = "To",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "3 km farther", source = Key.Source.SELECTION_TO)
  private Double to;

  @Override
  public boolean suits(LidarImage one, LidarImage other) {
    return one.quantity().isSignal()
        && other.quantity().isSignal()
        && WaterVapour.areLines(one.wavelength(), other.wavelength());
  }

  @Override
  protected void execute(Outputs outputs) {
    if (constant == null && sounding == null) {
      throw new LidarException(
          "Give a known 'constant', or a 'sounding' with humidity to calibrate on.");
    }
    LidarImage wet = ImageConversion.read(vapour);
    LidarImage dry = ImageConversion.read(nitrogen);
    Atmosphere air = Atmospheres.of(sounding, wet);
    Results.add(
        outputs,
        vapour,
        constant == null
            ? WaterVapour.calibrated(wet, dry, air, span(from, to))
            : WaterVapour.withConstant(wet, dry, constant, air));
  }
}
