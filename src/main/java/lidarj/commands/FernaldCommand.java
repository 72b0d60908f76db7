package lidarj.commands;

import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.file.Atmospheres;
import lidarj.inversion.Fernald;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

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
  @Key(unit = "m", omitted = "the first bin", source = Key.Source.SELECTION_FROM)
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
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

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

  @Override
  Inversion inversion() {
    Atmosphere atmosphere = Atmospheres.of(sounding);
    return (signals, draw) -> {
      Fernald.Parameters parameters =
          new Fernald.Parameters(
              draw.positive(lidarRatio, lidarRatioSpread),
              span(referenceFrom, referenceTo),
              draw.positive(referenceBackscatter, referenceBackscatterSpread),
              span(from, searchTo),
              atmosphere);
      return backscatter
          ? Fernald.invertWithBackscatter(signals.get(0), parameters)
          : Fernald.invert(signals.get(0), parameters);
    };
  }
}
