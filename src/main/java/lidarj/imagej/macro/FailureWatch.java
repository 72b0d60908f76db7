package lidarj.imagej.macro;

import ij.gui.MultiLineLabel;
import ij.text.TextPanel;
import java.awt.AWTEvent;
import java.awt.Component;
import java.awt.GraphicsEnvironment;
import java.awt.Toolkit;
import java.awt.event.AWTEventListener;
import java.awt.event.ContainerEvent;
import java.io.PrintStream;
import java.lang.reflect.Field;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Catches the failures that ImageJ tells the user and not the interpreter, after which it may even
 * carry on. Headless it prints them, and otherwise it puts them into a window. Either is known by
 * the method that it comes from.
 */
final class FailureWatch {
  /** The methods that tell of nothing but failures. */
  private static final Set<String> REPORTERS =
      Set.of(
          "ij.IJ.error",
          "ij.IJ.handleException",
          "ij.IJ.outOfMemory",
          "ij.Executer.run",
          "ij.macro.Functions.exit",
          "ij.macro.Interpreter.showError");

  /** The methods through which any text passes on its way to the user. */
  private static final Pattern CARRIERS =
      Pattern.compile(
          "(java|sun|ij\\.gui|ij\\.text)\\..*|ij\\.IJ\\.(log|showMessage)|"
              + Pattern.quote(FailureWatch.class.getName())
              + ".*");

  private final Consumer<String> abort;

  /** Takes what to do with a failure's text. It must throw, so that the text is never shown. */
  FailureWatch(Consumer<String> abort) {
    this.abort = abort;
  }

  /** Watches while the work runs on this thread. */
  void during(Runnable work) {
    PrintStream out = System.out;
    PrintStream err = System.err;
    System.setOut(new Console(out));
    System.setErr(new Console(err));
    try {
      if (GraphicsEnvironment.isHeadless()) {
        work.run();
      } else {
        watchWindowsDuring(work);
      }
    } finally {
      System.setOut(out);
      System.setErr(err);
    }
  }

  /** AWT tells of a new component at once and on the same thread, before its window can open. */
  private void watchWindowsDuring(Runnable work) {
    Thread macroThread = Thread.currentThread();
    AWTEventListener listener =
        event -> {
          if (macroThread.equals(Thread.currentThread())
              && event instanceof ContainerEvent addition
              && isReport()) {
            textOf(addition.getChild()).filter(text -> !text.isBlank()).ifPresent(abort);
          }
        };
    Toolkit.getDefaultToolkit().addAWTEventListener(listener, AWTEvent.CONTAINER_EVENT_MASK);
    try {
      work.run();
    } finally {
      Toolkit.getDefaultToolkit().removeAWTEventListener(listener);
    }
  }

  private static boolean isReport() {
    return StackWalker.getInstance()
        .walk(
            frames ->
                frames
                    .map(frame -> frame.getClassName() + "." + frame.getMethodName())
                    .dropWhile(CARRIERS.asMatchPredicate())
                    .limit(1)
                    .anyMatch(REPORTERS::contains));
  }

  private static Optional<String> textOf(Component component) {
    if (component instanceof TextPanel panel) {
      return Optional.ofNullable(panel.getText());
    }
    return component instanceof MultiLineLabel label
        ? Optional.of(linesOf(label))
        : Optional.empty();
  }

  /** ImageJ's label has no getter for its text. */
  private static String linesOf(MultiLineLabel label) {
    try {
      Field field = MultiLineLabel.class.getDeclaredField("lines");
      field.setAccessible(true);
      return String.join("\n", (String[]) field.get(label));
    } catch (ReflectiveOperationException e) {
      return "ImageJ reported an error. Run the macro by itself to see it.";
    }
  }

  /** Passes on all that is printed but a failure. */
  private final class Console extends PrintStream {
    Console(PrintStream console) {
      super(console, true, Charset.defaultCharset());
    }

    @Override
    public void println(String line) {
      if (isReport()) {
        abort.accept(line);
      }
      super.println(line);
    }
  }
}
