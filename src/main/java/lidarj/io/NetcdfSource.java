package lidarj.io;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Numbers;
import lidarj.core.Quantity;
import lidarj.core.Raster;

/** The channels of a netCDF file: variables over time and range, perhaps after a channel index. */
final class NetcdfSource implements LidarSource {
  private static final Pattern RANGE = Pattern.compile("range.*|height|altitude|level");
  private static final Pattern LEADING_WAVELENGTH = Pattern.compile("(\\d{3,4})(\\D.*)?");

  /** Signals by name, the best default first. */
  private static final List<String> PREFERRED =
      List.of("beta_att", "beta", "beta_raw", "phy", "range_corrected_signal");

  private final NetcdfFile file;
  private final Map<Channel, Slice> slices = new LinkedHashMap<>();

  private record Slice(NetcdfVariable variable, NetcdfVariable range, long start, int profiles) {}

  NetcdfSource(NetcdfFile file) throws IOException {
    this.file = file;
    Comparator<NetcdfVariable> byPreference =
        Comparator.comparingInt(
            variable ->
                PREFERRED.contains(variable.name())
                    ? PREFERRED.indexOf(variable.name())
                    : PREFERRED.size());
    for (NetcdfVariable variable : file.variables().stream().sorted(byPreference).toList()) {
      int rank = variable.dimensions().size();
      Optional<NetcdfVariable> range =
          variable.dimensions().stream()
              .skip(Math.max(0, rank - 2))
              .filter(RANGE.asMatchPredicate())
              .flatMap(
                  name ->
                      file
                          .variable(name, "range")
                          .filter(axis -> axis.dimensions().equals(List.of(name)))
                          .stream())
              .findFirst();
      if (range.isPresent()
          && (rank == 2 || rank == 3)
          && !variable.isText()
          && variable.size() > 0) {
        addChannels(variable, range.get());
      }
    }
    if (slices.isEmpty()) {
      throw new BadFileException("it has no profile, that is no variable over time and range.");
    }
  }

  @Override
  public List<Channel> channels() {
    return List.copyOf(slices.keySet());
  }

  @Override
  public LidarImage read(Channel channel) throws IOException {
    Slice slice = slices.get(channel);
    NetcdfVariable variable = slice.variable();
    double toMetres = slice.range().unit().toLowerCase(Locale.ROOT).startsWith("k") ? 1000 : 1;
    Geometry geometry =
        RangeAxis.geometry(
                Arrays.stream(slice.range().readAll()).map(range -> range * toMetres).toArray())
            .withBeam(
                scalar("zenith", scalar("laser_pointing_angle", 0)),
                scalar("station_altitude", scalar("altitude", 0)));
    Raster raster = new Raster(slice.profiles(), geometry.bins());
    boolean rangeLast =
        variable.dimensions().indexOf(slice.range().dimensions().get(0))
            == variable.dimensions().size() - 1;
    int length = rangeLast ? geometry.bins() : slice.profiles();
    for (int outer = 0; outer < (rangeLast ? slice.profiles() : geometry.bins()); outer++) {
      double[] values = variable.read(slice.start() + (long) outer * length, length);
      for (int inner = 0; inner < length; inner++) {
        raster.set(rangeLast ? outer : inner, rangeLast ? inner : outer, (float) values[inner]);
      }
    }
    Quantity quantity =
        variable.name().matches("beta_raw.*|range_corrected_signal")
            ? Quantity.RANGE_CORRECTED_SIGNAL
            : variable.name().startsWith("beta")
                ? Quantity.ATTENUATED_BACKSCATTER
                : Quantity.SIGNAL;
    LidarImage image =
        LidarImage.of(raster.asImg(), geometry)
            .withWavelength(channel.wavelength())
            .withQuantity(quantity, variable.unit());
    Optional<NetcdfVariable> time =
        file.variable("time").filter(axis -> axis.size() == slice.profiles());
    return time.isPresent() ? image.withTimes(NetcdfTimes.read(time.get())) : image;
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private void addChannels(NetcdfVariable variable, NetcdfVariable range) throws IOException {
    String leading = variable.dimensions().get(0);
    Optional<NetcdfVariable> labels = file.variable(leading).filter(NetcdfVariable::isText);
    boolean several = variable.dimensions().size() == 3 || labels.isPresent();
    int count = several ? variable.shape()[0] : 1;
    List<String> names = labels.isPresent() ? labels.get().readStrings() : List.of();
    Optional<NetcdfVariable> detected = file.variable(variable.name() + "_detection_wavelength");
    if (detected.isPresent()) {
      names = Arrays.stream(detected.get().readAll()).mapToObj(Numbers::brief).toList();
    }
    for (int i = 0; i < count; i++) {
      String label = i < names.size() ? names.get(i) : Integer.toString(i);
      Matcher light = LEADING_WAVELENGTH.matcher(label);
      boolean alone = i < names.size() && PREFERRED.contains(variable.name());
      String id = !several ? variable.name() : alone ? label : variable.name() + "_" + label;
      long values = variable.size() / count;
      slices.put(
          new Channel(
              id,
              light.matches()
                  ? Double.parseDouble(light.group(1))
                  : scalar("wavelength", Double.NaN),
              ""),
          new Slice(variable, range, i * values, (int) (values / range.size())));
    }
  }

  private double scalar(String name, double otherwise) throws IOException {
    Optional<NetcdfVariable> variable = file.variable(name).filter(found -> found.size() == 1);
    double value = variable.isPresent() ? variable.get().readAll()[0] : Double.NaN;
    return Double.isNaN(value) ? otherwise : value;
  }
}
