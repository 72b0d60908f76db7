package lidarj.commands.products;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.products.Depolarisation;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link Depolarisation#calibrate} on two open images. */
@Plugin(
    type = Command.class,
    label = "Calibrate Depolarisation...",
    description = "The gain of two polarisation channels, from profiles taken at +45° and at -45°.",
    headless = true,
    visible = false)
public final class CalibrateDepolarisationCommand extends SplitterCommand {
  private static final Pattern RUN = Pattern.compile("(\\d{1,9})(?:\\s*[-–]\\s*(\\d{1,9}))?");

  @Parameter(
      label = "Plus",
      description = "The profiles taken at +45°, counted from 1, as in 1-10.",
      persist = false)
  private String plus;

  @Parameter(
      label = "Minus",
      description = "The profiles taken at -45°, as in 11-20.",
      persist = false)
  private String minus;

  @Parameter(
      label = "From",
      description = "The near end of the range that is summed over.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "full overlap", source = Key.Source.SELECTION_FROM)
  private Double from;

  @Parameter(
      label = "To",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "2 km farther", source = Key.Source.SELECTION_TO)
  private Double to;

  @Override
  void execute(Outputs outputs, String title, LidarImage first, LidarImage second) {
    outputs.table(
        Depolarisation.calibrate(
            first, second, parse("plus", plus), parse("minus", minus), span(from, to)),
        first.times());
  }

  private static Depolarisation.Run parse(String key, String text) {
    Matcher run = RUN.matcher(text.strip());
    if (!run.matches()) {
      throw new LidarException("'" + key + "' takes profiles such as 1-10, not '" + text + "'.");
    }
    int first = Integer.parseInt(run.group(1));
    int last = run.group(2) == null ? first : Integer.parseInt(run.group(2));
    return new Depolarisation.Run(first - 1, last - 1);
  }
}
