package lidarj.tomography;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import net.imglib2.parallel.Parallelization;

/** The sparse matrix of ray lengths, with a row for each ray and a column for each cell. */
final class RayMatrix {
  /** Less work than this is not worth a thread. */
  private static final long NON_ZEROS_PER_BLOCK = 250_000;

  private static final int MAX_BLOCKS = 8;

  private final List<RayPath> paths;
  private final int cells;

  /** A field for each block of rays. The matrix alone sets the blocks, so threads change no sum. */
  private final double[][] partialSums;

  /** Pairs of fields whose values alternate: one for each block's sums, and one to project. */
  private double[][] pairs;

  /** A field on its way to the rays and back. */
  final class Trip {
    final double[] field = new double[cells];

    /** A value for each ray, to which the field's integral is added. */
    final double[] depths;

    /** The transpose times these sums. */
    final double[] backProjected = new double[cells];

    Trip(double[] depths) {
      this.depths = depths.clone();
    }
  }

  RayMatrix(List<RayPath> paths, int cells) {
    this.paths = paths;
    this.cells = cells;
    long nonZeros = paths.stream().mapToLong(RayPath::size).sum();
    partialSums =
        new double[(int) Math.min(MAX_BLOCKS, 1 + nonZeros / (NON_ZEROS_PER_BLOCK + cells))][cells];
  }

  int rays() {
    return paths.size();
  }

  int cells() {
    return cells;
  }

  RayPath path(int ray) {
    return paths.get(ray);
  }

  /** The number of rays that cross each cell. */
  float[] coverage() {
    float[] coverage = new float[cells];
    paths.forEach(path -> path.count(coverage));
    return coverage;
  }

  /** The matrix times a field: the integral along each ray. */
  void project(double[] field, double[] depths) {
    forEachBlock(
        block -> {
          int end = firstRay(block + 1);
          for (int ray = firstRay(block); ray < end; ray++) {
            depths[ray] = paths.get(ray).integrate(field);
          }
        });
  }

  /** The transpose times a value for each ray. */
  void backProject(double[] depths, double[] field) {
    forEachBlock(
        block -> {
          Arrays.fill(partialSums[block], 0);
          int end = firstRay(block + 1);
          for (int ray = firstRay(block); ray < end; ray++) {
            paths.get(ray).spread(depths[ray], partialSums[block]);
          }
        });
    collect(field);
  }

  /** Projects and projects back while each ray is at hand, which takes about half as long. */
  void roundTrip(Trip trip) {
    forEachBlock(
        block -> {
          Arrays.fill(partialSums[block], 0);
          int end = firstRay(block + 1);
          for (int ray = firstRay(block); ray < end; ray++) {
            trip.depths[ray] += paths.get(ray).integrate(trip.field);
            paths.get(ray).spread(trip.depths[ray], partialSums[block]);
          }
        });
    collect(trip.backProjected);
  }

  /** Two trips in little more than the time of one, since each cell is fetched once for both. */
  void roundTrips(Trip one, Trip other) {
    pairs = pairs == null ? new double[partialSums.length + 1][2 * cells] : pairs;
    double[] both = pairs[partialSums.length];
    for (int cell = 0; cell < cells; cell++) {
      both[2 * cell] = one.field[cell];
      both[2 * cell + 1] = other.field[cell];
    }
    forEachBlock(
        block -> {
          Arrays.fill(pairs[block], 0);
          double[] depths = new double[2];
          int end = firstRay(block + 1);
          for (int ray = firstRay(block); ray < end; ray++) {
            paths.get(ray).integratePair(both, depths);
            one.depths[ray] += depths[0];
            other.depths[ray] += depths[1];
            paths.get(ray).spreadPair(one.depths[ray], other.depths[ray], pairs[block]);
          }
        });
    for (int block = 1; block < partialSums.length; block++) {
      Vectors.add(pairs[0], 1, pairs[block]);
    }
    for (int cell = 0; cell < cells; cell++) {
      one.backProjected[cell] = pairs[0][2 * cell];
      other.backProjected[cell] = pairs[0][2 * cell + 1];
    }
  }

  private void collect(double[] field) {
    Arrays.fill(field, 0);
    for (double[] part : partialSums) {
      Vectors.add(field, 1, part);
    }
  }

  private int firstRay(int block) {
    return (int) ((long) paths.size() * block / partialSums.length);
  }

  private void forEachBlock(IntConsumer work) {
    if (partialSums.length == 1) {
      work.accept(0);
    } else {
      Parallelization.getTaskExecutor()
          .forEach(IntStream.range(0, partialSums.length).boxed().toList(), work::accept);
    }
  }
}
