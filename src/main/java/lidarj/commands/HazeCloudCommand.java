package lidarj.commands;

import lidarj.imagej.bridge.Key;
import lidarj.inversion.HazeCloud;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link HazeCloud} on the current image. */
@Plugin(
    type = Command.class,
    label = "Haze-Cloud Inversion...",
    description = "Extinction in haze under a cloud, each with its own power law.",
    headless = true,
    visible = false)
public final class HazeCloudCommand extends CurrentImageInversion {
  @Parameter(
      label = "Method",
      description = "Two-layer changes the exponent at the interface, continuous at the break.",
      persist = false)
  private HazeCloud.Method method = HazeCloud.Parameters.DEFAULTS.method();

  @Parameter(
      label = "Exponent in haze",
      description = "The power of extinction that backscatter follows in the haze.",
      persist = false)
  private double kHaze = HazeCloud.Parameters.DEFAULTS.kHaze();

  @Parameter(
      label = "Exponent in cloud",
      description = "The power of extinction that backscatter follows in the cloud.",
      persist = false)
  private double kCloud = HazeCloud.Parameters.DEFAULTS.kCloud();

  @Parameter(
      label = "Interface",
      description = "The range of the last bin of haze, at the foot of the cloud's spike.",
      required = false,
      persist = false)
  @Key(name = "interface", unit = "m", omitted = "detected", folded = true)
  private Double interfaceRange;

  @Parameter(
      label = "Break extinction",
      description = "Where the continuous method changes from one exponent to the other.",
      persist = false)
  @Key(unit = "1/m", folded = true)
  private double breakExtinction = HazeCloud.Parameters.DEFAULTS.breakExtinction();

  @Parameter(
      label = "Cloud extinction",
      description = "The cloud's mean for two-layer, and its far end's for continuous.",
      required = false,
      persist = false)
  @Key(unit = "1/m", omitted = "from the signal's slope", folded = true)
  private Double cloudExtinction;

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
  @Key(unit = "m", omitted = "where the cloud's signal ends", source = Key.Source.SELECTION_TO)
  private Double to;

  @Parameter(
      label = "Spread of k in haze",
      description = "The standard deviation of the exponent in haze in the uncertainty.",
      persist = false)
  private double kHazeSpread;

  @Parameter(
      label = "Spread of k in cloud",
      description = "The standard deviation of the exponent in cloud in the uncertainty.",
      persist = false)
  private double kCloudSpread;

  @Parameter(
      label = "Spread of the break",
      description = "The standard deviation of the break extinction in the uncertainty.",
      persist = false)
  @Key(unit = "1/m")
  private double breakExtinctionSpread;

  @Parameter(
      label = "Spread of the cloud",
      description = "The standard deviation of a given cloud extinction in the uncertainty.",
      persist = false)
  @Key(unit = "1/m")
  private double cloudExtinctionSpread;

  @Override
  Inversion inversion() {
    return (signals, draw) ->
        HazeCloud.invert(
            signals.get(0),
            new HazeCloud.Parameters(
                method,
                draw.positive(kHaze, kHazeSpread),
                draw.positive(kCloud, kCloudSpread),
                orNaN(interfaceRange),
                draw.positive(breakExtinction, breakExtinctionSpread),
                draw.positive(orNaN(cloudExtinction), cloudExtinctionSpread),
                span(from, to)));
  }
}
