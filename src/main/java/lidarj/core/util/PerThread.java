package lidarj.core.util;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * A value for each thread that asks, which is freed with its owner. A {@link ThreadLocal}'s value
 * stays with the thread instead, and so would keep an image in memory after it has been closed.
 */
public final class PerThread<T> {
  private final Map<Thread, T> values = new ConcurrentHashMap<>();
  private final Supplier<T> maker;

  public PerThread(Supplier<T> maker) {
    this.maker = maker;
  }

  /** This thread's value, which is made on its first call. */
  public T get() {
    T value = values.get(Thread.currentThread());
    if (value == null) {
      // Made outside the map's lock, since the maker may wait for other threads.
      value = maker.get();
      values.put(Thread.currentThread(), value);
    }
    return value;
  }
}
