package lidarj.core.raster;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import lidarj.core.LidarImage;
import lidarj.core.util.Progress;
import net.imglib2.parallel.Parallelization;
import net.imglib2.parallel.TaskExecutor;

/**
 * Neighbouring profiles that one thread works on.
 *
 * @param first the first profile
 * @param width the number of profiles
 */
public record Strip(int first, int width) {
  /** Wide enough for vector instructions to pay, narrow enough for a few rows to stay in cache. */
  private static final int ROW_WIDTH = 1536;

  /** Every profile of an image. */
  public static Strip all(LidarImage image) {
    return new Strip(0, image.profiles());
  }

  /** The profile after the last. */
  public int end() {
    return first + width;
  }

  /** Splits the profiles into strips that suit work row by row, and runs them in parallel. */
  public static void forEach(int profiles, Consumer<Strip> work) {
    forEach(profiles, ROW_WIDTH, work);
  }

  /**
   * Runs strips of at most the given width on the threads that ImgLib2's {@link Parallelization}
   * allows, and reports to the caller's {@link Progress}.
   */
  public static void forEach(int profiles, int maxWidth, Consumer<Strip> work) {
    TaskExecutor executor = Parallelization.getTaskExecutor();
    int threads = Math.max(1, executor.getParallelism());
    int rounds = (profiles - 1) / (maxWidth * threads) + 1;
    int count = Math.min(profiles, rounds * threads);
    List<Strip> strips = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      int first = (int) (i * profiles / count);
      strips.add(new Strip(first, (int) ((i + 1) * profiles / count) - first));
    }
    Progress progress = Progress.current();
    AtomicInteger done = new AtomicInteger();
    executor.forEach(
        strips,
        strip -> {
          progress.stopIfCancelled();
          work.accept(strip);
          progress.advance(done.incrementAndGet(), count);
        });
  }
}
