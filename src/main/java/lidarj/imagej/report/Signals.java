package lidarj.imagej.report;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.file.ImageImports;
import lidarj.imagej.station.Station;
import lidarj.io.Channel;
import lidarj.products.MicroPulse;
import lidarj.report.Channels;
import lidarj.report.Channels.Detector;
import lidarj.report.Findings;
import lidarj.report.Reasons;
import lidarj.report.Report;
import lidarj.report.Words;

/** Opens, corrects and glues the channels of one input. */
final class Signals {
  private static final String AVERAGE_PROFILES = "average_profiles";

  private static final String PREPROCESS = "Preprocess Lidar Signal...";
  private static final String DEAD_TIME = "dead_time";

  /** A page shows no more than this, and more would only make the uncertainty slow. */
  private static final int MOST_PROFILES = 720;

  private static final int MOST_BINS = 4096;

  /**
   * In m. A long series is averaged toward such bins, while it keeps as many as a picture shows.
   */
  private static final double WIDE_BIN = 15.5;

  private static final int FEWEST_BINS = 1000;

  /** A glue that fails more often leaves more holes than the analog channel alone. */
  private static final double GLUED_SHARE = 0.9;

  /** The lengths of the means that are tried, in s. Longer ones would mix different skies. */
  private static final List<Double> MEANS = List.of(0.0, 120.0, 600.0, 1800.0);

  /** With this share of good profiles, longer means are not tried. */
  private static final double ENOUGH = 0.8;

  /** A longer mean must gain this share of good profiles to be worth its resolution. */
  private static final double GAIN = 0.15;

  /** A TIFF holds one image, and no list of channels. */
  private static final Channel ONLY = new Channel("", Double.NaN, "");

  private final Path path;
  private final Station station;
  private final Map<String, String> given;
  private final Report report;
  private final List<Channel> all;
  private final Channels channels;
  private final Detector elastic;

  Signals(Path path, Station station, Map<String, String> given, Report report) {
    this.path = path;
    this.station = station;
    this.given = given;
    this.report = report;
    List<Channel> found = ImageImports.channels(path);
    this.all = found.isEmpty() ? List.of(ONLY) : found;
    this.channels = new Channels(all);
    station.requireChannels(all);
    this.elastic = request().map(this::requested).orElseGet(channels::elastic);
  }

  Channels channels() {
    return channels;
  }

  Detector elastic() {
    return elastic;
  }

  /** The channel that the call or the station names. */
  Optional<String> request() {
    return Optional.ofNullable(given.getOrDefault("channel", station.keys().get("channel")));
  }

  /** The station's keys for a channel, under those of the call that can be meant for it. */
  Map<String, String> keys(Channel channel) {
    Map<String, String> call = new HashMap<>(given);
    if (Channels.isAnalog(channel)) {
      call.keySet().removeIf(key -> key.startsWith(DEAD_TIME));
    }
    Map<String, String> keys = station.keys(channel, all);
    if (!channel.equals(elastic.main()) && !Double.isNaN(channel.wavelength())) {
      call.remove("wavelength");
      keys.remove("wavelength", station.keys().get("wavelength"));
    }
    keys.putAll(call);
    keys.remove("channel");
    return keys;
  }

  /**
   * A detector's signal: glued where that works, and else the better of its channels.
   *
   * @param trial the retrieval whose share of good profiles tells which is better
   */
  Step signal(Detector detector, String title, UnaryOperator<Step> trial) {
    if (detector.photon().isEmpty()) {
      return used(corrected(detector.main(), title), List.of(detector.main()));
    }
    Step analog = corrected(detector.main(), title + " analog");
    Channel photon = detector.photon().get();
    Step counted = corrected(photon, title + " photon");
    String failure;
    try {
      Step glued =
          Step.run(
              title,
              Call.of("Glue Lidar Channels...").withAnyOf(keys(photon)),
              Map.of("analog", analog, "photon", counted));
      ProfileTable fits = glued.numbers();
      if (Findings.goodShare(fits) >= GLUED_SHARE) {
        return used(glued, List.of(detector.main(), photon));
      }
      failure = Reasons.commonest(fits);
    } catch (LidarException e) {
      failure = e.getMessage();
    }
    report.omit("Gluing " + detector.main().id() + " to " + photon.id(), failure);
    return worth(counted, trial) > worth(analog, trial)
        ? used(counted, List.of(photon))
        : used(analog, List.of(detector.main()));
  }

  private static double worth(Step signal, UnaryOperator<Step> trial) {
    try {
      return Findings.worth(trial.apply(signal).numbers());
    } catch (LidarException e) {
      return 0;
    }
  }

  /** One channel with every correction that is known for it. Anything but a signal only opens. */
  Step corrected(Channel channel, String title) {
    Map<String, String> keys = keys(channel);
    Call open =
        Call.of("Open Lidar Data...")
            .withAnyOf(keys)
            .with("path", path.toAbsolutePath().normalize().toString());
    if (all.size() > 1 || request().isPresent()) {
      open.with("channel", channel.equals(ONLY) ? request().orElseThrow() : channel.id());
    }
    Step step = Step.run(title + " raw", open, Map.of());
    LidarImage raw = step.lidar();
    if (!raw.quantity().isSignal()) {
      return step;
    }
    if (MicroPulse.isRaw(raw) && !keys.containsKey(DEAD_TIME)) {
      step = step.then(title + " normalised", Call.of("Normalise MPL Signal...").withAnyOf(keys));
      keys.remove("overlap");
      if (Findings.goodShare(step.numbers()) < 1) {
        report.advise(
            "For the micro pulse lidar's signal: "
                + Words.ended(Reasons.commonest(step.numbers())));
      }
    }
    keys.putIfAbsent(AVERAGE_PROFILES, String.valueOf((raw.profiles() - 1) / MOST_PROFILES + 1));
    keys.putIfAbsent("average_bins", String.valueOf(binsToAverage(raw)));
    return step.then(title, Call.of(PREPROCESS).withAnyOf(keys));
  }

  /** The shortest means that leave most profiles good, as a retrieval itself judges them. */
  Step averagedAsNeeded(Step fine, UnaryOperator<Step> trial) {
    if (keys(elastic.main()).containsKey(AVERAGE_PROFILES)) {
      return fine;
    }
    LidarImage image = fine.lidar();
    Step best = fine;
    double bestWorth = Double.NEGATIVE_INFINITY;
    for (int count : MEANS.stream().map(s -> profilesIn(s, image)).distinct().toList()) {
      Step means = averaged(fine, count);
      double worth = worth(means, trial);
      if (worth >= bestWorth + GAIN) {
        best = means;
        bestWorth = worth;
      }
      if (bestWorth >= ENOUGH) {
        break;
      }
    }
    return best;
  }

  /** Means of a signal that is corrected already. */
  static Step averaged(Step signal, int profiles) {
    return profiles == 1
        ? signal
        : signal.then(
            signal.image().getTitle() + " means of " + profiles,
            Call.of(PREPROCESS)
                .with("background", "none")
                .with(AVERAGE_PROFILES, String.valueOf(profiles)));
  }

  /** How many of a signal's profiles last so many seconds. */
  static int profilesIn(double seconds, LidarImage signal) {
    return (int)
        Math.max(1, Math.min(signal.profiles(), Math.round(seconds / signal.times().step())));
  }

  private static int binsToAverage(LidarImage raw) {
    int least = (raw.bins() - 1) / MOST_BINS + 1;
    return raw.profiles() > MOST_PROFILES / 2
        ? Math.max(
            least, Math.min(raw.bins() / FEWEST_BINS, (int) (WIDE_BIN / raw.geometry().binWidth())))
        : least;
  }

  private Detector requested(String request) {
    List<Channel> answering = Station.named(request, all);
    // Open Lidar Data... has the words with which to refuse a channel that is not there.
    return answering.isEmpty()
        ? Detector.of(new Channel(request, Double.NaN, ""))
        : Channels.among(answering);
  }

  private Step used(Step signal, List<Channel> parts) {
    if (parts.stream().noneMatch(part -> Double.isNaN(part.wavelength()))) {
      report.describe(
          parts.stream().map(Channel::description).collect(Collectors.joining(" glued to ")));
    }
    for (Channel channel : parts) {
      if (Channels.countsPhotons(channel)
          && signal.lidar().quantity() == Quantity.SIGNAL
          && !keys(channel).containsKey(DEAD_TIME)) {
        report.advise(
            "Give the dead time of channel "
                + channel.id()
                + " as dead_time, in ns. Without it a strong signal reads low.");
      }
    }
    return signal;
  }
}
