package lidarj.imagej;

import ij.Macro;
import ij.macro.Interpreter;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import lidarj.core.Internal;
import lidarj.core.LidarException;

/**
 * Runs a macro and turns every kind of failure into an exception. ImageJ reports some failures to
 * the interpreter, and others only as text, after which it may even carry on.
 */
@Internal
public final class MacroRunner {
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
   * @throws LidarException with the cause, if the macro fails
   */
  public static void run(String macro, String argument) {
    Interpreter interpreter = new Interpreter();
    Thread thread = Thread.currentThread();
    String name = thread.getName();
    PrintStream out = System.out;
    PrintStream err = System.err;
    List<String> causes = new ArrayList<>();
    System.setOut(new FailureWatch(out, causes));
    System.setErr(new FailureWatch(err, causes));
    // ImageJ passes options, and stops a macro, only on threads that are named like this.
    thread.setName("Run$_Macro$");
    try {
      interpreter.run(macro, argument);
    } catch (RuntimeException e) {
      if (!Macro.MACRO_CANCELED.equals(e.getMessage())) {
        causes.add(e.toString());
      }
    } finally {
      System.setOut(out);
      System.setErr(err);
      thread.setName(name);
      Macro.setOptions(null);
    }
    if (interpreter.wasError()) {
      // What the interpreter prints names the line and quotes it.
      throw new LidarException(
          causes.isEmpty()
              ? interpreter.getErrorMessage()
              : causes
                  .get(0)
                  .replaceAll("\\s*\n\\s*", "\n")
                  .replaceFirst("\\.? in line (\\d+)\n", ".\nLine $1: "));
    }
    if (!causes.isEmpty()) {
      throw new LidarException(
          causes.get(0).strip() + "\nLine " + interpreter.getLineNumber() + " of the macro.");
    }
  }

  /** Takes what headless ImageJ prints about a failure out of the macro's output, and stops it. */
  private static final class FailureWatch extends PrintStream {
    /** The methods that print nothing but failures. */
    private static final Set<String> REPORTERS =
        Set.of(
            "ij.IJ.error",
            "ij.IJ.handleException",
            "ij.IJ.outOfMemory",
            "ij.Executer.run",
            "ij.macro.Functions.exit",
            "ij.macro.Interpreter.showError");

    private final List<String> causes;

    FailureWatch(PrintStream console, List<String> causes) {
      super(console, true, Charset.defaultCharset());
      this.causes = causes;
    }

    @Override
    public void println(String line) {
      // A reporter prints by itself or through one other method, such as IJ.log.
      boolean reported =
          StackWalker.getInstance()
              .walk(
                  frames ->
                      frames
                          .skip(1)
                          .limit(2)
                          .anyMatch(
                              frame ->
                                  REPORTERS.contains(
                                      frame.getClassName() + "." + frame.getMethodName())));
      if (reported) {
        causes.add(line);
        throw new IllegalStateException(Macro.MACRO_CANCELED);
      }
      super.println(line);
    }
  }
}
