package lidarj.commands;

import ij.ImagePlus;
import java.util.List;
import lidarj.core.Draw;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.imagej.Key;
import lidarj.imagej.LidarCommand;
import lidarj.imagej.LidarImages;
import lidarj.imagej.Outputs;
import lidarj.inversion.MonteCarlo;
import org.scijava.plugin.Parameter;

/** The base of the commands that turn signals into a {@link Retrieval}. */
abstract class InversionCommand extends LidarCommand {
  /** A method with its parameters set. It takes the signals in the order of {@link #signals}. */
  interface Inversion extends MonteCarlo.Method {}

  @Parameter(
      label = "Uncertainty",
      description =
          "The number of Monte Carlo draws. 100 fix the uncertainty to 7 %, and 0 gives none.",
      persist = false)
  @Key(unit = "draws")
  private int uncertainty;

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same uncertainty.",
      persist = false)
  private long seed = 1;

  /** The images that the method works on. Results are titled after the first. */
  abstract List<ImagePlus> signals();

  /** Reads what the method needs from files, once. */
  abstract Inversion inversion();

  @Override
  protected final void execute(Outputs outputs) {
    Require.atLeast("uncertainty", uncertainty, 0);
    spreads().forEach((key, spread) -> Require.atLeast(key, spread, 0));
    List<LidarImage> signals = signals().stream().map(LidarImages::read).toList();
    String source = signals().get(0).getTitle();
    if (uncertainty == 0) {
      outputs.retrieval(source, inversion().apply(signals, Draw.NOMINAL), List.of());
    } else {
      MonteCarlo.Result result = MonteCarlo.run(signals, uncertainty, seed, inversion());
      outputs.retrieval(source, result.retrieval(), result.deviations());
    }
  }
}
