package lidarj.imagej.macro;

import ij.Macro;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import lidarj.core.LidarException;

/**
 * Runs a macro and turns every kind of failure into an exception, with or without a display and
 * within another macro too.
 */
public final class MacroRunner {
  private static final int QUOTED_LENGTH = 120;

  private MacroRunner() {}

  /** Reads a macro file. */
  public static String read(Path file) {
    try {
      return new String(Files.readAllBytes(file), StandardCharsets.UTF_8)
          .replaceFirst("^\uFEFF", "");
    } catch (IOException e) {
      throw new LidarException("Cannot read the macro " + file + ". Check the path.", e);
    }
  }

  /**
   * Runs a macro with the given {@code getArgument()}, and leaves its images open.
   *
   * @throws LidarException with the cause and the line, if the macro fails
   * @throws CancellationException if the user stops it
   */
  public static void run(String macro, String argument) {
    Optional<QuietInterpreter.Failure> failure = attempt(macro, argument);
    if (failure.isPresent()) {
      throw new LidarException(failure.get().cause() + quote(macro, failure.get().line()));
    }
  }

  private static Optional<QuietInterpreter.Failure> attempt(String macro, String argument) {
    QuietInterpreter interpreter = new QuietInterpreter();
    Thread thread = Thread.currentThread();
    String name = thread.getName();
    // ImageJ passes options, and stops a macro, only on threads that are named like this.
    thread.setName("Run$_Macro$");
    try {
      new FailureWatch(interpreter::abort).during(() -> interpreter.run(macro, argument));
    } finally {
      thread.setName(name);
      Macro.setOptions(null);
    }
    if (interpreter.wasCancelled()) {
      throw new CancellationException();
    }
    return interpreter.failure();
  }

  private static String quote(String macro, int line) {
    String text = macro.lines().skip(Math.max(0, line - 1)).findFirst().orElse("").strip();
    if (text.isEmpty()) {
      return "\nAt the end of the macro.";
    }
    return "\nLine "
        + line
        + ": "
        + (text.length() > QUOTED_LENGTH ? text.substring(0, QUOTED_LENGTH) + "..." : text);
  }
}
