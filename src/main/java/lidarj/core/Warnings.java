package lidarj.core;

import java.util.function.Consumer;
import java.util.function.Supplier;
import lidarj.core.util.Progress;

/**
 * Hands a program the warnings that commands write to ImageJ's Log, such as that a file was
 * skipped. Outside {@link #to} they are dropped. What speaks against one profile is in its status
 * instead.
 *
 * <pre>{@code
 * List<String> warnings = new ArrayList<>();
 * LidarImage night = Warnings.to(warnings::add, () -> LidarFiles.open(Path.of("night")));
 * }</pre>
 */
public final class Warnings {
  private Warnings() {}

  /**
   * Does some work on this thread, and returns its result.
   *
   * @param listener gets each warning, one at a time, though perhaps on another thread
   */
  public static <T> T to(Consumer<String> listener, Supplier<T> work) {
    return Progress.current().notingTo(listener, work);
  }
}
