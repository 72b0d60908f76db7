package lidarj.imagej.view;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Span;
import lidarj.core.raster.Strip;
import lidarj.plot.Picture;
import lidarj.plot.axis.Lettering;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.View;
import lidarj.plot.profile.Curve;
import lidarj.plot.profile.MolecularFit;
import lidarj.plot.profile.MolecularFits;
import lidarj.plot.profile.ProfileChart;
import lidarj.plot.profile.ProfileSource;

/** The live profile, level with the time-height chart that it stands beside. */
final class SideProfile {
  private static final Font CAPTION = Lettering.NOTE.deriveFont(11f);

  // In points.
  private static final float INDENT = 12;
  private static final float LINE = 14;

  private SideProfile() {}

  static BufferedImage draw(Sheet sheet, Painter.Request request, int width) {
    Shown shown = sheet.shown();
    Strip profiles =
        request.profiles().orElseGet(() -> shown.timeline().profilesIn(sheet.viewport().across()));
    Curve curve = new ProfileSource("", shown).curve(profiles);
    Optional<MolecularFit> fit =
        request.look().has(Look.Option.FIT)
            ? MolecularFits.offered(
                shown, profiles, curve.profile(), request.reference(), Atmosphere.standard())
            : Optional.empty();
    Span ranges = shown.vertical().span(sheet.viewport().up());
    ProfileChart chart =
        new ProfileChart(
            new ProfileChart.Content("", shown, profiles, List.of(curve), fit),
            new View(ranges, request.look().scale(), Double.NaN, Double.NaN));
    Rectangle2D frame = sheet.frame();
    int height = request.size().height;
    BufferedImage pixels =
        new Picture(
                chart.beside(sheet.viewport().up(), frame.getY(), height - frame.getMaxY()),
                width,
                height)
            .render(request.density(), null);
    Graphics2D graphics = pixels.createGraphics();
    graphics.scale(request.density(), request.density());
    graphics.setRenderingHint(
        RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
    graphics.setPaint(Lettering.INK);
    float baseline = (float) frame.getY() - LINE / 2;
    write(graphics, chart.which(), baseline - LINE, width);
    write(
        graphics,
        fit.map(found -> "Molecules " + found.describe()).orElse(chart.when()),
        baseline,
        width);
    graphics.dispose();
    return pixels;
  }

  /** Shrinks a line that would not fit. */
  private static void write(Graphics2D graphics, String line, float baseline, int width) {
    float room = (width - 2 * INDENT) / graphics.getFontMetrics(CAPTION).stringWidth(line);
    graphics.setFont(CAPTION.deriveFont(Math.min(1, room) * CAPTION.getSize2D()));
    graphics.drawString(line, INDENT, baseline);
  }
}
