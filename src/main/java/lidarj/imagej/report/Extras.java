package lidarj.imagej.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.instrument.Polarisation;
import lidarj.core.util.Keywords;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.image.ImageConversion;
import lidarj.io.Channel;
import lidarj.report.Findings;
import lidarj.report.Paper;
import lidarj.report.Reasons;
import lidarj.report.Report;

/** What only some instruments and skies allow. None of it can fail a report, which says why. */
final class Extras {
  static final String RAMAN = ".raman.nc";
  static final String DEPOLARISATION = ".depolarisation.nc";

  private static final String SOUNDING = "sounding";

  /** In m above sea level, where Cirrus Inversion... starts to look. */
  private static final double LOWEST_CIRRUS = 6000;

  /** In s. A Raman signal has a thousandth of the elastic one's photons. */
  private static final double RAMAN_MEAN = 1800;

  private final Signals signals;
  private final Report report;
  private final Gallery gallery;
  private final Map<String, String> keys;
  private Optional<Step> depolarisation = Optional.empty();

  Extras(Signals signals, Report report, Gallery gallery, Map<String, String> keys) {
    this.signals = signals;
    this.report = report;
    this.gallery = gallery;
    this.keys = keys;
  }

  /** A table with some of another's columns of numbers, under names with a prefix. */
  static ProfileTable joined(
      ProfileTable table, ProfileTable other, String prefix, List<String> columns) {
    ProfileTable joined = table;
    for (String column : columns.stream().filter(other::isNumeric).toList()) {
      joined = joined.with(prefix + column, p -> other.number(column, p));
    }
    return joined;
  }

  /** A call that shares the report's atmosphere, and none of its other keys. */
  Call withSounding(String label) {
    Call call = Call.of(label);
    return keys.containsKey(SOUNDING) ? call.with(SOUNDING, keys.get(SOUNDING)) : call;
  }

  /** The signal to invert. Of two calibrated polarisations that is their total. */
  Step elasticSignal(UnaryOperator<Step> trial) {
    Step signal = signals.signal(signals.elastic(), "elastic", trial);
    LidarImage image = signal.lidar();
    if (!image.quantity().isSignal()) {
      return signal;
    }
    depolarisation = attempt("Depolarisation", () -> depolarise(signal));
    if (depolarisation.isEmpty()
        || signals.request().isPresent()
        || Polarisation.GAIN.of(image).isEmpty()) {
      return signal;
    }
    report.assume("The signal is the total of both polarisations, with the file's calibration.");
    return depolarisation.get().made().images().stream()
        .filter(further -> ImageConversion.read(further).quantity().isSignal())
        .findFirst()
        .map(depolarisation.get()::further)
        .orElse(signal);
  }

  ProfileTable withVisibility(Step extinction, ProfileTable table) {
    if (IntStream.range(0, table.size()).noneMatch(p -> Findings.isFoggy(table, p))) {
      return table;
    }
    Optional<Step> step =
        attempt(
            "Visibility",
            () -> Optional.of(extinction.then("visibility", Call.of("Slant Visibility..."))));
    if (step.isEmpty()) {
      return table;
    }
    gallery.keep(step.get());
    ProfileTable ranges = step.get().numbers();
    report.find(Findings.ofFog(table, ranges));
    report.assume(
        "Visibility is that at the lidar's wavelength. It is not certified for aviation.");
    return joined(table, ranges, "", List.of("vertical_optical_range_m", "slant_optical_range_m"));
  }

  ProfileTable withCirrus(Step signal, ProfileTable table) {
    double lowest = LOWEST_CIRRUS - signal.lidar().geometry().altitude();
    if (IntStream.range(0, table.size()).noneMatch(p -> table.number("cloud_base_m", p) > lowest)) {
      return table;
    }
    Optional<Step> step =
        attempt("Cirrus", () -> useful(signal.then("cirrus", withSounding("Cirrus Inversion..."))));
    if (step.isEmpty()) {
      return table;
    }
    gallery.keep(step.get());
    ProfileTable cirrus = step.get().numbers();
    report.find(Findings.ofCirrus(cirrus));
    report.cite(Paper.KRAVETS);
    report.assume(
        "Cirrus has one lidar ratio, clear air on both sides, and no multiple scattering.");
    return joined(
            table, cirrus, "cirrus_", List.of("optical_depth", "lidar_ratio", "base_m", "top_m"))
        .withWords("cirrus_quality", p -> Keywords.of(cirrus.quality(p)));
  }

  /** The images from further channels, each under the ending of its file. */
  Map<String, Step> further(Step signal, Figures figures) {
    Map<String, Step> further = new LinkedHashMap<>();
    double laser = signal.lidar().wavelength();
    attempt("Raman extinction", () -> raman(laser))
        .ifPresent(
            raman -> {
              gallery.keep(raman);
              report.find(Findings.ofRaman(raman.numbers(), laser));
              report.cite(Paper.ANSMANN);
              report.assume(
                  "Raman extinction takes an Ångström exponent of 1, and means of up to 30 min.");
              further.put(RAMAN, raman);
            });
    depolarisation.ifPresent(
        ratio -> {
          figures.ofDepolarisation(ratio);
          report.cite(Paper.FREUDENTHALER);
          further.put(DEPOLARISATION, ratio);
        });
    return further;
  }

  private Optional<Step> raman(double laser) {
    return signals
        .channels()
        .nitrogen(laser)
        .map(detector -> signals.signal(detector, "nitrogen", signal -> raman(signal, "0")))
        .map(signal -> raman(signal, keys.getOrDefault("uncertainty", Reporter.DRAWS)))
        .flatMap(Extras::useful);
  }

  private Step raman(Step signal, String draws) {
    return Signals.averaged(signal, Signals.profilesIn(RAMAN_MEAN, signal.lidar()))
        .then("Raman extinction", withSounding("Raman Extinction...").with("uncertainty", draws));
  }

  private Optional<Step> depolarise(Step elastic) {
    List<Channel> pair = signals.channels().polarised();
    Channel main = signals.elastic().main();
    Optional<Double> reflected = Polarisation.REFLECTED.of(elastic.lidar());
    Optional<Channel> twin = signals.channels().twin(main);
    if (pair.isEmpty() && reflected.isPresent() && twin.isPresent()) {
      pair = reflected.get() == 1 ? List.of(main, twin.get()) : List.of(twin.get(), main);
    }
    if (pair.isEmpty()) {
      return Optional.empty();
    }
    Map<String, String> constants = signals.keys(pair.get(0));
    constants.keySet().removeAll(List.of("from", "to", "uncertainty"));
    return useful(
        Step.run(
            "depolarisation",
            Call.of("Volume Depolarisation...").withAnyOf(constants),
            Map.of(
                "reflected", signals.corrected(pair.get(0), "reflected"),
                "transmitted", signals.corrected(pair.get(1), "transmitted"))));
  }

  /** A product without a single good profile is only mentioned. */
  private static Optional<Step> useful(Step product) {
    ProfileTable table = product.numbers();
    if (Findings.goodShare(table) == 0) {
      throw new LidarException("no profile is good: " + Reasons.commonest(table));
    }
    return Optional.of(product);
  }

  private Optional<Step> attempt(String product, Supplier<Optional<Step>> work) {
    try {
      return work.get();
    } catch (LidarException e) {
      report.omit(product, e.getMessage());
      return Optional.empty();
    }
  }
}
