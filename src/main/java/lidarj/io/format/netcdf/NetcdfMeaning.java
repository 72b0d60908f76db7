package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Quantity;
import lidarj.core.raster.PhotonCounts;
import lidarj.io.netcdf.NetcdfAttributes;
import lidarj.io.text.UnitText;

/**
 * What a netCDF variable holds, as far as its name and unit tell.
 *
 * @param factor turns its values into the unit
 */
record NetcdfMeaning(Quantity quantity, String unit, double factor) {
  private static final Pattern ANCILLARY =
      Pattern.compile(
          "(.*_)?(flags?|qc|mask|quality|status|errors?|err|uncertaint(y|ies)|std|stddev|variance|snr|noise|corrections?"
              + "|overlap|afterpulse|background|molecular|beta_m|assumed|fraction|temperature|pressure|latitude|longitude)(_.*)?");

  /** Signals by name, the best default first. Calibration counts for more than the name. */
  private static final List<Pattern> PREFERRED =
      Stream.of(
              "beta_att",
              "beta",
              "att.*(backscatter|bsc).*",
              "absolute_beta",
              "relative_beta",
              "range_corrected_signal|rcs.*|beta_raw",
              "channel_2",
              "channel_1",
              "(.*_)?co_?pol(_raw)?",
              "phy",
              "elastic_counts_high",
              "elastic.*",
              ".*(signal|counts|raw).*",
              ".*(backscatter|beta|nrb|pol$).*")
          .map(Pattern::compile)
          .toList();

  private static final Pattern RANGE_CORRECTED =
      Pattern.compile(".*(beta|backscatter|bsc|nrb|rcs|range.?corrected).*|pr2.*|[px]_pol");

  /** From this firmware on, a CHM15k corrects its signal for range. */
  private static final double CHM15K_RANGE_CORRECTING = 0.702;

  /** Names that only a lidar gives to a variable over range. */
  private static final Pattern LIDAR_ONLY =
      Pattern.compile(
          "beta_(att|raw).*|att.*(backscatter|bsc).*|range_corrected_signal|raw_lidar_data|raw_signal|signal_return.*|copol_raw|nrb_copol|elastic_counts.*");

  private static final Pattern OF_PARTICLES =
      Pattern.compile(
          "(?s).*(aerosol|particle|particulate).*|(aer|par)_?(bsc|beta).*|beta_a_backscat.*");

  /** Of one channel, where the file says for each whether it counts photons. */
  static NetcdfMeaning of(NetcdfLayout layout, int channel) throws IOException {
    double mode =
        layout.name().equals("raw_lidar_data")
            ? layout.ofChannel("acquisition_mode", channel)
            : Double.NaN;
    return Double.isNaN(mode)
        ? of(layout)
        : new NetcdfMeaning(Quantity.SIGNAL, mode == 0 ? "mV" : PhotonCounts.COUNTS, 1);
  }

  static boolean isSurelyLidar(NetcdfLayout layout) {
    return LIDAR_ONLY.matcher(layout.name()).matches()
        || UnitText.backscatter(layout.variable().unit()).isPresent();
  }

  static NetcdfMeaning of(NetcdfLayout layout) {
    String name = layout.name();
    String unit = layout.variable().unit();
    Quantity named = isAncillary(layout) ? Quantity.SIGNAL : byName(layout);
    OptionalDouble factor =
        named.isExtinction() ? UnitText.extinction(unit) : UnitText.backscatter(unit);
    if (factor.isPresent() && !isAncillary(layout)) {
      Quantity quantity = named.isSignal() ? Quantity.ATTENUATED_BACKSCATTER : named;
      return new NetcdfMeaning(quantity, quantity.unit(), factor.getAsDouble());
    }
    if (named == Quantity.VOLUME_DEPOLARISATION || named == Quantity.PARTICLE_DEPOLARISATION) {
      return new NetcdfMeaning(named, named.unit(), unit.matches("%|percent") ? 0.01 : 1);
    }
    if (unit.isEmpty()) {
      String implied =
          name.matches("phy|raw_signal")
              ? PhotonCounts.COUNTS
              : name.endsWith("pol_raw") ? PhotonCounts.MEGAHERTZ : named.unit();
      return new NetcdfMeaning(named, implied, 1);
    }
    return new NetcdfMeaning(
        named == Quantity.ATTENUATED_BACKSCATTER ? Quantity.RANGE_CORRECTED_SIGNAL : named,
        UnitText.ofSignal(unit),
        1);
  }

  private static Quantity byName(NetcdfLayout layout) {
    String name = layout.name();
    String title = layout.variable().attributes().text("long_name").toLowerCase(Locale.ROOT);
    Optional<Quantity> product = product(name, title);
    if (product.isPresent()) {
      return product.get();
    }
    if (isOldChm15k(layout) || name.matches(".*(depol|ratio).*")) {
      return Quantity.SIGNAL;
    }
    if (name.matches("beta|beta_att.*|att.*(backscat|bsc|beta).*")) {
      return Quantity.ATTENUATED_BACKSCATTER;
    }
    if (name.matches(".*(backscat|bsc|beta).*")
        && !(name + title).matches("(?s).*(atten|range.?corrected|_raw).*")
        && (OF_PARTICLES.matcher(name + title).matches()
            || (name.contains("backscatter")
                && layout.scope().has("extinction|error_backscatter")))) {
      return Quantity.PARTICLE_BACKSCATTER;
    }
    return RANGE_CORRECTED.matcher(name).matches()
            || title.matches("(?s)(?!.*\\bno[nt]\\b).*range.corrected.*")
        ? Quantity.RANGE_CORRECTED_SIGNAL
        : Quantity.SIGNAL;
  }

  /** What was retrieved from a signal, other than backscatter. */
  private static Optional<Quantity> product(String name, String title) {
    if (name.matches("(.*_)?extinction.*|(aer|par)_?ext.*")
        || (name.matches("(ext|alpha)(_.*|\\d+)?") && title.contains("extinction"))) {
      return Optional.of(Quantity.PARTICLE_EXTINCTION);
    }
    if (name.matches("(.*_)?lidar_?ratio.*|(aer|par)_?lr.*")) {
      return Optional.of(Quantity.LIDAR_RATIO);
    }
    if (name.matches("par(ticle|ticulate)?_?(linear_)?depol.*")) {
      return Optional.of(Quantity.PARTICLE_DEPOLARISATION);
    }
    return Optional.of(Quantity.VOLUME_DEPOLARISATION)
        .filter(
            volume ->
                name.matches(
                    "vol(ume)?_?(linear_)?depol.*|linear_depol_ratio|depolari[sz]ation_ratio"));
  }

  /** Whether it is a flag, an error, a correction or the like, which is never the default. */
  static boolean isAncillary(NetcdfLayout layout) {
    return ANCILLARY.matcher(layout.name()).matches()
        || layout.variable().attributes().values().containsKey("flag_meanings");
  }

  /** Lower for a better default. */
  static int rank(NetcdfLayout layout) {
    int byName =
        IntStream.range(0, PREFERRED.size())
            .filter(i -> PREFERRED.get(i).matcher(layout.name()).matches())
            .findFirst()
            .orElse(PREFERRED.size());
    Quantity quantity = of(layout).quantity();
    int kind =
        isAncillary(layout)
            ? 3
            : quantity == Quantity.ATTENUATED_BACKSCATTER
                ? 0
                : quantity.isSignal() && byName < PREFERRED.size() ? 1 : 2;
    return kind * (PREFERRED.size() + 1) + (quantity.isSignal() ? byName : 0);
  }

  /** Whether it is a CHM15k's signal that is not range-corrected, and is divided by "stddev". */
  static boolean isOldChm15k(NetcdfLayout layout) {
    if (!layout.name().matches("beta(_raw.*)?")
        || !layout.scope().has("stddev")
        || UnitText.backscatter(layout.variable().unit()).isPresent()) {
      return false;
    }
    NetcdfAttributes attributes = layout.scope().file().attributes();
    String[] words = attributes.text("software_version").strip().split("\\s+", -1);
    double version =
        words.length > 2
            ? NetcdfAttributes.leadingNumber(words[2])
            : attributes.number("software_version", Double.NaN);
    // The oldest files give thousandths as an integer.
    return (version > 100 ? version / 1000 : version) < CHM15K_RANGE_CORRECTING;
  }
}
