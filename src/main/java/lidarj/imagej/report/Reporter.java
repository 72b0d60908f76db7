package lidarj.imagej.report;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lidarj.batch.Job;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.util.Keywords;
import lidarj.core.util.Progress;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.station.Station;
import lidarj.io.Exports;
import lidarj.io.file.FileErrors;
import lidarj.io.output.Destination;
import lidarj.report.Assumptions;
import lidarj.report.Findings;
import lidarj.report.Report;
import lidarj.report.ReportPage;
import lidarj.report.TableCsv;
import lidarj.report.Words;

/** Makes one report: chooses which commands to run, and writes the page and its numbers. */
final class Reporter {
  /** The files beside a page. */
  static final List<String> COMPANIONS =
      List.of(".nc", ".csv", Extras.CIRRUS, Extras.RAMAN, Extras.DEPOLARISATION);

  /** This many fix the uncertainty to 13 %. */
  static final String DRAWS = "30";

  private static final String AUTOMATIC = "Automatic Lidar Inversion...";

  /** The uncertainty of a lidar ratio that nobody has measured, as a share of it. */
  private static final double RATIO_SPREAD = 0.2;

  private static final int STAGES = 5;

  private final Job job;
  private final boolean overwrite;
  private final Report report;
  private final Gallery gallery;
  private final Signals signals;
  private final Map<String, String> keys;

  Reporter(Job job, Station station, Map<String, String> given, boolean overwrite) {
    this.job = job;
    this.overwrite = overwrite;
    destination(".html").check();
    COMPANIONS.forEach(ending -> requireOtherThanInput(destination(ending)).check());
    this.report = new Report(job.stem());
    this.gallery = new Gallery(report, job::companion);
    this.signals = new Signals(job.input(), station, given, report);
    this.keys = signals.keys(signals.elastic().main());
  }

  /** Writes the files, the page last, and returns the extinction if the input is a signal. */
  Optional<LidarImage> write() {
    Extras extras = new Extras(signals, report, gallery, keys);
    Step signal = extras.elasticSignal(this::trial);
    report.describe(signal.lidar());
    Optional<String> obstacle = obstacle(signal);
    obstacle.ifPresent(
        reason -> {
          report.find(List.of(reason));
          Progress.current().note(job.stem() + ": " + reason);
          new Figures(gallery, report, keys).alone(signal);
        });
    Optional<LidarImage> result =
        obstacle.isPresent() ? Optional.empty() : Optional.of(retrieve(signal, extras));
    List<Step.Entry> macro = gallery.macro().stream().distinct().toList();
    report.repeatBy(
        Step.lines(macro.stream()),
        macro.stream().flatMap(entry -> entry.notes().stream()).toList());
    byte[] page = ReportPage.of(report);
    destination(".html").write(out -> out.write(page));
    return result;
  }

  /** What a file lacks is told on its page, whereas a mistake in the call is an error. */
  private Optional<String> obstacle(Step signal) {
    LidarImage image = signal.lidar();
    if (!image.quantity().isSignal()) {
      return Optional.of(
          "This holds "
              + image.quantity().label()
              + ", which is a result and no lidar signal, so there is nothing to retrieve."
              + " Make the report from the instrument's signals, or choose one with 'channel'.");
    }
    if (Double.isNaN(image.wavelength())) {
      return Optional.of(
          "The file does not state its wavelength, without which nothing can be retrieved."
              + " Give 'wavelength' in nm, in the call or in the station file.");
    }
    return Optional.empty();
  }

  private LidarImage retrieve(Step fine, Extras extras) {
    Progress progress = Progress.current();
    progress.advance(1, STAGES);
    Step signal = signals.averagedAsNeeded(fine, this::trial);
    progress.advance(2, STAGES);
    Call automatic = Call.of(AUTOMATIC).with("uncertainty", DRAWS).withAnyOf(keys);
    if (!keys.containsKey("lidar_ratio_spread")) {
      double ratio = Double.parseDouble(automatic.values().get("lidar_ratio"));
      automatic.with("lidar_ratio_spread", Words.rounded(RATIO_SPREAD * ratio, 3));
    }
    Step extinction = signal.then("extinction", automatic);
    progress.advance(3, STAGES);
    Step layers = signal.then("layers", extras.withSounding("Find Lidar Layers..."));
    LidarImage result = extinction.lidar();
    ProfileTable classes = layers.lidar().table().orElseThrow();
    ProfileTable table =
        Extras.joined(result.table().orElseThrow().withQuality(), classes, classes.columns())
            .withWords("layers_quality", p -> Keywords.of(classes.quality(p)));
    report.find(Findings.ofLayers(classes));
    report.find(Findings.ofExtinction(table, result.wavelength()));
    Assumptions.state(signal.lidar(), table, automatic.values(), keys.keySet(), report);
    Figures figures = new Figures(gallery, report, keys);
    Step fineLayers =
        signal.equals(fine)
            ? layers
            : fine.then("fine layers", extras.withSounding("Find Lidar Layers..."));
    figures.overTime(fine, fineLayers, extinction, layers);
    gallery.export(extinction, job.companion("-extinction.nc"));
    table = extras.withVisibility(extinction, table);
    progress.advance(4, STAGES);
    Map<String, Step> further = extras.further(signal, classes);
    figures.profiles(signal, extinction, further);
    report.judge(table);
    LidarImage whole =
        result
            .withTable(table)
            .withHistory(
                Step.lines(Stream.concat(layers.way().stream(), extinction.way().stream())));
    save(whole, ".nc");
    byte[] csv = TableCsv.of(table, whole.times());
    destination(".csv").write(out -> out.write(csv));
    report.link(job.stem() + ".csv");
    further.forEach(
        (ending, step) -> save(step.lidar().withHistory(Step.lines(step.way().stream())), ending));
    return whole;
  }

  private Step trial(Step signal) {
    return signal.then("trial", Call.of(AUTOMATIC).withAnyOf(keys).with("uncertainty", "0"));
  }

  /** An input that LidarJ wrote would pass for an earlier result. */
  private Destination requireOtherThanInput(Destination result) {
    Path file = result.file();
    if (Files.exists(file)
        && FileErrors.reading(job.input(), () -> Files.isSameFile(file, job.input()))) {
      throw new LidarException(
          "The report would replace its own input " + file + ". Choose another 'output'.");
    }
    return result;
  }

  private void save(LidarImage image, String ending) {
    // Saving has a progress of its own, which would turn the bar back.
    Progress.current()
        .quietly(
            () -> {
              Exports.write(image, destination(ending));
              return ending;
            });
    report.link(job.stem() + ending);
  }

  private Destination destination(String ending) {
    return new Destination(job.companion(ending), overwrite);
  }
}
