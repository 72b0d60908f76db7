package lidarj.commands;

import ij.ImagePlus;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.ColourRatio;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link ColourRatio} on two open images. */
@Plugin(
    type = Command.class,
    label = "Backscatter Colour Ratio...",
    description =
        "The ratio of particle backscatter at two wavelengths, which tells of particle size.",
    headless = true,
    visible = false)
public final class ColourRatioCommand extends LidarCommand implements Paired {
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
  public boolean suits(LidarImage one, LidarImage other) {
    return one.quantity() == Quantity.PARTICLE_BACKSCATTER
        && other.quantity() == Quantity.PARTICLE_BACKSCATTER
        && one.wavelength() > other.wavelength();
  }

  @Override
  protected void execute(Outputs outputs) {
    outputs.retrieval(
        first.getTitle(),
        ColourRatio.of(ImageConversion.read(first), ImageConversion.read(second), minBackscatter));
  }
}
