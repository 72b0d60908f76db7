package lidarj.products.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.scene.Reading;
import lidarj.scene.Reference;
import lidarj.scene.Scene;

/** Air without particles, whose backscatter follows from pressure and temperature. */
public final class ClearAirTarget implements Target {
  /** In sr: the constant is also given for a lidar ratio this much lower and higher. */
  private static final double RATIO_STEP = 20;

  /** The share of the signal that particles may add to the cleanest air unnoticed. */
  private static final double UNSEEN = 0.02;

  private static final String LOW = "lidar_constant_low";
  private static final String HIGH = "lidar_constant_high";
  private static final String FROM = "reference_from";
  private static final String TO = "reference_to";

  private final Geometry geometry;
  private final Scene scene;
  private final Means means;
  private final double[] molecular;
  private final Optional<Bins> given;
  private final IntFunction<List<String>> referenceDoubts;
  private final Foreground foreground;
  private final Foreground thinner;
  private final Foreground thicker;

  /** For a lidar ratio in sr of the particles before the clear air, and its range if given. */
  public ClearAirTarget(
      LidarImage signal, Scene scene, Atmosphere atmosphere, double lidarRatio, Span reference) {
    this.geometry = signal.geometry();
    this.scene = scene;
    this.means = new Means(signal, scene.noise());
    ClearAir air = ClearAir.along(signal, atmosphere);
    molecular = IntStream.range(0, signal.bins()).mapToDouble(air::attenuatedBackscatter).toArray();
    given =
        Optional.of(reference)
            .filter(span -> !span.isAutomatic())
            .map(span -> geometry.select(span, FROM, TO).intersect(geometry.afterShot()));
    referenceDoubts =
        given
            .map(scene::referenceDoubts)
            .orElse(p -> scene.reference(p).orElseThrow().doubts(lidarRatio));
    foreground = new Foreground(signal, air, lidarRatio, scene.fullOverlap());
    thinner =
        new Foreground(signal, air, Math.max(1, lidarRatio - RATIO_STEP), scene.fullOverlap());
    thicker = new Foreground(signal, air, lidarRatio + RATIO_STEP, scene.fullOverlap());
  }

  @Override
  public Estimate measure(int profile, double[] samples) {
    Bins reference =
        given
            .or(() -> scene.reference(profile).filter(Reference::confirmed).map(Reference::bins))
            .orElse(Bins.NONE);
    if (reference.isEmpty()) {
      return Estimate.refused("the beam reaches no clear air");
    }
    if (scene.cloudLayers(profile).stream()
        .anyMatch(cloud -> cloud.bins().first() <= reference.last())) {
      return Estimate.refused("a cloud lies in or before the reference range");
    }
    Reading dimmed = dimmed(profile, samples, reference);
    Reading constant = constant(samples, reference, dimmed);
    if (Double.isNaN(constant.value())) {
      return Estimate.refused("samples are missing in the reference range");
    }
    List<String> doubts =
        new ArrayList<>(scene.doubts(profile, new Bins(foreground.first(), reference.last())));
    doubts.addAll(referenceDoubts.apply(profile));
    double low = thinner.constant(samples, reference.first(), dimmed.value());
    double high = thicker.constant(samples, reference.first(), dimmed.value());
    Span edges = geometry.edges(reference);
    return new Estimate(
        constant,
        // The step is two standard deviations of the lidar ratio.
        Math.hypot(UNSEEN, (high - low) / (4 * constant.value())),
        Map.of(LOW, low, HIGH, high, FROM, edges.from(), TO, edges.to()),
        doubts,
        "");
  }

  /** The constant times the two-way transmission up to the range. */
  private Reading dimmed(int profile, double[] samples, Bins range) {
    Reading mean = means.over(profile, samples, range);
    double scale =
        Math.exp(-2 * foreground.airDepth(range.first())) * range.count() / range.sum(molecular);
    return new Reading(mean.value() * scale, mean.error() * scale);
  }

  private Reading constant(double[] samples, Bins range, Reading dimmed) {
    double value = foreground.constant(samples, range.first(), dimmed.value());
    double raised = foreground.constant(samples, range.first(), dimmed.value() + dimmed.error());
    return new Reading(value, Math.abs(raised - value));
  }

  @Override
  public List<String> columns() {
    return List.of(LOW, HIGH, FROM, TO);
  }

  @Override
  public double scatter() {
    return 0;
  }

  @Override
  public String remedy() {
    return "Average a cloudless night, give 'reference_from' and 'reference_to' below any cloud, or"
        + " use method=liquid-cloud or a known 'constant'.";
  }
}
