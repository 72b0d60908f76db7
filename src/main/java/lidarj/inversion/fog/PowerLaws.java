package lidarj.inversion.fog;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.util.Statistics;
import lidarj.scene.Cloud;

/** Where the methods that ignore molecules and take backscatter as a power of extinction hold. */
public final class PowerLaws {
  /** In 1/m, a visibility of 6 km. Under a cloud, thinner air reads several times too low. */
  private static final double DENSE_HAZE = 5e-4;

  /** Haze shorter than this in m is only the foot of its cloud. */
  private static final double LEAST_HAZE = 150;

  /** The share of the backscatter that molecules may have. */
  private static final double MOLECULES_SHARE = 0.15;

  /** Bins that tell how dense a haze is. */
  private static final int SAMPLES = 32;

  private final Geometry geometry;
  private final Optional<ClearAir> air;

  /** Prepares to judge the results of a signal. */
  public PowerLaws(LidarImage signal, Atmosphere atmosphere) {
    geometry = signal.geometry();
    air =
        Double.isNaN(signal.wavelength())
            ? Optional.empty()
            : Optional.of(ClearAir.along(signal, atmosphere));
  }

  /** What speaks against ignoring the molecules on a path with this optical depth. */
  public List<String> inClearAir(Bins path, double depth) {
    double particles = depth / (path.count() * geometry.binWidth()) / Cloud.DROPLET_RATIO;
    double molecules =
        air.map(clear -> clear.backscatter((path.first() + path.last()) / 2)).orElse(0.0);
    return molecules > MOLECULES_SHARE * particles
        ? List.of("the air is too clear to ignore its molecules, so use Fernald Inversion...")
        : List.of();
  }

  /** What speaks against the power laws for the haze under a cloud. */
  public List<String> underCloud(CloudPath path, double[] extinction) {
    Bins haze = new Bins(path.bins().first(), path.foot());
    double length = haze.count() * geometry.binWidth();
    if (length < LEAST_HAZE) {
      return List.of();
    }
    // The nearer half, since the cloud's foot outweighs all the rest.
    Bins near = haze.nearest((haze.count() + 1) / 2);
    double mean =
        IntStream.of(Statistics.spread(near.count(), SAMPLES))
            .mapToDouble(i -> extinction[near.first() + i])
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    return mean < DENSE_HAZE
        ? List.of(
            "the haze is too thin for the power laws, which read it several times too low, so it needs a sound calibration or cloudless profiles")
        : inClearAir(haze, mean * length);
  }
}
