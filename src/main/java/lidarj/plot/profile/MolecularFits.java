package lidarj.plot.profile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.plot.chart.Shown;
import lidarj.scene.Scene;

/** Scales the signal of air without particles to a measured profile. */
public final class MolecularFits {
  private MolecularFits() {}

  /** Whether an image is a signal from the air at a known wavelength. */
  public static boolean suit(Shown shown) {
    return shown.hasScene() && !Double.isNaN(shown.image().wavelength());
  }

  /**
   * The fit to the mean of some profiles, or none if they admit none.
   *
   * @param reference the bins to fit over, or none to take the clear air of the scene
   */
  public static Optional<MolecularFit> offered(
      Shown shown, Strip profiles, LidarImage mean, Bins reference, Atmosphere atmosphere) {
    if (!suit(shown)) {
      return Optional.empty();
    }
    try {
      Optional<Bins> bins =
          reference.isEmpty()
              ? clearAir(shown.scene(atmosphere), profiles)
              : Optional.of(reference);
      return bins.map(found -> over(mean.geometry().edges(found), mean, atmosphere));
    } catch (LidarException e) {
      // Nobody insisted on this fit, so the profile is drawn without it.
      return Optional.empty();
    }
  }

  /** The fit whose sum over a reference range is that of the profile. */
  public static MolecularFit over(Span reference, LidarImage profile, Atmosphere atmosphere) {
    if (!reference.hasFrom() || !reference.hasTo()) {
      throw new LidarException("Give both 'reference_from' and 'reference_to', or neither.");
    }
    Geometry geometry = profile.geometry();
    double[] correction = Signals.rangeCorrection(profile);
    ClearAir air = ClearAir.along(profile, atmosphere);
    Bins bins = geometry.select(reference, "reference_from", "reference_to");
    double[] signal = profile.profile(0);
    double measured = 0;
    double expected = 0;
    for (int bin = bins.first(); bin <= bins.last(); bin++) {
      if (Double.isFinite(signal[bin] * correction[bin])) {
        measured += signal[bin] * correction[bin];
        expected += air.attenuatedBackscatter(bin);
      }
    }
    if (!(measured > 0)) {
      throw new LidarException(
          "There is no signal to fit between 'reference_from' and 'reference_to'. Choose a nearer range, or average more profiles.");
    }
    double gain = measured / expected;
    double[] fitted = new double[signal.length];
    Arrays.setAll(fitted, bin -> gain * air.attenuatedBackscatter(bin) / correction[bin]);
    return new MolecularFit(LidarImage.ofProfiles(geometry, fitted), geometry.edges(bins));
  }

  /** The middle one of the profiles' clear ranges, if most have one: the mean holds them all. */
  private static Optional<Bins> clearAir(Scene scene, Strip profiles) {
    List<Bins> found =
        IntStream.range(profiles.first(), profiles.end())
            .mapToObj(scene::clearAir)
            .flatMap(Optional::stream)
            .sorted(Comparator.comparingInt(Bins::first))
            .toList();
    return 2 * found.size() > profiles.width()
        ? Optional.of(found.get(found.size() / 2))
        : Optional.empty();
  }
}
