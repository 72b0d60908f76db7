package lidarj.commands;

import java.io.File;
import lidarj.atmosphere.Atmosphere;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.Automatic;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link Automatic} on the current image. */
@Plugin(
    type = Command.class,
    label = "Automatic Lidar Inversion...",
    description =
        "Identifies the situation in each profile and inverts it with the method that suits.",
    headless = true,
    visible = false)
public final class AutomaticCommand extends CurrentImageInversion {
  @Parameter(
      label = "From",
      description = "The near end of the path.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "where the overlap is complete", source = Key.Source.SELECTION_FROM)
  private Double from;

  @Parameter(
      label = "To",
      description = "The far end of the path.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "where noise takes over", source = Key.Source.SELECTION_TO)
  private Double to;

  @Parameter(
      label = "Lidar ratio",
      description = "Of the particles, for the profiles in which the air is clear.",
      persist = false)
  @Key(unit = "sr")
  private double lidarRatio = Automatic.Parameters.DEFAULTS.lidarRatio();

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Parameter(
      label = "Spread of the lidar ratio",
      description = "The standard deviation of the lidar ratio in the uncertainty.",
      persist = false)
  @Key(unit = "sr")
  private double lidarRatioSpread;

  @Override
  Inversion inversion() {
    Atmosphere atmosphere = Atmospheres.of(sounding, ImageConversion.read(signals().get(0)));
    return (signals, draw) ->
        Automatic.invert(
            signals.get(0),
            new Automatic.Parameters(
                span(from, to), draw.positive(lidarRatio, lidarRatioSpread), atmosphere));
  }
}
