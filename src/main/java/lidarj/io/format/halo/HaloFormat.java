package lidarj.io.format.halo;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileHead;
import lidarj.io.file.InputFile;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.Dates;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;
import lidarj.io.text.Cells;
import lidarj.io.text.TextLines;

/** The ".hpl" text of Halo's StreamLine lidars: a header, and for each ray a line for each gate. */
public final class HaloFormat implements LidarFormat {
  public static final double WAVELENGTH = 1565;

  private static final String GATES = "Number of gates";
  private static final String GATE_LENGTH = "Range gate length";
  private static final String START = "Start time";

  /** In the order of their columns, from the last that is always there. */
  private static final List<StoredChannel> CHANNELS =
      List.of(
          new StoredChannel("beta", WAVELENGTH, ""),
          new StoredChannel("intensity", Double.NaN, "SNR + 1"),
          new StoredChannel("velocity", Double.NaN, "m/s"));

  private static final int BETA_COLUMN = 3;

  @Override
  public String name() {
    return "Halo";
  }

  @Override
  public boolean recognises(byte[] head) {
    String text = TextLines.decode(head);
    return text.contains(GATES) && text.contains(GATE_LENGTH) && text.contains("****");
  }

  @Override
  public Span period(InputFile file, byte[] head) {
    String text = TextLines.decode(head);
    double hours =
        text.substring(text.indexOf("****"))
            .lines()
            .skip(1)
            .filter(line -> !line.isBlank())
            .findFirst()
            .map(line -> Cells.value(Rays.cells(line)[0]))
            .orElse(Double.NaN);
    return new Span(
        Dates.fromHours(Dates.firstIn(setting(text, START)), new double[] {hours})[0], Double.NaN);
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    String header = TextLines.decode(FileHead.of(file));
    double gates = number(header, GATES);
    double length = number(header, GATE_LENGTH);
    if (!(gates >= 1 && length > 0)) {
      throw new BadFileException(
          "its Halo header gives no number or length of gates. Check that the file is not damaged.");
    }
    SizeLimits.require(1, (long) gates);
    return new Source(
        file, geometry(header, length, (int) gates), Dates.firstIn(setting(header, START)));
  }

  /** Overlapping gates lie closer than their length, as the header's formula for the range says. */
  private static Geometry geometry(String header, double length, int gates) {
    Matcher overlapping =
        Pattern.compile("(?i)Gate length ?/ ?2 ?\\+ ?\\(?range gate ?[x*] ?(\\d+(?:\\.\\d+)?)")
            .matcher(header);
    return new Geometry(
        length / 2,
        overlapping.find() ? Double.parseDouble(overlapping.group(1)) : length,
        gates,
        0,
        0);
  }

  private static double number(String header, String name) {
    return Cells.value(setting(header, name));
  }

  private static String setting(String header, String name) {
    Matcher line = Pattern.compile(name + "[^:\\r\\n]*:(.*)").matcher(header);
    return line.find() ? line.group(1).strip() : "";
  }

  private record Source(Path file, Geometry geometry, double start) implements LidarSource {
    @Override
    public List<StoredChannel> channels() {
      return CHANNELS;
    }

    @Override
    public LidarImage read(StoredChannel channel) throws IOException {
      int index = CHANNELS.indexOf(channel);
      Rays rays = new Rays(file, geometry.bins(), BETA_COLUMN - index);
      double[] hours = rays.hours();
      LidarImage image =
          LidarImage.of(rays.raster().asImg(), geometry)
              .withTimes(
                  Double.isNaN(start)
                      ? TimeAxis.elapsed(Dates.fromHours(0, hours))
                      : TimeAxis.clock(Dates.fromHours(start, hours)))
              .withWavelength(channel.wavelength());
      Quantity quantity = index == 0 ? Quantity.ATTENUATED_BACKSCATTER : Quantity.SIGNAL;
      return Pointing.apply(
          image.withQuantity(quantity, index == 0 ? quantity.unit() : channel.mode()),
          rays.zeniths());
    }
  }
}
