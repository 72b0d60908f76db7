package lidarj.imagej.macro;

import ij.IJ;
import ij.ImagePlus;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import lidarj.core.LidarException;
import lidarj.core.Warnings;
import lidarj.core.util.Progress;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.bridge.LidarCommand;

/** A macro that runs on one file after another, each time in an ImageJ with nothing else open. */
public final class FileMacro {
  private static final String OPEN = "Open Lidar Data...";

  private final String macro;
  private final Map<String, String> openOptions;
  private final boolean opensItself;

  /**
   * Reads the macro.
   *
   * @param caller a command whose values are passed on to Open Lidar Data..., for the keys that
   *     both have
   * @param opensItself whether the macro starts with no image
   */
  public FileMacro(Path file, LidarCommand caller, boolean opensItself) {
    this.macro = MacroRunner.read(file);
    this.openOptions = Call.valuesOf(caller);
    openOptions.keySet().retainAll(Call.of(OPEN).keys());
    this.opensItself = opensItself;
    if (opensItself && !openOptions.isEmpty()) {
      throw new LidarException(
          "With 'macro_opens', "
              + String.join(", ", openOptions.keySet())
              + " would have no effect. Give it where the macro opens the file.");
    }
  }

  /** A text that changes with all that decides a result, but for the input. */
  public String recipe() {
    return opensItself + " " + openOptions + "\n" + macro;
  }

  /**
   * Sets the user's images aside while some work runs.
   *
   * @param work gets a function from an input to the image that the macro leaves current, which
   *     lasts until the next call
   */
  public void lendTo(Consumer<Function<Path, ImagePlus>> work) {
    try (Workspace workspace = Workspace.open()) {
      Progress folder = new FolderProgress();
      // A command's own progress must not move the folder's bar.
      folder.watch(
          () ->
              work.accept(
                  input ->
                      folder.quietly(
                          () -> Warnings.to(folder::note, () -> run(input, workspace)))));
    } finally {
      IJ.showProgress(0, 0);
    }
  }

  private ImagePlus run(Path input, Workspace workspace) {
    workspace.clear();
    String path = input.toAbsolutePath().toString();
    if (!opensItself) {
      Call.of(OPEN).withAnyOf(openOptions).with("path", path).show();
    }
    // Starting a macro makes ImageJ forget the Escape key.
    Progress.current().stopIfCancelled();
    MacroRunner.run(macro, path);
    Progress.current().stopIfCancelled();
    return workspace
        .current()
        .orElseThrow(
            () ->
                new LidarException(
                    "The macro left no image to export. Leave its result open and current."));
  }

  /** Progress whose bar shows in batch mode too, and which each command's own cannot erase. */
  private static final class FolderProgress extends Progress {
    private static final int STEPS = 1000;

    private final Progress statusBar = Progress.current();

    @Override
    public void note(String message) {
      statusBar.note(message);
    }

    @Override
    protected void show(double fraction) {
      // A negative step marks the bar as that of an outer loop.
      IJ.showProgress(-Math.max(1, (int) (fraction * STEPS) - 1), STEPS);
    }

    @Override
    protected boolean isCancelled() {
      return IJ.escapePressed();
    }
  }
}
