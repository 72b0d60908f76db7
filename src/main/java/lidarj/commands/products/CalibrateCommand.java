package lidarj.commands.products;

import ij.ImagePlus;
import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.products.Calibration;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link Calibration} on the current image. */
@Plugin(
    type = Command.class,
    label = "Calibrate Lidar...",
    description =
        "Attenuated backscatter and the lidar constant, from clear air or from liquid cloud.",
    headless = true,
    visible = false)
public final class CalibrateCommand extends LidarCommand {
  /** What the lidar is calibrated on. */
  public enum Method {
    /** Clear air. */
    RAYLEIGH,
    /** Liquid clouds that stop the beam. */
    LIQUID_CLOUD
  }

  @Parameter(
      label = "Signal",
      description = "An elastic signal that is free of background.",
      persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "Method",
      description = "Clear air needs a strong signal. A ceilometer does better on liquid cloud.",
      persist = false)
  private Method method = Method.RAYLEIGH;

  @Parameter(
      label = "Lidar ratio",
      description = "Of the aerosol before the clear air, or of the cloud's droplets.",
      required = false,
      persist = false)
  @Key(unit = "sr", omitted = "50, or 18.8 for cloud")
  private Double lidarRatio;

  @Parameter(
      label = "Eta",
      description = "The multiple-scattering factor in the cloud, 0.7 to 0.85.",
      persist = false)
  private double eta = Calibration.USUAL_ETA;

  @Parameter(
      label = "Aerosol lidar ratio",
      description = "Of the aerosol below the cloud, to correct for the light that it takes.",
      required = false,
      persist = false)
  @Key(unit = "sr", omitted = "it counts as cloud", folded = true)
  private Double aerosolLidarRatio;

  @Parameter(
      label = "Reference from",
      description = "The near end of a range of clear air.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found", span = "the reference range")
  private Double referenceFrom;

  @Parameter(
      label = "Reference to",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found", span = "the reference range")
  private Double referenceTo;

  @Parameter(
      label = "Constant",
      description =
          "A known constant to apply: the range-corrected signal over attenuated backscatter.",
      required = false,
      persist = false)
  @Key(omitted = "found by the method")
  private Double constant;

  @Parameter(
      label = Atmospheres.LABEL,
      description =
          "Pressure and temperature, and humidity to correct 905 to 910 nm for water vapour.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Override
  protected void execute(Outputs outputs) {
    LidarImage signal = ImageConversion.read(image);
    Results.add(outputs, image, calibrate(signal, Atmospheres.of(sounding, signal)));
  }

  private Retrieval calibrate(LidarImage signal, Atmosphere air) {
    if (constant != null) {
      return Calibration.withConstant(signal, constant, air);
    }
    if (method == Method.LIQUID_CLOUD && !span(referenceFrom, referenceTo).isAutomatic()) {
      throw new LidarException("A reference range belongs to method=rayleigh. Omit it for cloud.");
    }
    return method == Method.RAYLEIGH
        ? Calibration.onClearAir(
            signal, lidarRatioOr(Calibration.AEROSOL_RATIO), span(referenceFrom, referenceTo), air)
        : Calibration.onLiquidCloud(
            signal, lidarRatioOr(Calibration.DROPLET_RATIO), eta, orNaN(aerosolLidarRatio), air);
  }

  private double lidarRatioOr(double usual) {
    return lidarRatio == null ? usual : lidarRatio;
  }
}
