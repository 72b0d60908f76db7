package lidarj.io.file;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import lidarj.core.util.Progress;

/** Holds back what work tells the user, so that the caller can order or reword it. */
public final class Notes extends Progress {
  private final Progress outer;
  private final List<String> notes = Collections.synchronizedList(new ArrayList<>());

  /** For work that stops when the calling thread's does. */
  public Notes() {
    this(Progress.current());
  }

  /** For work on another thread, which stops when this does. */
  public Notes(Progress outer) {
    this.outer = outer;
  }

  /** Runs work that reports here. */
  public <T> T during(FileErrors.Work<T> work) throws IOException {
    AtomicReference<T> result = new AtomicReference<>();
    try {
      watch(
          () -> {
            try {
              result.set(work.run());
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
    return result.get();
  }

  /** What was noted, in order. */
  public List<String> all() {
    return List.copyOf(notes);
  }

  @Override
  public void note(String message) {
    notes.add(message);
  }

  @Override
  protected boolean isCancelled() {
    outer.stopIfCancelled();
    return false;
  }
}
