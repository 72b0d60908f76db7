package lidarj.plot.axis;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;

/** The fonts and the pen of all charts. Sizes are in points of a chart's layout. */
public final class Lettering {
  public static final Font TITLE = new Font(Font.SANS_SERIF, Font.BOLD, 16);
  public static final Font LABEL = new Font(Font.SANS_SERIF, Font.PLAIN, 15);
  public static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 14);
  public static final Font NOTE = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
  public static final Color INK = new Color(0x1a1a1a);
  public static final BasicStroke THIN = new BasicStroke(1);

  private Lettering() {}
}
