package lidarj.imagej.macro;

import java.io.Console;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Optional;
import lidarj.core.util.Progress;

/** A bar on a terminal's last line, which gives way to whatever is printed. */
public final class TerminalProgress extends Progress {
  private static final int WIDTH = 30;

  /** Quicker work shows nothing, and slower work no more often than this. */
  private static final long PAUSE = Duration.ofMillis(500).toNanos();

  private final PrintStream terminal;
  private final long pause;
  private long shownAt = System.nanoTime();
  private int shownLength;

  TerminalProgress(PrintStream terminal, long pause) {
    this.terminal = terminal;
    this.pause = pause;
  }

  /** Runs work, with a bar if someone is watching. A log file gets none. */
  public static void during(Runnable work) {
    if (Optional.ofNullable(System.console()).filter(TerminalProgress::isTerminal).isPresent()) {
      new TerminalProgress(System.err, PAUSE).around(work);
    } else {
      work.run();
    }
  }

  /** Java 22 has a console even for a pipe, and with it a method that tells. */
  private static boolean isTerminal(Console console) {
    try {
      return Boolean.TRUE.equals(Console.class.getMethod("isTerminal").invoke(console));
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }

  void around(Runnable work) {
    PrintStream out = System.out;
    System.setOut(
        new PrintStream(out, true, Charset.defaultCharset()) {
          @Override
          public void write(byte[] bytes, int offset, int length) {
            erase();
            super.write(bytes, offset, length);
          }
        });
    try {
      watch(work);
    } finally {
      erase();
      System.setOut(out);
    }
  }

  @Override
  protected synchronized void show(double fraction) {
    if (System.nanoTime() - shownAt >= pause) {
      int done = (int) (Math.min(1, fraction) * WIDTH);
      String bar =
          "["
              + "#".repeat(done)
              + ".".repeat(WIDTH - done)
              + "] "
              + Math.round(100 * fraction)
              + " %  ";
      terminal.print("\r" + bar);
      terminal.flush();
      shownAt = System.nanoTime();
      shownLength = Math.max(shownLength, bar.length());
    }
  }

  private synchronized void erase() {
    if (shownLength > 0) {
      terminal.print("\r" + " ".repeat(shownLength) + "\r");
      terminal.flush();
      shownLength = 0;
    }
  }
}
