package lidarj.products;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.core.instrument.Lookup;
import lidarj.core.instrument.Polarisation;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.core.util.Reading;

/** See {@link Depolarisation#particle}. */
final class ParticleRatio {
  /** Clean air behind the usual filters, by wavelength in nm: the defaults of PollyNET. */
  private static final Lookup USUAL_MOLECULAR =
      Lookup.of(new double[] {355, 532, 1064}, new double[] {0.0077, 0.0044, 0.0036});

  /**
   * The ratio has a pole where particles scatter nothing. They must add this share of the air's.
   */
  private static final double LEAST_PARTICLES = 0.1;

  /** The error of the air's own ratio, and that of the backscatter in units of the air's. */
  private static final double MOLECULAR_ERROR = 0.001;

  private static final double REFERENCE_ERROR = 0.02;

  /** A layer's ratio may stray this far beyond 0 and 1 through errors of calibration alone. */
  private static final double SLACK = 0.02;

  private final LidarImage volume;
  private final LidarImage backscatter;
  private final double molecular;
  private final ClearAir air;
  private final Slabs ratios;
  private final Slabs errors;

  ParticleRatio(LidarImage volume, LidarImage backscatter, double molecular, Atmosphere air) {
    double wavelength =
        Signals.requireWavelength(Double.isNaN(volume.wavelength()) ? backscatter : volume);
    this.volume = volume.withWavelength(wavelength);
    this.backscatter = backscatter;
    this.molecular =
        Double.isNaN(molecular)
            ? Polarisation.MOLECULAR.of(volume).orElse(USUAL_MOLECULAR.at(wavelength))
            : molecular;
    this.air = ClearAir.along(this.volume, air);
    this.ratios = new Slabs(volume, 1);
    this.errors = new Slabs(volume, 1);
  }

  Retrieval run() {
    Extents extents = new Extents(volume);
    List<Raster> rasters =
        RowPass.run(
            List.of(volume, backscatter, Inputs.deviation(volume), Inputs.deviation(backscatter)),
            2,
            (bin, first, in, out) -> {
              row(bin, first, in, out);
              extents.note(bin, first, out[0]);
            });
    ProfileTable table =
        ProfileTable.of(
                IntStream.range(0, volume.profiles())
                    .mapToObj(
                        p ->
                            extents.of(p).isEmpty()
                                ? "no bin has a volume ratio and enough particles"
                                : Status.OK)
                    .toList())
            .with("molecular", p -> molecular)
            .with("from_m", extents::from)
            .with("to_m", extents::to)
            .doubting(this::doubts);
    return new Retrieval(
        Inputs.withDeviation(
            volume.derive(rasters.get(0), Quantity.PARTICLE_DEPOLARISATION), rasters.get(1)),
        table);
  }

  private void row(int bin, int first, float[][] in, float[][] out) {
    double perAir = 1 / air.backscatter(bin);
    double m = 1 + molecular;
    int slab = ratios.of(bin);
    for (int j = 0; j < in[0].length; j++) {
      double v = 1 + in[0][j];
      double particles = in[1][j] * perAir;
      double r = 1 + particles;
      double parallel = m * r - v;
      if (!(particles >= LEAST_PARTICLES && parallel > 0 && Double.isFinite(parallel))) {
        continue;
      }
      // 1 + the ratio is m v (r - 1) / (m r - v), whose derivatives follow.
      double per = 1 / parallel;
      double ratio = m * v * particles * per - 1;
      double byVolume = m * m * r * particles * (Float.isNaN(in[2][j]) ? 0 : in[2][j]);
      double byAir = v * v * particles * MOLECULAR_ERROR;
      double byParticles = m * v * (v - m);
      double particlesError =
          Float.isNaN(in[3][j]) ? Inputs.BACKSCATTER_ERROR * particles : in[3][j] * perAir;
      double variance =
          byVolume * byVolume
              + byAir * byAir
              + byParticles
                  * byParticles
                  * (particlesError * particlesError + REFERENCE_ERROR * REFERENCE_ERROR);
      double error = Math.sqrt(variance) * per * per;
      if (error < 1) {
        out[0][j] = (float) ratio;
        out[1][j] = (float) error;
        ratios.add(first + j, slab, ratio, 0);
        errors.add(first + j, slab, error, 0);
      }
    }
  }

  /** Most of the error is common to a slab's pixels, so it does not shrink with their number. */
  private List<String> doubts(int profile) {
    List<String> doubts = new ArrayList<>(Inputs.doubts(profile, volume, backscatter));
    boolean impossible =
        ratios
            .all()
            .anyMatch(
                slab ->
                    Math.abs(ratios.mean(profile, slab) - 0.5)
                        > 0.5 + SLACK + Reading.LIKELY * errors.mean(profile, slab));
    if (impossible) {
      doubts.add("a layer's ratio lies outside 0 to 1, so check the gain and the backscatter");
    }
    return doubts;
  }
}
