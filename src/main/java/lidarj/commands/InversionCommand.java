package lidarj.commands;

import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.List;
import lidarj.core.Draw;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Previewed;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.MonteCarlo;
import lidarj.plot.profile.PreviewChart;
import org.scijava.plugin.Parameter;

/** The base of the commands that turn signals into a {@link Retrieval}. */
abstract class InversionCommand extends LidarCommand implements Previewed {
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
  @Key(folded = true)
  private long seed = 1;

  /** The images that the method works on. Results are titled after the first. */
  abstract List<ImagePlus> signals();

  /** Reads what the method needs from files, once. */
  abstract Inversion inversion();

  /** Inverts the profile in the middle of the selection, or else of the image. */
  @Override
  public final BufferedImage preview(Dimension size) {
    ImagePlus source = signals().get(0);
    int middle =
        source.getRoi() == null
            ? source.getWidth() / 2
            : (int) source.getRoi().getBounds().getCenterX();
    int profile = Math.max(0, Math.min(source.getWidth() - 1, middle));
    List<LidarImage> single =
        signals().stream()
            .map(ImageConversion::read)
            .map(signal -> signal.crop(Math.min(profile, signal.profiles() - 1), 1))
            .toList();
    return PreviewChart.draw(
        "Preview of profile " + (profile + 1), inversion().apply(single, Draw.NOMINAL), size);
  }

  @Override
  protected final void execute(Outputs outputs) {
    Require.atLeast("uncertainty", uncertainty, 0);
    spreads().forEach((key, spread) -> Require.atLeast(key, spread, 0));
    List<LidarImage> signals = signals().stream().map(ImageConversion::read).toList();
    String source = signals().get(0).getTitle();
    if (uncertainty == 0) {
      outputs.retrieval(source, inversion().apply(signals, Draw.NOMINAL), List.of());
    } else {
      MonteCarlo.Result result = MonteCarlo.run(signals, uncertainty, seed, inversion());
      outputs.retrieval(source, result.retrieval(), result.deviations());
    }
  }
}
