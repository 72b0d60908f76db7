package lidarj.gui;

import ij.IJ;
import java.awt.EventQueue;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;

/** Runs a command while the event thread is held, as by a slow paint, and prints the headings. */
final class ResultsSession {
  private ResultsSession() {}

  public static void main(String[] arguments) {
    Desktop.main(ResultsSession::run);
  }

  private static void run() {
    IJ.run("Simulate Lidar Data...", "scene=fog profiles=8");
    CompletableFuture.runAsync(() -> IJ.setColumnHeadings("earlier"), EventQueue::invokeLater)
        .join();
    CompletableFuture<String> afterCommand = new CompletableFuture<>();
    Thread command =
        new Thread(
            () -> {
              IJ.run("Klett Inversion...", " ");
              afterCommand.complete(headings());
            });
    String whileHeld = Desktop.onEventThread(() -> holdUntilTable(command));
    System.out.println("while held: " + whileHeld);
    System.out.println("after the command: " + afterCommand.join());
  }

  private static String holdUntilTable(Thread command) {
    command.start();
    return Desktop.await(
        "the table",
        () -> Optional.of(headings()).filter(now -> !now.equals("earlier") || waits(command)));
  }

  private static boolean waits(Thread command) {
    return command.getState() == Thread.State.WAITING
        && Stream.of(command.getStackTrace())
            .anyMatch(frame -> frame.getClassName().endsWith("ResultsTables"));
  }

  private static String headings() {
    return IJ.getTextPanel().getColumnHeadings();
  }
}
