package lidarj.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.Internal;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Strip;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Shown;
import lidarj.plot.profile.Curve;
import lidarj.plot.profile.MolecularFit;
import lidarj.plot.profile.MolecularFits;
import lidarj.plot.profile.ProfileChart;
import lidarj.plot.profile.ProfileSource;

/**
 * A profile, or the mean of several, over range. An image that has its uncertainty gets a band.
 *
 * <pre>{@code
 * ProfilePlot.of("BC0", signal).molecularFit(Atmosphere.standard(), Span.AUTOMATIC).draw();
 * }</pre>
 */
public final class ProfilePlot extends Plot<ProfilePlot> {
  private final ProfileSource source;
  private final List<ProfileSource> overlays = new ArrayList<>();
  private Strip profiles;
  private Span span = Span.AUTOMATIC;
  private Optional<Atmosphere> air = Optional.empty();
  private Span reference = Span.AUTOMATIC;

  private ProfilePlot(ProfileSource source) {
    super(Scale.usualFor(source.shown().quantity()));
    this.source = source;
    this.profiles = Strip.all(source.shown().image());
  }

  /** Of the mean of an image, under a name for the legend. A raw signal is range-corrected. */
  public static ProfilePlot of(String name, LidarImage image) {
    return of(new ProfileSource(name, Shown.of(image, true)));
  }

  /** Of values as they are shown. */
  @Internal
  public static ProfilePlot of(ProfileSource source) {
    return new ProfilePlot(source);
  }

  /** Takes the mean of only these profiles, counted from 0. */
  public ProfilePlot profiles(int first, int count) {
    Objects.checkFromIndexSize(first, count, source.shown().image().profiles());
    profiles = new Strip(first, count);
    return this;
  }

  /** Sets the ranges along the beam. An open far end stops where the values do. */
  public ProfilePlot ranges(Span alongTheBeam) {
    span = alongTheBeam;
    return this;
  }

  /** Adds the profiles that another image in the same unit has at the same time. */
  public ProfilePlot overlay(String name, LidarImage other) {
    return overlay(new ProfileSource(name, Shown.of(other, true)));
  }

  /** The same for values as they are shown. */
  @Internal
  public ProfilePlot overlay(ProfileSource other) {
    overlays.add(other);
    return this;
  }

  /**
   * Adds the signal of air without particles, scaled to the profile over a reference range. With
   * {@link Span#AUTOMATIC} that is the clear air of the scene, and there is no fit without any.
   */
  public ProfilePlot molecularFit(Atmosphere atmosphere, Span referenceRange) {
    air = Optional.of(atmosphere);
    reference = referenceRange;
    return this;
  }

  @Override
  public Picture draw() {
    return new Picture(chart().chart(), ProfileChart.WIDTH, ProfileChart.HEIGHT);
  }

  /** The chart with its numbers. */
  @Internal
  public ProfileChart chart() {
    List<Curve> curves = new ArrayList<>(List.of(source.curve(profiles)));
    overlays.forEach(other -> curves.add(other.curveOver(source, profiles)));
    LidarImage mean = curves.get(0).profile();
    Optional<MolecularFit> fit =
        air.flatMap(
            atmosphere ->
                reference.isAutomatic()
                    ? MolecularFits.offered(source.shown(), profiles, mean, Bins.NONE, atmosphere)
                    : Optional.of(MolecularFits.over(reference, mean, atmosphere)));
    return new ProfileChart(
        new ProfileChart.Content(heading(), source.shown(), profiles, curves, fit), view(span));
  }

  @Override
  ProfilePlot self() {
    return this;
  }
}
