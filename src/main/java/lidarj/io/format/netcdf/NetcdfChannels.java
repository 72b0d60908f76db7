package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.util.Numbers;
import lidarj.io.file.BadFileException;
import lidarj.io.format.StoredChannel;
import lidarj.io.format.halo.HaloFormat;
import lidarj.io.format.sigma.MplFormat;
import lidarj.io.format.vaisala.MessageId;
import lidarj.io.netcdf.NetcdfAttributes;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;

/** Names the channels of a netCDF file, and finds their wavelengths. */
final class NetcdfChannels {
  private static final int MAX_CHANNELS = 1000;
  private static final Pattern WAVELENGTH_IN_NAME =
      Pattern.compile("(?<![\\d.])([2-9]\\d\\d|[12]\\d{3})(?:nm)?(?!\\d)");
  private static final double CL61_WAVELENGTH = 910.55;

  /** In nm, for a laser at 355 nm. */
  private static final Map<String, Double> RAMAN_LINES = Map.of("nitrogen", 387.0, "water", 408.0);

  private NetcdfChannels() {}

  /** One channel of a variable. */
  record Slice(NetcdfLayout layout, int index) {}

  /** The channels, with the default first. */
  static Map<StoredChannel, Slice> of(NetcdfFile file) throws IOException {
    List<NetcdfLayout> layouts = NetcdfLayout.allIn(file);
    Map<NetcdfLayout, Integer> ranks =
        layouts.stream().collect(Collectors.toMap(layout -> layout, NetcdfMeaning::rank));
    // Beside a series, a variable over range alone is a table of the instrument's.
    boolean series =
        layouts.stream()
            .anyMatch(
                layout ->
                    layout.variable().dimensions().size() > 1
                        && !NetcdfMeaning.isAncillary(layout));
    layouts.removeIf(layout -> series && layout.variable().dimensions().size() == 1);
    layouts.sort(Comparator.comparing(ranks::get));
    if (layouts.isEmpty() || NetcdfMeaning.isAncillary(layouts.get(0))) {
      throw new BadFileException(
          "it has no profile, that is no signal over a dimension with a range, height or altitude. Check that it is a lidar's file.");
    }
    layouts.removeIf(layout -> layout.variable().size() == 0);
    if (layouts.isEmpty() || NetcdfMeaning.isAncillary(layouts.get(0))) {
      throw BadFileException.noProfile(
          "it holds no profile yet. Check that the instrument was measuring.");
    }
    Map<StoredChannel, Slice> slices = new LinkedHashMap<>();
    Set<String> ids = new HashSet<>();
    for (NetcdfLayout layout : layouts) {
      if (layout.channels() > MAX_CHANNELS) {
        throw new BadFileException(
            "its variable '"
                + layout.variable().name()
                + "' claims "
                + layout.channels()
                + " channels, and the limit is "
                + MAX_CHANNELS
                + ". Check that the file is not damaged.");
      }
      for (int index = 0; index < layout.channels(); index++) {
        StoredChannel channel = channel(layout, index, layout.equals(layouts.get(0)));
        String id = ids.add(channel.id()) ? channel.id() : channel.id() + "_" + (index + 1);
        // A wavelength alone must not name a cross-polarised channel while there is another.
        id += channel.mode().contains("cross") && id.matches("[\\d.]+") ? "_cross" : "";
        slices.put(
            new StoredChannel(id, channel.wavelength(), channel.mode()), new Slice(layout, index));
      }
    }
    return slices;
  }

  private static StoredChannel channel(NetcdfLayout layout, int index, boolean isDefault)
      throws IOException {
    String name = layout.variable().name();
    boolean ancillary = NetcdfMeaning.isAncillary(layout);
    String mode =
        ancillary
            ? ""
            : (mode(NetcdfMeaning.of(layout, index).unit()) + optics(layout, index)).strip();
    if (layout.channelIndex() == NetcdfLayout.ABSENT) {
      return new StoredChannel(name, ancillary ? Double.NaN : wavelength(layout), mode);
    }
    String dimension = layout.dimension(layout.channelIndex());
    String label =
        label(
            layout,
            Pattern.quote(NetcdfScope.plain(dimension)) + "(_names?|_labels?)?|channel_string_id",
            index);
    Optional<NetcdfVariable> listed =
        layout
            .scope()
            .numbers(
                ".*detection_wavelength",
                ".*wavelengths?|if_center",
                Pattern.quote(NetcdfScope.plain(dimension)))
            .filter(
                variable ->
                    variable.dimensions().equals(List.of(dimension)) && variable.size() > index)
            .findFirst();
    double wavelength =
        listed.isPresent() ? nanometres(listed.get().read(index, 1)[0]) : inName(label);
    if (label.isEmpty()) {
      label = Double.isNaN(wavelength) ? Integer.toString(index) : Numbers.brief(wavelength);
    }
    if (Double.isNaN(wavelength)) {
      wavelength = wavelength(layout);
    }
    return isDefault
            && NetcdfMeaning.of(layout).quantity().isSignal()
            && !label.equals(Integer.toString(index))
        ? new StoredChannel(
            label,
            wavelength,
            String.join(" ", mode, name, label(layout, ".*_channel_name", index)).strip())
        : new StoredChannel(name + "_" + label, ancillary ? Double.NaN : wavelength, mode);
  }

  /** Words for a channel's polarisation and telescope, where its name has none. */
  private static String optics(NetcdfLayout layout, int index) throws IOException {
    if (layout.name().matches("channel_[12]") && layout.scope().has("bin_time")) {
      return layout.name().endsWith("2") ? " co" : layout.scope().has("channel_2") ? " cross" : "";
    }
    if (layout.channelIndex() == NetcdfLayout.ABSENT) {
      return "";
    }
    double state = layout.ofChannel("polstate", index);
    boolean cross =
        state == 2 || layout.ofChannel("polarization_channel_configuration", index) == 2;
    return (cross ? " cross" : state == 1 ? " co" : "")
        + (layout.ofChannel("telescope", index) == 1 ? " near" : "");
  }

  private static String mode(String unit) {
    return switch (unit) {
      case "mV" -> "analog";
      case PhotonCounts.COUNTS, PhotonCounts.MEGAHERTZ -> "photon";
      default -> "";
    };
  }

  /** A channel's entry in a variable of text, or an empty string. */
  private static String label(NetcdfLayout layout, String expression, int index)
      throws IOException {
    Optional<NetcdfVariable> labels =
        layout
            .scope()
            .matching(expression)
            .filter(
                variable ->
                    variable.isText()
                        && variable.dimensions().indexOf(layout.dimension(layout.channelIndex()))
                            == 0)
            .findFirst();
    List<String> strings = labels.isPresent() ? labels.get().readStrings() : List.of();
    return index < strings.size() ? strings.get(index) : "";
  }

  private static double wavelength(NetcdfLayout layout) throws IOException {
    String name = layout.name();
    NetcdfScope scope = layout.scope();
    // ARM's Raman lidar names a channel for its gas, and states only some of the wavelengths.
    if (name.matches("(nitrogen|water|liquid|t1|t2)_(counts|analog).*")) {
      String gas = name.replaceFirst("_.*", "");
      double own = nanometres(scope.attribute(gas.replace("water", "h2o") + "_wavelength"));
      return Double.isNaN(own) ? RAMAN_LINES.getOrDefault(gas, Double.NaN) : own;
    }
    Optional<NetcdfVariable> stated =
        layout
            .companions(
                Pattern.quote("l" + name.replaceFirst(".*_", "") + "_wavelength"),
                "(l0_|laser_)?wavelength")
            .findFirst();
    return DoubleStream.of(
            inName(name),
            layout.variable().attributes().number("wavelength", Double.NaN),
            stated.isPresent() ? stated.get().read(0, 1)[0] : Double.NaN,
            scope.attribute("(laser_)?wavelength(_nm)?"),
            nominal(layout))
        .map(NetcdfChannels::nanometres)
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** For instruments whose files do not say. */
  private static double nominal(NetcdfLayout layout) {
    if (layout.name().matches("signal_return.*|(co|cross)pol_.*")
        || layout.scope().has("first_data_bin")) {
      return MplFormat.WAVELENGTH;
    }
    if (layout.scope().has("gate_centers")) {
      return HaloFormat.WAVELENGTH;
    }
    NetcdfAttributes attributes = layout.scope().file().attributes();
    String maker =
        (attributes.text("title")
                + attributes.text("source")
                + attributes.text("ceilometer_model")
                + attributes.text("software"))
            .toUpperCase(Locale.ROOT);
    if (maker.contains("CL61") || layout.scope().has("p_pol")) {
      return CL61_WAVELENGTH;
    }
    return maker.matches("(?s).*(CL[35]1|CL2NC).*") ? MessageId.Family.CL.wavelength : Double.NaN;
  }

  private static double inName(String name) {
    Matcher number = WAVELENGTH_IN_NAME.matcher(name);
    return number.find() ? Double.parseDouble(number.group(1)) : Double.NaN;
  }

  /** A lidar's wavelength from a value in nm or m, or else NaN. */
  private static double nanometres(double value) {
    double scaled = value < 1e-4 ? value * 1e9 : value;
    // Files keep it as a float, whose last digits mean nothing.
    return scaled > 150 && scaled < 20_000 ? Double.parseDouble(Numbers.brief(scaled)) : Double.NaN;
  }
}
