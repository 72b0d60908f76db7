package lidarj.io.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.util.Numbers;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;
import lidarj.io.file.InputFile;
import lidarj.io.file.InputFiles;
import lidarj.io.format.ChannelChoice;
import lidarj.io.format.Dates;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;

/** Reads a file, or the files of a folder or archive, as one image. */
public final class Series {
  /** Files agree on the width of a bin within this share of it. */
  private static final double SAME_WIDTH = 1e-4;

  /** Files agree on the first range within this share of a bin. */
  private static final double SAME_START = 0.05;

  /** So many of a folder's files are enough to tell what it holds. */
  private static final int SAMPLE = 100;

  private final Request request;
  private final Set<String> noted = new HashSet<>();
  private Optional<Span> window = Optional.empty();
  private Part first;

  private Series(Request request) {
    this.request = request;
  }

  private record Part(
      InputFile file, List<StoredChannel> channels, StoredChannel channel, LidarImage image) {}

  /** The channels of the first file that holds profiles. */
  public static List<StoredChannel> channels(Path path) {
    return ofFirstFile(path, (source, format, files) -> source.channels());
  }

  /** What a file, or a folder's first, says of itself, as a few lines for the user. */
  public static String summary(Path path) {
    return ofFirstFile(
        path,
        (source, format, files) ->
            Summary.of(format, files, source.read(source.channels().get(0))));
  }

  private interface Look<T> {
    T at(LidarSource source, String format, int files) throws IOException;
  }

  private static <T> T ofFirstFile(Path path, Look<T> look) {
    return FileErrors.reading(
        path,
        () -> {
          try (InputFiles inputs = InputFiles.in(path)) {
            List<InputFile> files = inputs.files();
            int stride = files.size() / SAMPLE + 1;
            List<Member> members =
                members(
                    inputs,
                    IntStream.range(0, files.size())
                        .filter(i -> i < SAMPLE || i % stride == 0)
                        .mapToObj(files::get)
                        .toList(),
                    false);
            Optional<T> found = Optional.empty();
            for (int i = 0; found.isEmpty(); i++) {
              String format = members.get(i).format().map(LidarFormat::name).orElse("");
              found =
                  members
                      .get(i)
                      .using(
                          i < members.size() - 1, source -> look.at(source, format, files.size()));
            }
            return found.get();
          }
        });
  }

  private static List<Member> members(InputFiles inputs, List<InputFile> files, boolean timed)
      throws BadFileException {
    return inputs.isSeveral()
        ? SeriesFolder.members(files, timed)
        : List.of(Member.of(files.get(0), false));
  }

  /** Reads the files that a path stands for. */
  public static LidarImage read(Path path, Request request) {
    return FileErrors.reading(
        path,
        () -> {
          try (InputFiles inputs = InputFiles.in(path)) {
            return new Series(request)
                .read(members(inputs, inputs.files(), request.window().isBounded()));
          }
        });
  }

  /**
   * The times in UTC that each file of a series may hold, by the files' names. An end that only
   * reading would show is NaN.
   */
  public static Map<Path, Span> periods(Path path, TimeWindow clock) {
    return FileErrors.reading(
        path,
        () -> {
          try (InputFiles inputs = InputFiles.in(path)) {
            Map<Path, Span> periods = new LinkedHashMap<>();
            for (Member member : SeriesFolder.members(inputs.files(), true)) {
              Span own =
                  new Span(clock.toUtc(member.period().from()), clock.toUtc(member.period().to()));
              periods.merge(
                  member.file().origin(),
                  own,
                  (a, b) -> new Span(Math.min(a.from(), b.from()), Math.max(a.to(), b.to())));
            }
            return periods;
          }
        });
  }

  /** The part of an image that a request asks for, as if it had been read from a file. */
  public static LidarImage select(LidarImage image, Request request) throws BadFileException {
    LidarImage adjusted = request.adjust(image);
    return request.window().isBounded()
        ? joined(cut(List.of(adjusted), request.window(), Optional.empty()), false)
        : adjusted;
  }

  private LidarImage read(List<Member> members) throws BadFileException {
    TimeWindow asked = request.window();
    window = asked.isBounded() ? windowOver(members) : Optional.empty();
    List<Member> needed = window.map(span -> needed(members, span)).orElse(members);
    List<LidarImage> images = images(needed);
    if (images.isEmpty()) {
      throw outside(window.orElseThrow(), extent(members));
    }
    LidarImage image =
        joined(asked.isBounded() ? cut(images, asked, window) : images, images.size() > 1);
    return first.channels().size() == 1
        ? image
        : image.withAttribute("channel", first.channel().id());
  }

  private static LidarImage joined(List<LidarImage> images, boolean ordering)
      throws BadFileException {
    return images.size() == 1 ? images.get(0) : new Joining(images, ordering).join();
  }

  /** Empty where only reading the files can tell the date of a time of day. */
  private Optional<Span> windowOver(List<Member> members) {
    Span data = extent(members);
    // In less than a day of data it matters where the last file ends.
    boolean dated =
        data.to() >= data.from() + Dates.DAY
            || members.stream()
                .allMatch(member -> member.period().hasTo() || member.format().isEmpty());
    return request.window().needsDate() && !(dated && data.hasFrom())
        ? Optional.empty()
        : Optional.of(request.window().over(data.from(), data.to()));
  }

  /** From the first to the last time that the files have shown, in UTC. */
  private Span extent(List<Member> members) {
    return extent(
        members.stream()
            .flatMapToDouble(
                member -> DoubleStream.of(member.period().from(), member.period().to()))
            .map(request.window()::toUtc));
  }

  private static Span extent(DoubleStream times) {
    DoubleSummaryStatistics known = times.filter(Double::isFinite).summaryStatistics();
    return known.getCount() == 0 ? Member.UNKNOWN : new Span(known.getMin(), known.getMax());
  }

  private List<Member> needed(List<Member> members, Span window) {
    List<Span> periods = SeriesFolder.periods(members);
    TimeWindow clock = request.window();
    return IntStream.range(0, members.size())
        .filter(
            i ->
                !(clock.toUtc(periods.get(i).from()) >= window.to())
                    && !(clock.toUtc(periods.get(i).to()) < window.from()))
        .mapToObj(members::get)
        .toList();
  }

  private static List<LidarImage> cut(
      List<LidarImage> images, TimeWindow asked, Optional<Span> known) throws BadFileException {
    Span data =
        extent(
            images.stream()
                .map(LidarImage::times)
                .filter(TimeAxis::isClock)
                .flatMapToDouble(times -> Arrays.stream(times.toArray())));
    if (!data.hasFrom()) {
      throw new BadFileException("its profiles have no clock time. Leave out 'start' and 'end'.");
    }
    Span window = known.orElseGet(() -> asked.over(data.from(), data.to()));
    List<LidarImage> runs =
        images.stream().flatMap(image -> TimeWindow.cut(image, window).stream()).toList();
    if (runs.isEmpty()) {
      throw outside(window, data);
    }
    return runs;
  }

  private static BadFileException outside(Span window, Span data) {
    return new BadFileException(
        "it has no profile between 'start' and 'end', "
            + Summary.period(window)
            + (data.hasFrom() ? ". It has some from " + Summary.period(data) : "")
            + ".");
  }

  /** The first file with profiles settles the channel, and the others are read on all threads. */
  private List<LidarImage> images(List<Member> members) {
    if (members.size() == 1) {
      first = part(members.get(0), false, Optional.empty()).orElseThrow();
      return List.of(first.image());
    }
    int next = 0;
    while (first == null) {
      if (next == members.size()) {
        return List.of();
      }
      boolean mayBeIdle = next < members.size() - 1 || window.isPresent();
      first =
          InOrder.map(
                  members.subList(next, next + 1), noted, member -> part(member, mayBeIdle, window))
              .get(0)
              .orElse(null);
      next++;
    }
    List<Optional<Part>> others =
        InOrder.map(
            members.subList(next, members.size()), noted, member -> part(member, true, window));
    return Stream.concat(Stream.of(first), others.stream().flatMap(Optional::stream))
        .map(Part::image)
        .toList();
  }

  /** Empty for a file that has no profile, or none in the window. */
  private Optional<Part> part(Member member, boolean mayBeIdle, Optional<Span> within) {
    Optional<Part> part =
        member
            .using(
                mayBeIdle,
                source -> {
                  List<StoredChannel> channels = source.channels();
                  StoredChannel channel =
                      first == null
                          ? ChannelChoice.pick(channels, request.channel(), member.file().origin())
                          : requireSameChannels(member.file(), channels);
                  return new Part(
                      member.file(), channels, channel, request.adjust(source.read(channel)));
                })
            .filter(
                read ->
                    within.isEmpty()
                        || !read.image().times().isClock()
                        || !TimeWindow.cut(read.image(), within.get()).isEmpty());
    part.filter(read -> first != null).ifPresent(this::requireSameAxes);
    return part;
  }

  /** Only a lidar's own channels count: the columns of a table and a file's flags may differ. */
  private StoredChannel requireSameChannels(InputFile file, List<StoredChannel> channels) {
    if (!channels.contains(first.channel())
        || !detectors(channels).equals(detectors(first.channels()))) {
      throw differs(
          file, "channels", ChannelChoice.list(channels), ChannelChoice.list(first.channels()));
    }
    return first.channel();
  }

  private static Set<StoredChannel> detectors(List<StoredChannel> channels) {
    return channels.stream()
        .filter(channel -> !Double.isNaN(channel.wavelength()))
        .collect(Collectors.toSet());
  }

  private void requireSameAxes(Part part) {
    Geometry own = part.image().geometry();
    Geometry expected = first.image().geometry();
    requireSame(part, "number of bins", Geometry::bins, own.bins() == expected.bins());
    requireSame(
        part,
        "bin width",
        Geometry::binWidth,
        Math.abs(own.binWidth() / expected.binWidth() - 1) <= SAME_WIDTH);
    requireSame(
        part,
        "first range",
        Geometry::firstRange,
        Math.abs(own.firstRange() - expected.firstRange()) <= SAME_START * expected.binWidth());
    requireSame(
        part, "zenith angle", Geometry::zenith, Pointing.isSame(expected.zenith(), own.zenith()));
    if (!content(part).equals(content(first))) {
      throw differs(part.file(), "quantity", content(part), content(first));
    }
  }

  private static String content(Part part) {
    return (part.image().quantity().label() + " " + part.image().unit()).strip();
  }

  private void requireSame(Part part, String what, ToDoubleFunction<Geometry> value, boolean same) {
    if (!same) {
      throw differs(
          part.file(),
          what,
          Numbers.brief(value.applyAsDouble(part.image().geometry())),
          Numbers.brief(value.applyAsDouble(first.image().geometry())));
    }
  }

  private LidarException differs(InputFile file, String what, String own, String expected) {
    return new LidarException(
        file
            + " does not fit the series in its "
            + what
            + ": "
            + own
            + ", where "
            + first.file().name()
            + " has "
            + expected
            + ". Move it to another folder.");
  }
}
