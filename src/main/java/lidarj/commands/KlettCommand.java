package lidarj.commands;

import lidarj.core.Direction;
import lidarj.imagej.bridge.Key;
import lidarj.inversion.Klett;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link Klett} on the current image. */
@Plugin(
    type = Command.class,
    label = "Klett Inversion...",
    description =
        "Extinction in fog, dense haze and cloud, where the molecules of the air do not matter.",
    headless = true,
    visible = false)
public final class KlettCommand extends CurrentImageInversion {
  @Parameter(
      label = "Exponent k",
      description =
          "Backscatter is proportional to extinction to this power: 0.7 in haze, 1 in fog.",
      persist = false)
  private double k = Klett.Parameters.DEFAULTS.k();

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
      label = "Boundary extinction",
      description = "The extinction in the bin where the integration starts.",
      required = false,
      persist = false)
  @Key(unit = "1/m", omitted = "from the signal's slope")
  private Double boundaryExtinction;

  @Parameter(
      label = "Direction",
      description = "Backward, from the far end, is stable. Forward magnifies errors.",
      persist = false)
  @Key(folded = true)
  private Direction direction = Direction.BACKWARD;

  @Parameter(
      label = "Spread of k",
      description = "The standard deviation of k in the uncertainty.",
      persist = false)
  private double kSpread;

  @Parameter(
      label = "Spread of the boundary",
      description = "The standard deviation of a given boundary extinction in the uncertainty.",
      persist = false)
  @Key(unit = "1/m")
  private double boundaryExtinctionSpread;

  @Override
  Inversion inversion() {
    return (signals, draw) ->
        Klett.invert(
            signals.get(0),
            new Klett.Parameters(
                draw.positive(k, kSpread),
                span(from, to),
                draw.positive(orNaN(boundaryExtinction), boundaryExtinctionSpread),
                direction));
  }
}
