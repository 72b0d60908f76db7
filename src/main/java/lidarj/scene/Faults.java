package lidarj.scene;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.Flag;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.util.Reading;

/** What is wrong with the instrument's signal, judged by the bins that a result rests on. */
final class Faults {
  /** In ns, for a counter whose dead time was not corrected. */
  private static final double USUAL_DEAD_TIME = 4;

  /** The share of the photons that may be lost, and the share that a correction may add. */
  private static final double MAY_BE_LOST = 0.1;

  private static final double MAY_BE_ADDED = 0.5;

  /** The end of the overlap is read from the signal beyond this share of its range. */
  private static final double OVERLAP_SHARE = 0.5;

  /** The share of the signal on a path that a baseline's error may be. */
  private static final double BASELINE_SHARE = 0.1;

  /** A baseline is measured over this length in m. */
  private static final double BASELINE_LENGTH = 1500;

  /** Two far parts of a record whose power agrees within this factor hold background, not air. */
  private static final double LEVEL_POWER = 1.25;

  /** A blocked beam and rain are judged over this length in m. */
  private static final double WEATHER_LENGTH = 300;

  /** A beam is blocked if it returns less than this share of what clean air does. */
  private static final double BLOCKED = 0.5;

  /** In 1/(m sr). Under a cloud, more than this is seldom haze. */
  private static final double RAIN_BACKSCATTER = 1.5e-5;

  private final Sky sky;
  private final Beam beam;
  private final Flag.Raised flags;
  private final double[] background;
  private final double deadTime;
  private final Optional<double[]> perMegahertz;

  /** For each pool, an error of the received power: left background, or else a sag below zero. */
  private final double[] baselines;

  /** For each cell, the sum of the squared range over the bins before it. */
  private final double[] squaredRanges;

  Faults(LidarImage signal, Sky sky) {
    this.sky = sky;
    beam = sky.ratios.beam;
    flags = Flag.in(signal);
    background = signal.series(LidarImage.BACKGROUND).orElse(new double[signal.profiles()]);
    deadTime = PhotonCounts.correctedDeadTime(signal);
    perMegahertz = PhotonCounts.perMegahertz(signal);
    Pools pools = sky.pools();
    boolean raw = signal.quantity() == Quantity.SIGNAL && beam.size > 0;
    baselines = new double[pools.groups.size()];
    for (int g = 0; g < baselines.length; g++) {
      int[] group = pools.groups.get(g);
      double left = raw ? leftBackground(group) : 0;
      boolean icy =
          IntStream.of(group).anyMatch(p -> sky.clouds().belowWater(p) > sky.clouds().ceiling(p));
      baselines[g] =
          left > 0
              ? left
              : sag(icy ? sky.ratios.pool(group, sky.clouds()::belowWater) : pools.traces.get(g));
    }
    squaredRanges = new double[beam.size + 1];
    for (int c = 0; c < beam.size; c++) {
      squaredRanges[c + 1] = squaredRanges[c] + beam.count(c) * beam.range[c] * beam.range[c];
    }
  }

  List<String> on(int profile, Bins path) {
    Bins cells = beam.cells(path);
    if (cells.isEmpty()) {
      return List.of();
    }
    List<String> doubts = new ArrayList<>(flags.against(profile, beam.geometry.edges(path)));
    saturation(profile, cells).ifPresent(doubts::add);
    double baseline = baselines[sky.pools().indexOf(profile)];
    double error = baseline * (squaredRanges[cells.last() + 1] - squaredRanges[cells.first()]);
    if (baseline != 0 && Math.abs(error) > BASELINE_SHARE * signalSum(profile, cells)) {
      doubts.add(describe(baseline));
    }

    return doubts;
  }

  /** What a calibration shows of a window that is wet or covered, and of rain. */
  Optional<String> weather(int profile, Bins path) {
    Bins cells = beam.cells(path);
    int ceiling = sky.clouds().ceiling(profile);
    int start = sky.overlap();
    int near = beam.ahead(start, WEATHER_LENGTH);
    if (!sky.calibrated || near >= ceiling) {
      return Optional.empty();
    }
    if (sky.ratios.over(profile, new Bins(start, near)).upper() < BLOCKED) {
      return Optional.of(
          "the signal is far below that of clean air, so check the window and the calibration");
    }
    Bins beneath = new Bins(beam.ahead(ceiling - 1, -WEATHER_LENGTH), ceiling - 1);
    boolean wet =
        ceiling < beam.size
            && !beneath.intersect(cells).isEmpty()
            && sky.ratios.over(profile, beneath).lower() * beam.molecular[beneath.first()]
                > RAIN_BACKSCATTER;
    return wet
        ? Optional.of(
            "rain or drizzle may fall from the cloud, so no one lidar ratio holds beneath it")
        : Optional.empty();
  }

  /** What is wrong with a profile's baseline, whatever the path. */
  Optional<String> baseline(int profile) {
    double baseline = baselines[sky.pools().indexOf(profile)];
    return baseline == 0 ? Optional.empty() : Optional.of(describe(baseline));
  }

  private static String describe(double baseline) {
    return baseline > 0
        ? "the signal still holds its background, so run Preprocess Lidar Signal... first"
        : "the baseline sags below zero, so subtract a dark measurement or take another background range";
  }

  private double signalSum(int profile, Bins cells) {
    double sum = 0;
    for (int cell = cells.first(); cell <= cells.last(); cell++) {
      double ratio = sky.ratios.at(profile, cell);
      sum += Double.isNaN(ratio) ? 0 : ratio * beam.molecular[cell] * beam.count(cell);
    }
    return sum;
  }

  private Optional<String> saturation(int profile, Bins cells) {
    if (perMegahertz.isEmpty()) {
      return Optional.empty();
    }
    // Saturation looks like an overlap, so where that ends rests on the bins before it too.
    int first =
        cells.first() == sky.overlap() && deadTime == 0
            ? beam.cellAt(OVERLAP_SHARE * beam.range[cells.first()])
            : cells.first();
    double most = 0;
    for (int cell = first; cell <= cells.last(); cell++) {
      double power = sky.ratios.at(profile, cell) * beam.power(cell);
      most = power > most ? power : most;
    }
    double rate = (most + background[profile]) / perMegahertz.get()[profile];
    boolean corrected = deadTime > 0;
    double load = rate * (corrected ? deadTime : USUAL_DEAD_TIME) / 1000;
    if (!(load > (corrected ? MAY_BE_ADDED : MAY_BE_LOST))) {
      return Optional.empty();
    }
    return Optional.of(
        corrected
            ? "the counter is too saturated for its dead-time correction, so glue it with the analog channel"
            : "the count rate saturates a photon counter, so give this channel's dead time or use the analog channel");
  }

  /** The power at the far end, if it no longer falls there as any return from the air must. */
  private double leftBackground(int[] group) {
    Trace mean = sky.ratios.pool(group, profile -> beam.size);
    double end = beam.range[Math.max(0, mean.end() - 1)];
    Reading far = power(mean, beam.cellAt(0.9 * end), beam.cellAt(end));
    Reading nearer = power(mean, beam.cellAt(0.7 * end), beam.cellAt(0.8 * end));
    boolean level = Math.abs(Math.log(far.value() / nearer.value())) < Math.log(LEVEL_POWER);
    return level && far.value() > Reading.SURE * far.error() ? far.value() : 0;
  }

  /** The most negative power of any stretch that is surely below zero. */
  private double sag(Trace pool) {
    double lowest = 0;
    for (int cell = sky.overlap(); cell < pool.end(); cell++) {
      Reading power = power(pool, cell, beam.ahead(cell, BASELINE_LENGTH));
      if (power.value() + Reading.SURE * power.error() < 0) {
        lowest = Math.min(lowest, power.value());
      }
    }
    return lowest;
  }

  private Reading power(Trace trace, int first, int last) {
    Reading ratio = trace.over(first, last);
    double unit = beam.power((first + last) / 2);
    return new Reading(ratio.value() * unit, ratio.error() * unit);
  }
}
