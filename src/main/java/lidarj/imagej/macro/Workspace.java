package lidarj.imagej.macro;

import ij.CommandListener;
import ij.Executer;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.gui.ImageWindow;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.filter.Analyzer;
import ij.plugin.frame.Recorder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.image.OpenImages;
import lidarj.imagej.image.ResultsTables;

/**
 * An ImageJ with nothing open, in batch mode. The user's images and Results table are set aside
 * until it closes, where not even a macro's {@code close("*")} finds them.
 */
final class Workspace implements AutoCloseable {
  private final List<ImagePlus> usersImages = OpenImages.all();
  private final ImagePlus usersCurrent = WindowManager.getCurrentImage();
  private final List<ImageWindow> usersWindows =
      usersImages.stream().map(ImagePlus::getWindow).filter(Objects::nonNull).toList();
  // The class overrides clone() without narrowing its type.
  private final ResultsTable usersResults = (ResultsTable) ResultsTable.getResultsTable().clone();
  private final boolean wasBatchMode = Interpreter.batchMode;
  private final boolean wasRecording = Recorder.record;
  private final CommandListener noDialogs = defaultsInsteadOfDialogs();

  private Workspace() {}

  static Workspace open() {
    Workspace workspace = new Workspace();
    Recorder.record = false;
    Executer.addCommandListener(workspace.noDialogs);
    workspace.usersWindows.forEach(WindowManager::removeWindow);
    workspace.usersImages.forEach(Interpreter::removeBatchModeImage);
    workspace.clear();
    return workspace;
  }

  /** Drops what a macro has left, so that it neither piles up nor reaches the next one. */
  void clear() {
    // A macro may have ended batch mode.
    Interpreter.batchMode = true;
    for (ImagePlus image : OpenImages.all()) {
      image.changes = false;
      image.close();
    }
    WindowManager.setTempCurrentImage(null);
    Analyzer.setResultsTable(new ResultsTable());
  }

  /** The current image, unless that is a window of the user's which was clicked meanwhile. */
  Optional<ImagePlus> current() {
    return Optional.ofNullable(WindowManager.getCurrentImage())
        .filter(image -> !usersImages.contains(image));
  }

  @Override
  public void close() {
    clear();
    Interpreter.batchMode = wasBatchMode;
    usersWindows.stream().filter(window -> !window.isClosed()).forEach(WindowManager::addWindow);
    usersImages.stream()
        .filter(image -> image.getWindow() == null)
        .forEach(Interpreter::addBatchModeImage);
    if (usersResults.size() > 0) {
      ResultsTables.replace(usersResults);
    }
    if (usersCurrent != null && usersCurrent.getWindow() != null) {
      WindowManager.setCurrentWindow(usersCurrent.getWindow());
    } else if (wasBatchMode) {
      Interpreter.activateImage(usersCurrent);
      WindowManager.setTempCurrentImage(usersCurrent);
    }
    Executer.removeCommandListener(noDialogs);
    Recorder.record = wasRecording;
  }

  /** A LidarJ command that this thread runs without options takes its defaults, as if headless. */
  private static CommandListener defaultsInsteadOfDialogs() {
    Thread worker = Thread.currentThread();
    Set<String> labels = MenuEntries.commands().keySet();
    return label -> {
      if (worker.equals(Thread.currentThread())
          && labels.contains(label)
          && Macro.getOptions() == null) {
        Macro.setOptions(" ");
      }
      return label;
    };
  }
}
