package lidarj.products;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.core.instrument.MplTable;
import lidarj.core.instrument.Polarisation;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Raster;
import lidarj.core.util.Reading;
import lidarj.products.Depolarisation.Optics;
import lidarj.scene.noise.Noise;

/**
 * See {@link Depolarisation#volume}. The parallel and the perpendicular light are each a weighted
 * sum of the two signals, so the ratio, the total and their noise all follow from four weights.
 */
final class VolumeRatio {
  /** Below this, H_T G_R - H_R G_T says that both channels see the same light. */
  private static final double LEAST_CONTRAST = 0.01;

  /** A layer's ratio may fall this far below 0 through errors of the cross-talk alone. */
  private static final double SLACK = 0.005;

  private final LidarImage reflected;
  private final LidarImage transmitted;
  private final boolean calibrated;
  private final boolean gainIsKnown;
  private final double gain;
  private final double gainError;
  private final Weights parallel;
  private final Weights perpendicular;
  private final double totalScale;

  private record Weights(double reflected, double transmitted) {
    double of(double r, double t) {
      return reflected * r + transmitted * t;
    }

    double variance(double ofReflected, double ofTransmitted) {
      return reflected * reflected * ofReflected + transmitted * transmitted * ofTransmitted;
    }
  }

  VolumeRatio(LidarImage reflected, LidarImage transmitted, Optics optics) {
    this.reflected = reflected;
    this.transmitted = transmitted;
    calibrated =
        reflected.quantity() == Quantity.ATTENUATED_BACKSCATTER
            && transmitted.quantity() == Quantity.ATTENUATED_BACKSCATTER;
    gainIsKnown =
        calibrated || !Double.isNaN(optics.gain()) || either(Polarisation.GAIN).isPresent();
    gain = choose(optics.gain(), either(Polarisation.GAIN), 1);
    gainError = Double.isNaN(optics.gain()) ? either(Polarisation.GAIN_UNCERTAINTY).orElse(0.0) : 0;
    double eta = gain / choose(optics.k(), either(Polarisation.K), 1);
    double gr = choose(optics.gReflected(), Polarisation.G.of(reflected), 1);
    double hr = choose(optics.hReflected(), Polarisation.H.of(reflected), -1);
    double gt = choose(optics.gTransmitted(), Polarisation.G.of(transmitted), 1);
    double ht = choose(optics.hTransmitted(), Polarisation.H.of(transmitted), 1);
    double contrast = ht * gr - hr * gt;
    if (Math.abs(contrast) < LEAST_CONTRAST) {
      throw new LidarException(
          "With these G and H both channels see the same light. Check 'h_reflected' and"
              + " 'h_transmitted': 1 is parallel, -1 cross and 0 total.");
    }
    double half = 1 / (2 * contrast);
    parallel = new Weights((ht - gt) * half, eta * (gr - hr) * half);
    perpendicular = new Weights((ht + gt) * half, -eta * (gr + hr) * half);
    // Parallel light must keep the value that the calibration gave it.
    totalScale = !calibrated ? 1 : contrast > 0 ? (gt + ht) / eta : gr + hr;
  }

  /** The total comes last, when the scenes and slabs are free, so that a day fits in 256 MB. */
  Retrieval run() {
    Retrieval ratio = new Division().run();
    Raster total = RowPass.run(List.of(reflected, transmitted), 1, this::totalRow).get(0);
    return new Retrieval(ratio.image(), ratio.table(), List.of(total(total)));
  }

  private void totalRow(int bin, int first, float[][] in, float[][] out) {
    for (int j = 0; j < in[0].length; j++) {
      double r = in[0][j];
      double t = in[1][j];
      if (Double.isFinite(r + t)) {
        out[0][j] = (float) (totalScale * (parallel.of(r, t) + perpendicular.of(r, t)));
      }
    }
  }

  /** The ratio, with what judges it. */
  private final class Division {
    private final Channels channels = Channels.elastic(reflected, transmitted);
    private final Noise reflectedNoise = channels.dividend().noise();
    private final Noise transmittedNoise = channels.divisor().noise();
    private final Slabs parallels = new Slabs(transmitted, transmittedNoise.correlation().bins());
    private final Slabs perpendiculars = new Slabs(reflected, reflectedNoise.correlation().bins());

    Retrieval run() {
      Extents extents = new Extents(reflected);
      int shot = reflected.geometry().afterShot().first();
      List<Raster> rasters =
          RowPass.run(
              List.of(reflected, transmitted),
              2,
              (bin, first, in, out) -> {
                row(bin, first, in, out);
                if (bin < shot) {
                  Arrays.fill(out[0], Float.NaN);
                  Arrays.fill(out[1], Float.NaN);
                }
                extents.note(bin, first, out[0]);
              });
      LidarImage ratio =
          total(rasters.get(0)).derive(rasters.get(0), Quantity.VOLUME_DEPOLARISATION);
      Bins[] seen =
          IntStream.range(0, reflected.profiles())
              .mapToObj(p -> parallels.span(s -> isLit(p, s)).intersect(extents.of(p)))
              .toArray(Bins[]::new);
      ProfileTable table =
          ProfileTable.of(
                  Arrays.stream(seen).map(b -> b.isEmpty() ? Status.NO_SIGNAL : Status.OK).toList())
              .with("gain", p -> gain)
              .with(
                  "to_m",
                  p -> seen[p].isEmpty() ? Double.NaN : ratio.geometry().height(seen[p].last()))
              .doubting(this::doubts)
              .doubting(p -> channels.doubts(p, seen[p]));
      Extents.blankBeyond(p -> seen[p], ratio, rasters.subList(0, 2));
      return new Retrieval(Inputs.withDeviation(ratio, rasters.get(1)), table);
    }

    private void row(int bin, int first, float[][] in, float[][] out) {
      int slab = parallels.of(bin);
      double relativeGainError = gainError / gain;
      for (int j = 0, p = first; j < in[0].length; j++, p++) {
        double r = in[0][j];
        double t = in[1][j];
        if (!Double.isFinite(r + t)) {
          continue;
        }
        double along = parallel.of(r, t);
        double across = perpendicular.of(r, t);
        double varianceR = reflectedNoise.variance(p, bin, r);
        double varianceT = transmittedNoise.variance(p, bin, t);
        double varianceAlong = parallel.variance(varianceR, varianceT);
        parallels.add(p, slab, along, varianceAlong);
        perpendiculars.add(p, slab, across, perpendicular.variance(varianceR, varianceT));
        if (along > 0 && along * along > Reading.LIKELY * Reading.LIKELY * varianceAlong) {
          double per = 1 / along;
          double ratio = across * per;
          double byR = perpendicular.reflected() - ratio * parallel.reflected();
          double byT = perpendicular.transmitted() - ratio * parallel.transmitted();
          double fromGain = r * relativeGainError;
          out[0][j] = (float) ratio;
          out[1][j] =
              (float)
                  (per
                      * Math.sqrt(
                          byR * byR * (varianceR + fromGain * fromGain) + byT * byT * varianceT));
        }
      }
    }

    private boolean isLit(int profile, int slab) {
      return Slabs.isSure(parallels.reading(profile, slab));
    }

    private List<String> doubts(int profile) {
      List<String> doubts = new ArrayList<>();
      if (!gainIsKnown) {
        doubts.add("the gain is taken as 1, so give 'gain' or run Calibrate Depolarisation...");
      }
      if (parallels.all().anyMatch(s -> isLit(profile, s) && isImpossible(profile, s))) {
        doubts.add(
            "a layer's ratio lies outside 0 to 1, so check the channels' order, the background and"
                + " the constants");
      }
      return doubts;
    }

    private boolean isImpossible(int profile, int slab) {
      Reading along = parallels.reading(profile, slab);
      Reading across = perpendiculars.reading(profile, slab);
      return across.value() + Reading.SURE * across.error() < -SLACK * along.value()
          || across.value() - along.value()
              > Reading.SURE * Math.hypot(across.error(), along.error());
    }
  }

  /** A sum of two detectors, with the faults of both and the constants of neither. */
  private LidarImage total(Raster pixels) {
    LidarImage total = PhotonCounts.forget(transmitted).withPixels(pixels);
    if (Double.isNaN(total.wavelength())) {
      total = total.withWavelength(reflected.wavelength());
    }
    if (!calibrated && total.quantity() == Quantity.ATTENUATED_BACKSCATTER) {
      total = total.withQuantity(Quantity.RANGE_CORRECTED_SIGNAL, "");
    }
    for (Polarisation constant : Polarisation.values()) {
      double kept =
          constant == Polarisation.MOLECULAR ? either(constant).orElse(Double.NaN) : Double.NaN;
      total = constant.mark(total, kept);
    }
    for (MplTable table : MplTable.values()) {
      total = table.clear(total);
    }
    return Channels.joinFlags(total, reflected).withAttribute("channel", "total");
  }

  private Optional<Double> either(Polarisation constant) {
    return constant.of(reflected).or(() -> constant.of(transmitted));
  }

  private static double choose(double given, Optional<Double> stated, double ideal) {
    return Double.isNaN(given) ? stated.orElse(ideal) : given;
  }
}
