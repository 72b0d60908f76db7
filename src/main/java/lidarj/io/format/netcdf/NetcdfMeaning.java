package lidarj.io.format.netcdf;

import java.util.List;
import java.util.Locale;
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
              + "|overlap|afterpulse|background|molecular|assumed|fraction|temperature|pressure|latitude|longitude)(_.*)?");

  /** Signals by name, the best default first. Calibration counts for more than the name. */
  private static final List<Pattern> PREFERRED =
      Stream.of(
              "beta_att",
              "beta",
              "att.*(backscatter|bsc).*",
              "range_corrected_signal|rcs.*|beta_raw",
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
    if (unit.isEmpty()) {
      String implied =
          name.equals("phy")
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
    if (name.matches("(.*_)?extinction.*")) {
      return Quantity.PARTICLE_EXTINCTION;
    }
    if (name.matches("(.*_)?lidar_?ratio.*")) {
      return Quantity.LIDAR_RATIO;
    }
    if (isOldChm15k(layout) || name.matches(".*(depol|ratio).*")) {
      return Quantity.SIGNAL;
    }
    if (name.matches("beta|beta_att.*|att.*(backscatter|bsc).*")) {
      return Quantity.ATTENUATED_BACKSCATTER;
    }
    if (name.contains("backscatter")
        && !title.contains("attenuated")
        && ((name + title).matches("(?s).*(aerosol|particle).*")
            || layout.scope().has("extinction|error_backscatter"))) {
      return Quantity.PARTICLE_BACKSCATTER;
    }
    return RANGE_CORRECTED.matcher(name).matches()
            || title.matches("(?s)(?!.*\\bno[nt]\\b).*range.corrected.*")
        ? Quantity.RANGE_CORRECTED_SIGNAL
        : Quantity.SIGNAL;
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
