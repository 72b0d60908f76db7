package lidarj.io.format;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lidarj.core.LidarException;
import lidarj.core.util.Progress;

/** Picks the channel that a user means by an id, or by a wavelength with an optional mode. */
public final class ChannelChoice {
  private static final Pattern BY_WAVELENGTH =
      Pattern.compile("(\\d+(?:\\.\\d+)?)\\s*(?:nm)?[\\s.]*(.*)");

  /** In nm. Files round 354.7 to 355, and 910.55 either way. */
  private static final double TOLERANCE = 0.75;

  /** A table may have thousands of columns. */
  private static final int MOST_LISTED = 40;

  private ChannelChoice() {}

  /** The channel that was asked for, or the first for an empty request. */
  public static StoredChannel pick(List<StoredChannel> channels, String request, Path file) {
    String wanted = request.strip();
    if (wanted.isEmpty()) {
      noteIfCrossPolarised(channels);
      return channels.get(0);
    }
    List<StoredChannel> matches =
        channels.stream().filter(channel -> channel.id().equals(wanted)).toList();
    if (matches.isEmpty()) {
      matches = channels.stream().filter(channel -> channel.id().equalsIgnoreCase(wanted)).toList();
    }
    if (matches.isEmpty()) {
      matches = byWavelength(channels, wanted);
    }
    if (matches.isEmpty() && !words(wanted).isEmpty()) {
      matches = channels.stream().filter(channel -> answersTo(channel, wanted)).toList();
    }
    if (matches.isEmpty()) {
      throw new LidarException(
          file
              + " has no channel '"
              + wanted
              + "'. 'channel' takes one of: "
              + list(channels)
              + ".");
    }
    if (matches.size() > 1) {
      Progress.current()
          .note(
              "Channel '"
                  + wanted
                  + "' of "
                  + file.getFileName()
                  + " could be "
                  + list(matches)
                  + ". The first is taken.");
    }
    return matches.get(0);
  }

  private static List<StoredChannel> byWavelength(List<StoredChannel> channels, String wanted) {
    Matcher matcher = BY_WAVELENGTH.matcher(wanted);
    if (!matcher.matches()) {
      return List.of();
    }
    double wavelength = Double.parseDouble(matcher.group(1));
    List<StoredChannel> matches =
        channels.stream()
            .filter(channel -> Math.abs(channel.wavelength() - wavelength) <= TOLERANCE)
            .filter(channel -> answersTo(channel, matcher.group(2)))
            .toList();
    List<StoredChannel> total =
        matches.stream().filter(channel -> !channel.isCrossPolarised()).toList();
    return total.isEmpty() ? matches : total;
  }

  private static void noteIfCrossPolarised(List<StoredChannel> channels) {
    if (channels.get(0).isCrossPolarised()) {
      Progress.current()
          .note(
              "The first channel is cross-polarised, and shows little of haze or water clouds. 'channel' takes: "
                  + list(channels)
                  + ".");
    }
  }

  /** Whether a channel's id and mode hold all these words. */
  private static boolean answersTo(StoredChannel channel, String text) {
    return words(channel.id() + " " + channel.mode() + (channel.isCrossPolarised() ? " cross" : ""))
        .containsAll(words(text));
  }

  private static List<String> words(String text) {
    return Pattern.compile("[\\s_/]+")
        .splitAsStream(text.toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** The channels as a list for a message. */
  public static String list(List<StoredChannel> channels) {
    return channels.stream()
            .limit(MOST_LISTED)
            .map(StoredChannel::description)
            .collect(Collectors.joining(", "))
        + (channels.size() > MOST_LISTED
            ? " and " + (channels.size() - MOST_LISTED) + " more"
            : "");
  }
}
