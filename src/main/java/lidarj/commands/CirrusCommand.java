package lidarj.commands;

import ij.ImagePlus;
import java.io.File;
import java.util.List;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.Cirrus;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link Cirrus} on the current image. */
@Plugin(
    type = Command.class,
    label = "Cirrus Inversion...",
    description =
        "Extinction and lidar ratio of a cloud that the beam passes, from the clear air on both sides.",
    headless = true,
    visible = false)
public final class CirrusCommand extends CurrentImageInversion {
  @Parameter(
      label = "Base",
      description = "The cloud's near edge.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "detected", source = Key.Source.SELECTION_FROM, span = "the cloud")
  private Double base;

  @Parameter(
      label = "Top",
      description = "The cloud's far edge.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "detected", source = Key.Source.SELECTION_TO, span = "the cloud")
  private Double top;

  @Parameter(
      label = "Optical depth",
      description = "Of the cloud, if it is known from elsewhere.",
      required = false,
      persist = false)
  @Key(omitted = "measured between the gates", folded = true)
  private Double opticalDepth;

  @Parameter(
      label = "Raman signal",
      description = "The nitrogen signal of the same shots, for the optical depth.",
      required = false,
      persist = false)
  @Key(omitted = "the elastic signal's own gates")
  private ImagePlus raman;

  @Parameter(
      label = "Gate",
      description = "The length of the clear air that is used on each side of the cloud.",
      persist = false)
  @Key(unit = "m", folded = true)
  private double gate = Cirrus.Parameters.DEFAULTS.gate();

  @Parameter(
      label = "Eta",
      description = "The multiple-scattering factor: 1 for a narrow field of view, down to 0.5.",
      persist = false)
  private double eta = Cirrus.Parameters.DEFAULTS.eta();

  @Parameter(
      label = "Method",
      description = "Successive layers ignores the molecules within the cloud.",
      persist = false)
  @Key(folded = true)
  private Cirrus.Method method = Cirrus.Parameters.DEFAULTS.method();

  @Parameter(
      label = "Search from",
      description = "A detected cloud must reach beyond this range.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "6 km altitude", folded = true, span = "where to search")
  private Double searchFrom;

  @Parameter(
      label = "Search to",
      description = "How far out a cloud is sought.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "20 km altitude", folded = true, span = "where to search")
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
      label = "Spread of the optical depth",
      description = "The standard deviation of a given optical depth in the uncertainty.",
      persist = false)
  private double opticalDepthSpread;

  @Parameter(
      label = "Spread of eta",
      description = "The standard deviation of eta in the uncertainty.",
      persist = false)
  private double etaSpread;

  @Override
  List<ImagePlus> signals() {
    return Stream.concat(super.signals().stream(), Stream.ofNullable(raman)).toList();
  }

  @Override
  Inversion inversion() {
    Atmosphere atmosphere = Atmospheres.of(sounding, ImageConversion.read(signals().get(0)));
    return (signals, draw) -> {
      // A draw may not exceed 1, but a given value that does is still refused.
      double drawnEta = Math.min(Math.max(1, eta), draw.positive(eta, etaSpread));
      Cirrus.Parameters parameters =
          new Cirrus.Parameters(
              span(base, top),
              span(searchFrom, searchTo),
              draw.positive(orNaN(opticalDepth), opticalDepthSpread),
              gate,
              drawnEta,
              method,
              atmosphere);
      return raman == null
          ? Cirrus.invert(signals.get(0), parameters)
          : Cirrus.invert(signals.get(0), signals.get(1), parameters);
    };
  }
}
