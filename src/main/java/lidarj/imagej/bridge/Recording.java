package lidarj.imagej.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.plugin.frame.Recorder;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes a dialog's run to ImageJ's recorder. The lines give the numbers that the user saw,
 * whatever is selected when they replay: ImageJ records a rectangle, but not the click that removes
 * it.
 */
final class Recording {
  private final boolean fromMenu = Recorder.getCommand() != null || !IJ.isMacro();

  /** Takes the recording over from ImageJ, which would write the bare label. */
  Recording() {
    Recorder.disableCommandRecording();
  }

  /** Runs a command, and records it if it succeeds. */
  void run(LidarCommand command) {
    boolean recording = Recorder.record;
    List<String> lines = new ArrayList<>(before(command));
    // Each window that opens could record a selectImage ahead of the line that makes its image.
    Recorder.record = false;
    try {
      command.compute().show();
      lines.add(line(command));
      if (recording && fromMenu) {
        // Recorder.recordOption would object to "from" after "reference_from" as a duplicate key.
        lines.forEach(
            line -> Recorder.recordString((Recorder.scriptMode() ? "IJ." : "") + line + "\n"));
      }
    } finally {
      Recorder.record |= recording && Recorder.getInstance() != null;
    }
  }

  /** The command's line, which also states the keys that were left empty on purpose. */
  static String line(LidarCommand command) {
    List<String> words = new ArrayList<>(MacroOptions.words(command));
    for (Option option : command.options()) {
      if (option.value(command).isEmpty() && option.followsSelection()) {
        words.add(option.key() + "=" + MacroOptions.AUTOMATIC);
      } else if (option.value(command).isEmpty() && command.gave(option.key())) {
        words.add(option.key() + "=[]");
      }
    }
    return MacroOptions.line(command.label(), words);
  }

  /** The lines that make the chosen image current, with the selection that it has now. */
  static List<String> before(LidarCommand command) {
    List<String> lines = new ArrayList<>();
    if (command.option("image").flatMap(option -> option.value(command)).orElse(null)
        instanceof ImagePlus image) {
      if (!image.equals(WindowManager.getCurrentImage())) {
        lines.add("selectWindow(" + MacroOptions.quote(image.getTitle()) + ");");
      }
      if (command.readsSelection() && image.getRoi() == null) {
        lines.add("run(\"Select None\");");
      }
    }
    return lines;
  }
}
