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
import lidarj.imagej.bridge.Call;
import lidarj.imagej.image.ImageConversion;
import lidarj.io.Channel;
import lidarj.report.Findings;
import lidarj.report.Paper;
import lidarj.report.Reasons;
import lidarj.report.Report;
import lidarj.report.Words;

/** What only some instruments and skies allow. None of it can fail a report, which says why. */
final class Extras {
  static final String CIRRUS = ".cirrus.nc";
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

  /** A table with some of another's columns of numbers. */
  static ProfileTable joined(ProfileTable table, ProfileTable other, List<String> columns) {
    ProfileTable joined = table;
    for (String column : columns.stream().filter(other::isNumeric).toList()) {
      joined = joined.with(column, p -> other.number(column, p));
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
        || Polarisation.GAIN.of(image).isEmpty()
        || Findings.goodShare(depolarisation.get().numbers()) == 0) {
      return signal;
    }
    report.assume(
        "The signal is the total of both polarisations, with the gain that the file implies.");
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
    return joined(table, ranges, List.of("vertical_optical_range_m", "slant_optical_range_m"));
  }

  /** The further products that have a result, each under the ending of its file. */
  Map<String, Step> further(Step signal, ProfileTable layers) {
    Map<String, Step> further = new LinkedHashMap<>();
    double laser = signal.lidar().wavelength();
    attempt("Cirrus", () -> cirrus(signal, layers))
        .ifPresent(
            cirrus -> {
              tell("Cirrus", cirrus, Findings.ofCirrus(cirrus.numbers()), Paper.KRAVETS);
              report.assume(
                  "Cirrus has one lidar ratio, clear air on both sides, and no multiple scattering.");
              further.put(CIRRUS, cirrus);
            });
    attempt("Raman extinction", () -> raman(laser))
        .ifPresent(
            raman -> {
              tell(
                  "Raman extinction",
                  raman,
                  Findings.ofRaman(raman.numbers(), laser),
                  Paper.ANSMANN);
              report.assume(
                  "Raman extinction takes an Ångström exponent of 1, and means of up to 30 min.");
              further.put(RAMAN, raman);
            });
    depolarisation.ifPresent(
        ratio -> {
          tell("Depolarisation", ratio, List.of(), Paper.FREUDENTHALER);
          further.put(DEPOLARISATION, ratio);
        });
    return further;
  }

  private void tell(String product, Step step, List<String> findings, Paper paper) {
    gallery.keep(step);
    report.find(findings);
    if (Findings.goodShare(step.numbers()) == 0) {
      report.find(
          List.of(
              product
                  + " is shown, but is doubtful: "
                  + Words.ended(Reasons.commonest(step.numbers()))));
    }
    report.cite(paper);
  }

  private Optional<Step> cirrus(Step signal, ProfileTable layers) {
    double lowest = LOWEST_CIRRUS - signal.lidar().geometry().altitude();
    if (IntStream.range(0, layers.size())
        .noneMatch(
            p ->
                layers.number("cloud_top_m", p) > lowest
                    || layers.number("cloud_base_m", p) > lowest)) {
      return Optional.empty();
    }
    Step means = signals.averagedAsNeeded(signal, trial -> cirrus(trial, "0"));
    return useful(cirrus(means, keys.getOrDefault("uncertainty", Reporter.DRAWS)));
  }

  private Step cirrus(Step signal, String draws) {
    return signal.then("cirrus", withSounding("Cirrus Inversion...").with("uncertainty", draws));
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

  /** A product without a single result is only mentioned. */
  private static Optional<Step> useful(Step product) {
    ProfileTable table = product.numbers();
    if (Findings.worth(table) == 0) {
      throw new LidarException(Reasons.commonest(table));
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
