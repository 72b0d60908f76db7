package lidarj.imagej.bridge;

import java.awt.Component;
import java.awt.Dimension;
import java.awt.Panel;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.ScrollPane;
import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import javax.swing.SwingUtilities;

/** Scrolls a form that is too tall for the screen, and keeps the field with the focus in view. */
final class FormScroller extends FocusAdapter {
  // All in pixels.
  private static final int SCROLLBAR = 30;
  private static final int STEP = 16;

  private final ScrollPane pane = new ScrollPane();
  private final Panel form;

  FormScroller(Panel form, Dimension visible) {
    this.form = form;
    pane.add(form);
    pane.setPreferredSize(new Dimension(visible.width + SCROLLBAR, visible.height));
    pane.getVAdjustable().setUnitIncrement(STEP);
  }

  Component pane() {
    return pane;
  }

  @Override
  public void focusGained(FocusEvent event) {
    Component field = event.getComponent();
    Rectangle place = SwingUtilities.convertRectangle(field.getParent(), field.getBounds(), form);
    Point scrolled = pane.getScrollPosition();
    int least = place.y + place.height + STEP - pane.getViewportSize().height;
    pane.setScrollPosition(scrolled.x, Math.min(place.y - STEP, Math.max(least, scrolled.y)));
  }
}
