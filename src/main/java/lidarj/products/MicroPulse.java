package lidarj.products;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.instrument.Lookup;
import lidarj.core.instrument.MplTable;
import lidarj.core.instrument.Polarisation;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Raster;
import lidarj.preprocess.Background;
import lidarj.scene.noise.Noise;

/**
 * The normalised relative backscatter (NRB) of a micro-pulse lidar, which is the signal to invert.
 * After Campbell and others, "Full-time, eye-safe cloud and aerosol lidar observation at
 * Atmospheric Radiation Measurement program sites: instruments and data processing", 2002.
 *
 * <pre>{@code
 * LidarImage nrb = MicroPulse.normalise(LidarFiles.open(file)).image();
 * }</pre>
 */
public final class MicroPulse {
  /** The unit of the NRB. */
  public static final String UNIT = "counts km2/(us uJ)";

  private static final double KILOMETRE = 1000;

  private final LidarImage signal;
  private final Optional<Lookup> deadTime;
  private final Optional<Lookup> overlap;
  private final Optional<Lookup> overlapCorrection;
  private final Optional<Lookup> afterpulse;
  private final Optional<Lookup> measuredAfterpulse;
  private final double[] energy;
  private final double[] removed;
  private final double[] corrected;
  private final double[] background;

  /** For each profile, the nearest and farthest range whose rate is beyond the dead-time table. */
  private final double[] beyondFrom;

  private final double[] beyondTo;
  private final boolean[] hasValues;

  private MicroPulse(LidarImage signal) {
    this.signal = signal;
    deadTime = MplTable.DEAD_TIME.of(signal);
    overlap = MplTable.OVERLAP.of(signal);
    overlapCorrection = MplTable.OVERLAP_CORRECTION.of(signal);
    afterpulse = MplTable.AFTERPULSE.of(signal);
    measuredAfterpulse = MplTable.MEASURED_AFTERPULSE.of(signal);
    energy = signal.series(MplTable.PULSE_ENERGY).orElseThrow();
    removed = series(LidarImage.BACKGROUND, 0);
    corrected =
        PhotonCounts.correctedDeadTime(signal) > 0
            ? constant(1)
            : series(MplTable.DEAD_TIME_CORRECTED, 0);
    background = background();
    beyondFrom = constant(Double.NaN);
    beyondTo = constant(Double.NaN);
    hasValues = new boolean[signal.profiles()];
  }

  /** Whether an image is a micro-pulse lidar's signal as recorded, which needs normalising. */
  public static boolean isRaw(LidarImage image) {
    return image.quantity() == Quantity.SIGNAL
        && image.seriesNames().contains(MplTable.PULSE_ENERGY);
  }

  /**
   * Corrects dead time, background, afterpulse, overlap, range and pulse energy, with the tables
   * that the signal brings from its file or from {@code MplFiles}. The table has each profile's
   * {@code pulse_energy} and {@code background}.
   */
  public static Retrieval normalise(LidarImage signal) {
    if (!isRaw(signal)) {
      throw new LidarException(
          "This needs the raw signal of a micro-pulse lidar with its pulse energy, but the image"
              + (signal.quantity() == Quantity.SIGNAL
                  ? " has no pulse energy"
                  : " holds " + signal.quantity().label())
              + ". Open a raw channel of the lidar's file, or give 'pulse_energy'.");
    }
    return new MicroPulse(signal).run();
  }

  /** The same for count rates in MHz from a table, with the pulse energy in µJ. */
  public static Retrieval normalise(LidarImage signal, double pulseEnergy) {
    Require.positive("pulse_energy", pulseEnergy);
    if (!signal.unit().isEmpty() && !signal.unit().equals(PhotonCounts.MEGAHERTZ)) {
      throw new LidarException(
          "This needs count rates in MHz, but the image is in " + signal.unit() + ".");
    }
    double[] energies = new double[signal.profiles()];
    Arrays.fill(energies, pulseEnergy);
    return normalise(signal.withSeries(MplTable.PULSE_ENERGY, energies));
  }

  private Retrieval run() {
    Optional<Noise> measured =
        PhotonCounts.perUnit(signal).isPresent() ? Optional.empty() : Optional.of(Noise.of(signal));
    double[] photons = photonsPerMegahertz();
    double[] trueBackground = new double[energy.length];
    Arrays.setAll(trueBackground, p -> background[p] * factor(p, background[p]));
    double[] pulsing = afterpulseScale();
    double[] afterpulses = afterpulses();
    double highest = deadTime.map(Lookup::last).orElse(Double.POSITIVE_INFINITY);
    List<Raster> rasters =
        RowPass.run(
            List.of(signal),
            2,
            (bin, first, in, out) -> {
              double gain = gain(bin);
              for (int j = 0, p = first; j < in[0].length; j++, p++) {
                double rate = in[0][j] + removed[p];
                double scale = gain / energy[p];
                if (!(scale > 0) || !Double.isFinite(scale * (rate + trueBackground[p]))) {
                  continue;
                }
                double factor = factor(p, rate);
                double net = rate * factor - trueBackground[p] - afterpulses[bin] * pulsing[p];
                out[0][j] = (float) (net * scale);
                // Where no photon came, one might have.
                double counted = Math.max(1, rate * photons[p]);
                double deviation =
                    measured.isPresent()
                        ? measured.get().deviation(p, bin, in[0][j])
                        : Math.sqrt(counted) / photons[p];
                out[1][j] = (float) (deviation * factor * scale);
                hasValues[p] = true;
                if (rate > highest && corrected[p] != 1) {
                  beyondTo[p] = signal.geometry().range(bin);
                  beyondFrom[p] = Double.isNaN(beyondFrom[p]) ? beyondTo[p] : beyondFrom[p];
                }
              }
            });
    return new Retrieval(Inputs.withDeviation(image(rasters.get(0)), rasters.get(1)), table());
  }

  private LidarImage image(Raster pixels) {
    LidarImage nrb = signal.withPixels(pixels).withQuantity(Quantity.RANGE_CORRECTED_SIGNAL, UNIT);
    for (MplTable table : MplTable.values()) {
      nrb = table.clear(nrb);
    }
    return Flag.BEYOND_DEAD_TIME.mark(nrb, beyondFrom, beyondTo);
  }

  private ProfileTable table() {
    return ProfileTable.of(IntStream.range(0, energy.length).mapToObj(this::status).toList())
        .with("pulse_energy", p -> energy[p])
        .with("background", p -> background[p])
        .doubting(this::doubts);
  }

  private String status(int profile) {
    if (!(energy[profile] > 0)) {
      return "the pulse energy is missing, so the laser was off or its monitor failed";
    }
    return hasValues[profile] ? Status.OK : "the profile has no values";
  }

  private List<String> doubts(int profile) {
    List<String> doubts = new ArrayList<>();
    if (deadTime.isEmpty() && corrected[profile] != 1) {
      doubts.add("strong signals are too low without a dead-time table, so give 'dead_time'");
    }
    if (afterpulse.isEmpty() && measuredAfterpulse.isEmpty()) {
      doubts.add("weak signals are too high without an afterpulse table, so give 'afterpulse'");
    }
    if (overlap.isEmpty() && overlapCorrection.isEmpty()) {
      doubts.add("the first kilometres are too low without an overlap table, so give 'overlap'");
    }
    if (!Double.isNaN(beyondFrom[profile])) {
      doubts.add(
          "the count rate is beyond the dead-time table from "
              + Math.round(beyondFrom[profile])
              + " to "
              + Math.round(beyondTo[profile])
              + " m, so take those bins as lower limits");
    }
    return doubts;
  }

  /** The true over the measured rate. */
  private double factor(int profile, double rate) {
    return deadTime.isEmpty() || corrected[profile] == 1 ? 1 : deadTime.get().at(rate);
  }

  /** The square of the range in km over the overlap, or NaN before the overlap's table begins. */
  private double gain(int bin) {
    double range = signal.geometry().range(bin);
    double slack = signal.geometry().binWidth() / 2;
    Optional<Lookup> table = overlap.or(() -> overlapCorrection);
    if (range <= 0 || table.filter(given -> range + slack < given.first()).isPresent()) {
      return Double.NaN;
    }
    double value = table.map(given -> given.at(range)).orElse(1.0);
    return Math.pow(range / KILOMETRE, 2) * (overlap.isPresent() ? 1 / value : value);
  }

  /** For each bin, the true rate of the afterpulse at the energy at which it was measured. */
  private double[] afterpulses() {
    Geometry geometry = signal.geometry();
    double floor = trueRate(series(MplTable.AFTERPULSE_BACKGROUND, 0)[0]);
    return IntStream.range(0, geometry.bins())
        .mapToDouble(geometry::range)
        .map(
            range ->
                measuredAfterpulse
                    .map(measured -> trueRate(measured.at(range)) - floor)
                    .or(() -> afterpulse.map(table -> table.at(range)))
                    .orElse(0.0))
        .toArray();
  }

  private double trueRate(double measured) {
    return measured * deadTime.map(table -> table.at(measured)).orElse(1.0);
  }

  /** Sigma's afterpulse grows with the pulse energy. ARM's tables name no energy. */
  private double[] afterpulseScale() {
    double[] scale = series(MplTable.AFTERPULSE_ENERGY, Double.NaN);
    Arrays.setAll(scale, p -> measuredAfterpulse.isPresent() ? energy[p] / scale[p] : 1);
    return scale;
  }

  /** The lidar's own measurement where it gives one. */
  private double[] background() {
    double[] rates = series(MplTable.REPORTED_BACKGROUND, Double.NaN);
    if (Arrays.stream(rates).anyMatch(Double::isNaN)) {
      double[] found =
          signal
              .series(LidarImage.BACKGROUND)
              .or(
                  () ->
                      Background.subtractMean(signal, Span.AUTOMATIC).series(LidarImage.BACKGROUND))
              .orElseThrow();
      Arrays.setAll(rates, p -> Double.isNaN(rates[p]) ? found[p] : rates[p]);
    }
    return rates;
  }

  /** A polarising lidar gives each of its two channels every other shot. */
  private double[] photonsPerMegahertz() {
    double share = Polarisation.REFLECTED.of(signal).isPresent() ? 0.5 : 1;
    return Arrays.stream(PhotonCounts.perUnit(signal).orElse(constant(Double.NaN)))
        .map(photons -> photons * share)
        .toArray();
  }

  private double[] series(String name, double otherwise) {
    return signal.series(name).orElseGet(() -> constant(otherwise));
  }

  private double[] constant(double value) {
    return DoubleStream.generate(() -> value).limit(signal.profiles()).toArray();
  }
}
