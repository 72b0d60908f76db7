package lidarj.gui;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;

/**
 * Processes a folder from the menu and from a macro beside an open image, and prints what it sees.
 */
final class FolderSession {
  private FolderSession() {}

  public static void main(String[] arguments) {
    Desktop.main(FolderSession::run);
  }

  private static void run() {
    IJ.run("Simulate Lidar Data...", "scene=fog profiles=80");
    IJ.run("Klett Inversion...", " ");
    Recorder recorder = new Recorder();

    // Any dialog for a single file would hold up the run, and this would wait in vain.
    fromMenu("each.ijm");
    GenericDialog summary = Desktop.dialogWith("Input folder");
    Desktop.screenshot("folder-summary");
    Desktop.press(summary, "Cancel");
    report("menu");

    new Thread(
            () ->
                IJ.runMacro(
                    "run('Process Lidar Folder...', 'input=in output=out macro=each.ijm format=csv'); close('*');"),
            "macro...")
        .start();
    Desktop.press(Desktop.question(), "OK");
    report("macro");

    fromMenu("slow.ijm");
    Desktop.await("the macro", () -> Optional.of(IJ.getLog()).filter(log -> log.contains("slow")));
    Desktop.screenshot("folder-running");
    EventQueue.invokeLater(
        () ->
            IJ.getInstance()
                .keyPressed(
                    new KeyEvent(
                        IJ.getInstance(),
                        KeyEvent.KEY_PRESSED,
                        0,
                        0,
                        KeyEvent.VK_ESCAPE,
                        KeyEvent.CHAR_UNDEFINED)));
    report("escape");

    fromMenu("good.ijm");
    Desktop.await(
        "the recording",
        () -> Optional.of(recorder.getText()).filter(text -> text.contains("good.ijm")));
    System.out.print(recorder.getText());
    System.out.println(IJ.getLog());
  }

  private static void fromMenu(String macro) {
    Desktop.choose("Process Lidar Folder...");
    GenericDialog dialog = Desktop.dialogWith("Input folder");
    Desktop.enter(dialog, "Input folder", "in");
    Desktop.enter(dialog, "Output folder", "out");
    Desktop.enter(dialog, "Macro", macro);
    Desktop.enter(dialog, "Files", macro.equals("good.ijm") ? "good*" : "*");
    Desktop.enter(dialog, "Format", "csv");
    Desktop.press(dialog, "OK");
  }

  private static void report(String name) {
    Desktop.image("fog extinction");
    System.out.println(
        name
            + ": "
            + new TreeSet<>(List.of(WindowManager.getImageTitles()))
            + " rows="
            + ResultsTable.getResultsTable().size()
            + " batch="
            + Interpreter.isBatchMode());
  }
}
