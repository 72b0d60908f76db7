package lidarj.io.format.vaisala;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;
import lidarj.io.text.TextLines;

/** Picks a ceilometer's messages out of a logger's text, and counts those that it cannot use. */
final class MessageLog {
  private static final char END_OF_TEXT = 3;
  private static final Pattern CHECKSUM = Pattern.compile("[\\s\\x03]*(\\p{XDigit}{4})");

  /** A stamp is sought this far from a line's end, which spares the digits of a broken profile. */
  private static final int STAMP_REACH = 1000;

  private final Map<Message.Layout, List<Message>> messages = new LinkedHashMap<>();
  private LoggerStamp stamp = LoggerStamp.NONE;
  private int found;
  private int broken;
  private int withoutId;
  private int failed;
  private int withoutProfile;
  private int unchecked;
  private boolean keepsChecksums;

  /** Whether the message in hand may have a stamp before each line, as its id has. */
  private boolean everyLineStamped;

  MessageLog(Path file) throws IOException {
    try (TextLines reader = TextLines.ofInstrument(Files.newInputStream(file))) {
      String line = reader.nextFilled();
      while (line != null) {
        Optional<MessageId> id = MessageId.ending(line);
        stamp = stampOn(line, id).orElse(stamp);
        if (id.isEmpty() && MessageId.isStatus(line)) {
          found++;
          withoutId++;
          stamp = LoggerStamp.NONE;
        }
        everyLineStamped = id.isPresent() && LoggerStamp.starts(line);
        line = id.isPresent() ? readMessage(id.get(), reader) : reader.nextFilled();
      }
    }
  }

  /** The stamp of the first message in the start of a log. */
  static LoggerStamp firstStamp(String text) {
    LoggerStamp stamp = LoggerStamp.NONE;
    for (String line : text.lines().toList()) {
      Optional<MessageId> id = MessageId.ending(line);
      stamp = stampOn(line, id).orElse(stamp);
      if (id.isPresent()) {
        return stamp;
      }
    }
    return LoggerStamp.NONE;
  }

  private static Optional<LoggerStamp> stampOn(String line, Optional<MessageId> id) {
    String before = id.isPresent() ? line.substring(0, line.lastIndexOf(id.get().text())) : line;
    return LoggerStamp.lastIn(before.substring(Math.max(0, before.length() - STAMP_REACH)));
  }

  /** The next line of a message, or else the line that interrupts it as the logger wrote it. */
  private String next(TextLines reader) throws IOException {
    String line = reader.nextFilled();
    return line != null && everyLineStamped && MessageId.ending(line).isEmpty()
        ? LoggerStamp.strip(line)
        : line;
  }

  /** The good messages in the log's order, for each layout that it has. */
  Map<Message.Layout, List<Message>> messages() {
    return messages;
  }

  /** What was left out or could not be checked, or an empty string. */
  String remarks() {
    return Stream.of(
            remark(broken, "cut off or malformed, and left out"),
            remark(withoutId, "left out for a damaged id line"),
            remark(failed, "left out for a wrong checksum"),
            remark(withoutProfile, "of a kind without a profile"),
            remark(unchecked, "kept without a checksum"))
        .flatMap(Optional::stream)
        .collect(Collectors.joining("; "));
  }

  private Optional<String> remark(int count, String fate) {
    return count == 0
        ? Optional.empty()
        : Optional.of(count + " of " + found + " messages " + (count == 1 ? "is " : "are ") + fate);
  }

  /** Reads what follows an id, and returns the first text that is no part of the message. */
  private String readMessage(MessageId id, TextLines reader) throws IOException {
    LoggerStamp own = stamp;
    stamp = LoggerStamp.NONE;
    found++;
    String line = next(reader);
    if (!id.hasProfile()) {
      withoutProfile++;
      return line != null && MessageId.isStatus(line) ? next(reader) : line;
    }
    List<String> lines = new ArrayList<>();
    while (line != null && lines.size() < id.lines() && !interrupts(line)) {
      lines.add(line);
      line = next(reader);
    }
    Optional<Message> message =
        lines.size() == id.lines() ? Message.parse(id, lines, own) : Optional.empty();
    if (message.isEmpty()) {
      broken++;
    } else if (id.family() == MessageId.Family.CT) {
      keep(message.get());
    } else {
      return check(id, lines, message.get(), line);
    }
    return line;
  }

  /** Whether a line belongs to the logger or the next message. No line of a message has a colon. */
  private static boolean interrupts(String line) {
    return line.indexOf(':') >= 0 || MessageId.ending(line).isPresent();
  }

  /** Keeps a message unless its checksum fails, and returns what follows the checksum. */
  private String check(MessageId id, List<String> lines, Message message, String next)
      throws BadFileException {
    Matcher checksum = CHECKSUM.matcher(Objects.requireNonNullElse(next, ""));
    if (checksum.lookingAt() && (next.charAt(0) == END_OF_TEXT || !LoggerStamp.starts(next))) {
      keepsChecksums = true;
      if (MessageChecksum.holds(id, lines, Integer.parseInt(checksum.group(1), 16))) {
        keep(message);
      } else {
        failed++;
      }
      return next.substring(checksum.end());
    }
    if (keepsChecksums) {
      broken++;
    } else {
      unchecked++;
      keep(message);
    }
    return next;
  }

  private void keep(Message message) throws BadFileException {
    List<Message> alike = messages.computeIfAbsent(message.layout(), layout -> new ArrayList<>());
    SizeLimits.require(alike.size() + 1L, message.layout().bins());
    alike.add(message);
  }
}
