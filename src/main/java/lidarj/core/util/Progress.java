package lidarj.core.util;

import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;

/**
 * Where long work reports to, and learns that it should stop. It belongs to the calling thread, so
 * the science needs no parameter for it. Hand {@link #current()} to any thread that you start.
 */
public class Progress {
  private static final ThreadLocal<Progress> CURRENT = ThreadLocal.withInitial(Progress::new);

  /** Creates one that shows nothing and never stops. */
  public Progress() {}

  /** The calling thread's. */
  public static Progress current() {
    return CURRENT.get();
  }

  /** Runs work that reports here. */
  public final void watch(Runnable work) {
    Progress outer = CURRENT.get();
    CURRENT.set(this);
    try {
      work.run();
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Runs one of many repeated steps, which can be cancelled but shows and notes nothing. */
  public final <T> T quietly(Supplier<T> step) {
    return within(note -> {}, fraction -> {}, step);
  }

  /** Runs work that reports here, but for its notes. */
  public final <T> T notingTo(Consumer<String> listener, Supplier<T> work) {
    return within(listener, this::show, work);
  }

  private <T> T within(Consumer<String> notes, DoubleConsumer fractions, Supplier<T> work) {
    Progress outer = this;
    AtomicReference<T> result = new AtomicReference<>();
    new Progress() {
      @Override
      public synchronized void note(String message) {
        notes.accept(message);
      }

      @Override
      protected void show(double fraction) {
        fractions.accept(fraction);
      }

      @Override
      protected boolean isCancelled() {
        return outer.isCancelled();
      }
    }.watch(() -> result.set(work.get()));
    return result.get();
  }

  /** Reports how much is done, and stops the work if it was cancelled. */
  public final void advance(long done, long total) {
    stopIfCancelled();
    show((double) done / total);
  }

  /** Throws {@link CancellationException} if the work was cancelled. */
  public final void stopIfCancelled() {
    if (isCancelled()) {
      throw new CancellationException();
    }
  }

  /** Tells the user something that does not stop the work. */
  public void note(String message) {}

  /** Shows the share of the work that is done. */
  protected void show(double fraction) {}

  /** Whether the user asked to stop. */
  protected boolean isCancelled() {
    return false;
  }
}
