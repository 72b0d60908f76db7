package lidarj.io.format.cf;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Quantity;
import lidarj.core.util.Keywords;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.netcdf.NetcdfType;
import lidarj.io.netcdf.NetcdfWriter;

/** Writes a lidar image as the netCDF file that {@link CfImageFormat} reads. */
public final class CfImageWriter {
  static final String RANGE = "range";
  static final String BIN_WIDTH = "bin_width";
  static final String ZENITH = "zenith_angle";
  static final String STATION = "station_altitude";
  static final String WAVELENGTH = "wavelength";
  static final String MATTER = "lidarj_matter";
  static final String UNCERTAINTY = "_uncertainty";
  static final String SERIES = "lidarj_series";

  private static final Map<String, String> SERIES_UNITS =
      Map.of(
          LidarImage.SHOTS,
          "1",
          LidarImage.HEIGHT,
          "m",
          LidarSource.REPORTED_CLOUD_BASE,
          "m",
          Pointing.ZENITH,
          "degree");

  private CfImageWriter() {}

  /** Writes an image with all that describes it. */
  public static void write(LidarImage image, OutputStream out) throws IOException {
    Quantity quantity = image.quantity();
    NetcdfWriter file = CfFile.start("Lidar " + quantity.label(), image.history());
    image
        .attributes()
        .forEach((name, value) -> file.global().text(CfNames.ofAttribute(name), value));
    List<String> coordinates = new ArrayList<>();
    CfTimes.write(image.times(), file).ifPresent(coordinates::add);
    coordinates.addAll(addBeam(image, file));
    String main = CfFile.freeName(file, quantity.shortLabel());
    file.reserve(main);
    file.reserve(main + UNCERTAINTY);
    addSeries(image, file);
    List<String> ancillary = new ArrayList<>();
    image.table().flatMap(table -> CfTable.write(table, file)).ifPresent(ancillary::add);
    String standardName = CfNames.standardName(image);
    if (image.uncertainty().isPresent()) {
      ancillary.add(0, main + UNCERTAINTY);
      CfFile.floats(
              addPixels(image.uncertainty().get(), main + UNCERTAINTY, file),
              "standard deviation of " + quantity.label(),
              image.unit())
          .text("standard_name", standardName.isEmpty() ? "" : standardName + " standard_error")
          .text("coordinates", String.join(" ", coordinates));
    }
    NetcdfWriter.Attributes variable =
        CfFile.main(
                addPixels(image, main, file), Keywords.of(quantity), quantity.label(), image.unit())
            .text("standard_name", standardName)
            .text("coordinates", String.join(" ", coordinates))
            .text("ancillary_variables", String.join(" ", ancillary))
            .text(MATTER, Keywords.of(Matter.of(image)));
    if (quantity == Quantity.LAYERS) {
      variable
          .single("flag_values", 0, 1, 2, 3, 4)
          .text("flag_meanings", "no_signal clear_air aerosol cloud fog");
    }
    file.writeTo(out);
  }

  private static NetcdfWriter.Attributes addPixels(
      LidarImage image, String name, NetcdfWriter file) {
    return file.variable(
        name, NetcdfType.FLOAT, List.of(CfTimes.TIME, RANGE), data -> CfPixels.write(image, data));
  }

  private static void addSeries(LidarImage image, NetcdfWriter file) {
    for (String name : image.seriesNames()) {
      file.doubles(
              CfFile.freeName(file, file.has(name) ? name + " series" : name),
              List.of(CfTimes.TIME),
              image.series(name).orElseThrow())
          .describe(name, name.startsWith("flag_") ? "m" : SERIES_UNITS.getOrDefault(name, ""))
          .number("_FillValue", Double.NaN)
          .text(SERIES, name);
    }
  }

  /** Adds the geometry and the wavelength, and returns those that are auxiliary coordinates. */
  private static List<String> addBeam(LidarImage image, NetcdfWriter file) {
    Geometry geometry = image.geometry();
    boolean underWater = Matter.of(image) == Matter.WATER;
    List<String> coordinates = new ArrayList<>();
    file.dimension(RANGE, image.bins());
    file.doubles(
            RANGE,
            List.of(RANGE),
            IntStream.range(0, image.bins()).mapToDouble(geometry::range).toArray())
        .describe(
            "distance of the bin's centre from the " + (underWater ? "water surface" : "lidar"),
            "m")
        .number(BIN_WIDTH, geometry.binWidth());
    if (!underWater) {
      coordinates.add("altitude");
      file.doubles(
              "altitude",
              List.of(RANGE),
              IntStream.range(0, image.bins()).mapToDouble(geometry::altitudeOf).toArray())
          .describe("height of the bin's centre above sea level", "m")
          .text("standard_name", "altitude")
          .text("positive", "up");
    }
    file.doubles(ZENITH, List.of(), geometry.zenith())
        .describe("angle of the beam from the vertical", "degree")
        .text("standard_name", "zenith_angle");
    file.doubles(STATION, List.of(), geometry.altitude())
        .describe("height of the lidar above sea level", "m");
    if (!Double.isNaN(image.wavelength())) {
      coordinates.add(WAVELENGTH);
      file.doubles(WAVELENGTH, List.of(), image.wavelength())
          .describe("wavelength", "nm")
          .text("standard_name", "radiation_wavelength");
    }
    return coordinates;
  }
}
