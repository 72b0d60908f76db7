package lidarj.commands;

import ij.ImagePlus;
import java.util.Objects;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.core.TimeAxis;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.image.ImageConversion;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Makes the current image a lidar image, in place. */
@Plugin(
    type = Command.class,
    label = "Set Lidar Geometry...",
    description =
        "Makes the current image a lidar image: profiles are columns, and the nearest bin is at the bottom.",
    headless = true,
    visible = false)
public final class SetGeometryCommand extends DescribingCommand {
  @Parameter(
      label = "Image",
      description = "Profiles as columns, with the nearest bin at the bottom.",
      persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "First range",
      description = "The range of the centre of the bottom row.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "half a bin")
  private Double firstRange;

  @Parameter(
      label = "Bin width",
      description = "The distance from one row to the next along the beam, in m.",
      required = false,
      persist = false)
  @Key(unit = "m")
  private Double binWidth;

  @Parameter(
      label = "Time step",
      description = "The time from one column to the next.",
      required = false,
      persist = false)
  @Key(unit = "s", omitted = "as recorded, else 1")
  private Double timeStep;

  @Override
  protected void setDefaults() {
    ImageConversion.find(image)
        .ifPresent(
            known -> {
              firstRange = known.geometry().firstRange();
              binWidth = known.geometry().binWidth();
            });
  }

  @Override
  protected void execute(Outputs outputs) {
    if (binWidth == null) {
      throw new LidarException(
          "'bin_width' is needed: the distance in m from one row to the next along the beam.");
    }
    Require.positive("bin_width", binWidth);
    Geometry bins =
        new Geometry(
            Objects.requireNonNullElse(firstRange, binWidth / 2),
            binWidth,
            image.getHeight(),
            0,
            0);
    LidarImage lidar =
        ImageConversion.find(image)
            .map(
                known ->
                    known.withGeometry(
                        bins.withBeam(known.geometry().zenith(), known.geometry().altitude())))
            .orElseGet(() -> ImageConversion.adopt(image, bins));
    if (timeStep != null) {
      Require.positive("time_step", timeStep);
      double start = lidar.times().seconds(0);
      lidar =
          lidar.withTimes(
              Double.isNaN(start)
                  ? TimeAxis.regular(lidar.profiles(), timeStep)
                  : lidar
                      .times()
                      .with(
                          IntStream.range(0, lidar.profiles())
                              .mapToDouble(p -> start + p * timeStep)
                              .toArray()));
    }
    outputs.inPlace(image, describe(lidar));
  }
}
