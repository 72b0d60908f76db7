package lidarj.imagej.station;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.LidarException;
import lidarj.io.Channel;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;
import lidarj.io.file.FileHead;
import lidarj.io.text.TextLines;

/**
 * The lines of a station file, whatever their keys mean.
 *
 * @param headings the lines that name a channel
 * @param entries the lines that give a key its value
 */
record StationText(List<Heading> headings, List<Entry> entries) {
  /** A file of more lines is something else. */
  private static final int MOST_LINES = 10_000;

  private static final Pattern COMMENT = Pattern.compile("^\\s*[#;].*|\\s#(\\s.*|$)");
  private static final Pattern HEADING = Pattern.compile("\\[\\s*(\\S.*?)\\s*]");
  private static final Pattern ENTRY = Pattern.compile("(\\w+)\\s*=\\s*(\\S.*)");
  private static final Pattern QUOTED = Pattern.compile("\"(.+)\"|'(.+)'|\\[(.+)]");

  record Heading(int line, String channel) {}

  /** A key with its value. The channel is empty ahead of the first heading. */
  record Entry(int line, String channel, String key, String value) {}

  static StationText read(Path file) {
    return FileErrors.reading(file, () -> parse(file));
  }

  /** A file with every line a comment, to be edited. */
  static String template(List<Channel> channels) {
    StringBuilder text =
        new StringBuilder(
            """
            # A LidarJ station file. Remove the # before a key to use it.
            # A key given in a call wins, and paths count from this file.

            # channel = %s
            # altitude = 0                 # m above sea level, if the data do not say
            # time_zone = UTC              # of the instrument's clock
            # sounding = soundings/        # a file, or a folder of them
            # lidar_ratio = 50             # sr
            """
                .formatted(channels.get(0).id()));
    for (Channel channel : channels) {
      text.append("\n# ").append(channel.description()).append('\n');
      text.append('[').append(channel.id()).append("]\n");
      if (channel.mode().contains("photon")) {
        text.append("# dead_time = 3.7              # ns\n");
      } else if (channel.mode().contains("analog")) {
        text.append("# dark = dark/                 # recorded with the telescope covered\n");
      }
      text.append("# overlap = overlap.csv        # range and overlap\n");
    }
    return text.toString();
  }

  static LidarException refuse(Path file, int line, String problem) {
    return new LidarException("Line " + line + " of the station file " + file + ": " + problem);
  }

  private static StationText parse(Path file) throws IOException {
    if (Files.isDirectory(file) || !TextLines.isText(FileHead.of(file))) {
      throw new BadFileException("it is no station file. 'station' takes a plain text file.");
    }
    StationText text = new StationText(new ArrayList<>(), new ArrayList<>());
    try (TextLines lines = new TextLines(file)) {
      for (TextLines.Line line = lines.next(); line != null; line = lines.next()) {
        if (line.number() > MOST_LINES) {
          throw refuse(file, line.number(), "a station file has at most " + MOST_LINES + " lines.");
        }
        text.add(file, line.number(), COMMENT.matcher(line.text()).replaceFirst("").strip());
      }
    }
    return text;
  }

  private void add(Path file, int line, String content) {
    Matcher heading = HEADING.matcher(content);
    Matcher entry = ENTRY.matcher(content);
    if (heading.matches()) {
      headings.add(new Heading(line, heading.group(1)));
    } else if (entry.matches()) {
      String channel = headings.isEmpty() ? "" : headings.get(headings.size() - 1).channel();
      String key = entry.group(1).toLowerCase(Locale.ROOT);
      if (entries.stream()
          .anyMatch(
              other -> other.key().equals(key) && other.channel().equalsIgnoreCase(channel))) {
        throw refuse(file, line, "'" + key + "' is given twice. Remove one.");
      }
      String value = entry.group(2);
      entries.add(
          new Entry(
              line,
              channel,
              key,
              QUOTED.matcher(value).matches() ? value.substring(1, value.length() - 1) : value));
    } else if (!content.isEmpty()) {
      throw refuse(file, line, "write key = value, or a channel as [BC0], or start with #.");
    }
  }
}
