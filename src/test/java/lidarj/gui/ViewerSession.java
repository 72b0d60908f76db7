package lidarj.gui;

import static lidarj.gui.ViewerParts.find;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import ij.gui.GenericDialog;
import ij.plugin.frame.Recorder;
import java.awt.Point;
import java.awt.Window;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.swing.JTextArea;
import org.jfree.chart.ChartPanel;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.title.TextTitle;
import org.jfree.data.Range;

/** Works the profile viewer and the two picture commands, and prints what it finds. */
final class ViewerSession {
  private static final String VIEWER = "Lidar Profile Viewer";

  private ViewerSession() {}

  public static void main(String[] arguments) {
    Desktop.main(ViewerSession::run);
  }

  private static void run() {
    Desktop.choose(VIEWER);
    find(JTextArea.class, hint -> hint.getText().contains("Select a lidar image"));
    Desktop.screenshot("viewer-empty");
    followASignal();
    compareResults();
    replay("Lidar Quicklook...", "quicklook");
    replay("Plot Lidar Profile...", "profile");
    IJ.run("Close All");
    find(ChartPanel.class, panel -> panel.getChart() == null);
  }

  private static void followASignal() {
    IJ.run("Simulate Lidar Data...", "scene=aerosol profiles=480 bins=600 noise=3");
    ImagePlus signal = besideTheViewer("aerosol");
    chartWith("Mean of profiles 1–480");
    signal.setRoi(100, 160, 20, 80);
    chartWith("fitted from 9000 to 11000 m");

    Desktop.screenshot("viewer-signal");
    Window viewer = WindowManager.getWindow(VIEWER);
    viewer.toFront();
    Point origin = find(ChartPanel.class, panel -> true).getLocationOnScreen();
    ViewerParts.drag(
        new Point(origin.x + 100, origin.y + 150), new Point(origin.x + 400, origin.y + 400));
    Range zoomed =
        Desktop.await("a zoom", () -> Optional.of(heights()).filter(r -> r.getLength() < 1e4));
    signal.setRoi(300, 160, 1, 80);
    chartWith("Profile 301");
    System.out.println("zoomKept=" + heights().equals(zoomed));
    Desktop.screenshot("viewer-zoomed");
    click("Reset zoom");
    Desktop.await("the whole range", () -> Optional.of(heights()).filter(r -> r.getLength() > 1e4));
    signal.deleteRoi();
  }

  private static void compareResults() {
    IJ.run(
        "Fernald Inversion...",
        "reference_from=9000 reference_to=11000 uncertainty=20 lidar_ratio_spread=8");
    besideTheViewer("extinction").setRoi(30, 0, 1, 600);
    chartWith("Profile 31");
    WindowManager.getWindow(VIEWER).toFront();
    click("aerosol truth");
    chartWith("aerosol truth");
    Desktop.screenshot("viewer-overlay");
    Prefs.useJFileChooser = true;
    ViewerParts.save(WindowManager.getWindow(VIEWER), "Save PNG...", "saved.png");
    ViewerParts.save(WindowManager.getWindow(VIEWER), "Save SVG...", "saved.svg");
    ViewerParts.save(WindowManager.getWindow(VIEWER), "Save numbers...", "saved.csv");
    click("Logarithmic scale");
    chartWith("Particle extinction (m⁻¹)");
    Desktop.screenshot("viewer-log");
  }

  private static void replay(String label, String name) {
    IJ.selectWindow("aerosol extinction");
    Recorder recorder = new Recorder();
    Desktop.choose(label);
    GenericDialog dialog = Desktop.dialogWith("Scale");
    Desktop.enter(dialog, "To", "6000");
    Desktop.screenshot(name + "-dialog");
    Desktop.press(dialog, "OK");
    ImagePlus first = Desktop.image(name);
    Desktop.screenshot(name + "-window");
    String line =
        recorder.getText().lines().filter(text -> text.contains(label)).findFirst().orElseThrow();
    recorder.close();
    // The picture is current, and the command sees through it.
    IJ.runMacro(line);
    ImagePlus second = Desktop.image(name + "-1");
    if (Objects.deepEquals(first.getProcessor().getPixels(), second.getProcessor().getPixels())) {
      System.out.println(label + " replays");
    }
  }

  private static ImagePlus besideTheViewer(String title) {
    ImagePlus image = Desktop.image(title);
    Window viewer = WindowManager.getWindow(VIEWER);
    for (int id : WindowManager.getIDList()) {
      WindowManager.getImage(id)
          .getWindow()
          .setLocation(viewer.getX() + viewer.getWidth() + 20, viewer.getY());
    }
    return image;
  }

  private static void click(String label) {
    ViewerParts.click(WindowManager.getWindow(VIEWER), label);
  }

  private static Range heights() {
    return chartWith("").getXYPlot().getRangeAxis().getRange();
  }

  private static JFreeChart chartWith(String text) {
    return Desktop.await(
        "a chart with " + text,
        () ->
            Optional.ofNullable(find(ChartPanel.class, any -> true).getChart())
                .filter(chart -> words(chart).contains(text)));
  }

  /** A chart's headings, legend and horizontal label. */
  private static String words(JFreeChart chart) {
    StringBuilder words = new StringBuilder(chart.getXYPlot().getDomainAxis().getLabel());
    for (int i = 0; i < chart.getSubtitleCount(); i++) {
      if (chart.getSubtitle(i) instanceof TextTitle heading) {
        words.append(heading.getText());
      } else if (chart.getSubtitle(i) instanceof LegendTitle legend) {
        var items = legend.getSources()[0].getLegendItems();
        IntStream.range(0, items.getItemCount())
            .forEach(n -> words.append(items.get(n).getLabel()));
      }
    }
    return words.toString();
  }
}
