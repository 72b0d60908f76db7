package lidarj.inversion.raman;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.raster.Strip;

/**
 * An elastic signal and the Raman signal of the same shots.
 *
 * @param air at the laser's wavelength
 * @param passes the particles' extinction out and back, over that at the laser's wavelength
 */
public record ChannelPair(Channel elastic, Channel raman, ClearAir air, double passes) {
  /** Takes the particles' Ångström exponent, and refuses signals that do not belong together. */
  public static ChannelPair of(
      LidarImage elastic, LidarImage raman, double angstrom, Atmosphere atmosphere) {
    RamanLine line = RamanLine.between(elastic, raman);
    return new ChannelPair(
        Channel.elastic(elastic, atmosphere),
        Channel.raman(raman, line, atmosphere),
        ClearAir.along(elastic, atmosphere),
        line.passes(angstrom));
  }

  /** The Raman ratio to this power is the particles' transmittance back over that out. */
  public double colour() {
    return 2 / passes - 1;
  }

  /**
   * Each profile's calibration: its own in a given range, or else pooled from the scene's.
   *
   * @param particles their backscatter in the reference range, in 1/(m sr)
   */
  public List<Calibration> calibrate(Span reference, double particles) {
    if (reference.isAutomatic()) {
      return Calibration.pooled(
          calibrate(p -> elastic.scene().clearAir(p).orElse(Bins.NONE), particles),
          elastic.signal().times());
    }
    Bins given = elastic.geometry().select(reference, "reference_from", "reference_to");
    return calibrate(p -> given, particles);
  }

  /** The faults of either channel in some bins of a profile, as doubts for a status. */
  public List<String> faults(int profile, Bins bins) {
    return Stream.of(elastic, raman)
        .flatMap(c -> c.scene().doubts(profile, bins).stream())
        .toList();
  }

  /** Gives for each profile what speaks against a given reference range, or the scene's. */
  public IntFunction<List<String>> referenceDoubts(Span reference) {
    // Aerosol beyond the reference does not matter here, since the result goes on past it.
    return reference.isAutomatic()
        ? p -> elastic.scene().reference(p).map(found -> found.doubts(0)).orElse(List.of())
        : elastic.scene().referenceDoubts(elastic.geometry().inside(reference));
  }

  private List<Calibration> calibrate(IntFunction<Bins> references, double particles) {
    Calibration[] calibrations = new Calibration[elastic.signal().profiles()];
    Strip.forEach(
        calibrations.length,
        strip -> {
          for (int p = strip.first(); p < strip.end(); p++) {
            Bins bins = references.apply(p);
            double perMolecular =
                IntStream.rangeClosed(bins.first(), bins.last())
                        .mapToDouble(bin -> 1 / air.backscatter(bin))
                        .sum()
                    / bins.count();
            calibrations[p] =
                Calibration.of(
                    bins,
                    elastic.read(p).level(bins),
                    raman.read(p).level(bins),
                    1 + particles * perMolecular,
                    colour());
          }
        });
    return List.of(calibrations);
  }
}
