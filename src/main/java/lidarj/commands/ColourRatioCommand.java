package lidarj.commands;

import ij.ImagePlus;
import lidarj.imagej.Key;
import lidarj.imagej.LidarCommand;
import lidarj.imagej.LidarImages;
import lidarj.imagej.Outputs;
import lidarj.inversion.ColourRatio;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link ColourRatio} on two open images. */
@Plugin(
    type = Command.class,
    label = "Backscatter Colour Ratio...",
    headless = true,
    visible = false)
public final class ColourRatioCommand extends LidarCommand {
  @Parameter(
      label = "First",
      description = "Particle backscatter for the numerator, usually at the longer wavelength.",
      persist = false)
  private ImagePlus first;

  @Parameter(
      label = "Second",
      description = "Particle backscatter for the denominator.",
      persist = false)
  private ImagePlus second;

  @Parameter(
      label = "Least backscatter",
      description = "Where either image is below this there is no ratio.",
      persist = false)
  @Key(unit = "1/(m sr)")
  private double minBackscatter = ColourRatio.USUAL_MIN_BACKSCATTER;

  @Override
  protected void execute(Outputs outputs) {
    outputs.retrieval(
        first.getTitle(),
        ColourRatio.of(LidarImages.read(first), LidarImages.read(second), minBackscatter));
  }
}
