package lidarj.imagej.view;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.StackWindow;
import java.awt.BorderLayout;
import java.awt.Button;
import java.awt.EventQueue;
import java.awt.Graphics;
import java.awt.Insets;
import java.awt.LayoutManager;
import java.awt.Rectangle;
import java.awt.event.WindowEvent;
import java.util.function.Consumer;

/**
 * An image's own window, which shows a {@link TimeHeightView} in place of ImageJ's canvas, or on
 * request that canvas. Being the image's window, it takes part in all that ImageJ does with
 * windows: it makes the image current, bears its title and closes with it.
 */
public final class TimeHeightWindow extends StackWindow {
  private static final long serialVersionUID = 1L;

  // In pixels.
  private static final int WIDTH = 1200;
  private static final int HEIGHT = 600;
  private static final int CASCADE = 22;
  private static final int NARROWEST = 120;

  /** After so many windows the cascade starts anew. */
  private static final int STEPS = 6;

  /** What ImageJ's + and − keys zoom by. */
  private static final double KEY_ZOOM = 1.5;

  private final transient LayoutManager plainLayout;
  private final Button back = new Button("Time-height view");

  /** Null while ImageJ's constructors run, which call some of the methods below. */
  private final transient TimeHeightView view;

  private boolean plain;
  private Rectangle viewBounds;

  private TimeHeightWindow(ImagePlus image) {
    super(image, new Relay(image));
    plainLayout = getLayout();
    viewBounds = usualBounds();
    view = new TimeHeightView(image, this::showPlain);
    back.addActionListener(event -> showView());
    back.setFocusable(false);
    updateSliceSelector();
    showView();
  }

  /** Shows an image in the view. A window of another kind that it has gives way. */
  public static void open(ImagePlus image) {
    if (image.getWindow() instanceof TimeHeightWindow existing) {
      EventQueue.invokeLater(existing::showView);
      return;
    }
    TimeHeightWindow window = new TimeHeightWindow(image);
    image.setDeactivated();
    window.setVisible(true);
    if (IJ.isMacro() || !EventQueue.isDispatchThread()) {
      // A late activation would make this image current in place of the next one that opens.
      image.waitTillActivated();
    }
  }

  /** Holds back ImageJ's constructors, which would show the plain window for a moment. */
  @Override
  @SuppressWarnings("deprecation") // It is the method that they call.
  public void show() {
    if (view == null) {
      imp.setActivated();
    } else {
      super.show();
    }
  }

  @Override
  public void pack() {
    if (plain) {
      super.pack();
    }
  }

  @Override
  @SuppressWarnings("deprecation") // The only way past ImageJ's room for its line of text.
  public Insets getInsets() {
    return plain ? super.getInsets() : insets();
  }

  @Override
  public void paint(Graphics graphics) {
    if (plain) {
      super.paint(graphics);
    }
  }

  /** ImageJ would hold the window to the image's shape, and X11 never lifts such a limit. */
  @Override
  public void setMaximizedBounds(Rectangle bounds) {}

  @Override
  public void maximize() {
    if (plain) {
      super.maximize();
    }
  }

  /** ImageJ appends the magnification of its canvas, which is not the view's. */
  @Override
  public void setTitle(String title) {
    boolean magnified = !plain && ic != null && ic.getMagnification() != 1;
    super.setTitle(magnified ? title.replaceFirst(" \\([\\d.]+%\\)$", "") : title);
  }

  @Override
  public void windowActivated(WindowEvent event) {
    super.windowActivated(event);
    if (!plain) {
      view.focus();
    }
  }

  @Override
  public void dispose() {
    if (view != null) {
      view.close();
    }
    super.dispose();
  }

  private void showView() {
    if (view.component().getParent() != null) {
      return;
    }
    plain = false;
    remove(back);
    ic.setVisible(false);
    BorderLayout layout = new BorderLayout();
    setLayout(layout);
    if (zSelector != null) {
      layout.addLayoutComponent(zSelector, BorderLayout.SOUTH);
    }
    add(view.component(), BorderLayout.CENTER);
    setTitle(getTitle());
    setBounds(viewBounds);
    validate();
    view.focus();
  }

  /** Shows the part that the view shows, or its middle where the whole would be a thread. */
  private void showPlain() {
    viewBounds = getBounds();
    Rectangle part = view.visiblePixels();
    plain = true;
    remove(view.component());
    setLayout(plainLayout);
    add(back);
    double fit = Math.min((double) WIDTH / part.width, (double) HEIGHT / part.height);
    double wideEnough = Math.min(1, (double) NARROWEST / part.width);
    double zoom =
        ImageCanvas.getLowerZoomLevel(ImageCanvas.getHigherZoomLevel(Math.max(fit, wideEnough)));
    part.grow(0, -Math.max(0, (part.height - (int) (HEIGHT / zoom)) / 2));
    ic.setSourceRect(part);
    ic.setMagnification(zoom);
    ic.setSize((int) Math.ceil(zoom * part.width), (int) Math.ceil(zoom * part.height));
    ic.setVisible(true);
    pack();
    ic.requestFocusInWindow();
  }

  /** Below ImageJ's toolbar, and a step aside from the window before. */
  private static Rectangle usualBounds() {
    Rectangle screen = GUI.getMaxWindowBounds(IJ.getInstance());
    int width = Math.min(WIDTH, screen.width);
    int height = Math.min(HEIGHT, screen.height);
    int step = CASCADE * (Math.max(0, WindowManager.getWindowCount() - 1) % STEPS);
    int below = IJ.getInstance() == null ? 0 : (int) IJ.getInstance().getBounds().getMaxY();
    return new Rectangle(
        screen.x + Math.min((screen.width - width) / 4 + step, screen.width - width),
        Math.min(Math.max(screen.y, below) + step, screen.y + screen.height - height),
        width,
        height);
  }

  /** ImageJ's canvas, which hands on what ImageJ tells it while the view stands in for it. */
  private static final class Relay extends ImageCanvas {
    private static final long serialVersionUID = 1L;

    Relay(ImagePlus image) {
      super(image);
    }

    @Override
    public void repaint(long delay, int x, int y, int width, int height) {
      relay(TimeHeightView::refresh, () -> super.repaint(delay, x, y, width, height));
    }

    @Override
    public void zoomIn(int x, int y) {
      relay(view -> view.zoom(KEY_ZOOM), () -> super.zoomIn(x, y));
    }

    @Override
    public void zoomOut(int x, int y) {
      relay(view -> view.zoom(1 / KEY_ZOOM), () -> super.zoomOut(x, y));
    }

    @Override
    public void unzoom() {
      relay(TimeHeightView::resetZoom, super::unzoom);
    }

    private void relay(Consumer<TimeHeightView> toView, Runnable toCanvas) {
      if (getParent() instanceof TimeHeightWindow window && window.view != null && !window.plain) {
        EventQueue.invokeLater(() -> toView.accept(window.view));
      } else {
        toCanvas.run();
      }
    }
  }
}
