package lidarj.commands;

import ij.ImagePlus;
import java.io.File;
import java.util.List;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.RamanBackscatter;
import lidarj.inversion.raman.RamanLine;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link RamanBackscatter} on two open images. */
@Plugin(
    type = Command.class,
    label = "Raman Backscatter...",
    description = "Particle backscatter and the lidar ratio from an elastic and a Raman signal.",
    headless = true,
    visible = false)
public final class RamanBackscatterCommand extends InversionCommand implements Paired {
  @Parameter(
      label = "Elastic signal",
      description = "The signal at the laser's wavelength.",
      persist = false)
  private ImagePlus elastic;

  @Parameter(
      label = "Raman signal",
      description = "The nitrogen signal of the same shots.",
      persist = false)
  private ImagePlus raman;

  @Parameter(label = RamanKeys.ANGSTROM_LABEL, description = RamanKeys.ANGSTROM, persist = false)
  private double angstrom = RamanBackscatter.Parameters.DEFAULTS.angstrom();

  @Parameter(label = "Window", description = RamanKeys.WINDOW, required = false, persist = false)
  @Key(unit = "m", omitted = RamanKeys.WINDOW_OMITTED)
  private Double window;

  @Parameter(
      label = RamanKeys.TARGET_LABEL,
      description = RamanKeys.TARGET,
      required = false,
      persist = false)
  @Key(unit = "1/m", omitted = RamanKeys.TARGET_OMITTED)
  private Double targetError;

  @Parameter(
      label = "From",
      description =
          "Where the backscatter starts. An overlap that both channels share cancels in it.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "full overlap, or the first bin with a given reference", folded = true)
  private Double from;

  @Parameter(
      label = "Reference from",
      description = "The near end of a range of clear air.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found by a Rayleigh fit", span = "the reference range")
  private Double referenceFrom;

  @Parameter(
      label = "Reference to",
      description = "The far end of that range.",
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
      label = "Least backscatter",
      description = "Below this there is no lidar ratio.",
      persist = false)
  @Key(unit = "1/(m sr)", folded = true)
  private double minBackscatter = RamanBackscatter.Parameters.DEFAULTS.minBackscatter();

  @Parameter(
      label = "Smooth the backscatter",
      description = "Gives backscatter at the window's resolution, like the extinction.",
      persist = false)
  @Key(folded = true)
  private boolean smooth;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Parameter(label = RamanKeys.SPREAD_LABEL, description = RamanKeys.SPREAD, persist = false)
  private double angstromSpread;

  @Parameter(
      label = "Spread of the reference",
      description = "The standard deviation of the reference backscatter in the uncertainty.",
      persist = false)
  @Key(unit = "1/(m sr)")
  private double referenceBackscatterSpread;

  @Override
  public boolean suits(LidarImage one, LidarImage other) {
    return RamanLine.mayJoin(one, other);
  }

  @Override
  Optional<ImagePlus> firstSignal() {
    return Optional.ofNullable(elastic);
  }

  @Override
  List<ImagePlus> signals() {
    return List.of(elastic, raman);
  }

  @Override
  Inversion inversion() {
    Require.between("reference_backscatter", referenceBackscatter, 0, 1e-3);
    Atmosphere atmosphere = Atmospheres.of(sounding, ImageConversion.read(elastic));
    return (signals, draw) ->
        RamanBackscatter.invert(
            signals.get(0),
            signals.get(1),
            new RamanBackscatter.Parameters(
                draw.around(angstrom, angstromSpread),
                orNaN(window),
                span(referenceFrom, referenceTo),
                draw.nearZero(referenceBackscatter, referenceBackscatterSpread),
                minBackscatter,
                smooth,
                atmosphere,
                orNaN(targetError),
                orNaN(from)));
  }
}
