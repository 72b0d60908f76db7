package lidarj.io.format.vaisala;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.raster.Raster;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.InputFile;
import lidarj.io.format.ChannelChoice;
import lidarj.io.format.FlaggedRanges;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;
import lidarj.io.text.TextLines;

/** Logs of the messages that Vaisala's CL31, CL51 and CT25K and Campbell's CS135 send. */
public final class MessageFormat implements LidarFormat {
  /** A logger's own text may fill this many characters before the first message. */
  private static final long LONGEST_PREAMBLE = 1 << 24;

  @Override
  public String name() {
    return "Vaisala or Campbell messages";
  }

  @Override
  public boolean recognises(byte[] head) {
    String text = TextLines.decode(head);
    List<String> lines = text.lines().filter(line -> !line.isBlank()).toList();
    return text.contains("-Ceilometer Logfile")
        || IntStream.range(1, lines.size())
            .anyMatch(i -> startsMessage(lines.get(i - 1), lines.get(i)));
  }

  @Override
  public Span period(InputFile file, byte[] head) {
    LoggerStamp first = MessageLog.firstStamp(TextLines.decode(head));
    // A date with two readings is settled only by the whole log.
    double[] readings =
        DoubleStream.of(first.dayFirst(), first.monthFirst())
            .filter(Double::isFinite)
            .distinct()
            .toArray();
    return new Span(readings.length == 1 ? readings[0] : Double.NaN, Double.NaN);
  }

  /** A log may start with more of a logger's text than the first bytes hold. */
  @Override
  public boolean occursIn(InputFile file) throws IOException {
    try (TextLines reader = TextLines.ofInstrument(file.open())) {
      String previous = "";

      for (String line = reader.nextFilled();
          line != null && reader.offset() < LONGEST_PREAMBLE;
          line = reader.nextFilled()) {
        if (startsMessage(previous, line)) {
          return true;
        }

        previous = line;
      }
      return false;
    }
  }

  private static boolean startsMessage(String line, String next) {
    return MessageId.ending(line).isPresent() && MessageId.isStatus(next);
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    MessageLog log = new MessageLog(file);
    if (log.messages().isEmpty()) {
      throw BadFileException.noProfile(
          log.remarks().isEmpty()
              ? "the log holds no message, and so no profile. Check that the ceilometer was sending."
              : "the log holds no message with a whole profile: "
                  + log.remarks()
                  + ". Check the ceilometer's message type and its cable.");
    }
    Map<StoredChannel, List<Message>> channels = new LinkedHashMap<>();
    log.messages()
        .forEach(
            (layout, messages) ->
                channels.put(
                    new StoredChannel(
                        channels.isEmpty() ? "backscatter" : "backscatter_" + (channels.size() + 1),
                        layout.wavelength(),
                        log.messages().size() == 1
                            ? ""
                            : layout.bins()
                                + " bins of "
                                + Numbers.brief(layout.binWidth())
                                + " m"),
                    messages));
    return new Source(file, channels, log.remarks());
  }

  private record Source(Path file, Map<StoredChannel, List<Message>> messages, String remarks)
      implements LidarSource {
    @Override
    public List<StoredChannel> channels() {
      return List.copyOf(messages.keySet());
    }

    @Override
    public LidarImage read(StoredChannel channel) {
      if (!remarks.isEmpty()) {
        Progress.current().note(file + ": " + remarks + ".");
      }
      if (messages.size() > 1) {
        Progress.current()
            .note(
                file
                    + " mixes kinds of message, and 'channel' picks one: "
                    + ChannelChoice.list(channels())
                    + ".");
      }
      List<Message> own = messages.get(channel);
      Message.Layout layout = own.get(0).layout();
      Raster raster = new Raster(own.size(), layout.bins());
      for (int profile = 0; profile < own.size(); profile++) {
        for (int bin = 0; bin < layout.bins(); bin++) {
          raster.set(profile, bin, own.get(profile).profile().get(bin));
        }
      }
      if (layout.wavelength() == MessageId.Family.CL.wavelength) {
        FrozenCorrection.complete(
            file,
            own.stream()
                .map(
                    message ->
                        new FrozenCorrection.Sent(
                            message.profile(),
                            layout.binWidth(),
                            message.cloudBases(),
                            message.count()))
                .toList(),
            raster);
      }
      note(
          own.stream().filter(message -> message.scale() != 100).count(),
          own,
          "SCALE is not 100. The values are multiplied by 100 / SCALE");
      note(
          own.stream().filter(message -> message.health() == 'W').count(),
          own,
          "the instrument gives a warning, such as for a dirty window");
      LidarImage image =
          LidarImage.of(raster.asImg(), Geometry.vertical(layout.binWidth(), layout.bins()))
              .withTimes(LoggerStamp.resolve(own.stream().map(Message::stamp).toList()))
              .withWavelength(layout.wavelength())
              .withQuantity(Quantity.ATTENUATED_BACKSCATTER, Quantity.ATTENUATED_BACKSCATTER.unit())
              .withSeries(
                  LidarSource.REPORTED_CLOUD_BASE,
                  own.stream().mapToDouble(Message::cloudBase).toArray());
      return FlaggedRanges.markAlarms(
          Pointing.apply(image, own.stream().mapToDouble(Message::tilt).toArray()),
          profile -> own.get(profile).health() == 'A');
    }

    private void note(long count, List<Message> all, String finding) {
      if (count > 0) {
        Progress.current()
            .note(file + ": in " + count + " of " + all.size() + " profiles " + finding + ".");
      }
    }
  }
}
