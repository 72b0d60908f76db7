package lidarj.gui;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.gui.HTMLDialog;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import java.awt.AWTException;
import java.awt.Canvas;
import java.awt.Color;
import java.awt.Component;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.KeyboardFocusManager;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.TextField;
import java.awt.Toolkit;
import java.awt.Window;
import java.awt.event.KeyEvent;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.reflect.InvocationTargetException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.testing.Visit;

/** Tries every menu entry with the keyboard, and prints a line for each fault that it finds. */
final class TourSession {
  private static final String VIEWER = "Lidar Profile Viewer";
  private static final Path OUT = Path.of("out");

  private static final int PAINT_MS = 150;

  /** In pixels: a title bar and a task bar, which the virtual screen lacks. */
  private static final int DESKTOP_BARS = 70;

  /** A preview's curve has at least this much more blue than red. All else in it is grey. */
  private static final int BLUENESS = 60;

  private final Recorder recorder = new Recorder();
  private final List<String> untried = new ArrayList<>(Desktop.entries());

  private TourSession() {}

  public static void main(String[] arguments) {
    Desktop.main(() -> new TourSession().run());
  }

  private void run()
      throws AWTException, IOException, InterruptedException, InvocationTargetException {
    for (Visit visit : Visit.all(Path.of("."))) {
      visit(visit);
      untried.remove(visit.entry());
    }
    helpAndRefusal();
    askBeforeOverwriting();
    stopLongWork();
    viewer();
    // It has no dialog, and ViewerIT tries it.
    untried.remove("Lidar Time-Height View");
    check(untried.isEmpty(), "no visit to " + untried);
    System.out.println("The tour is complete.");
  }

  private void visit(Visit visit) throws AWTException, IOException {
    String entry = visit.entry();
    prepare(visit.setup());
    Map<String, Object> before = state();
    String earlier = recorder.getText();
    Desktop.strike(focus(open(entry)), KeyEvent.VK_ESCAPE);
    Desktop.awaitIdle();
    check(state().equals(before) && !recorder.getText().contains(entry), entry + " ignores Escape");

    GenericDialog dialog = open(entry);
    for (int i = 0; i < visit.typed().size(); i += 2) {
      Desktop.enter(dialog, visit.typed().get(i), visit.typed().get(i + 1));
    }
    accept(dialog, visit.name() + "-dialog");
    if (entry.equals("Open Lidar Data...")) {
      accept(Desktop.dialogWith("Channel"), visit.name() + "-dialog-2");
    }
    Desktop.awaitIdle();
    Desktop.screenshot(visit.name() + "-result", PAINT_MS);
    Map<String, Object> after = state();
    check(!after.equals(before), entry + " has no result");
    String line = recorder.getText().substring(earlier.length());
    check(line.contains(entry) && line.contains(visit.recorded()), entry + " records " + line);

    prepare(visit.setup());
    Desktop.runMacro(line);
    check(state().equals(after), entry + " replays differently: " + line);
  }

  /** The longest form, with a message above it, still fits, and keeps what was typed. */
  private void helpAndRefusal() throws AWTException, IOException {
    prepare(Visit.simulate("ocean"));
    GenericDialog dialog = open("Ocean Inversion...");
    Desktop.click(dialog, "Defaults");
    Desktop.click(dialog, "Help");
    Window help = Desktop.window("the help", HTMLDialog.class::isInstance);
    checkFit(help, "the help");
    Desktop.screenshot("tour-help");
    help.dispose();
    Desktop.enter(dialog, "Absorption", "0.04");
    Desktop.press(dialog, "OK");
    GenericDialog again = Desktop.dialogWith("'spreading' is missing");
    checkFit(again, "a refusal");
    check(
        Desktop.field(again, "Absorption") instanceof TextField field
            && field.getText().equals("0.04"),
        "a refusal loses values");
    Component last = Desktop.field(again, "Spread of the scattering");
    Desktop.strike(last, KeyEvent.VK_END);
    Desktop.screenshot("tour-refusal");
    check(again.getBounds().contains(last.getLocationOnScreen()), "the focus is out of sight");
    Desktop.strike(last, KeyEvent.VK_ESCAPE);
    Desktop.awaitIdle();
  }

  /** A measurement is replaced only on the user's word, which the recorded line then holds. */
  private void askBeforeOverwriting() throws AWTException, IOException {
    prepare(Visit.simulate("fog"));
    String measured = "range,signal\n10,9\n20,4\n30,1\n";
    Path file = Files.writeString(Files.createDirectories(OUT).resolve("measured.csv"), measured);
    GenericDialog dialog = open("Export Lidar Data...");
    Desktop.enter(dialog, "File", file.toString());
    Desktop.press(dialog, "OK");
    Desktop.press(Desktop.question(), "Cancel");
    check(Files.readString(file).equals(measured), "Cancel replaces a measurement");
    Desktop.press(Desktop.dialogWith("File"), "OK");
    Desktop.press(Desktop.question(), "OK");
    Desktop.awaitIdle();
    check(!Files.readString(file).equals(measured), "OK does not replace a measurement");
    check(recorder.getText().contains("measured.csv overwrite"), "'overwrite' is not recorded");
  }

  private void stopLongWork()
      throws AWTException, IOException, InterruptedException, InvocationTargetException {
    prepare(Visit.simulate("aerosol"));
    Map<String, Object> before = state();
    GenericDialog dialog = open("Fernald Inversion...");
    Desktop.enter(dialog, "Uncertainty", "1000000");
    Desktop.press(dialog, "OK");
    Desktop.await(
        "progress",
        () -> Optional.of(IJ.getInstance().getProgressBar()).filter(TourSession::showsProgress));
    EventQueue.invokeAndWait(() -> check(Desktop.isBusy(), "long work holds up the windows"));
    Desktop.screenshot("tour-progress", PAINT_MS);
    Desktop.strike(IJ.getImage().getWindow().getMostRecentFocusOwner(), KeyEvent.VK_ESCAPE);
    Desktop.awaitIdle();
    check(state().equals(before), "stopped work leaves results");

    Desktop.press(open("Fernald Inversion..."), "OK");
    Desktop.image("aerosol extinction");
  }

  private void viewer() {
    Desktop.choose(VIEWER);
    Window viewer = Desktop.window(VIEWER, window -> window == WindowManager.getWindow(VIEWER));
    // The viewer shrinks to whatever room the desktop's bars leave.
    check(
        new Rectangle(Toolkit.getDefaultToolkit().getScreenSize()).contains(viewer.getBounds()),
        "the viewer leaves the screen");
    Desktop.screenshot("tour-viewer");
    untried.remove(VIEWER);
  }

  private static GenericDialog open(String entry) {
    Desktop.choose(entry);
    return Desktop.dialogWith("");
  }

  /** Waits for the preview's curve if there is a preview, and strikes Enter. */
  private static void accept(GenericDialog dialog, String screenshot) throws AWTException {
    checkFit(dialog, dialog.getTitle());
    Component field = focus(dialog);
    Robot eye = new Robot();
    Desktop.components(dialog)
        .filter(part -> part.getClass().getSimpleName().equals("PreviewPane"))
        .map(pane -> new Rectangle(pane.getLocationOnScreen(), pane.getSize()))
        .forEach(
            area ->
                Desktop.await(
                    "a preview in " + dialog.getTitle(),
                    () ->
                        Optional.of(eye.createScreenCapture(area)).filter(TourSession::hasCurve)));
    Desktop.screenshot(screenshot, PAINT_MS);
    Desktop.strike(field, KeyEvent.VK_ENTER);
    Desktop.awaitClosed(dialog);
  }

  /** The part of a dialog that gets the keys when it opens. */
  private static Component focus(Window dialog) {
    return Desktop.await(
        "the focus in the dialog",
        () ->
            Optional.ofNullable(
                    KeyboardFocusManager.getCurrentKeyboardFocusManager().getFocusOwner())
                .filter(dialog::isAncestorOf));
  }

  private static boolean hasCurve(BufferedImage picture) {
    return IntStream.of(pixels(picture))
        .mapToObj(Color::new)
        .anyMatch(colour -> colour.getBlue() - colour.getRed() > BLUENESS);
  }

  /** An idle bar is of one colour. */
  private static boolean showsProgress(Canvas bar) {
    BufferedImage picture =
        new BufferedImage(bar.getWidth(), bar.getHeight(), BufferedImage.TYPE_INT_RGB);
    bar.paint(picture.getGraphics());
    return IntStream.of(pixels(picture)).distinct().count() > 1;
  }

  private static int[] pixels(BufferedImage picture) {
    return picture.getRGB(
        0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
  }

  private static void checkFit(Window window, String name) {
    Dimension screen = Toolkit.getDefaultToolkit().getScreenSize();
    check(
        window.getWidth() <= screen.width && window.getHeight() <= screen.height - DESKTOP_BARS,
        name + " is too large: " + window.getSize());
  }

  private static void prepare(String setup) throws AWTException, IOException {
    for (Path file : written().stream().sorted(Comparator.reverseOrder()).toList()) {
      Files.delete(file);
    }
    Desktop.runMacro("close('*'); run('Clear Results');" + setup);
    // A window that gets the focus late would become the current image.
    new Robot().waitForIdle();
  }

  /** Each open image, the Results table and each file that was written, as comparable values. */
  private static Map<String, Object> state() throws IOException {
    Map<String, Object> state = new TreeMap<>();
    for (String title : WindowManager.getImageTitles()) {
      ImagePlus image = WindowManager.getImage(title);
      state.put(
          title,
          List.of(
              Arrays.deepHashCode(image.getStack().getImageArray()),
              image.getCalibration().toString()));
    }
    ResultsTable table = ResultsTable.getResultsTable();
    state.put("Results", IntStream.range(0, table.size()).mapToObj(table::getRowAsString).toList());
    for (Path file : written()) {
      if (file.toString().endsWith(".csv")) {
        state.put(file.toString(), Files.readString(file));
      }
    }
    return state;
  }

  private static List<Path> written() throws IOException {
    try (Stream<Path> files = Files.walk(Files.createDirectories(OUT))) {
      return files.toList();
    }
  }

  private static void check(boolean good, String fault) {
    if (!good) {
      System.out.println("FAULT: " + fault);
    }
  }
}
