package lidarj.inversion.ocean;

import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.util.Numbers;

/**
 * Narrows a profile's usable path to what the water sent back. An end that the user gave stays, and
 * a fault inside it becomes a doubt.
 */
public final class PathSearch {
  /** A background or a tail spoils the bins that are not this many times as strong. */
  private static final double ABOVE_OFFSET = 20;

  /** Once a tail is subtracted, the path ends where the water's signal is this share of it. */
  private static final double ABOVE_SUBTRACTED = 0.3;

  /** What starts this many times above the far end's level is a tail and no background. */
  private static final double FADING = 1.3;

  private static final int POSITIVE_RUN = 32;

  /** No layer outshines the water at the top of the path by this factor. */
  private static final double MAX_RISE = 100;

  private static final String SUBTRACT = "subtract it with Preprocess Lidar Signal...";

  private final double[] power;
  private final WaterBeam beam;
  private final Span asked;

  /** The bins beneath the surface return. */
  private final Bins wet;

  private final Echo echo;
  private Bins bins;

  private String status = Status.OK;
  private double bottom = Double.NaN;

  private PathSearch(
      double[] power, WaterBeam beam, Bins usable, Span asked, double surfaceReturnDepth) {
    this.power = power;
    this.beam = beam;
    this.asked = asked;
    bins = usable;
    wet =
        beam.bins()
            .inside(new Span(surfaceReturnDepth / beam.cosine(), Double.NaN))
            .intersect(beam.bins().afterShot());
    echo = new Echo(power, beam.bins(), wet.isEmpty() ? usable.first() : wet.first());
  }

  /**
   * Finds the path, or refuses a signal that cannot have come from water.
   *
   * @param power the raw signal, from which a detector's tail is subtracted in place
   * @param asked the depths that the user gave
   * @param surfaceReturnDepth in m, or NaN
   * @param spare an array as long as the signal, to be overwritten
   */
  public static WaterPath find(
      double[] power,
      WaterBeam beam,
      Bins usable,
      Span asked,
      double surfaceReturnDepth,
      double[] spare) {
    System.arraycopy(power, 0, spare, 0, power.length);
    return new PathSearch(power, beam, usable, asked, surfaceReturnDepth)
        .run(LeftBackground.level(spare));
  }

  private WaterPath run(double background) {
    bins = asked.hasFrom() ? bins : bins.intersect(wet);
    if (bins.isEmpty()) {
      return refused(Status.NO_SIGNAL);
    }
    if (bins.first() < wet.first()) {
      doubt("the path may hold some of the surface return, so omit from");
    }
    Optional<DetectorTail> tail = DetectorTail.find(echo, beam);
    DetectorTail offset = tail.orElse(new DetectorTail(background, 0));
    Optional<BottomSearch.Target> target = new BottomSearch(echo, beam, offset).find();
    target.ifPresent(this::heed);
    SurfaceFault.find(echo, beam, target.map(BottomSearch.Target::lastWater).orElse(power.length))
        .ifPresent(this::heed);
    if (risesFromNothing()) {
      return refused(
          "the signal starts in the air or ends on the sea floor: run Align Water Surface...,"
              + " or give from and to");
    }
    if (!asked.hasTo() && !endsLit()) {
      int seen = echo.lastSeen(bins.first());
      if (seen >= bins.first() && seen < bins.last() && echo.endsAbruptly(seen)) {
        doubt(
            "the signal ends abruptly at "
                + depth(seen)
                + " m, perhaps on the bottom, so give a to above");
      }
      endAt(Math.min(bins.last(), seen));
    }
    if (bins.isEmpty()) {
      return refused(Double.isNaN(bottom) ? Status.NO_SIGNAL : "no water is seen above the bottom");
    }
    if (power[bins.last()] < ABOVE_OFFSET * echo.undershoot()) {
      doubt("the signal ends below zero, so check the background that was subtracted");
    }
    return offset.start() > FADING * background ? aboveTail(offset) : aboveBackground(background);
  }

  private void heed(BottomSearch.Target target) {
    double depth = target.range() * beam.cosine();
    String place = Numbers.brief(depth) + " m";
    bottom = target.isBottom() ? depth : Double.NaN;
    if (bins.last() <= target.lastWater()) {
      return;
    }
    if (!target.isBottom()) {
      if (bins.first() <= target.lastWater()) {
        doubt("the echo at " + place + " is too bright for a layer, so give a to above it");
      }
    } else if (asked.hasTo()) {
      doubt("the path holds the echo of the bottom at " + place + ", so omit to");
    } else {
      endAt(target.lastWater());
    }
  }

  private void heed(SurfaceFault fault) {
    if (bins.first() > fault.lastBin()) {
      return;
    }
    String finding = fault.cause() + " reaches down to " + depth(fault.lastBin()) + " m";
    if (asked.hasFrom()) {
      doubt(finding + ", so omit from");
    } else {
      bins = new Bins(fault.lastBin() + 1, bins.last());
      doubt(finding + " and was left out, so give a from where the detector has recovered");
    }
  }

  private WaterPath aboveTail(DetectorTail tail) {
    int spoilt = firstBelow(tail, ABOVE_OFFSET);
    if (spoilt > bins.last()) {
      return found();
    }
    String finding = "a detector's tail spoils the signal below " + depth(spoilt) + " m";
    if (asked.hasTo()) {
      doubt(finding + ", so end the path above, or omit to");
      return found();
    }
    endAt(firstBelow(tail, 1 + ABOVE_SUBTRACTED) - 1);
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      power[bin] -= tail.at(beam.bins().range(bin));
    }
    doubt(finding + " and was subtracted as an exponential, so check that against a measured one");
    return bins.isEmpty() ? refused("the signal hardly exceeds the detector's tail") : found();
  }

  private int firstBelow(DetectorTail tail, double factor) {
    int bin = bins.first();
    while (bin <= bins.last() && !(power[bin] < factor * tail.at(beam.bins().range(bin)))) {
      bin++;
    }
    return bin;
  }

  private WaterPath aboveBackground(double background) {
    int last = bins.last();
    while (background > 0 && last >= bins.first() && !(power[last] >= ABOVE_OFFSET * background)) {
      last--;
    }
    if (last < bins.first()) {
      return refused("the signal hardly exceeds its background: " + SUBTRACT);
    }
    if (last < bins.last()) {
      String finding = "background spoils the signal below " + depth(last) + " m";
      if (asked.hasTo()) {
        doubt(finding + ", so " + SUBTRACT);
      } else {
        endAt(last);
        status = Status.remark(status, finding + ": " + SUBTRACT);
      }
    }
    return found();
  }

  /** Whether the record ends before the signal does: noise is not so often above zero. */
  private boolean endsLit() {
    Bins end = bins.farthest(POSITIVE_RUN);
    return Double.isNaN(bottom)
        && IntStream.rangeClosed(end.first(), end.last()).noneMatch(bin -> power[bin] <= 0);
  }

  private void endAt(int last) {
    bins = new Bins(bins.first(), last);
  }

  private void doubt(String reason) {
    status = Status.doubt(status, reason);
  }

  private WaterPath refused(String reason) {
    return new WaterPath(Bins.NONE, reason, bottom, bin -> 0);
  }

  private WaterPath found() {
    return new WaterPath(
        bins, status, bottom, echo.cells() > 0 ? echo.noiseShares(bins) : bin -> 0);
  }

  private String depth(int bin) {
    return Numbers.brief(beam.bins().range(bin) * beam.cosine());
  }

  private boolean risesFromNothing() {
    double top = Double.NaN;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      if (Double.isNaN(top)) {
        top = Math.max(Math.abs(power[bin]), echo.noise(0));
      } else if (power[bin] > MAX_RISE * top) {
        return true;
      }
    }
    return false;
  }
}
