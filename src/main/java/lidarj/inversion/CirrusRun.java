package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.Outcome;
import lidarj.core.util.Numbers;
import lidarj.inversion.cirrus.CloudGates;
import lidarj.inversion.cirrus.CloudLayer;
import lidarj.inversion.cirrus.CloudSearch;
import lidarj.inversion.clearair.Backscatter;
import lidarj.inversion.clearair.ClearSignal;
import lidarj.inversion.clearair.Level;
import lidarj.inversion.clearair.ReferenceSearch;

/** Takes each profile of one {@link Cirrus} inversion from its cloud's edges to its extinction. */
final class CirrusRun {
  /** In m above sea level: above most aerosol layers. A cloud that reaches it may start lower. */
  private static final double USUAL_FLOOR = 6000;

  /** The lidar ratios in sr beyond which a cloud is hardly ice or water. */
  private static final double LOW_RATIO = 5;

  private static final double HIGH_RATIO = 80;

  /** A layer holds particles if it is brighter than the air beyond it by more than this factor. */
  private static final double LEAST_BRIGHTNESS = 1.01;

  private static final String NO_CLOUD = "no cloud found";
  private static final String NO_TOP = "the cloud has no top with clear air above it";
  private static final String OPAQUE =
      "no signal above the cloud: it is opaque, or more profiles need averaging";

  private final LidarImage elastic;
  private final LidarImage gated;
  private final Cirrus.Parameters parameters;
  private final Geometry geometry;
  private final ClearAir air;
  private final double[] toRatio;
  private final ClearSignal clearGated;
  private final Bins given;
  private final Bins searched;
  private final CloudSearch search;

  /**
   * What became of one profile.
   *
   * @param cloud the edges, as far as they are known
   * @param depth the optical depth times η, with its error
   * @param lidarRatio times η
   */
  private record Finding(Span cloud, Level depth, double lidarRatio, String status) {
    static Finding failed(Span cloud, String reason) {
      return new Finding(cloud, new Level(Double.NaN, Double.NaN), Double.NaN, reason);
    }
  }

  /** Takes the signal whose gates give the optical depth, and what it would be in clear air. */
  CirrusRun(
      LidarImage elastic,
      LidarImage gated,
      Cirrus.Parameters parameters,
      Function<ClearAir, ClearSignal> clear) {
    Signals.requireSignal(elastic);
    this.elastic = elastic;
    this.gated = gated;
    this.parameters = parameters;
    this.geometry = elastic.geometry();
    this.air = ClearAir.along(elastic, parameters.atmosphere());
    this.toRatio = ClearSignal.elastic(elastic, air).toRatio();
    this.clearGated = clear.apply(air);
    this.given = geometry.select(parameters.cloud(), "base", "top").intersect(geometry.afterShot());
    this.searched = searched(geometry, parameters.search());
    this.search = new CloudSearch(geometry, searched);
    Require.that(
        parameters.gate() >= 2 * geometry.binWidth(),
        "gate",
        "a length of at least two bins, " + Numbers.brief(2 * geometry.binWidth()) + " m",
        parameters.gate());
  }

  private static Bins searched(Geometry geometry, Span span) {
    Bins bins = geometry.select(span, "search_from", "search_to").intersect(geometry.afterShot());
    Bins high =
        IntStream.rangeClosed(bins.first(), bins.last())
            .filter(bin -> span.hasFrom() || geometry.altitudeOf(bin) >= USUAL_FLOOR)
            .mapToObj(bin -> new Bins(bin, bin))
            .reduce(Bins.NONE, Bins::union);
    return span.hasTo() ? high : ReferenceSearch.belowCeiling(geometry, high);
  }

  Retrieval retrieve() {
    Finding[] found = new Finding[elastic.profiles()];
    double eta = parameters.eta();
    Raster extinction =
        Profiles.map(
            elastic,
            (p, samples, result) -> {
              for (int bin = 0; bin < samples.length; bin++) {
                samples[bin] *= toRatio[bin];
              }
              found[p] = invert(p, samples, result);
            });
    LidarImage image = elastic.derive(extinction, Quantity.PARTICLE_EXTINCTION);
    ProfileTable table =
        ProfileTable.of(Stream.of(found).map(Finding::status).toList())
            .with("optical_depth", p -> found[p].depth().mean() / eta)
            .with("optical_depth_error", p -> found[p].depth().error() / eta)
            .with("lidar_ratio", p -> found[p].lidarRatio() / eta)
            .with("base_m", p -> found[p].cloud().from())
            .with("top_m", p -> found[p].cloud().to());
    return new Retrieval(
        image, table, List.of(Backscatter.of(image, p -> table.number("lidar_ratio", p))));
  }

  private Finding invert(int profile, double[] ratio, double[] extinction) {
    Span edges = parameters.cloud();
    if (!(edges.hasFrom() && edges.hasTo()) && searched.isEmpty()) {
      return Finding.failed(
          edges,
          "the beam does not reach the altitude of cirrus: give search_from, or base and top");
    }
    OptionalInt top =
        edges.hasTo()
            ? OptionalInt.of(given.last())
            : search.top(ratio, edges.hasFrom() ? given.first() : searched.first());
    OptionalInt base =
        edges.hasFrom()
            ? OptionalInt.of(given.first())
            : search.base(ratio, top.orElse(searched.last()));
    if (base.isEmpty() || given.isEmpty()) {
      return Finding.failed(Span.AUTOMATIC, NO_CLOUD);
    }
    Bins cloud = new Bins(base.getAsInt(), top.orElse(base.getAsInt()));
    if (top.isEmpty()) {
      return edges.hasFrom()
          ? Finding.failed(Span.AUTOMATIC, NO_CLOUD)
          : Finding.failed(baseOnly(cloud), NO_TOP);
    }
    CloudGates gates = CloudGates.around(cloud, edges, parameters.gate(), geometry);
    if (!edges.hasTo() && !gates.isClearAbove(ratio)) {
      return Finding.failed(baseOnly(cloud), NO_TOP);
    }
    return invertCloud(profile, cloud, gates, ratio, extinction);
  }

  private Finding invertCloud(
      int profile, Bins cloud, CloudGates gates, double[] ratio, double[] extinction) {
    boolean known = !Double.isNaN(parameters.opticalDepth());
    Level depth =
        known
            ? new Level(parameters.eta() * parameters.opticalDepth(), Double.NaN)
            : measureDepth(profile, gates);
    Level above = Level.of(bin -> ratio[bin], gates.above());
    Level below = Level.of(bin -> ratio[bin], gates.below());
    if (!above.isAboveNoise() && known && parameters.cloud().hasTo()) {
      double transmitted = Math.exp(-2 * depth.mean());
      above = new Level(below.mean() * transmitted, below.error() * transmitted);
    }
    Level inside = Level.of(bin -> ratio[bin], cloud);
    if (!(inside.mean() > 0) || (!known && !below.isAboveNoise())) {
      return Finding.failed(
          geometry.edges(cloud), "no signal in the cloud or in the gate below it");
    }
    if (!above.isAboveNoise() || Double.isNaN(depth.mean())) {
      return Finding.failed(
          baseOnly(cloud), gates.above().isEmpty() ? "no room for a gate above the cloud" : OPAQUE);
    }
    if (inside.mean() < LEAST_BRIGHTNESS * above.mean() + Level.SIGNIFICANT * above.error()) {
      return Finding.failed(Span.AUTOMATIC, NO_CLOUD);
    }
    if (depth.mean() <= 0) {
      return Finding.failed(
          geometry.edges(cloud),
          "the gates show no attenuation: average more profiles, or check the sounding");
    }
    boolean clearGates = gates.areClear(ratio);
    CloudLayer layer =
        new CloudLayer(geometry, air, cloud, ratio, extinction, above.mean(), depth.mean());
    return solve(layer, depth, clearGates, extinction);
  }

  /** Half the logarithm of the lower gate over the upper, or NaN if either has no signal. */
  private Level measureDepth(int profile, CloudGates gates) {
    Samples samples = new Samples(gated);
    Level below = clearGated.level(samples, profile, gates.below());
    Level above = clearGated.level(samples, profile, gates.above());
    if (!below.isAboveNoise() || !above.isAboveNoise()) {
      return new Level(Double.NaN, Double.NaN);
    }
    return new Level(
        Math.log(below.mean() / above.mean()) / 2,
        Math.hypot(below.relativeError(), above.relativeError()) / 2);
  }

  private Finding solve(CloudLayer layer, Level depth, boolean clearGates, double[] extinction) {
    Bins cloud = layer.bins();
    double lidarRatio = layer.lidarRatio();
    boolean twoComponent = parameters.method() == Cirrus.Method.TWO_COMPONENT;
    if (twoComponent && Double.isNaN(lidarRatio)) {
      return Finding.failed(
          geometry.edges(cloud),
          "no lidar ratio gives this optical depth: check the edges and the gates");
    }
    Outcome outcome = twoComponent ? layer.twoComponent(lidarRatio) : layer.successiveLayers();
    if (!Status.isOk(outcome.status())) {
      Arrays.fill(extinction, Double.NaN);
      return Finding.failed(geometry.edges(cloud), outcome.status());
    }
    for (int bin = cloud.first(); bin <= cloud.last(); bin++) {
      extinction[bin] /= parameters.eta();
    }
    String status = outcome.status();
    if (!clearGates) {
      status = Status.remark(status, "a gate is not clear air");
    }
    if (depth.mean() < Level.SIGNIFICANT * depth.error()) {
      status = Status.remark(status, "the optical depth is within the noise");
    }
    if (!(lidarRatio >= LOW_RATIO && lidarRatio <= HIGH_RATIO)) {
      status = Status.remark(status, "the lidar ratio is not that of a cloud");
    }
    return new Finding(geometry.edges(cloud), depth, lidarRatio, status);
  }

  /** Where the signal dies within a cloud, its top is only apparent. */
  private Span baseOnly(Bins cloud) {
    return new Span(geometry.edges(cloud).from(), Double.NaN);
  }
}
