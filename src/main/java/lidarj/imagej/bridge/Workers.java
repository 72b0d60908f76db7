package lidarj.imagej.bridge;

import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ForkJoinPool;
import net.imglib2.parallel.TaskExecutor;
import net.imglib2.parallel.TaskExecutors;

/** The threads that commands share, as many as Edit > Options > Memory & Threads allows. */
final class Workers {
  private static final Map<Integer, TaskExecutor> BY_COUNT = new HashMap<>();

  private Workers() {}

  /** A pool's threads end by themselves when idle, so none needs closing. */
  static synchronized TaskExecutor executor(int threads) {
    return BY_COUNT.computeIfAbsent(
        threads,
        count ->
            count <= 1
                ? TaskExecutors.singleThreaded()
                : TaskExecutors.forExecutorService(new ForkJoinPool(count)));
  }
}
