package lidarj.plot;

import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import javax.imageio.ImageIO;
import lidarj.core.Internal;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;

/** A chart at the size for which it was laid out. It needs no display. */
@Internal
public final class Picture {
  /** Pixels to a point in a file: 300 dots per inch at the width of a journal's page or column. */
  private static final int PRINT_ZOOM = 2;

  private final JFreeChart chart;
  private final int width;
  private final int height;

  Picture(JFreeChart chart, int width, int height) {
    this.chart = chart;
    this.width = width;
    this.height = height;
  }

  /** The picture in a size for the screen. */
  public BufferedImage forScreen() {
    // Halving the printed picture averages its pixels, where drawing it small would skip some.
    BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = small.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(render(null), 0, 0, width, height, null);
    graphics.dispose();
    return small;
  }

  /** Writes the picture in a size for print, and leaves the stream open. */
  public void writePng(OutputStream out) throws IOException {
    ImageIO.write(render(null), "png", out);
  }

  /** Draws the picture for print, and notes where its parts came to lie if a layout is given. */
  BufferedImage render(ChartRenderingInfo layout) {
    BufferedImage image =
        new BufferedImage(PRINT_ZOOM * width, PRINT_ZOOM * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(PRINT_ZOOM, PRINT_ZOOM);
    chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height), layout);
    graphics.dispose();
    return image;
  }
}
