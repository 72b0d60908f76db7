package lidarj.imagej.view;

import ij.IJ;
import ij.gui.Toolbar;
import java.awt.Cursor;
import java.awt.Point;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Optional;
import java.util.function.Consumer;
import javax.swing.SwingUtilities;

/** What the mouse does in the view. Over an axis it acts on that axis alone. */
final class Gestures extends MouseAdapter {
  static final String HINT =
      "Drag to select. The wheel zooms, over an axis only that one. Drag an axis to pan. Double-click to reset.";

  /** The zoom for one notch of the wheel. */
  private static final double NOTCH = 1.25;

  /** A hand that moves fewer points than this has clicked. */
  private static final double TREMOR = 3;

  private final TimeHeightView view;
  private final Selector selector;
  private Optional<Consumer<Point>> drag = Optional.empty();
  private Point start = new Point();
  private boolean selecting;
  private boolean moved;

  Gestures(TimeHeightView view, Selector selector) {
    this.view = view;
    this.selector = selector;
  }

  @Override
  public void mouseMoved(MouseEvent event) {
    view.sheet()
        .ifPresent(
            sheet -> {
              Point point = event.getPoint();
              boolean inside = sheet.frame().contains(point);
              int outside = isOnAnAxis(sheet, point) ? Cursor.HAND_CURSOR : Cursor.DEFAULT_CURSOR;
              event
                  .getComponent()
                  .setCursor(
                      Cursor.getPredefinedCursor(
                          inside ? selector.cursorAt(sheet, point) : outside));
              view.hover(Optional.of(point));
            });
  }

  @Override
  public void mouseExited(MouseEvent event) {
    view.hover(Optional.empty());
  }

  @Override
  public void mousePressed(MouseEvent event) {
    view.choose();
    start = event.getPoint();
    moved = false;
    boolean hand =
        !SwingUtilities.isLeftMouseButton(event)
            || IJ.spaceBarDown()
            || Toolbar.getToolId() == Toolbar.HAND;
    selecting = !hand && view.sheet().filter(sheet -> sheet.frame().contains(start)).isPresent();
    drag =
        view.sheet()
            .filter(sheet -> sheet.frame().contains(start) || isOnAnAxis(sheet, start))
            .map(sheet -> selecting ? selector.grab(sheet, start) : panning(sheet));
  }

  @Override
  public void mouseDragged(MouseEvent event) {
    moved |= event.getPoint().distance(start) >= TREMOR;
    if (moved) {
      drag.ifPresent(follower -> follower.accept(event.getPoint()));
      view.hover(Optional.of(event.getPoint()).filter(point -> selecting));
    }
  }

  @Override
  public void mouseReleased(MouseEvent event) {
    if (selecting && moved) {
      selector.release();
    } else if (!moved && event.getClickCount() == 2) {
      view.resetZoom();
    } else if (selecting) {
      view.sheet().ifPresent(sheet -> selector.click(sheet, start));
    }
    drag = Optional.empty();
    selecting = false;
  }

  @Override
  public void mouseWheelMoved(MouseWheelEvent event) {
    view.sheet()
        .ifPresent(
            sheet -> {
              double factor = Math.pow(NOTCH, -event.getPreciseWheelRotation());
              Point point = event.getPoint();
              boolean across = actsAcross(sheet, point) && !event.isControlDown();
              boolean up = actsUp(sheet, point) && !event.isShiftDown();
              Point2D anchor = sheet.positionAt(point);
              view.show(
                  sheet
                      .viewport()
                      .zoomed(
                          sheet.shown(),
                          anchor.getX(),
                          anchor.getY(),
                          across ? factor : 1,
                          up ? factor : 1));
            });
  }

  private Consumer<Point> panning(Sheet sheet) {
    Point2D held = sheet.positionAt(start);
    boolean across = actsAcross(sheet, start);
    boolean up = actsUp(sheet, start);
    return point -> {
      Point2D now = sheet.positionAt(point);
      view.show(
          sheet
              .viewport()
              .moved(
                  sheet.shown(),
                  across ? held.getX() - now.getX() : 0,
                  up ? held.getY() - now.getY() : 0));
    };
  }

  private static boolean isOnAnAxis(Sheet sheet, Point point) {
    Rectangle2D frame = sheet.frame();
    return point.x < frame.getMaxX() && (point.x < frame.getMinX() || point.y > frame.getMaxY());
  }

  private static boolean actsAcross(Sheet sheet, Point point) {
    return point.x >= sheet.frame().getMinX() && point.x <= sheet.frame().getMaxX();
  }

  private static boolean actsUp(Sheet sheet, Point point) {
    return point.y <= sheet.frame().getMaxY();
  }
}
