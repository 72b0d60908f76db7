package lidarj.imagej.window;

import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.SwingWorker;
import lidarj.core.LidarException;

/**
 * Answers one request at a time away from the event thread, and skips those that a newer one has
 * overtaken, so that a large image never holds up the mouse. Use it on the event thread.
 *
 * @param <Q> a request, which equals another if the answer would be the same
 * @param <A> an answer
 */
public final class Latest<Q, A> {
  private final Function<Q, A> work;
  private final Consumer<A> success;
  private final Consumer<String> failure;
  private Optional<Q> newest = Optional.empty();
  private Optional<Q> waiting = Optional.empty();
  private boolean busy;
  private long requests;

  /** Takes the work, and what to do on the event thread with its answer or its error message. */
  public Latest(Function<Q, A> work, Consumer<A> success, Consumer<String> failure) {
    this.work = work;
    this.success = success;
    this.failure = failure;
  }

  /** Asks for an answer, unless this is the last request again. */
  public void request(Q request) {
    if (!newest.equals(Optional.of(request))) {
      newest = Optional.of(request);
      waiting = newest;
      requests++;
      startNext();
    }
  }

  /** How many answers have been asked for. */
  public long requests() {
    return requests;
  }

  /** Lets the last request count as new. */
  public void forget() {
    newest = Optional.empty();
  }

  private void startNext() {
    if (busy || waiting.isEmpty()) {
      return;
    }
    Q request = waiting.get();
    waiting = Optional.empty();
    busy = true;
    new SwingWorker<A, Void>() {
      @Override
      protected A doInBackground() {
        return work.apply(request);
      }

      @Override
      protected void done() {
        busy = false;
        try {
          success.accept(get());
        } catch (ExecutionException e) {
          // An image may be edited or closed while it is read. The next request starts afresh.
          Throwable cause = e.getCause();
          failure.accept(cause instanceof LidarException ? cause.getMessage() : cause.toString());
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
        }
        startNext();
      }
    }.execute();
  }
}
