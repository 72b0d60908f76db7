package lidarj.inversion.clearair;

import java.util.List;
import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.util.Reading;
import lidarj.scene.Cloud;
import lidarj.scene.Columns;
import lidarj.scene.Reference;
import lidarj.scene.Scene;

/**
 * What fixes the two-component solution of one profile: clear air, or else a calibration.
 *
 * @param path the bins to retrieve, none if there is no boundary
 * @param clearAir the bins of clear air, none for a calibration
 * @param level the clear air's ratio to the molecular signal, or the lidar constant
 * @param doubts what speaks against it
 */
public record Boundary(Bins path, Bins clearAir, Reading level, List<String> doubts) {
  /** No boundary. */
  public static final Boundary NONE = new Boundary(Bins.NONE, Bins.NONE, Reading.NONE, List.of());

  /** Clear air is better than a file's calibration if it is known to this share. */
  private static final double BETTER_ERROR = 0.03;

  /** A cloud's soft edge may reach this far below its foot, in m. */
  private static final double EDGE_LENGTH = 30;

  /** The best boundary that the scene offers for the air below any cloud. */
  public static Boundary of(
      Scene scene,
      Columns columns,
      LidarImage signal,
      int profile,
      Bins allowed,
      double lidarRatio) {
    boolean calibrated = signal.quantity() == Quantity.ATTENUATED_BACKSCATTER;
    Optional<Boundary> clear = Optional.empty();
    Optional<Reference> reference = scene.reference(profile);
    if (reference.isPresent()) {
      Reference found = reference.get();
      Bins path = new Bins(allowed.first(), found.bins().last());
      clear =
          Optional.of(new Boundary(path, found.bins(), found.level(), found.doubts(lidarRatio)));
      if (found.confirmed()
          && (!calibrated
              || (found.level().relativeError() < BETTER_ERROR && clear.get().doubts.isEmpty()))) {
        return clear.get();
      }
    }
    Optional<Cloud> cloud = scene.cloudLayers(profile).stream().findFirst();
    // A carried constant is less stable than clear air, so it is kept for where that is hidden.
    Reading constant = calibrated || cloud.isPresent() ? columns.constant(profile) : Reading.NONE;
    if (!(constant.value() > 0)) {
      return clear.orElse(NONE);
    }
    int edge = (int) Math.ceil(EDGE_LENGTH / signal.geometry().binWidth());
    Bins path =
        allowed.intersect(
            new Bins(0, cloud.map(c -> c.bins().first() - 1 - edge).orElse(signal.bins())));
    boolean toCloud = cloud.filter(c -> c.kind() != Cloud.Kind.CIRRUS).isPresent();
    return forward(
        toCloud ? path : new Bins(path.first(), scene.lastSignal(profile, path)), constant);
  }

  /** A calibration for a path. */
  public static Boundary forward(Bins path, Reading constant) {
    return new Boundary(path, Bins.NONE, constant, List.of());
  }

  /** Whether there is one. */
  public boolean exists() {
    return !path.isEmpty();
  }

  /** Whether it is a calibration, from which the solution runs outward. */
  public boolean isForward() {
    return clearAir.isEmpty();
  }

  /** The same for another path, which never ends before the clear air does. */
  public Boundary reaching(int first, int last) {
    return new Boundary(new Bins(first, Math.max(last, clearAir.last())), clearAir, level, doubts);
  }
}
