package lidarj.inversion.fog;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.inversion.clearair.ReferenceSearch;

/** Tells from the shape of one profile what the beam met, and so which method suits it. */
public final class Identification {
  /** Fewer bins of signal than this show nothing. */
  private static final int MIN_BINS = 3;

  /** In 1/m, a visibility of 1 km. So steep a fall is fog, whatever lies beyond it. */
  private static final double FOG_SLOPE = 3e-3;

  /** In 1/m, a visibility of 5 km. Aerosol that thins out with height can mimic less. */
  private static final double MIST_SLOPE = 6e-4;

  /** The share of that which is left for a level beam, which sees no change with height. */
  private static final double LEVEL_SHARE = 1.0 / 3;

  /** A slope counts only if it brings the signal down by this factor. */
  private static final double MIN_FALL = 1.5;

  /** A spike that peaks below this height in m is fog on the ground. */
  private static final double GROUND_HEIGHT = 50;

  /** A spike whose foot is below this height in m is elevated fog. */
  private static final double FOG_HEIGHT = 150;

  /** Above this height in m a cloud is taken for cirrus, which is no water cloud. */
  private static final double CIRRUS_HEIGHT = 6000;

  /** Clear air seen through a spike makes it aerosol, unless it dims the signal by this factor. */
  private static final double DEEP_SHADOW = 50;

  /** In 1/sr. Air that stops the beam returns 1/(2S) in all, and droplets have S = 19 sr. */
  private static final double FOG_RETURN = 0.027;

  /** In 1/sr. Half of what haze of 50 sr returns in all, to allow for a poor calibration. */
  private static final double MIN_TURBID_RETURN = 0.005;

  /** In 1/sr, an optical depth of about 0.01. A spike that returns less may be a glitch. */
  private static final double THIN_CLOUD_RETURN = 5e-4;

  /** In 1/sr. More than aerosol can return, so fog whatever the shape. */
  private static final double DROPLET_RETURN = 0.015;

  private final Envelope envelope;
  private final Geometry geometry;
  private final boolean calibrated;
  private final int start;

  /** Prepares to judge a profile of a signal, within the path that the user allows. */
  public Identification(Envelope envelope, LidarImage signal, Span path) {
    this.envelope = envelope;
    this.geometry = envelope.geometry();
    this.calibrated = signal.quantity() == Quantity.ATTENUATED_BACKSCATTER;
    this.start = NearField.start(envelope, signal, path);
  }

  /** Judges the profile, given the range that fits the molecular signal, which may be empty. */
  public Diagnosis diagnose(Bins molecularFit) {
    Bins reference = isReference(molecularFit) ? molecularFit : Bins.NONE;
    List<Spike> spikes = Spike.all(envelope, start);
    Optional<Spike> cloud = spikes.stream().filter(s -> stopsBeam(s, reference)).findFirst();
    Bins seen = envelope.above(envelope.nextSignal(start), 0);
    if (cloud.isEmpty() && seen.count() < MIN_BINS && reference.isEmpty()) {
      return Diagnosis.withoutMethod(Situation.NO_SIGNAL);
    }
    Bins ground = groundLayer(cloud.map(Spike::base).orElse(envelope.bins().last()));
    double slope = steadySlope(ground);
    boolean foggy = slope >= FOG_SLOPE && mayBeTurbid(ground);
    // A cloud that shows through the fog gives a better boundary than the signal's fall.
    if (cloud.isPresent() && (!foggy || ground.contains(cloud.get().base()))) {
      return underCloud(cloud.get(), foggy);
    }
    if (foggy) {
      return fog(ground);
    }
    if (!reference.isEmpty()) {
      return Diagnosis.of(
          Situation.CLEAR, Diagnosis.Method.FERNALD, new Bins(start, reference.last()));
    }
    return isMist(ground, slope) ? fog(ground) : clearWithoutReference(seen, spikes);
  }

  private boolean isReference(Bins fit) {
    // A low fit may be evenly mixed aerosol, so a calibration is the better boundary.
    return !fit.isEmpty()
        && fit.first() >= start
        && !(calibrated && Math.abs(geometry.height(fit.last())) < ReferenceSearch.LOW_REFERENCE);
  }

  private boolean stopsBeam(Spike spike, Bins reference) {
    if (!spike.isCloud(envelope)) {
      return false;
    }
    if (!reference.isEmpty()
        && (geometry.height(spike.peak()) > CIRRUS_HEIGHT
            || (reference.first() > spike.peak() && spike.shadow(envelope) < DEEP_SHADOW))) {
      return false;
    }
    if (!calibrated) {
      return true;
    }
    // What lies below has already taken its share of the light.
    double below = envelope.integral(new Bins(start, spike.base()));
    double needed = MIN_TURBID_RETURN * (1 - below / FOG_RETURN);
    return envelope.integral(extent(spike)) >= Math.max(THIN_CLOUD_RETURN, needed);
  }

  private Bins extent(Spike spike) {
    return new Bins(spike.base(), DenseLayer.end(envelope, spike.peak()));
  }

  /** Whether a calibration, if there is one, agrees that these bins hold much extinction. */
  private boolean mayBeTurbid(Bins bins) {
    return !calibrated || envelope.integral(bins) >= MIN_TURBID_RETURN;
  }

  /** From the start until the signal has fallen by 13 dB, sinks into noise or reaches a limit. */
  private Bins groundLayer(int limit) {
    double top = 0;
    int bin = start;
    for (; bin <= limit && !envelope.isNoise(bin); bin++) {
      top = Math.max(top, envelope.level(bin));
      if (envelope.level(bin) * DenseLayer.BODY <= top) {
        return new Bins(start, bin);
      }
    }
    return new Bins(start, bin - 1);
  }

  /**
   * The median of the slope extinctions in three parts of a run. Attenuation acts all along it,
   * whereas the top of an aerosol layer is one step.
   */
  private double steadySlope(Bins run) {
    if (run.count() < 2 || envelope.level(run.first()) < MIN_FALL * envelope.level(run.last())) {
      return 0;
    }
    double[] slopes = new double[3];
    int steps = run.count() - 1;
    for (int part = 0; part < slopes.length; part++) {
      int first = run.first() + part * steps / slopes.length;
      int last = Math.max(first + 1, run.first() + (part + 1) * steps / slopes.length);
      slopes[part] =
          SlopeMethod.extinction(envelope::level, new Bins(first, last), geometry.binWidth());
    }
    Arrays.sort(slopes);
    return slopes[1];
  }

  private boolean isMist(Bins ground, double slope) {
    double upward = Math.abs(Math.cos(Math.toRadians(geometry.zenith())));
    return (slope >= MIST_SLOPE * Math.max(LEVEL_SHARE, upward) && mayBeTurbid(ground))
        || (calibrated && slope > 0 && envelope.integral(ground) >= DROPLET_RETURN);
  }

  private Diagnosis fog(Bins ground) {
    Bins path = new Bins(start, DenseLayer.end(envelope, envelope.highest(ground)));
    return Diagnosis.of(
        Situation.FOG, Diagnosis.Method.TRANSMITTANCE, path.union(ground.nearest(2)));
  }

  private Diagnosis underCloud(Spike spike, boolean foggy) {
    CloudPath path = CloudPath.through(envelope, start, spike);
    Situation situation = Situation.HAZE_CLOUD;
    if (foggy || Math.abs(geometry.height(spike.peak())) < GROUND_HEIGHT) {
      situation = Situation.FOG;
    } else if (Math.abs(geometry.height(path.foot())) < FOG_HEIGHT) {
      situation = Situation.ELEVATED_FOG;
    }
    return new Diagnosis(situation, Diagnosis.Method.CONTINUOUS, path.bins(), Optional.of(path));
  }

  private Diagnosis clearWithoutReference(Bins seen, List<Spike> spikes) {
    if (!calibrated) {
      return Diagnosis.withoutMethod(Situation.CLEAR);
    }
    // A thin cloud shows that the beam got that far.
    int last =
        spikes.stream()
            .filter(spike -> spike.isCloud(envelope))
            .map(this::extent)
            .filter(layer -> envelope.integral(layer) >= THIN_CLOUD_RETURN)
            .mapToInt(Bins::last)
            .reduce(seen.last(), Math::max);
    return Diagnosis.of(
        Situation.CLEAR, Diagnosis.Method.CALIBRATED_FORWARD, new Bins(start, last));
  }
}
