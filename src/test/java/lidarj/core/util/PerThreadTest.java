package lidarj.core.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class PerThreadTest {
  @Test
  void givesEachThreadItsOwnValue() {
    PerThread<int[]> scratch = new PerThread<>(() -> new int[1]);
    int[] own = scratch.get();
    int[] other =
        CompletableFuture.supplyAsync(scratch::get, work -> new Thread(work).start()).join();
    assertThat(scratch.get()).isSameAs(own).isNotSameAs(other);
  }

  @Test
  void leavesNothingWithTheThread() {
    WeakReference<int[]> value = new WeakReference<>(new PerThread<>(() -> new int[1]).get());
    System.gc();
    assertThat(value.get()).isNull();
  }
}
