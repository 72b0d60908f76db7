package lidarj.commands;

import java.io.File;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.imagej.bridge.FileOrImage;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.Fernald;
import lidarj.inversion.clearair.LidarRatios;
import lidarj.io.text.Curves;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link Fernald} on the current image. */
@Plugin(
    type = Command.class,
    label = "Fernald Inversion...",
    description =
        "Particle extinction from an assumed lidar ratio, where the beam reaches clear air.",
    headless = true,
    visible = false)
public final class FernaldCommand extends CurrentImageInversion {
  @Parameter(
      label = "Lidar ratio",
      description = "Of the particles: about 20 for sea salt, 25 for cirrus, 50 for dust and haze.",
      persist = false)
  @Key(unit = "sr")
  private double lidarRatio = Fernald.Parameters.DEFAULTS.lidarRatio();

  @Parameter(
      label = "Reference from",
      description = "The near end of a range of clear air beyond the particles.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found by a Rayleigh fit", span = "the reference range")
  private Double referenceFrom;

  @Parameter(
      label = "Reference to",
      description = "The far end of that range, where the result ends.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found by a Rayleigh fit", span = "the reference range")
  private Double referenceTo;

  @Parameter(
      label = "Reference backscatter",
      description = "Of the particles that remain in the reference range.",
      persist = false)
  @Key(unit = "1/(m sr)", folded = true)
  private double referenceBackscatter;

  @Parameter(
      label = "From",
      description = "Where the result starts: at or above complete overlap.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "where the overlap is complete", source = Key.Source.SELECTION_FROM)
  private Double from;

  @Parameter(
      label = "Search to",
      description = "How far out a reference range is sought.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "up to 20 km altitude",
      source = Key.Source.SELECTION_TO,
      folded = true)
  private Double searchTo;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Parameter(
      label = "Photometer's optical depth",
      description =
          "Of the vertical column at the laser's wavelength. The lidar ratio is then found.",
      required = false,
      persist = false)
  @Key(omitted = "not known", folded = true)
  private Double opticalDepth;

  @Parameter(
      label = "Lidar ratio profile",
      description =
          "A table of range and lidar ratio, or a Raman result. Gaps take the lidar ratio above.",
      required = false,
      persist = false)
  @Key(omitted = "one ratio at all ranges", folded = true)
  private FileOrImage lidarRatioProfile;

  @Parameter(
      label = "Backscatter",
      description = "Also opens the particle backscatter.",
      persist = false)
  @Key(folded = true)
  private boolean backscatter;

  @Parameter(
      label = "Spread of the lidar ratio",
      description = "The standard deviation of the lidar ratio in the uncertainty.",
      persist = false)
  @Key(unit = "sr")
  private double lidarRatioSpread;

  @Parameter(
      label = "Spread of the reference",
      description = "The standard deviation of the reference backscatter in the uncertainty.",
      persist = false)
  @Key(unit = "1/(m sr)")
  private double referenceBackscatterSpread;

  @Parameter(
      label = "Spread of the optical depth",
      description = "The standard deviation of the photometer's optical depth in the uncertainty.",
      persist = false)
  private double opticalDepthSpread;

  @Override
  Inversion inversion() {
    Require.between("reference_backscatter", referenceBackscatter, 0, 1e-3);
    LidarImage signal = ImageConversion.read(signals().get(0));
    Atmosphere atmosphere = Atmospheres.of(sounding, signal);
    Optional<LidarImage> ratios =
        Optional.ofNullable(lidarRatioProfile).map(source -> ratios(source, signal));
    return (signals, draw) -> {
      Fernald.Parameters parameters =
          new Fernald.Parameters(
              draw.positive(lidarRatio, lidarRatioSpread),
              span(referenceFrom, referenceTo),
              draw.nearZero(referenceBackscatter, referenceBackscatterSpread),
              span(from, searchTo),
              atmosphere,
              draw.positive(orNaN(opticalDepth), opticalDepthSpread),
              ratios);
      return backscatter
          ? Fernald.invertWithBackscatter(signals.get(0), parameters)
          : Fernald.invert(signals.get(0), parameters);
    };
  }

  private static LidarImage ratios(FileOrImage source, LidarImage signal) {
    return source
        .image()
        .map(ImageConversion::read)
        .orElseGet(
            () ->
                LidarRatios.of(
                    Curves.read(source.file().orElseThrow().toPath()), signal.geometry()));
  }
}
