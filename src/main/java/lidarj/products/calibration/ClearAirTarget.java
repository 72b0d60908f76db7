package lidarj.products.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Span;
import lidarj.core.util.Reading;
import lidarj.scene.Columns;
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
  private final Optional<Bins> given;
  private final IntFunction<List<String>> referenceDoubts;
  private final Columns usual;
  private final Columns thinner;
  private final Columns thicker;

  /** For a lidar ratio in sr of the particles before the clear air, and its range if given. */
  public ClearAirTarget(Geometry geometry, Scene scene, double lidarRatio, Span reference) {
    this.geometry = geometry;
    this.scene = scene;
    given =
        Optional.of(reference)
            .filter(span -> !span.isAutomatic())
            .map(span -> geometry.select(span, FROM, TO).intersect(geometry.afterShot()));
    referenceDoubts =
        given
            .map(scene::referenceDoubts)
            .orElse(p -> scene.reference(p).orElseThrow().doubts(lidarRatio));
    usual = scene.columns(lidarRatio);
    thinner = scene.columns(Math.max(1, lidarRatio - RATIO_STEP));
    thicker = scene.columns(lidarRatio + RATIO_STEP);
  }

  @Override
  public Estimate measure(int profile, double[] samples) {
    Optional<Bins> found =
        scene.reference(profile).filter(Reference::confirmed).map(Reference::bins);
    Bins reference = given.or(() -> found).orElse(Bins.NONE);
    if (reference.isEmpty()) {
      return Estimate.refused("the beam reaches no clear air");
    }
    if (scene.clouds(profile).stream().anyMatch(cloud -> cloud.first() <= reference.last())) {
      return Estimate.refused("a cloud lies in or before the reference range");
    }
    Reading constant = constant(profile, reference);
    if (Double.isNaN(constant.value())) {
      return Estimate.refused("the reference range holds no signal");
    }
    List<String> doubts =
        new ArrayList<>(scene.doubts(profile, new Bins(scene.fullOverlapBin(), reference.last())));
    doubts.addAll(referenceDoubts.apply(profile));
    if (given.isPresent()
        && found.isPresent()
        && constant.exceeds(constant(profile, found.get()), UNSEEN)) {
      doubts.add("cleaner air is seen than that of the reference range, so omit the range");
    }
    double level = scene.level(profile, reference).value();
    double low = thinner.constantFrom(profile, reference.first(), level);
    double high = thicker.constantFrom(profile, reference.first(), level);
    Span edges = geometry.edges(reference);
    return new Estimate(
        constant,
        // The step is two standard deviations of the lidar ratio.
        Math.hypot(UNSEEN, (high - low) / (4 * constant.value())),
        Map.of(LOW, low, HIGH, high, FROM, edges.from(), TO, edges.to()),
        doubts,
        "");
  }

  private Reading constant(int profile, Bins range) {
    Reading level = scene.level(profile, range);
    double value = usual.constantFrom(profile, range.first(), level.value());
    double raised = usual.constantFrom(profile, range.first(), level.value() + level.error());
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
