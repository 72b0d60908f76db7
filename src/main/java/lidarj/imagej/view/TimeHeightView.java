package lidarj.imagej.view;

import ij.IJ;
import ij.ImageListener;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.BasicStroke;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.geom.Point2D;
import java.io.File;
import java.util.List;
import java.util.Optional;
import javax.swing.BorderFactory;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JRootPane;
import javax.swing.Timer;
import lidarj.core.LidarException;
import lidarj.core.raster.Strip;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.image.Subjects;
import lidarj.imagej.window.Latest;
import lidarj.plot.Picture;
import lidarj.plot.chart.Style;
import lidarj.plot.field.Field;
import lidarj.plot.field.Viewport;
import org.jfree.chart.JFreeChart;

/**
 * The time-height chart of an image with its live profile, its controls and its line of text. It
 * lives on the event thread and leaves the drawing to a {@link Painter}.
 */
final class TimeHeightView implements ImageListener {
  /** A command may change an image in several steps, so the view waits this long for the last. */
  private static final int SETTLE_MS = 80;

  /** Below this size in points the axes would leave no room for the picture. */
  private static final int SMALLEST = 240;

  private static final Color COMPLAINT = new Color(0xb00020);

  private final ImagePlus image;
  private final Selector selector;
  private final Panel panel = new Panel(new BorderLayout());
  private final JComponent pane = new Pane();
  private final JLabel line = new JLabel(Gestures.HINT);
  private final Timer settling = new Timer(SETTLE_MS, event -> reread());
  private final ViewBar bar;
  private final Latest<Painter.Request, Painter.Drawing> worker;
  private Optional<Painter.Drawing> drawing = Optional.empty();
  private Optional<Viewport> zoom = Optional.empty();
  private Optional<Viewport> surveyed = Optional.empty();
  private Optional<Point> cursor = Optional.empty();
  private Optional<Complaint> complaint = Optional.empty();
  private int revision;

  /** ImageJ empties a closed image, on whichever thread closes it. */
  private volatile boolean closed;

  /** A message that the drawings leave standing while the count of requests is still this one. */
  private record Complaint(String message, long requests) {
    /** No drawing comes of no request, so the next one to arrive clears this. */
    static Complaint untilAnyDrawing(String message) {
      return new Complaint(message, 0);
    }
  }

  TimeHeightView(ImagePlus image, Runnable plainWindow) {
    this.image = image;
    selector = new Selector(image);
    worker = new Latest<>(new Painter(image)::draw, this::accept, this::fail);
    bar = new ViewBar(this, plainWindow);
    Gestures gestures = new Gestures(this, selector);
    pane.addMouseListener(gestures);
    pane.addMouseMotionListener(gestures);
    pane.addMouseWheelListener(gestures);
    pane.addKeyListener(IJ.getInstance());
    pane.setFocusable(true);
    pane.setFocusTraversalKeysEnabled(false);
    pane.addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            refresh();
          }
        });
    pane.addHierarchyListener(event -> EventQueue.invokeLater(this::refresh));
    line.setFont(ViewBar.FONT);
    line.setBorder(BorderFactory.createEmptyBorder(4, 8, 4, 8));
    // Swing needs a root of its own inside ImageJ's AWT window.
    JRootPane root = new JRootPane();
    root.getContentPane().add(bar.component(), BorderLayout.NORTH);
    root.getContentPane().add(pane, BorderLayout.CENTER);
    root.getContentPane().add(line, BorderLayout.SOUTH);
    panel.add(root);
    settling.setRepeats(false);
    suitBar();
    ImagePlus.addImageListener(this);
  }

  Component component() {
    return panel;
  }

  /** Where things lie, with a zoom that is asked for taken as done, so that no notch is lost. */
  Optional<Sheet> sheet() {
    return drawnSheet()
        .map(drawn -> new Sheet(drawn.shown(), zoom.orElse(drawn.viewport()), drawn.frame()));
  }

  Rectangle visiblePixels() {
    return sheet()
        .map(Sheet::visiblePixels)
        .orElse(new Rectangle(image.getWidth(), image.getHeight()));
  }

  void focus() {
    pane.requestFocusInWindow();
  }

  /** Makes the image current. */
  void choose() {
    WindowManager.setCurrentWindow(image.getWindow());
    focus();
  }

  void show(Viewport part) {
    zoom = Optional.of(part);
    refresh();
  }

  /** Zooms both axes about the cursor, or else about the middle. */
  void zoom(double factor) {
    sheet()
        .ifPresent(
            sheet -> {
              Point middle =
                  new Point((int) sheet.frame().getCenterX(), (int) sheet.frame().getCenterY());
              Point2D anchor = sheet.positionAt(cursorIn(sheet).orElse(middle));
              show(
                  sheet
                      .viewport()
                      .zoomed(sheet.shown(), anchor.getX(), anchor.getY(), factor, factor));
            });
  }

  void resetZoom() {
    zoom = Optional.empty();
    refresh();
  }

  /** Lets the part that is shown choose the limits. */
  void surveyVisible() {
    surveyed = zoom;
  }

  void hover(Optional<Point> point) {
    cursor = point;
    refresh();
  }

  /** Asks for a drawing of the present state, unless that is the one that was asked for last. */
  void refresh() {
    pane.repaint();
    writeLine();
    if (closed || !pane.isShowing() || Math.min(pane.getWidth(), pane.getHeight()) < SMALLEST) {
      return;
    }
    Optional<Strip> profiles =
        image.getRoi() != null
            ? Optional.of(Subjects.selectedProfiles(image))
            : drawnSheet()
                .flatMap(
                    sheet -> cursorIn(sheet).map(point -> new Strip(sheet.pixelAt(point).x, 1)));
    worker.request(
        new Painter.Request(
            content(),
            bar.look(),
            zoom,
            surveyed,
            pane.getSize(),
            pane.getGraphicsConfiguration().getDefaultTransform().getScaleX(),
            profiles.filter(strip -> strip.end() <= image.getWidth()),
            Subjects.selectedBins(image)));
  }

  /** Draws even if nothing has changed, so that the bar shows the limits in force again. */
  void redraw() {
    worker.forget();
    refresh();
  }

  /** A drawing that is already under way must not wipe the message before it is read. */
  void complain(String message) {
    complaint = Optional.of(new Complaint(message, worker.requests()));
    writeLine();
  }

  void save() {
    drawing
        .map(Painter.Drawing::chart)
        .ifPresent(
            chart ->
                Pictures.askForFile(image.getShortTitle(), ".png", ".svg")
                    .ifPresent(file -> save(chart, file)));
  }

  void close() {
    closed = true;
    // ImageJ walks its listeners by index on the event thread, so no other may shorten the list.
    EventQueue.invokeLater(() -> ImagePlus.removeImageListener(this));
    settling.stop();
  }

  @Override
  public void imageOpened(ImagePlus other) {}

  @Override
  public void imageClosed(ImagePlus other) {}

  @Override
  public void imageUpdated(ImagePlus updated) {
    if (updated.equals(image)) {
      settling.restart();
    }
  }

  private void save(Painter.Chart chart, File file) {
    try {
      Viewport part = chart.sheet().viewport();
      JFreeChart whole =
          chart.field().chart(image.getTitle(), part, chart.overlays(), Style.PRINT_DENSITY);
      new Picture(whole, Field.WIDTH, Field.HEIGHT).save(file.toPath());
    } catch (LidarException e) {
      complain(e.getMessage());
    }
  }

  private void reread() {
    if (!closed) {
      revision++;
      suitBar();
      refresh();
    }
  }

  /** Numbers that change whenever the pixels, the slice or the description do. */
  private List<Integer> content() {
    // A command may be adding a property, and ImageJ's array of them is not safe against that.
    return List.of(revision, image.getCurrentSlice(), image.getImageProperties().hashCode());
  }

  private void suitBar() {
    bar.suit(Subjects.lidarImageOf(image));
  }

  private void accept(Painter.Drawing next) {
    Sheet sheet = next.chart().sheet();
    boolean otherAxes =
        drawnSheet()
            .filter(old -> !Viewport.whole(old.shown()).equals(Viewport.whole(sheet.shown())))
            .isPresent();
    if (otherAxes) {
      zoom = Optional.empty();
      surveyed = Optional.empty();
    }
    drawing = Optional.of(next);
    complaint = complaint.filter(shown -> shown.requests() == worker.requests());
    bar.describe(sheet.shown(), next.chart().field().colours());
    refresh();
  }

  /** The old picture of an image that has changed would be false. A bad limit leaves it. */
  private void fail(String message) {
    if (drawing.filter(old -> old.content().equals(content())).isEmpty()) {
      drawing = Optional.empty();
      zoom = Optional.empty();
      surveyed = Optional.empty();
    }
    complaint = Optional.of(Complaint.untilAnyDrawing(message));
    writeLine();
    pane.repaint();
  }

  private Optional<Sheet> drawnSheet() {
    return drawing.map(drawn -> drawn.chart().sheet());
  }

  private Optional<Point> cursorIn(Sheet sheet) {
    return cursor.filter(sheet.frame()::contains);
  }

  private void writeLine() {
    Optional<String> readout =
        drawnSheet().flatMap(sheet -> cursorIn(sheet).map(point -> Readout.at(sheet, point)));
    line.setForeground(
        complaint.isPresent() ? COMPLAINT : readout.isPresent() ? Color.BLACK : Color.DARK_GRAY);
    line.setText(complaint.map(Complaint::message).or(() -> readout).orElse(Gestures.HINT));
  }

  /** Shows the last drawing, with the selection on top. */
  private final class Pane extends JComponent {
    private static final long serialVersionUID = 1L;

    @Override
    protected void paintComponent(Graphics graphics) {
      graphics.setColor(Color.WHITE);
      graphics.fillRect(0, 0, getWidth(), getHeight());
      if (drawing.isPresent() && graphics.create() instanceof Graphics2D pen) {
        paintDrawing(pen, drawing.get());
        pen.dispose();
      }
    }

    private void paintDrawing(Graphics2D pen, Painter.Drawing drawn) {
      Painter.Chart chart = drawn.chart();
      int width = chart.size().width;
      int height = chart.size().height;
      pen.drawImage(chart.pixels(), 0, 0, width, height, null);
      drawn
          .profile()
          .ifPresent(
              side ->
                  pen.drawImage(
                      side, width, 0, side.getWidth() * height / side.getHeight(), height, null));
      pen.clip(chart.sheet().frame());
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      selector
          .outline(chart.sheet())
          .ifPresent(
              outline -> {
                // Black under white shows on every colour.
                pen.setColor(Color.BLACK);
                pen.setStroke(new BasicStroke(3.5f));
                pen.draw(outline);
                pen.setColor(Color.WHITE);
                pen.setStroke(new BasicStroke(1.5f));
                pen.draw(outline);
              });
    }
  }
}
