package lidarj.commands;

import lidarj.core.Draw;
import lidarj.imagej.bridge.Key;
import lidarj.inversion.Transmittance;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link Transmittance} on the current image. */
@Plugin(
    type = Command.class,
    label = "Transmittance Inversion...",
    description = "Extinction in fog from the transmittance of the whole path.",
    headless = true,
    visible = false)
public final class TransmittanceCommand extends CurrentImageInversion {
  @Parameter(
      label = "Exponent k",
      description = "The power of extinction that backscatter follows: 0.7 in haze, 1 in fog.",
      persist = false)
  private double k = Transmittance.Parameters.DEFAULTS.k();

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
      label = "Transmittance",
      description = "One way, from the near edge of the first bin to the far edge of the last.",
      required = false,
      persist = false)
  @Key(omitted = "from the signal's fall")
  private Double transmittance;

  @Parameter(
      label = "Spread of k",
      description = "The standard deviation of k in the uncertainty.",
      persist = false)
  private double kSpread;

  @Parameter(
      label = "Spread of the transmittance",
      description = "The standard deviation of a given transmittance in the uncertainty.",
      persist = false)
  private double transmittanceSpread;

  @Override
  Inversion inversion() {
    Transmittance.Parameters given =
        new Transmittance.Parameters(k, span(from, to), orNaN(transmittance));
    return (signals, draw) ->
        Transmittance.invert(
            signals.get(0),
            given
                .withK(draw.positive(k, kSpread))
                .withTransmittance(vary(given.transmittance(), draw)));
  }

  /** Varies the optical depth, so that the transmittance stays between 0 and 1. */
  private double vary(double nominal, Draw draw) {
    return Math.exp(-draw.positive(-Math.log(nominal), transmittanceSpread / nominal));
  }
}
