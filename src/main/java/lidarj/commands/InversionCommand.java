package lidarj.commands;

import ij.ImagePlus;
import java.awt.Dimension;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.Draw;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Previewed;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.station.StationKeys;
import lidarj.inversion.MonteCarlo;
import lidarj.plot.profile.PreviewChart;
import org.scijava.plugin.Parameter;

/** The base of the commands that turn signals into a {@link Retrieval}. */
abstract class InversionCommand extends LidarCommand implements Previewed {
  /** Profiles on each side that a preview's scene is read from. */
  private static final int PREVIEW_NEIGHBOURS = 60;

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

  /** A station's file gives what its images do not say, such as the sounding. */
  @Override
  protected void setDefaults() {
    firstSignal()
        .flatMap(ImageConversion::find)
        .ifPresent(signal -> StationKeys.offer(this, null, signal));
  }

  /** The first of {@link #signals}, if it is known before the call's keys are. */
  Optional<ImagePlus> firstSignal() {
    return Optional.empty();
  }

  /** Inverts the profile in the middle of the selection or the image, among its neighbours. */
  @Override
  public final BufferedImage preview(Dimension size) {
    ImagePlus source = signals().get(0);
    int middle =
        source.getRoi() == null
            ? source.getWidth() / 2
            : (int) source.getRoi().getBounds().getCenterX();
    List<LidarImage> whole = signals().stream().map(ImageConversion::read).toList();
    int width = whole.stream().mapToInt(LidarImage::profiles).min().orElseThrow();
    int profile = Math.max(0, Math.min(width - 1, middle));
    Bins near =
        new Bins(profile - PREVIEW_NEIGHBOURS, profile + PREVIEW_NEIGHBOURS)
            .intersect(new Bins(0, width - 1));
    Retrieval result =
        inversion()
            .apply(
                whole.stream().map(signal -> signal.crop(near.first(), near.count())).toList(),
                Draw.NOMINAL);
    int at = profile - near.first();
    return PreviewChart.draw(
        "Preview of profile " + (profile + 1),
        new Retrieval(result.image().crop(at, 1), result.table().crop(at, 1)),
        size);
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
