package lidarj.commands;

import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.RamanExtinction;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link RamanExtinction} on the current image. */
@Plugin(
    type = Command.class,
    label = "Raman Extinction...",
    description =
        "Particle extinction from the current nitrogen Raman signal, with no assumed lidar ratio.",
    headless = true,
    visible = false)
public final class RamanExtinctionCommand extends CurrentImageInversion {
  @Parameter(
      label = "Laser wavelength",
      description = "The wavelength that is sent out, at which the extinction is given.",
      required = false,
      persist = false)
  @Key(unit = "nm", omitted = "from the image's nitrogen line", folded = true)
  private Double laserWavelength;

  @Parameter(label = RamanKeys.ANGSTROM_LABEL, description = RamanKeys.ANGSTROM, persist = false)
  private double angstrom = RamanExtinction.Parameters.DEFAULTS.angstrom();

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
      description = "Where the result starts. The fit reads half a window before it.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "full overlap", source = Key.Source.SELECTION_FROM)
  private Double from;

  @Parameter(
      label = "To",
      description = "Where the result ends.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "where noise takes over", source = Key.Source.SELECTION_TO)
  private Double to;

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

  @Override
  Inversion inversion() {
    Atmosphere atmosphere = Atmospheres.of(sounding, ImageConversion.read(signals().get(0)));
    return (signals, draw) ->
        RamanExtinction.invert(
            signals.get(0),
            new RamanExtinction.Parameters(
                orNaN(laserWavelength),
                draw.around(angstrom, angstromSpread),
                orNaN(window),
                span(from, to),
                atmosphere,
                orNaN(targetError)));
  }
}
