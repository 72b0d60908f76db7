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
