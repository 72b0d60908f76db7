package lidarj.commands;

import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Require;
import lidarj.core.raster.Strip;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.image.Subjects;
import lidarj.plot.ProfilePlot;
import lidarj.plot.profile.ProfileChart;
import lidarj.plot.profile.ProfileSource;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Draws a {@link ProfileChart} of the current image. */
@Plugin(
    type = Command.class,
    label = "Plot Lidar Profile...",
    description = "A chart of one profile or a mean, with its uncertainty or molecular fit.",
    headless = true,
    visible = false)
public final class PlotProfileCommand extends PictureCommand {
  /** The values of the key {@code fit}. */
  enum Fit {
    MOLECULAR,
    NONE
  }

  @Parameter(
      label = "Profile",
      description = "The number of the profile, counted from 1.",
      required = false,
      persist = false)
  @Key(omitted = "the mean of the selection, or of all")
  private Integer profile;

  @Parameter(
      label = "File",
      description = Pictures.PATH,
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "a window")
  private File path;

  @Parameter(
      label = "Numbers",
      description = "A file for the numbers behind the lines, ending in .csv.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "none", folded = true)
  private File numbers;

  @Parameter(
      label = "Overlay",
      description = "Other images to draw at the same time.",
      required = false,
      persist = false)
  @Key(omitted = "none")
  private ImagePlus[] overlay;

  @Parameter(
      label = "Fit",
      description = "Draws the signal of air without particles over a signal.",
      persist = false)
  private Fit fit = Fit.MOLECULAR;

  @Parameter(
      label = "Reference from",
      description = "The near end of the range where the fit meets the signal.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the clear air that is found",
      folded = true,
      span = "the reference range")
  private Double referenceFrom;

  @Parameter(
      label = "Reference to",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the clear air that is found",
      folded = true,
      span = "the reference range")
  private Double referenceTo;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED, folded = true)
  private File sounding;

  @Override
  void draw(ImagePlus image, Outputs outputs) {
    Pictures.check(path, overwrites());
    Pictures.check("numbers", numbers, overwrites(), ".csv");
    ProfileSource source = Subjects.source(image, corrects());
    Strip profiles = profile == null ? Subjects.selectedProfiles(image) : single(image);
    ProfilePlot plot =
        styled(ProfilePlot.of(source))
            .ranges(ranges())
            .profiles(profiles.first(), profiles.width());
    Stream.ofNullable(overlay)
        .flatMap(Stream::of)
        .forEach(other -> plot.overlay(Subjects.source(other, corrects())));
    if (fit == Fit.MOLECULAR) {
      Atmosphere atmosphere = Atmospheres.of(sounding, source.shown().image());
      plot.molecularFit(atmosphere, span(referenceFrom, referenceTo));
    }
    ProfileChart chart = plot.chart();
    if (numbers != null) {
      Pictures.save(chart, numbers, overwrites());
    }
    if (path != null || numbers == null || !GraphicsEnvironment.isHeadless()) {
      deliver(Pictures.pictureOf(chart), path, "profile", outputs);
    }
  }

  @Override
  protected boolean readsSelection() {
    return profile == null;
  }

  private Strip single(ImagePlus image) {
    Require.between("profile", profile, 1, image.getWidth());
    return new Strip(profile - 1, 1);
  }
}
