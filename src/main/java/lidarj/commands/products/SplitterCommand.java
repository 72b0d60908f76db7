package lidarj.commands.products;

import ij.ImagePlus;
import java.util.regex.Pattern;
import lidarj.core.LidarImage;
import lidarj.core.instrument.Polarisation;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.image.ImageConversion;
import org.scijava.plugin.Parameter;

/** The base of the commands that take the two channels of a polarising beam splitter. */
abstract class SplitterCommand extends LidarCommand implements Paired {
  private static final Pattern CROSS = Pattern.compile("(?i)cross|x_pol|perp|depol");

  @Parameter(
      label = "Reflected",
      description = "The signal that the splitter reflects, usually the cross-polarised one.",
      persist = false)
  private ImagePlus reflected;

  @Parameter(
      label = "Transmitted",
      description = "The signal that the splitter transmits, usually the parallel one.",
      persist = false)
  private ImagePlus transmitted;

  /** Does the work on the two signals. Results are titled after the first image. */
  abstract void execute(Outputs outputs, String title, LidarImage first, LidarImage second);

  @Override
  public final boolean suits(LidarImage one, LidarImage other) {
    return one.quantity().isSignal()
        && other.quantity() == one.quantity()
        && one.wavelength() == other.wavelength()
        && isReflected(one)
        && !isReflected(other);
  }

  @Override
  protected final void execute(Outputs outputs) {
    execute(
        outputs,
        reflected.getTitle(),
        ImageConversion.read(reflected),
        ImageConversion.read(transmitted));
  }

  private static boolean isReflected(LidarImage image) {
    return Polarisation.REFLECTED
        .of(image)
        .map(reflects -> reflects == 1)
        .orElse(CROSS.matcher(image.attributes().getOrDefault("channel", "")).find());
  }
}
