package lidarj.imagej.bridge;

import ij.IJ;
import lidarj.core.util.Progress;

/** Shows progress in ImageJ's status bar and notes in its log, and stops on Escape. */
final class StatusBarProgress extends Progress {
  private static final int STEPS = 1000;

  /** That of a launcher, which may show progress where there is no status bar. */
  private final Progress outer = Progress.current();

  /** Runs a command's work under this progress. */
  void during(String label, Runnable work) {
    IJ.showStatus(label);
    try {
      watch(work);
    } finally {
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
  }

  @Override
  public void note(String message) {
    IJ.log(message);
  }

  @Override
  protected void show(double fraction) {
    IJ.showProgress(fraction);
    outer.advance(Math.round(STEPS * fraction), STEPS);
  }

  @Override
  protected boolean isCancelled() {
    return IJ.escapePressed();
  }
}
