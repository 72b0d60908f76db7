package lidarj.commands;

import ij.ImagePlus;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Require;
import lidarj.core.Span;
import lidarj.core.raster.Strip;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.window.MolecularFits;
import lidarj.imagej.window.ProfileSource;
import lidarj.plot.Curve;
import lidarj.plot.MolecularFit;
import lidarj.plot.ProfileChart;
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
      description = "The picture to write, ending in .png or .svg.",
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
  @Key(unit = "m", omitted = "found by a Rayleigh fit", folded = true, span = "the reference range")
  private Double referenceFrom;

  @Parameter(
      label = "Reference to",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found by a Rayleigh fit", folded = true, span = "the reference range")
  private Double referenceTo;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED, folded = true)
  private File sounding;

  @Override
  void draw(ImagePlus image, Outputs outputs) {
    if (numbers == null) {
      Pictures.requireDestination(path, ".png or .svg");
    }
    Pictures.requireEnding("path", path, ".png", ".svg");
    Pictures.requireEnding("numbers", numbers, ".csv");
    ProfileSource source = ProfileSource.of(image, corrects());
    Strip profiles = profile == null ? ProfileSource.selected(image) : single(image);
    List<Curve> curves = new ArrayList<>(List.of(source.curve(profiles)));
    for (ImagePlus other : overlaid()) {
      curves.add(ProfileSource.of(other, corrects()).curveOver(source, profiles));
    }
    ProfileChart chart =
        new ProfileChart(
            new ProfileChart.Content(
                heading(), source.shown(), profiles, curves, fit(source, curves.get(0))),
            view());
    if (numbers != null) {
      Pictures.save(chart, numbers);
    }
    if (path != null) {
      Pictures.save(chart, path);
    } else if (!GraphicsEnvironment.isHeadless()) {
      Pictures.show(outputs, image.getTitle() + " profile", chart.picture());
    }
  }

  private Strip single(ImagePlus image) {
    Require.between("profile", profile, 1, image.getWidth());
    return new Strip(profile - 1, 1);
  }

  private Optional<MolecularFit> fit(ProfileSource source, Curve curve) {
    Span reference = span(referenceFrom, referenceTo);
    Atmosphere atmosphere = Atmospheres.of(sounding);
    if (fit == Fit.NONE) {
      return Optional.empty();
    }
    if (!reference.isAutomatic()) {
      return Optional.of(MolecularFits.over(reference, curve.profile(), atmosphere));
    }
    return MolecularFits.suit(source.shown())
        ? MolecularFits.inClearAir(curve.profile(), atmosphere)
        : Optional.empty();
  }

  private List<ImagePlus> overlaid() {
    return overlay == null ? List.of() : List.of(overlay);
  }
}
