package lidarj.imagej.macro;

import ij.Macro;
import ij.macro.Interpreter;
import ij.macro.Program;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An interpreter that keeps its first error. ImageJ's own shows a dialog and drops every image in
 * batch mode, those of a calling macro too.
 */
final class QuietInterpreter extends Interpreter {
  private Failure failure;
  private volatile boolean cancelled;

  /** Why a macro stopped, and where. */
  record Failure(String cause, int line) {}

  Optional<Failure> failure() {
    return Optional.ofNullable(failure);
  }

  boolean wasCancelled() {
    return cancelled;
  }

  /** Lets no exception out, since only then does ImageJ hand control back to a calling macro. */
  @Override
  public void run(Program program) {
    try {
      super.run(program);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        stop(e.toString());
      } else if (!cameFromExit(e)) {
        stop(Objects.requireNonNullElse(getErrorMessage(), "The macro was aborted"));
      }
    } catch (OutOfMemoryError e) {
      stop(
          "There is not enough memory. Give Java more (Edit > Options > Memory & Threads, or -Xmx)");
    }
    if (wasError()) {
      // An error in the very last token takes neither of the ways below.
      stop(getErrorMessage());
    }
  }

  /** The way of an error that a command or a {@link FailureWatch} reports. It never returns. */
  @Override
  public void abort(String message) {
    stop(message);
    throw new IllegalStateException(Macro.MACRO_CANCELED);
  }

  /**
   * The way of the interpreter's own errors. The method that handles them cannot be overridden, but
   * calls this one before it does any harm.
   */
  @Override
  public String[] getVariables() {
    if (getErrorMessage() != null) {
      abort(getErrorMessage());
    }
    return super.getVariables();
  }

  /** The Escape key. */
  @Override
  public void abortMacro() {
    cancelled = true;
    super.abortMacro();
  }

  private void stop(String message) {
    if (failure != null) {
      return;
    }
    String cause = String.valueOf(message).strip().replaceAll("\\s*\n\\s*", "\n");
    failure = new Failure(cause.matches("(?s).*[.!?;]") ? cause : cause + ".", getLineNumber());
    // With errors ignored, an abort ends the macro in silence.
    setIgnoreErrors(true);
    super.abort(cause);
    // A for loop does not notice that, and is left only through the errors that follow.
    setIgnoreErrors(false);
  }

  /** A bare {@code exit} ends a macro well, by the same exception that an abort throws. */
  private static boolean cameFromExit(RuntimeException e) {
    return Stream.of(e.getStackTrace())
        .limit(1)
        .anyMatch(top -> top.getMethodName().equals("exit"));
  }
}
