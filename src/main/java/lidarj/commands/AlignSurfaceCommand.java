package lidarj.commands;

import ij.ImagePlus;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.image.ImageConversion;
import lidarj.preprocess.WaterSurface;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link WaterSurface} on the current image. */
@Plugin(
    type = Command.class,
    label = "Align Water Surface...",
    description = "Finds the water surface in each airborne profile, and turns range into depth.",
    headless = true,
    visible = false)
public final class AlignSurfaceCommand extends LidarCommand {
  @Parameter(label = "Signal", description = "The airborne record to align.", persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "Refractive index",
      description = "That of the water, in which light is slower by this factor.",
      persist = false)
  private double refractiveIndex = WaterSurface.Parameters.DEFAULTS.refractiveIndex();

  @Parameter(
      label = "From",
      description = "The nearest range at which the surface is sought.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the first bin",
      source = Key.Source.SELECTION_FROM,
      span = "where to search")
  private Double from;

  @Parameter(
      label = "To",
      description = "The farthest range at which the surface is sought.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the last bin",
      source = Key.Source.SELECTION_TO,
      span = "where to search")
  private Double to;

  @Override
  protected void execute(Outputs outputs) {
    Retrieval aligned =
        WaterSurface.align(
            ImageConversion.read(image),
            new WaterSurface.Parameters(refractiveIndex, span(from, to)));
    outputs.retrieval(image.getTitle() + " aligned", aligned);
  }
}
