package lidarj.plot;

import java.awt.Dimension;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import javax.imageio.ImageIO;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.io.output.Destination;
import lidarj.plot.chart.Style;
import lidarj.plot.chart.Svg;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;

/** A finished chart, which can be written as PNG or SVG. It needs no display. */
public final class Picture {
  private final JFreeChart chart;
  private final int width;
  private final int height;

  /** Takes a chart and its size in points. */
  @Internal
  public Picture(JFreeChart chart, int width, int height) {
    this.chart = chart;
    this.width = width;
    this.height = height;
  }

  /** The picture in a size for the screen, which is half that of the PNG. */
  public BufferedImage forScreen() {
    // Halving the printed picture averages its pixels, where drawing it small would skip some.
    BufferedImage small = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = small.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(render(Style.PRINT_DENSITY, null), 0, 0, width, height, null);
    graphics.dispose();
    return small;
  }

  /**
   * Writes a file that ends in .png or .svg, whole or not at all.
   *
   * @throws LidarException if the name ends otherwise, or the file must not be replaced
   */
  public void save(Path file) {
    save(Destination.of(file));
  }

  /** The same where the user may allow to replace anything. */
  @Internal
  public void save(Destination destination) {
    String name = destination.file().toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".png") && !name.endsWith(".svg")) {
      throw new LidarException(
          "A picture's name ends in .png or .svg, not as " + destination.file() + ".");
    }
    destination.write(name.endsWith(".svg") ? this::writeSvg : this::writePng);
  }

  /** Writes the picture in a size for print, and leaves the stream open. */
  public void writePng(OutputStream out) throws IOException {
    ImageIO.write(render(Style.PRINT_DENSITY, null), "png", out);
  }

  /** Writes the picture with lines and text that can be edited, and leaves the stream open. */
  public void writeSvg(OutputStream out) throws IOException {
    Svg.write(chart, new Dimension(width, height), out);
  }

  /** Draws so many pixels to a point, and notes where the parts lie if a layout is given. */
  @Internal
  public BufferedImage render(double density, ChartRenderingInfo layout) {
    BufferedImage image =
        new BufferedImage(
            (int) Math.ceil(density * width),
            (int) Math.ceil(density * height),
            BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(density, density);
    chart.draw(graphics, new Rectangle2D.Double(0, 0, width, height), layout);
    graphics.dispose();
    return image;
  }
}
