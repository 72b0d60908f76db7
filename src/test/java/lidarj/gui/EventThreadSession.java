package lidarj.gui;

import ij.IJ;
import ij.WindowManager;
import ij.gui.GenericDialog;
import java.awt.Button;
import java.awt.EventQueue;
import java.awt.event.ActionEvent;
import java.lang.reflect.InvocationTargetException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs a command while the event thread is held, as by a slow paint, and prints how far it got. */
final class EventThreadSession {
  private EventThreadSession() {}

  public static void main(String[] arguments) {
    Desktop.main(
        arguments[0].equals("table") ? EventThreadSession::table : EventThreadSession::windows);
  }

  private static void table() throws InterruptedException, InvocationTargetException {
    IJ.run("Simulate Lidar Data...", "scene=fog profiles=8");
    EventQueue.invokeAndWait(() -> IJ.setColumnHeadings("earlier"));
    CompletableFuture<String> afterCommand = new CompletableFuture<>();
    Thread command =
        new Thread(
            () -> {
              IJ.run("Klett Inversion...", " ");
              afterCommand.complete(headings());
            });
    System.out.println("while held: " + Desktop.onEventThread(() -> holdUntilTable(command)));
    System.out.println("after the command: " + afterCommand.join());
  }

  private static String holdUntilTable(Thread command) {
    command.start();
    return Desktop.await(
        "the table",
        () ->
            Optional.of(headings())
                .filter(now -> !now.equals("earlier") || waitsIn("ResultsTables.replace")));
  }

  private static void windows() {
    Desktop.choose("Simulate Lidar Data...");
    GenericDialog dialog = Desktop.dialogWith("Scene");
    Desktop.enter(dialog, "Profiles", "8");
    Button ok = dialog.getButtons()[0];
    System.out.println("while held: " + Desktop.onEventThread(() -> holdUntilWindow(ok)));
    System.out.println("after the command: " + Desktop.image("aerosol").getTitle());
    System.out.println("images: " + WindowManager.getImageCount());
  }

  private static int holdUntilWindow(Button ok) {
    ok.dispatchEvent(new ActionEvent(ok, ActionEvent.ACTION_PERFORMED, ok.getLabel()));
    Desktop.expect("a window", () -> waitsIn("ImagePlus.waitTillActivated") || !Desktop.isBusy());
    return WindowManager.getImageCount();
  }

  /** Whether a thread is parked or asleep beneath this method. */
  private static boolean waitsIn(String method) {
    return Thread.getAllStackTraces().values().stream()
        .filter(
            stack -> stack.length > 0 && stack[0].getMethodName().matches("(park|sleep|wait).*"))
        .flatMap(Stream::of)
        .anyMatch(frame -> (frame.getClassName() + "." + frame.getMethodName()).endsWith(method));
  }

  private static String headings() {
    return IJ.getTextPanel().getColumnHeadings();
  }
}
