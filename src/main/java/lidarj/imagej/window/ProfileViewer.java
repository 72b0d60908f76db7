package lidarj.imagej.window;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Dimension;
import java.awt.Rectangle;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.BorderFactory;
import javax.swing.JFrame;
import javax.swing.JTextArea;
import javax.swing.Timer;
import javax.swing.WindowConstants;
import lidarj.core.LidarException;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.image.OpenImages;
import lidarj.imagej.image.Subjects;
import lidarj.plot.profile.ProfileChart;
import org.jfree.chart.ChartPanel;

/**
 * A window whose chart follows the selection on the current lidar image. It lives on the event
 * thread, and works out one chart at a time on another, so a large image never holds up the mouse.
 */
public final class ProfileViewer implements ImageListener {
  public static final String TITLE = "Lidar Profile Viewer";

  /** ImageJ tells nobody when another image becomes current, so the viewer looks this often. */
  private static final int LOOK_EVERY_MS = 40;

  private static final String NO_IMAGE =
      "Select a lidar image, or make one with Open Lidar Data... or Simulate Lidar Data...";

  private final JFrame frame = new JFrame(TITLE);
  private final ChartPanel panel = new ChartPanel(null);
  private final JTextArea hint = new JTextArea(NO_IMAGE, 2, 0);
  private final ViewerControls controls = new ViewerControls();
  private final Timer timer = new Timer(LOOK_EVERY_MS, event -> look());
  private final AtomicInteger revision = new AtomicInteger();
  private final Latest<ViewerRequest, ViewerRequest.Answer> worker =
      new Latest<>(
          ViewerRequest::answer, this::show, message -> show(ViewerRequest.Answer.only(message)));
  private Optional<ImagePlus> followed = Optional.empty();
  private Optional<ProfileChart> chart = Optional.empty();
  private ImagePlus examined;
  private int examinedRevision;

  private ProfileViewer() {
    panel.setPreferredSize(new Dimension(ProfileChart.WIDTH, ProfileChart.HEIGHT));
    panel.setBackground(Color.WHITE);
    // Outside these sizes the panel would stretch the lettering.
    panel.setMaximumDrawWidth(Integer.MAX_VALUE);
    panel.setMaximumDrawHeight(Integer.MAX_VALUE);
    panel.setPopupMenu(null);
    hint.setEditable(false);
    hint.setLineWrap(true);
    hint.setWrapStyleWord(true);
    hint.setOpaque(false);
    hint.setBorder(BorderFactory.createEmptyBorder(4, 8, 4, 8));
    controls.addButton("Reset zoom", "Shows the whole profile again.", this::resetZoom);
    controls.addButton("Save PNG...", "Saves the chart in pixels.", () -> save(".png"));
    controls.addButton("Save SVG...", "Saves the chart as lines and text.", () -> save(".svg"));
    controls.addButton("Save numbers...", "Saves the values as CSV.", () -> save(".csv"));
    frame.add(panel, BorderLayout.CENTER);
    frame.add(controls.component(), BorderLayout.EAST);
    frame.add(hint, BorderLayout.SOUTH);
    frame.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    frame.pack();
  }

  /** Opens the viewer, or brings it to the front. */
  public static void open() {
    Window existing = WindowManager.getWindow(TITLE);
    if (existing == null) {
      new ProfileViewer().start();
    } else {
      existing.toFront();
    }
  }

  @Override
  public void imageOpened(ImagePlus image) {}

  @Override
  public void imageClosed(ImagePlus image) {}

  @Override
  public void imageUpdated(ImagePlus image) {
    revision.incrementAndGet();
  }

  private void start() {
    frame.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            timer.stop();
            ImagePlus.removeImageListener(ProfileViewer.this);
            WindowManager.removeWindow(frame);
          }
        });
    ImagePlus.addImageListener(this);
    WindowManager.addWindow(frame);
    placeAside();
    frame.setVisible(true);
    timer.start();
  }

  /** Puts the window at that edge of the screen where it hides the least of the image. */
  private void placeAside() {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    frame.setSize(frame.getWidth(), Math.min(frame.getHeight(), screen.height));
    Window image = WindowManager.getCurrentWindow();
    boolean right = image != null && image.getBounds().getCenterX() < screen.getCenterX();
    frame.setLocation(
        screen.x + (right ? screen.width - frame.getWidth() : 0),
        screen.y + (screen.height - frame.getHeight()) / 2);
  }

  private void look() {
    followCurrentImage();
    if (followed.isPresent()) {
      worker.request(ViewerRequest.of(followed.get(), revision.get(), controls.settings()));
    } else if (!hint.getText().equals(NO_IMAGE)) {
      worker.forget();
      show(ViewerRequest.Answer.only(NO_IMAGE));
    }
  }

  /** Stays with the last lidar image while another kind, such as a quicklook, is current. */
  private void followCurrentImage() {
    ImagePlus current = WindowManager.getCurrentImage();
    if (current != null && (!current.equals(examined) || revision.get() != examinedRevision)) {
      examinedRevision = revision.get();
      Subjects.lidarImageOf(current)
          .ifPresent(
              lidar -> {
                followed = Optional.of(current);
                controls.suit(lidar.quantity());
              });
    }
    examined = current;
    followed = followed.filter(OpenImages.all()::contains);
  }

  private void show(ViewerRequest.Answer answer) {
    answer.chart().ifPresent(next -> chart.ifPresent(next::inheritZoom));
    chart = answer.chart();
    panel.setChart(chart.map(ProfileChart::chart).orElse(null));
    controls.offer(answer.candidates());
    hint.setText(answer.hint());
  }

  private void resetZoom() {
    if (chart.isPresent()) {
      panel.restoreAutoBounds();
    }
  }

  private void save(String ending) {
    ProfileChart shown = chart.orElseThrow(() -> new LidarException(NO_IMAGE));
    Pictures.askForFile("profile", ending).ifPresent(file -> Pictures.save(shown, file, false));
  }
}
