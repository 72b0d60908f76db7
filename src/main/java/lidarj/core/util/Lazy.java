package lidarj.core.util;

import java.util.function.Supplier;
import net.imglib2.parallel.Parallelization;

/** A value that is made when it is first needed, once, whichever thread asks. */
public final class Lazy<T> {
  private final Supplier<T> maker;
  private volatile T value;

  public Lazy(Supplier<T> maker) {
    this.maker = maker;
  }

  /** The value, which is made on the first call. */
  public T get() {
    T made = value;
    return made != null ? made : make();
  }

  private synchronized T make() {
    if (value == null) {
      // Threads that wait for this value could be the very ones that its parts would wait for.
      value = Parallelization.runSingleThreaded(maker::get);
    }
    return value;
  }
}
