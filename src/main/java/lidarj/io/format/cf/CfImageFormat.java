package lidarj.io.format.cf;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.util.Keywords;
import lidarj.io.file.BadFileException;
import lidarj.io.file.InputFile;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.RangeAxis;
import lidarj.io.format.StoredChannel;
import lidarj.io.format.netcdf.NetcdfFormat;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;

/** The netCDF file that {@link CfImageWriter} writes, which restores all of an image. */
public final class CfImageFormat implements LidarFormat {
  /** The stated bin width holds while the ranges agree with it to this share of a bin. */
  private static final double SAME_WIDTH = 1e-6;

  @Override
  public String name() {
    return "LidarJ's own netCDF";
  }

  @Override
  public boolean recognises(byte[] head) {
    return CfFile.recognises(head);
  }

  @Override
  public boolean isSure(InputFile file) {
    return true;
  }

  @Override
  public Span period(InputFile file, byte[] head) throws IOException {
    return file.use(
        path -> {
          try (NetcdfFile netcdf = NetcdfFile.open(path)) {
            return CfTimes.period(netcdf);
          }
        });
  }

  @Override
  public LidarSource open(Path path) throws IOException {
    try (NetcdfFile file = NetcdfFile.open(path)) {
      Optional<NetcdfVariable> main = CfFile.findMain(file);
      if (main.filter(CfTomogram::holds).isPresent()) {
        throw new BadFileException(
            "it holds a tomogram, not lidar profiles. Open it by itself with Open Lidar Data...");
      }
      if (main.filter(
              found -> found.dimensions().equals(List.of(CfTimes.TIME, CfImageWriter.RANGE)))
          .isPresent()) {
        return new Source(path, channels(file, main.get()));
      }
    }
    return new NetcdfFormat().open(path);
  }

  /** The image answers to the channel that it came from, and to its variable's name. */
  private static List<StoredChannel> channels(NetcdfFile file, NetcdfVariable main)
      throws IOException {
    double wavelength = wavelength(file);
    return Stream.of(file.attributes().text(CfNames.ofAttribute("channel")), main.name())
        .filter(id -> !id.isEmpty())
        .distinct()
        .map(id -> new StoredChannel(id, wavelength, ""))
        .toList();
  }

  private record Source(Path path, List<StoredChannel> channels) implements LidarSource {
    @Override
    public LidarImage read(StoredChannel channel) throws IOException {
      try (NetcdfFile file = NetcdfFile.open(path)) {
        NetcdfVariable main =
            CfFile.findMain(file).orElseThrow(() -> CfFile.damaged("main variable"));
        LidarImage image = withDescription(pixels(file, main), file, main);
        if (main.attributes().text(CfImageWriter.MATTER).isEmpty()) {
          image = Migration.addMatter(image);
        }
        return withUncertainty(
            CfTable.read(file, image.profiles()).map(image::withTable).orElse(image), file, main);
      }
    }
  }

  private static LidarImage pixels(NetcdfFile file, NetcdfVariable main) throws IOException {
    return LidarImage.of(CfPixels.read(main).asImg(), geometry(file, main.shape()[1]))
        .withTimes(CfTimes.read(file, main.shape()[0]));
  }

  private static LidarImage withUncertainty(LidarImage image, NetcdfFile file, NetcdfVariable main)
      throws IOException {
    Optional<NetcdfVariable> deviation =
        file.variable(main.name() + CfImageWriter.UNCERTAINTY)
            .filter(found -> Arrays.equals(found.shape(), main.shape()));
    return deviation.isEmpty()
        ? image
        : image.withUncertainty(
            image
                .withPixels(CfPixels.read(deviation.get()))
                .withQuantity(Quantity.UNCERTAINTY, image.unit()));
  }

  private static Geometry geometry(NetcdfFile file, int bins) throws IOException {
    NetcdfVariable range = CfFile.require(file, CfImageWriter.RANGE, bins);
    double[] ranges = range.readAll();
    double width = range.attributes().number(CfImageWriter.BIN_WIDTH, Double.NaN);
    // Another tool may have thinned the bins and left the attribute.
    boolean stated =
        IntStream.range(0, bins)
            .allMatch(bin -> Math.abs(ranges[bin] - ranges[0] - bin * width) <= SAME_WIDTH * width);
    return (stated ? new Geometry(ranges[0], width, bins, 0, 0) : RangeAxis.geometry(ranges))
        .withBeam(scalar(file, CfImageWriter.ZENITH), scalar(file, CfImageWriter.STATION));
  }

  private static LidarImage withDescription(LidarImage bare, NetcdfFile file, NetcdfVariable main)
      throws IOException {
    Quantity quantity =
        Keywords.parse(Quantity.class, CfFile.quantity(main))
            .orElseThrow(() -> CfFile.damaged("lidarj_quantity"));
    LidarImage image =
        bare.withQuantity(quantity, CfFile.unit(main))
            .withWavelength(wavelength(file))
            .withStep(CfFile.history(file));
    for (NetcdfVariable variable : file.variables()) {
      String series = variable.attributes().text(CfImageWriter.SERIES);
      if (!series.isEmpty() && variable.size() == image.profiles()) {
        image = image.withSeries(series, CfFile.values(variable, 0, image.profiles()));
      }
    }
    for (String global : file.attributes().values().keySet()) {
      Optional<String> name = CfNames.attributeOf(global);
      if (name.isPresent()) {
        image = image.withAttribute(name.get(), file.attributes().text(global));
      }
    }
    return image;
  }

  private static double wavelength(NetcdfFile file) throws IOException {
    return file.variable(CfImageWriter.WAVELENGTH).isPresent()
        ? scalar(file, CfImageWriter.WAVELENGTH)
        : Double.NaN;
  }

  private static double scalar(NetcdfFile file, String name) throws IOException {
    return CfFile.require(file, name, 1).readAll()[0];
  }
}
