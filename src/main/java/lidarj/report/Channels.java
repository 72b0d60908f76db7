package lidarj.report;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import lidarj.io.Channel;

/** Picks the channels of a file that a report uses. */
public final class Channels {
  /** In nm, and in the order in which they suit aerosol. */
  private static final List<Double> LASERS = List.of(532.0, 355.0, 1064.0);

  /** Nitrogen's vibrational Raman shift in 1/nm. */
  private static final double NITROGEN_SHIFT = 2331e-7;

  /** In nm. Files round a wavelength either way. */
  private static final double TOLERANCE = 1.5;

  private static final List<String> CROSS =
      List.of("cross", "crosspol", "s", "x", "depolarization");
  private static final List<String> PARALLEL = List.of("co", "copol", "p", "parallel");

  private final List<Channel> all;

  /**
   * What one detector records.
   *
   * @param main its only channel, or the analog one of two
   * @param photon the photon counter's channel, if that can be glued to the main one
   */
  public record Detector(Channel main, Optional<Channel> photon) {
    /** A channel that is used alone. */
    public static Detector of(Channel channel) {
      return new Detector(channel, Optional.empty());
    }
  }

  /** Takes a file's channels, with the default first. */
  public Channels(List<Channel> all) {
    this.all = all;
  }

  /** Whether a channel records a current. */
  public static boolean isAnalog(Channel channel) {
    return says(channel, List.of("analog"));
  }

  /** Whether a channel counts photons. */
  public static boolean countsPhotons(Channel channel) {
    return says(channel, List.of("photon", "counts"));
  }

  /** The detector that serves best for extinction. A file of processed signals has its default. */
  public Detector elastic() {
    // A table's default is all its columns, which are no series if they differ in wavelength.
    boolean mixed =
        Double.isNaN(all.get(0).wavelength())
            && all.stream().map(Channel::wavelength).filter(Double::isFinite).distinct().count()
                > 1;
    return all.stream()
        .filter(channel -> mixed || isAnalog(channel) || countsPhotons(channel))
        .filter(channel -> laser(channel) < LASERS.size() && !says(channel, CROSS))
        .min(
            Comparator.comparing((Channel channel) -> says(channel, PARALLEL))
                .thenComparing(channel -> nitrogen(channel.wavelength()).isEmpty())
                .thenComparingInt(Channels::laser))
        .map(channel -> among(all.stream().filter(other -> sameLight(channel, other)).toList()))
        .orElseGet(() -> Detector.of(all.get(0)));
  }

  /** The detector behind the channels that answer to a user's request. */
  public static Detector among(List<Channel> answering) {
    Channel first =
        answering.stream().filter(any -> !says(any, CROSS)).findFirst().orElse(answering.get(0));
    List<Channel> own = answering.stream().filter(other -> sameLight(first, other)).toList();
    return own.stream()
        .filter(Channels::isAnalog)
        .findFirst()
        .map(
            analog ->
                new Detector(analog, own.stream().filter(Channels::countsPhotons).findFirst()))
        .orElseGet(() -> Detector.of(first));
  }

  /** The detector of the light that nitrogen shifts from a laser's. */
  public Optional<Detector> nitrogen(double laser) {
    double line = 1 / (1 / laser - NITROGEN_SHIFT);
    return detector(channel -> Math.abs(channel.wavelength() - line) <= TOLERANCE);
  }

  /** A cross and then a parallel channel of one wavelength and kind, or none. */
  public List<Channel> polarised() {
    return all.stream()
        .filter(channel -> says(channel, CROSS))
        .flatMap(
            cross ->
                all.stream()
                    .filter(channel -> says(channel, PARALLEL) && sameWavelength(cross, channel))
                    .filter(channel -> isAnalog(channel) == isAnalog(cross))
                    .map(parallel -> List.of(cross, parallel)))
        .findFirst()
        .orElse(List.of());
  }

  /** The next channel at the same wavelength. */
  public Optional<Channel> twin(Channel channel) {
    return all.stream()
        .filter(any -> !any.equals(channel) && sameWavelength(any, channel))
        .findFirst();
  }

  private Optional<Detector> detector(Predicate<Channel> suits) {
    return Optional.of(all.stream().filter(suits).toList())
        .filter(found -> !found.isEmpty())
        .map(Channels::among);
  }

  private static int laser(Channel channel) {
    return (int)
        LASERS.stream()
            .takeWhile(line -> !(Math.abs(channel.wavelength() - line) <= TOLERANCE))
            .count();
  }

  private static boolean sameLight(Channel one, Channel other) {
    return one.equals(other)
        || (sameWavelength(one, other)
            && says(one, CROSS) == says(other, CROSS)
            && says(one, PARALLEL) == says(other, PARALLEL));
  }

  private static boolean sameWavelength(Channel one, Channel other) {
    return Math.abs(one.wavelength() - other.wavelength()) < TOLERANCE / 3;
  }

  private static boolean says(Channel channel, List<String> words) {
    return Stream.of(
            (channel.id() + " " + channel.mode()).toLowerCase(Locale.ROOT).split("[\\s_/]+"))
        .anyMatch(words::contains);
  }
}
