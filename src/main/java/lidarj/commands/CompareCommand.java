package lidarj.commands;

import ij.ImagePlus;
import lidarj.core.LidarImage;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.Comparison;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs a {@link Comparison} of two open images. */
@Plugin(
    type = Command.class,
    label = "Compare Retrievals...",
    description =
        "The difference of two retrievals, with its bias, rms and correlation in each profile.",
    headless = true,
    visible = false)
public final class CompareCommand extends LidarCommand implements Paired {
  @Parameter(label = "First", description = "The retrieval to judge.", persist = false)
  private ImagePlus first;

  @Parameter(
      label = "Second",
      description = "The retrieval that is taken from it.",
      persist = false)
  private ImagePlus second;

  @Parameter(
      label = "From",
      description = "The near end of the comparison.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the first bin",
      source = Key.Source.SELECTION_FROM,
      span = "what is compared")
  private Double from;

  @Parameter(
      label = "To",
      description = "The far end of the comparison.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the last bin",
      source = Key.Source.SELECTION_TO,
      span = "what is compared")
  private Double to;

  @Override
  public boolean suits(LidarImage one, LidarImage other) {
    return !one.quantity().isSignal()
        && (one.quantity() == other.quantity()
            || (one.quantity().isExtinction() && other.quantity().isExtinction()));
  }

  @Override
  protected void execute(Outputs outputs) {
    outputs.retrieval(
        first.getTitle(),
        Comparison.of(ImageConversion.read(first), ImageConversion.read(second), span(from, to)));
  }
}
