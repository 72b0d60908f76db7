package lidarj.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.sweep.Outcome;
import lidarj.core.util.Numbers;
import lidarj.core.util.Reading;
import lidarj.core.util.Tolerance;
import lidarj.inversion.cirrus.CloudGates;
import lidarj.inversion.cirrus.CloudLayer;
import lidarj.inversion.cirrus.Fringes;
import lidarj.inversion.clearair.Backscatter;
import lidarj.inversion.raman.Channel;
import lidarj.inversion.raman.ProfileRatio;

/** Takes each profile of one {@link Cirrus} inversion from its cloud's edges to its extinction. */
final class CirrusRun {
  /** In m above sea level: above most aerosol layers. A cloud that reaches it may start lower. */
  private static final double USUAL_FLOOR = 6000;

  /** In m above sea level: above the highest cirrus. */
  private static final double USUAL_CEILING = 20e3;

  /** The lidar ratios in sr beyond which a cloud is hardly ice or water. */
  private static final double LOW_RATIO = 5;

  private static final double HIGH_RATIO = 80;

  /** A layer holds particles if it is brighter than the air beyond it by more than this factor. */
  private static final double LEAST_BRIGHTNESS = 1.01;

  private static final String NO_CLOUD = "no cloud found";
  private static final String NO_TOP = "the cloud has no top with clear air above it";
  private static final String OPAQUE =
      "no signal above the cloud: it is opaque, or more profiles need averaging";

  private final Channel elastic;
  private final Channel gated;
  private final Cirrus.Parameters parameters;
  private final Geometry geometry;
  private final ClearAir air;
  private final Bins given;
  private final Bins searched;

  /**
   * What became of one profile.
   *
   * @param cloud the edges, as far as they are known
   * @param depth the optical depth times η, with its error
   * @param lidarRatio times η
   */
  private record Finding(Span cloud, Reading depth, double lidarRatio, String status) {
    static Finding failed(Span cloud, String reason) {
      return new Finding(cloud, Reading.NONE, Double.NaN, reason);
    }
  }

  /** Takes the elastic channel, and the one whose gates give the optical depth. */
  CirrusRun(Channel elastic, Channel gated, Cirrus.Parameters parameters) {
    this.elastic = elastic;
    this.gated = gated;
    this.parameters = parameters;
    this.geometry = elastic.geometry();
    this.air = ClearAir.along(elastic.signal(), parameters.atmosphere());
    this.given = geometry.select(parameters.cloud(), "base", "top").intersect(geometry.afterShot());
    this.searched = searched(geometry, parameters.search());
    Require.that(
        parameters.gate() >= 2 * geometry.binWidth(),
        "gate",
        "a length of at least two bins, " + Numbers.brief(2 * geometry.binWidth()) + " m",
        parameters.gate());
  }

  private static Bins searched(Geometry geometry, Span span) {
    Bins bins = geometry.select(span, "search_from", "search_to").intersect(geometry.afterShot());
    return IntStream.rangeClosed(bins.first(), bins.last())
        .filter(bin -> span.hasFrom() || geometry.altitudeOf(bin) >= USUAL_FLOOR)
        .filter(bin -> span.hasTo() || geometry.altitudeOf(bin) <= USUAL_CEILING)
        .mapToObj(bin -> new Bins(bin, bin))
        .reduce(Bins.NONE, Bins::union);
  }

  Retrieval retrieve() {
    Finding[] found = new Finding[elastic.signal().profiles()];
    double eta = parameters.eta();
    Raster extinction =
        Profiles.map(
            elastic.signal(), (p, samples, result) -> found[p] = invert(p, samples, result));
    LidarImage image = elastic.signal().derive(extinction, Quantity.PARTICLE_EXTINCTION);
    ProfileTable table =
        ProfileTable.of(Stream.of(found).map(Finding::status).toList())
            .with("optical_depth", p -> found[p].depth().value() / eta)
            .with("optical_depth_error", p -> found[p].depth().error() / eta)
            .with("lidar_ratio", p -> found[p].lidarRatio() / eta)
            .with("base_m", p -> found[p].cloud().from())
            .with("top_m", p -> found[p].cloud().to())
            .withQuality();
    return new Retrieval(
            image, table, List.of(Backscatter.of(image, p -> table.number("lidar_ratio", p))))
        .of(Matter.CLOUD);
  }

  private Finding invert(int profile, double[] samples, double[] extinction) {
    Span edges = parameters.cloud();
    if (!(edges.hasFrom() && edges.hasTo()) && searched.isEmpty()) {
      return Finding.failed(
          edges,
          "the beam does not reach the altitude of cirrus: give search_from, or base and top");
    }
    ProfileRatio ratio = elastic.toRatio(profile, samples);
    Bins cloud = edges.hasFrom() && edges.hasTo() ? given : detect(profile, ratio);
    if (cloud.isEmpty()) {
      return Finding.failed(Span.AUTOMATIC, NO_CLOUD);
    }
    CloudGates gates = CloudGates.around(cloud, edges, parameters.gate(), geometry);
    if (!edges.hasTo() && !gates.showTop(ratio)) {
      return Finding.failed(baseOnly(cloud), NO_TOP);
    }
    return invertCloud(profile, cloud, gates, ratio, samples, extinction);
  }

  /** The scene's clouds in the searched range as one, with their fringes and any given edge. */
  private Bins detect(int profile, ProfileRatio ratio) {
    Span edges = parameters.cloud();
    Bins sought =
        new Bins(
            edges.hasFrom() ? given.first() : Math.min(searched.first(), given.last()),
            edges.hasTo() ? given.last() : searched.last());
    Bins core =
        elastic.scene().clouds(profile).stream()
            .filter(cloud -> !cloud.intersect(sought).isEmpty())
            .reduce(Bins.NONE, Bins::union);
    Fringes fringes = new Fringes(ratio);
    core = core.isEmpty() ? fringes.faintCore(sought) : core;
    if (core.isEmpty()) {
      return core;
    }
    Bins found = fringes.around(core);
    return new Bins(
        edges.hasFrom() ? given.first() : found.first(),
        edges.hasTo() ? given.last() : found.last());
  }

  private Finding invertCloud(
      int profile,
      Bins cloud,
      CloudGates gates,
      ProfileRatio ratio,
      double[] samples,
      double[] extinction) {
    ProfileRatio gatedRatio = gated == elastic ? ratio : gated.read(profile);
    boolean known = !Double.isNaN(parameters.opticalDepth());
    Reading depth =
        known
            ? new Reading(parameters.eta() * parameters.opticalDepth(), Double.NaN)
            : measureDepth(gatedRatio, gates);
    Reading above = ratio.level(gates.above());
    Reading below = ratio.level(gates.below());
    if (!(above.lower() > 0) && known && parameters.cloud().hasTo()) {
      double transmitted = Math.exp(-2 * depth.value());
      above = new Reading(below.value() * transmitted, below.error() * transmitted);
    }
    Reading inside = ratio.level(cloud);
    if (!(inside.value() > 0) || (!known && !(below.lower() > 0))) {
      return Finding.failed(
          geometry.edges(cloud), "no signal in the cloud or in the gate below it");
    }
    if (!(above.lower() > 0) || Double.isNaN(depth.value())) {
      return Finding.failed(
          baseOnly(cloud), gates.above().isEmpty() ? "no room for a gate above the cloud" : OPAQUE);
    }
    if (inside.value() < LEAST_BRIGHTNESS * above.value() + Reading.LIKELY * above.error()) {
      return Finding.failed(Span.AUTOMATIC, NO_CLOUD);
    }
    if (depth.value() <= 0) {
      return Finding.failed(
          geometry.edges(cloud),
          "the gates show no attenuation: average more profiles, or check the sounding");
    }
    // The layer uses up the samples, so the gates are judged first.
    List<String> doubts = doubts(profile, gates, ratio, gatedRatio, depth);
    CloudLayer layer =
        new CloudLayer(geometry, air, cloud, samples, extinction, above.value(), depth.value());
    return solve(layer, depth, doubts, extinction);
  }

  /** Half the logarithm of the lower gate over the upper, or NaN if either has no signal. */
  private static Reading measureDepth(ProfileRatio ratio, CloudGates gates) {
    Reading below = ratio.level(gates.below());
    Reading above = ratio.level(gates.above());
    if (!(below.lower() > 0) || !(above.lower() > 0)) {
      return Reading.NONE;
    }
    return new Reading(
        Math.log(below.value() / above.value()) / 2,
        Math.hypot(below.relativeError(), above.relativeError()) / 2);
  }

  private List<String> doubts(
      int profile, CloudGates gates, ProfileRatio ratio, ProfileRatio gatedRatio, Reading depth) {
    List<String> doubts = new ArrayList<>(elastic.scene().doubts(profile, gates.span()));
    if (!gates.areClear(ratio)) {
      doubts.add("a gate is not clear air, so give edges farther out or a shorter gate");
    }
    if (Double.isNaN(parameters.opticalDepth())) {
      doubts.addAll(gated.scene().doubts(profile, gates.span()));
      if (!Tolerance.allowsNoise(depth.value(), depth.error()) || !(depth.lower() > 0)) {
        doubts.add("the optical depth is noisy, so average more profiles or lengthen the gate");
      }
      if (gates.drifts(gatedRatio, Tolerance.of(depth.value()))) {
        doubts.add("the air beside the cloud is unlike the assumed one, so give its sounding");
      }
    }
    return doubts;
  }

  private Finding solve(CloudLayer layer, Reading depth, List<String> doubts, double[] extinction) {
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
    String status = doubts.stream().reduce(outcome.status(), Status::doubt);
    if (!(lidarRatio >= LOW_RATIO && lidarRatio <= HIGH_RATIO)) {
      status =
          Status.doubt(
              status, "the lidar ratio is not that of a cloud, so check the edges and eta");
    }
    return new Finding(geometry.edges(cloud), depth, lidarRatio, status);
  }

  /** Where the signal dies within a cloud, its top is only apparent. */
  private Span baseOnly(Bins cloud) {
    return new Span(geometry.edges(cloud).from(), Double.NaN);
  }
}
