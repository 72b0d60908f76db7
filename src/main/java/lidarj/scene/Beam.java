package lidarj.scene;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;

/**
 * The beam cut into cells that lengthen with range, and the signal that molecules alone would give
 * in each. Near cells keep the detail of fog and overlap, and far ones tame the noise.
 */
final class Beam {
  /** A cell is this share of its range, up to {@link #USUAL_LENGTH}. */
  private static final double NEAR_SHARE = 1.0 / 25;

  /** In m. A thin cloud still fills most of it. */
  private static final double USUAL_LENGTH = 120;

  /** Beyond 20 km, where only the baseline matters, cells grow again with this share. */
  private static final double FAR_SHARE = 1.0 / 160;

  /** The most that a slant beam stretches a difference in height. */
  private static final double MAX_STRETCH = 5;

  final Geometry geometry;
  final int size;

  /** For each cell, the range of its centre in m. */
  final double[] range;

  /** For each cell, the mean range-corrected signal of a calibrated lidar in clear air. */
  final double[] molecular;

  /** For each cell, the backscatter of the molecules in 1/(m sr). */
  final double[] backscatter;

  /** For each cell, its weight in a ratio of sums. */
  final double[] weight;

  private final double[] altitude;
  private final double upward;
  private final int[] firstBins;
  private final int[] cellOfBin;

  Beam(Geometry geometry, ClearAir air, IntToDoubleFunction clearSignal) {
    this.geometry = geometry;
    this.upward = Math.abs(Math.cos(Math.toRadians(geometry.zenith())));
    this.firstBins = cut(geometry);
    this.size = firstBins.length - 1;
    this.range = new double[size];
    this.molecular = new double[size];
    this.backscatter = new double[size];
    this.cellOfBin = new int[geometry.bins() + 1];
    for (int cell = 0; cell < size; cell++) {
      Bins bins = bins(cell, cell);
      range[cell] = (geometry.range(bins.first()) + geometry.range(bins.last())) / 2;
      for (int bin = bins.first(); bin <= bins.last(); bin++) {
        cellOfBin[bin] = cell;
        molecular[cell] += clearSignal.applyAsDouble(bin) / bins.count();
        backscatter[cell] += air.backscatter(bin) / bins.count();
      }
      // Above the atmosphere there is no air to divide by.
      molecular[cell] = Math.max(molecular[cell], Float.MIN_NORMAL);
    }
    cellOfBin[geometry.bins()] = size;
    weight = IntStream.range(0, size).mapToDouble(cell -> molecular[cell] * count(cell)).toArray();
    altitude =
        IntStream.range(0, size)
            .mapToDouble(cell -> geometry.altitudeOf(firstBins[cell]))
            .toArray();
  }

  private static int[] cut(Geometry geometry) {
    IntStream.Builder firsts = IntStream.builder();
    for (int bin = geometry.afterShot().first(); bin < geometry.bins(); ) {
      firsts.add(bin);
      double range = geometry.range(bin);
      double length = Math.max(Math.min(NEAR_SHARE * range, USUAL_LENGTH), FAR_SHARE * range);
      bin += (int) Math.max(1, Math.min(geometry.bins(), Math.round(length / geometry.binWidth())));
    }
    return firsts.add(geometry.bins()).build().toArray();
  }

  /** The bins of a run of cells, both ends included. */
  Bins bins(int first, int last) {
    return new Bins(firstBins[first], firstBins[last + 1] - 1);
  }

  Bins bins(Bins cells) {
    return cells.isEmpty() ? Bins.NONE : bins(cells.first(), cells.last());
  }

  /** The cells that hold any of these bins. */
  Bins cells(Bins bins) {
    Bins seen = bins.intersect(geometry.afterShot());
    return seen.isEmpty() ? Bins.NONE : new Bins(cellOfBin[seen.first()], cellOfBin[seen.last()]);
  }

  /** The cell of a bin: the first one before the shot, and {@link #size} beyond the data. */
  int cellOf(int bin) {
    return cellOfBin[Math.max(0, Math.min(geometry.bins(), bin))];
  }

  /** The cell at a range in m, or the nearest one. */
  int cellAt(double metres) {
    double bin = Math.rint((metres - geometry.firstRange()) / geometry.binWidth());
    return Math.min(size - 1, cellOf((int) bin));
  }

  /** The cell so many metres farther, or nearer if they are negative. */
  int ahead(int cell, double metres) {
    return cellAt(range[cell] + metres);
  }

  int count(int cell) {
    return firstBins[cell + 1] - firstBins[cell];
  }

  /** The length of a run of cells in m. */
  double length(int first, int last) {
    return (firstBins[last + 1] - firstBins[first]) * geometry.binWidth();
  }

  /** Metres along the beam for a difference in height. */
  double along(double height) {
    return height / Math.max(upward(), 1 / MAX_STRETCH);
  }

  /** Metres of height for each metre along the beam. */
  double upward() {
    return upward;
  }

  double height(int cell) {
    return range[cell] * upward();
  }

  double altitude(int cell) {
    return altitude[cell];
  }

  /** The received power that makes a cell's ratio to the molecular signal 1. */
  double power(int cell) {
    return molecular[cell] / (range[cell] * range[cell]);
  }
}
