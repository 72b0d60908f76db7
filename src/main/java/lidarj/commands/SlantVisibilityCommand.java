package lidarj.commands;

import ij.ImagePlus;
import java.util.Objects;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.image.ImageConversion;
import lidarj.visibility.SlantVisibility;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link SlantVisibility} on the current image. */
@Plugin(
    type = Command.class,
    label = "Slant Visibility...",
    description =
        "Optical ranges and cloud base from the current extinction image. Not certified for aviation.",
    headless = true,
    visible = false)
public final class SlantVisibilityCommand extends LidarCommand {
  @Parameter(label = "Extinction", description = "The result of an inversion.", persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "Sight angle",
      description = "How far below the horizon the pilot looks.",
      persist = false)
  @Key(unit = "°")
  private double sightAngle = SlantVisibility.Parameters.DEFAULTS.sightAngle();

  @Parameter(
      label = "Intensity",
      description = "Of the lights: about 20000 for approach, 10000 for the runway's edge.",
      persist = false)
  @Key(unit = "cd")
  private double intensity = SlantVisibility.Parameters.DEFAULTS.intensity();

  @Parameter(
      label = "Threshold",
      description = "The least illuminance at which the eye notices a light.",
      required = false,
      persist = false)
  @Key(unit = "lx", omitted = "from the background luminance", folded = true)
  private Double threshold;

  @Parameter(
      label = "Background luminance",
      description = "Below 10 at night, 1000 on an overcast day, 12000 in sunlit fog.",
      persist = false)
  @Key(unit = "cd/m²")
  private double backgroundLuminance = SlantVisibility.DAYLIGHT;

  @Parameter(
      label = "Height",
      description = "From which the slant optical range is seen.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "along the line of sight")
  private Double height;

  @Parameter(
      label = "Cloud threshold",
      description = "The extinction at which a cloud begins.",
      persist = false)
  @Key(unit = "1/m", folded = true)
  private double cloudThreshold = SlantVisibility.Parameters.DEFAULTS.cloudThreshold();

  @Override
  protected void execute(Outputs outputs) {
    LidarImage extinction = ImageConversion.read(image);
    double lux =
        Objects.requireNonNullElse(threshold, SlantVisibility.thresholdAt(backgroundLuminance));
    SlantVisibility.Parameters parameters =
        new SlantVisibility.Parameters(sightAngle, intensity, lux, orNaN(height), cloudThreshold);
    outputs.table(new Retrieval(extinction, SlantVisibility.of(extinction, parameters)));
  }
}
