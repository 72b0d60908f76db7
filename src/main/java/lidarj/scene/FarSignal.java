package lidarj.scene;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.util.Reading;
import lidarj.core.util.WeightedLine;

/**
 * The molecules' signal that is left in a background range. It shows as a fall toward the far end
 * that has the shape of clear air, whereas the background itself is level.
 */
final class FarSignal {
  /** The fit starts at the first of these shares of the record that serves. */
  private static final double[] STARTS = {0.4, 0.5, 0.6, 0.7, 0.8};

  /** The fit is judged on so many parts. */
  private static final int PARTS = 8;

  /** The parts' variance about the fit may be this many times what noise explains. */
  private static final double MAX_SCATTER = 3;

  /** A part may stray by this share of the molecules' signal, since no sounding is perfect. */
  private static final double MODEL_ERROR = 0.005;

  /** A fall that is this many of its errors is believed. */
  private static final double BELIEVED = 2;

  /** Signal below this share of the background's own error changes nothing. */
  private static final double NEGLIGIBLE = 0.1;

  /** Aerosol seldom lies above this height in m. Below it a fall may be anything. */
  private static final double CLEAR_HEIGHT = 4000;

  private final Sky sky;
  private final Beam beam;
  private final Bins cells;

  FarSignal(Sky sky, Bins cells) {
    this.sky = sky;
    this.beam = sky.ratios.beam;
    this.cells = cells;
  }

  /** Each profile's mean received power from molecules in the range, or 0 where none shows. */
  double[] powers() {
    double[] powers = new double[sky.ratios.profiles()];
    if (cells.isEmpty()) {
      return powers;
    }
    double unit = mean(cells, beam::power);
    for (int[] group : sky.pools().groups) {
      int[] open = IntStream.of(group).filter(this::reachesFar).toArray();
      double level = open.length == 0 ? 0 : level(open);
      for (int p : open) {
        powers[p] = level * unit;
      }
    }
    return powers;
  }

  private boolean reachesFar(int profile) {
    return sky.clouds().inCells(profile).stream()
        .noneMatch(cloud -> cloud.opaque() && cloud.kind() != Cloud.Kind.CIRRUS);
  }

  /** The far signal over that of molecules. */
  private double level(int[] profiles) {
    Trace trace = sky.ratios.pool(profiles, p -> beam.size);
    int aboveClouds =
        IntStream.of(profiles)
            .flatMap(p -> sky.clouds().inCells(p).stream().mapToInt(c -> c.bins().last() + 2))
            .max()
            .orElse(0);
    for (double share : STARTS) {
      int first = Math.max(aboveClouds, beam.cellAt(share * beam.range[cells.last()]));
      if (cells.last() - first >= PARTS && beam.height(first) > CLEAR_HEIGHT) {
        Reading level = fit(trace, new Bins(first, cells.last()));
        if (!Double.isNaN(level.value())) {
          return matters(trace, level, first) ? level.value() : 0;
        }
      }
    }
    return 0;
  }

  /**
   * A baseline that drifts falls too, but implies more air than is seen nearer, or next to none.
   */
  private boolean matters(Trace trace, Reading level, int first) {
    Reading nearer = trace.over(beam.cellAt(beam.along(CLEAR_HEIGHT) / 2), first);
    return level.value() > BELIEVED * level.error()
        && level.value() > NEGLIGIBLE * trace.over(cells).error()
        && level.lower() < nearer.upper();
  }

  /** The slope of the power over that of molecules, or nothing if no line fits. */
  private Reading fit(Trace trace, Bins run) {
    WeightedLine line = new WeightedLine();
    for (int part = 0; part < PARTS; part++) {
      Bins piece = run.part(part, PARTS);
      double power = mean(piece, cell -> trace.ratio(cell) * beam.power(cell));
      double variance = mean(piece, cell -> Math.pow(trace.error(cell) * beam.power(cell), 2));
      line.add(
          mean(piece, beam::power),
          power,
          variance / piece.count() + Math.pow(MODEL_ERROR * power, 2));
    }
    return line.scatter() <= MAX_SCATTER ? line.slope() : Reading.NONE;
  }

  private double mean(Bins run, IntToDoubleFunction value) {
    double sum = 0;
    for (int cell = run.first(); cell <= run.last(); cell++) {
      sum += beam.count(cell) * value.applyAsDouble(cell);
    }
    return sum / beam.bins(run).count();
  }
}
