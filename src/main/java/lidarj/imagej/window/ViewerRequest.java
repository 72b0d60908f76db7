package lidarj.imagej.window;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.raster.Strip;
import lidarj.imagej.image.OpenImages;
import lidarj.imagej.image.Subjects;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.View;
import lidarj.plot.profile.Curve;
import lidarj.plot.profile.MolecularFit;
import lidarj.plot.profile.MolecularFits;
import lidarj.plot.profile.ProfileChart;
import lidarj.plot.profile.ProfileSource;

/**
 * All that the viewer's chart depends on. The chart is drawn anew whenever this changes.
 *
 * @param image the image that is followed
 * @param profiles those under its selection
 * @param rows its bins under a rectangle, or none if there is no rectangle or it spans them all
 * @param open the open images with their titles
 * @param revision a number that changes when pixels do
 * @param settings what the user chose
 */
record ViewerRequest(
    ImagePlus image,
    Strip profiles,
    Bins rows,
    Map<ImagePlus, String> open,
    int revision,
    Settings settings) {

  /** The state of the viewer's controls. */
  record Settings(
      Scale scale,
      boolean correct,
      boolean fit,
      boolean band,
      Atmosphere atmosphere,
      Set<ImagePlus> overlays) {}

  /**
   * What the viewer shows.
   *
   * @param chart the chart, unless the image cannot be drawn
   * @param candidates the other images that could overlay it
   * @param hint what the user can do next, or why something is absent
   */
  record Answer(Optional<ProfileChart> chart, List<ImagePlus> candidates, String hint) {
    static Answer only(String hint) {
      return new Answer(Optional.empty(), List.of(), hint);
    }
  }

  /** Takes down the present state of ImageJ. */
  static ViewerRequest of(ImagePlus image, int revision, Settings settings) {
    Map<ImagePlus, String> open = new LinkedHashMap<>();
    OpenImages.all().forEach(other -> open.put(other, other.getTitle()));
    return new ViewerRequest(
        image,
        Subjects.selectedProfiles(image),
        Subjects.selectedBins(image),
        open,
        revision,
        settings);
  }

  /** Does the work, which may take longer than a window should wait. */
  Answer answer() {
    ProfileSource source = Subjects.source(image, settings.correct());
    List<String> problems = new ArrayList<>();
    List<Curve> curves = new ArrayList<>(List.of(source.curve(profiles)));
    List<ImagePlus> candidates =
        open.keySet().stream().filter(other -> canOverlay(other, source)).toList();
    for (ImagePlus other : candidates.stream().filter(settings.overlays()::contains).toList()) {
      try {
        curves.add(Subjects.source(other, settings.correct()).curveOver(source, profiles));
      } catch (LidarException e) {
        problems.add(e.getMessage());
      }
    }
    if (!settings.band()) {
      curves.replaceAll(curve -> new Curve(curve.name(), curve.profile(), Optional.empty()));
    }
    boolean fitted = settings.fit() && source.shown().image().quantity().isSignal();
    Optional<MolecularFit> fit =
        fitted ? fit(source.shown(), curves.get(0).profile(), problems) : Optional.empty();
    ProfileChart chart =
        new ProfileChart(
            new ProfileChart.Content(source.title(), source.shown(), profiles, curves, fit),
            View.of(settings.scale()));
    String advice =
        "Move a selection over the image. "
            + (fit.isPresent() ? "A rectangle's height sets the range of the fit. " : "")
            + "Drag in the chart to zoom.";
    return new Answer(
        Optional.of(chart), candidates, problems.isEmpty() ? advice : String.join(" ", problems));
  }

  private boolean canOverlay(ImagePlus other, ProfileSource source) {
    return !other.equals(image)
        && Subjects.lidarImageOf(other)
            .filter(lidar -> Shown.of(lidar, settings.correct()).sharesAxisWith(source.shown()))
            .isPresent();
  }

  private Optional<MolecularFit> fit(Shown shown, LidarImage profile, List<String> problems) {
    if (!MolecularFits.suit(shown)) {
      problems.add("A molecular fit needs a signal from the air with a known wavelength.");
      return Optional.empty();
    }
    Optional<MolecularFit> found =
        MolecularFits.offered(shown, profiles, profile, rows, settings.atmosphere());
    if (found.isEmpty()) {
      problems.add(
          rows.isEmpty()
              ? "No clear air was found for the fit. Draw a rectangle over some."
              : "The rectangle holds no signal to fit. Move it nearer, or make it larger.");
    }
    return found;
  }
}
