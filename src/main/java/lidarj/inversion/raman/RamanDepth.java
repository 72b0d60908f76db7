package lidarj.inversion.raman;

import java.util.List;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.sweep.Outcome;
import lidarj.core.util.Numbers;
import lidarj.core.util.Reading;
import lidarj.core.util.Tolerance;
import lidarj.inversion.clearair.BelowOverlap;
import lidarj.scene.Scene;

/**
 * The optical depth of one solved {@link RamanProfile}, and what speaks against it.
 *
 * @param path the bins that were summed
 * @param measured their sum
 * @param error its standard deviation from noise, with that of the part that will be extrapolated
 * @param resolution in m at the start of the path
 */
public record RamanDepth(
    Bins path, double measured, double error, double resolution, String status) {
  /** In optical depth: what an open far end is measured to. */
  private static final double WANTED_ERROR = Tolerance.FLOOR / 2;

  /** In m above the lidar: a signal that ends lower has not shown the top of the aerosol. */
  private static final double AEROSOL_HEIGHT = 5000;

  /** In optical depth for each m of height: what the standard atmosphere's density may feign. */
  private static final double STANDARD_AIR_ERROR = 1e-6;

  /** A profile without a result. */
  public static RamanDepth failed(String reason) {
    return new RamanDepth(Bins.NONE, Double.NaN, Double.NaN, Double.NaN, reason);
  }

  /**
   * Sums a solved path.
   *
   * @param given the ends that the user chose: an open one is extrapolated, or kept out of noise
   */
  public static RamanDepth of(RamanProfile profile, Bins solved, Span given) {
    Bins path = given.hasTo() || profile.isComplete() ? solved : beforeDark(profile, solved);
    if (path.isEmpty()) {
      return failed(Status.NO_SIGNAL);
    }
    String status = Status.OK;
    Sinking.Search search = new Sinking.Search(profile, path);
    Sinking sinking = search.upTo(path.last(), 0);
    if (!given.hasTo() && sinking.isDriftAloft()) {
      path = new Bins(path.first(), sinking.bins().first());
      status = Status.remark(status, "the path ends where the air departs from the sounding");
    }
    double farError = profile.depthNoise(path.last());
    if (!given.hasTo() && farError > WANTED_ERROR) {
      QuietEnd end = QuietEnd.of(profile, path, WANTED_ERROR);
      path = new Bins(path.first(), end.bin());
      farError = Math.min(farError, end.error());
    }
    return sum(profile, path, given, farError, status, search);
  }

  private static RamanDepth sum(
      RamanProfile profile,
      Bins path,
      Span given,
      double farError,
      String status,
      Sinking.Search search) {
    int dark = 0;
    int bridged = 0;
    for (int bin = path.first(); bin <= path.last() && !profile.isComplete(); bin++) {
      if (profile.isDark(bin)) {
        dark++;
      } else if (profile.isMissing(bin)) {
        bridged++;
      }
    }
    if (dark + bridged == path.count()) {
      return failed(Status.NO_SIGNAL);
    }
    double measured =
        dark == 0 ? profile.depth(path) : given.hasTo() ? profile.depthAcross(path) : Double.NaN;
    Geometry geometry = profile.channel().geometry();
    double below = given.hasFrom() ? 0 : BelowOverlap.length(geometry, path.first());
    double nearError =
        profile.depthNoise(path.first()) + below * profile.extinctionNoise(path.first());
    return new RamanDepth(
            path,
            measured,
            Math.hypot(nearError, farError),
            profile.resolution(path.first()),
            Outcome.finished(status, measured, bridged).status())
        .checked(profile, dark, below, search);
  }

  /** Adds the columns that both Raman inversions have, and what the scene holds against them. */
  public static ProfileTable describe(
      ProfileTable table,
      List<RamanDepth> depths,
      LidarImage extinction,
      Channel raman,
      Span given) {
    Geometry geometry = raman.geometry();
    ProfileTable summed =
        table
            .with("optical_depth", p -> depths.get(p).measured)
            .with("resolution_m", p -> depths.get(p).resolution)
            .with("to_m", p -> depths.get(p).edges(geometry).to())
            .with("from_m", p -> depths.get(p).edges(geometry).from())
            .with("optical_depth_error", p -> depths.get(p).error);
    ProfileTable whole =
        BelowOverlap.add(summed, extinction, p -> depths.get(p).path.first(), given);
    return whole
        .doubting(p -> raman.scene().doubts(p, depths.get(p).path))
        .doubting(
            raman
                .scene()
                .depthDoubts(p -> whole.number("optical_depth", p), p -> depths.get(p).error));
  }

  /** Doubts a sum that noise ended in a bin, if particles may lie beyond. */
  public RamanDepth endedByNoise(RamanProfile profile, int lastLit) {
    if (path.isEmpty()) {
      return this;
    }
    Bins far = new Bins(path.first(), lastLit).farthest(lastLit / 4);
    double height = Math.abs(profile.channel().geometry().height(lastLit));
    return height < AEROSOL_HEIGHT || profile.isDimmed(far, 0)
        ? withStatus(
            Status.doubt(
                status,
                "the signal ends before the particles may, so the optical depth holds only up to to_m"))
        : this;
  }

  /** The same numbers with another status. */
  public RamanDepth withStatus(String other) {
    return new RamanDepth(path, measured, error, resolution, other);
  }

  private Span edges(Geometry geometry) {
    return path.isEmpty() ? Span.AUTOMATIC : geometry.edges(path);
  }

  /** The path up to where a signal that it has had is lost. */
  private static Bins beforeDark(RamanProfile profile, Bins path) {
    int bin = path.first();
    while (bin <= path.last() && profile.isDark(bin)) {
      bin++;
    }
    int lit = bin;
    while (bin <= path.last() && !profile.isDark(bin)) {
      bin++;
    }
    return bin > lit ? new Bins(path.first(), bin - 1) : Bins.NONE;
  }

  private RamanDepth checked(RamanProfile profile, int dark, double below, Sinking.Search search) {
    Channel channel = profile.channel();
    String checked = status;
    if (path.contains(profile.firstMiss())) {
      String range = Numbers.brief(channel.geometry().range(profile.firstMiss()));
      checked = Status.remark(checked, "the noise exceeds target_error from " + range + " m on");
    }
    if (dark > 0) {
      checked =
          Status.doubt(
              checked,
              "the signal is lost in noise on a part of the path, so shorten it, widen the window"
                  + " or average more profiles");
    } else if (search.upTo(path.last(), RamanProfile.SOUNDING_ERROR).size() > Tolerance.FLOOR
        || search.upTo(path.last(), 0).size() > Tolerance.of(measured)) {
      checked = Status.doubt(checked, Scene.NEGATIVE);
    } else if (startsInEdge(profile, below)) {
      checked =
          Status.doubt(
              checked,
              "the extinction changes too fast at full overlap to be extrapolated, so give an"
                  + " overlap table or from");
    }
    if (needsSounding(channel)) {
      checked =
          Status.doubt(
              checked,
              "the standard atmosphere is too rough for so little aerosol over this path, so give a"
                  + " sounding");
    }
    return withStatus(checked);
  }

  private boolean needsSounding(Channel channel) {
    Geometry geometry = channel.geometry();
    double rise = Math.abs(geometry.height(path.last()) - geometry.height(path.first()));
    return channel.lacksSounding()
        && !Double.isNaN(measured)
        && !Tolerance.allowsNoise(measured, STANDARD_AIR_ERROR * rise);
  }

  /** Whether the part below would matter, were it extrapolated from a window farther out. */
  private boolean startsInEdge(RamanProfile profile, double below) {
    int first = path.first();
    int next = Math.min(path.last(), first + 2 * profile.window().usual());
    Reading near = profile.extinction(first);
    Reading far = profile.extinction(next);
    double change =
        Math.abs(near.value() - far.value())
            - Reading.LIKELY * Math.hypot(near.error(), far.error());
    return below * change > Tolerance.of(measured + below * near.value());
  }
}
