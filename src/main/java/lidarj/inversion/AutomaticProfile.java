package lidarj.inversion;

import java.util.List;
import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Status;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.ProfileSweep;
import lidarj.core.util.Reading;
import lidarj.inversion.clearair.AerosolSolver;
import lidarj.inversion.clearair.Boundary;
import lidarj.inversion.clearair.Solution;
import lidarj.inversion.fog.CloudPath;
import lidarj.inversion.fog.Envelope;
import lidarj.inversion.fog.PowerLaws;
import lidarj.inversion.fog.SignalFall;
import lidarj.inversion.fog.Situation;
import lidarj.scene.Cloud;
import lidarj.scene.Reference;
import lidarj.scene.Scene;

/** Inverts one profile after another by the method that its scene calls for, on one thread. */
final class AutomaticProfile {
  private static final HazeCloud.Parameters POWER_LAW = HazeCloud.Parameters.DEFAULTS;

  /** A cloud whose foot is below this height in m is elevated fog. */
  private static final double FOG_HEIGHT = 150;

  /** A cloud that returns less than this share of an opaque one's light is only a wisp. */
  private static final double LEAST_RETURN = 0.05;

  /** Up to this share, a cloud that is seen through is solved from its return. */
  private static final double THIN_RETURN = 0.6;

  /** An inversion, as the {@code method} column names it. */
  enum Method {
    FERNALD,
    CALIBRATED_FORWARD,
    TRANSMITTANCE,
    CONTINUOUS,
    NONE
  }

  /**
   * What became of a profile.
   *
   * @param foot the last bin of haze under a cloud, or {@link CloudPath#NO_FOOT}
   */
  record Finding(Situation situation, Method method, Solution solution, int foot) {
    Finding(Situation situation, Method method, Solution solution) {
      this(situation, method, solution, CloudPath.NO_FOOT);
    }
  }

  private final LidarImage signal;
  private final Geometry geometry;
  private final Scene scene;

  private final AerosolSolver solver;
  private final Envelope envelope;
  private final HazeCloudSweep sweep;
  private final PowerLaws powerLaws;
  private final boolean calibrated;
  private final double lidarRatio;

  private int profile;
  private double[] corrected = new double[0];
  private double[] result = new double[0];
  private Bins bins = Bins.NONE;

  AutomaticProfile(
      LidarImage signal, Automatic.Parameters parameters, Scene scene, AerosolSolver solver) {
    this.signal = signal;
    this.geometry = signal.geometry();
    this.scene = scene;

    this.solver = solver;
    this.lidarRatio = parameters.lidarRatio();
    this.envelope = new Envelope(signal, scene.noise());
    this.sweep = new HazeCloudSweep(geometry, POWER_LAW);
    this.powerLaws = new PowerLaws(signal, parameters.atmosphere());
    this.calibrated =
        signal.quantity() == Quantity.ATTENUATED_BACKSCATTER && !Double.isNaN(signal.wavelength());
  }

  /** Fills the extinction of a range-corrected profile, within some bins. */
  Finding invert(int index, Boundary boundary, Bins usable, double[] samples, double[] extinction) {
    profile = index;
    corrected = samples;
    result = extinction;
    bins = usable;
    List<Cloud> clouds =
        scene.cloudLayers(profile).stream()
            .filter(cloud -> cloud.kind() != Cloud.Kind.CIRRUS && cloud.peak() <= bins.last())
            .toList();
    if (clouds.isEmpty()) {
      return withoutCloud(boundary);
    }
    Cloud lowest = clouds.get(0);
    if (lowest.kind() == Cloud.Kind.FOG || lowest.bins().first() <= scene.firstBin()) {
      return inFog(clouds);
    }
    // With a calibration, a cloud that takes little light does not hide the one above it.
    Cloud main =
        clouds.stream()
            .filter(cloud -> !isThin(cloud, boundary))
            .findFirst()
            .orElse(clouds.get(clouds.size() - 1));
    for (Cloud cloud : clouds) {
      solver.setLidarRatio(cloud.bins().intersect(bins), Cloud.DROPLET_RATIO);
    }
    return underCloud(main, boundary);
  }

  /**
   * A cloud that lets the beam through has no fall that gives its extinction, but its return does.
   */
  private boolean isThin(Cloud cloud, Boundary boundary) {
    return returnedShare(cloud, boundary) < (isSeenThrough(cloud) ? THIN_RETURN : LEAST_RETURN);
  }

  /** Another cloud above proves nothing, since each may be there for a part of the time. */
  private boolean isSeenThrough(Cloud cloud) {
    List<Cloud> clouds = scene.cloudLayers(profile);
    return !cloud.opaque()
        && clouds.stream()
            .noneMatch(other -> other.kind() == Cloud.Kind.WATER && other.peak() > cloud.peak());
  }

  /** The light that a cloud returns, over that of one which stops the beam, or NaN. */
  private double returnedShare(Cloud cloud, Boundary boundary) {
    return solver.returned(corrected, cloud.bins().intersect(bins))
        / (Cloud.OPAQUE_RETURN * boundary.level().value());
  }

  private Finding withoutCloud(Boundary boundary) {
    Optional<Bins> mist = scene.mist(profile).filter(ground -> ground.first() < bins.last());
    if (mist.isPresent() && boundary.isForward() && scene.reference(profile).isEmpty()) {
      return new Finding(Situation.FOG, Method.TRANSMITTANCE, byTransmittance(mist.get()));
    }
    if (boundary.exists()) {
      Solution below = solver.solve(profile, boundary, corrected, result);
      return new Finding(
          Situation.CLEAR,
          methodOf(boundary),
          solver.throughCloud(profile, below, boundary, lidarRatio, corrected, result));
    }
    if (!scene.hasSignal(profile)) {
      return new Finding(Situation.NO_SIGNAL, Method.NONE, Solution.failed(Status.NO_SIGNAL));
    }
    String reason =
        Double.isNaN(signal.wavelength())
            ? "clear air needs a wavelength: give it to Open Lidar Data... or Set Lidar Geometry..."
            : scene
                .whyNoClearAir(profile)
                .replace(
                    Reference.NOT_FOUND,
                    "no fog or cloud, and no range fits the molecular signal: average more profiles");
    return new Finding(Situation.CLEAR, Method.NONE, Solution.failed(reason));
  }

  private Finding inFog(List<Cloud> clouds) {
    Cloud fog = clouds.get(0);
    if (calibrated && !fog.opaque()) {
      Optional<Finding> thin = inThinFog(fog, clouds.stream().skip(1).findFirst());
      if (thin.isPresent()) {
        return thin.get();
      }
    }
    envelope.of(profile, corrected, bins);
    Optional<CloudPath> spike = CloudPath.through(envelope, fog.peak());
    Solution solution = spike.isPresent() ? byPowerLaws(spike.get()) : byTransmittance(fog.bins());
    if (fog.kind() != Cloud.Kind.FOG) {
      solution =
          solution.doubting(
              List.of(
                  "the cloud begins where the overlap is incomplete, so its base and the air below are unknown"));
    } else if (!fog.opaque()) {
      solution =
          solution.doubting(
              List.of(
                  "air is seen beyond the fog, which may be thinner than its signal's fall implies, so calibrate the lidar"));
    }
    return new Finding(
        fog.kind() == Cloud.Kind.FOG ? Situation.FOG : Situation.HAZE_CLOUD,
        spike.isPresent() ? Method.CONTINUOUS : Method.TRANSMITTANCE,
        solution,
        spike.map(CloudPath::foot).orElse(CloudPath.NO_FOOT));
  }

  /** With a calibration, the light that a fog returns tells how much it has taken. */
  private Optional<Finding> inThinFog(Cloud fog, Optional<Cloud> above) {
    Bins beyond = new Bins(fog.bins().last() + 1, bins.last());
    int last =
        above.isPresent()
            ? above.get().bins().first() - 1
            : scene.lastSignal(profile, beyond.intersect(belowCirrus()));
    solver.setLidarRatio(fog.bins().intersect(bins), Cloud.DROPLET_RATIO);
    Bins path = new Bins(bins.first(), Math.min(last, bins.last()));
    Solution solution =
        solver.solve(profile, Boundary.forward(path, new Reading(1, 0)), corrected, result);
    if (solution.path().last() <= fog.bins().last()) {
      path.fill(result, Double.NaN);
      return Optional.empty();
    }
    if (above.isPresent() && solution.path().last() == last) {
      solution = intoCloud(solution, cloudPath(above.get()));
    }
    return Optional.of(new Finding(Situation.FOG, Method.CALIBRATED_FORWARD, solution));
  }

  private Bins belowCirrus() {
    List<Cloud> clouds = scene.cloudLayers(profile);
    return clouds.size() > 1 ? new Bins(0, clouds.get(1).bins().first() - 1) : bins;
  }

  private Finding underCloud(Cloud cloud, Boundary boundary) {
    if (!boundary.isForward()
        && !AerosolSolver.beyondClouds(scene, profile, lidarRatio).isEmpty()) {
      Solution below = solver.solve(profile, boundary, corrected, result);
      Solution through =
          solver.throughCloud(profile, below, boundary, lidarRatio, corrected, result);
      if (through.path().last() > cloud.peak()) {
        return new Finding(Situation.CLEAR, Method.FERNALD, through);
      }
    }
    CloudPath path = cloudPath(cloud);
    Situation situation =
        Math.abs(geometry.height(path.foot())) < FOG_HEIGHT
            ? Situation.ELEVATED_FOG
            : Situation.HAZE_CLOUD;
    if (boundary.level().value() > 0 && path.foot() >= bins.first()) {
      Solution haze = belowAndIn(cloud, path, boundary);
      if (haze.path().last() >= path.foot()) {
        return new Finding(situation, methodOf(boundary), haze, path.foot());
      }
      bins.fill(result, Double.NaN);
    }
    return new Finding(situation, Method.CONTINUOUS, byPowerLaws(path), path.foot());
  }

  /** The haze from its boundary. A cloud that returns little light is solved in the same way. */
  private Solution belowAndIn(Cloud cloud, CloudPath path, Boundary boundary) {
    Bins droplets = new Bins(path.foot() + 1, Math.min(bins.last(), cloud.bins().last()));
    boolean thin = isThin(cloud, boundary);
    solver.setLidarRatio(droplets, Cloud.DROPLET_RATIO);
    Solution solution =
        solver.solve(
            profile,
            boundary.reaching(bins.first(), thin ? droplets.last() : path.foot()),
            corrected,
            result);
    if (thin || solution.path().last() < path.foot()) {
      return solution;
    }
    return intoCloud(solution, path)
        .doubting(
            returnedShare(cloud, boundary) < THIN_RETURN / 2
                ? List.of(
                    "the cloud returns too little light for its extinction, so it may fill only part of this profile's time")
                : List.of());
  }

  /** Continues a solution as far into a cloud as its signal lasts. */
  private Solution intoCloud(Solution below, CloudPath path) {
    Bins cloud = new Bins(below.path().last() + 1, path.bins().last());
    if (cloud.isEmpty()) {
      return below;
    }
    Outcome outcome = sweep.run(corrected, path.within(cloud), result);
    return Status.isOk(outcome.status())
        ? below
            .through(cloud.last(), outcome.opticalDepth())
            .remarking("the optical depth includes the cloud as far as it is seen")
        : below.remarking("the result ends at a cloud");
  }

  private CloudPath cloudPath(Cloud cloud) {
    envelope.of(profile, corrected, CloudPath.around(cloud, geometry).intersect(bins));
    return CloudPath.into(envelope, cloud.peak()).within(bins);
  }

  private Solution byPowerLaws(CloudPath path) {
    Solution solution = Solution.of(sweep.run(corrected, path, result), path.bins());
    return solution.isOk()
        ? solution
            .doubting(HazeCloudSweep.doubts(solution.status()))
            .doubting(powerLaws.underCloud(path, result))
            .doubting(scene.doubts(profile, path.bins()))
        : solution;
  }

  private Solution byTransmittance(Bins ground) {
    Bins path = CloudPath.fromGround(envelope.of(profile, corrected, bins), ground);
    SignalFall fall = SignalFall.along(bin -> corrected[bin], path);
    double mean = fall.opticalDepth() / (path.count() * geometry.binWidth());
    double k = mean < POWER_LAW.breakExtinction() ? POWER_LAW.kHaze() : 1;
    Solution solution =
        Solution.of(ProfileSweep.run(corrected, geometry, k, fall.course(geometry), result), path);
    return solution.isOk()
        ? solution
            .doubting(fall.doubts(geometry))
            .doubting(powerLaws.inClearAir(path, solution.depth()))
            .doubting(scene.doubts(profile, path))
            .doubting(scene.doubts(profile, path.farthest(path.count() / 4)))
        : solution;
  }

  private static Method methodOf(Boundary boundary) {
    return boundary.isForward() ? Method.CALIBRATED_FORWARD : Method.FERNALD;
  }
}
