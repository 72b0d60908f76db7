package lidarj.imagej.station;

import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import lidarj.core.LidarException;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.station.StationText.Entry;
import lidarj.imagej.station.StationText.Heading;
import lidarj.io.Channel;
import lidarj.io.format.ChannelChoice;
import lidarj.io.format.StoredChannel;
import lidarj.io.output.Destination;

/** A station file whose keys and values the commands have accepted. */
public final class Station {
  /** The label of the key {@code station}. */
  public static final String LABEL = "Station file";

  /** That key's description. */
  public static final String DESCRIPTION =
      "Holds the keys that never change at a station. A key given here wins.";

  private static final String CHANNEL = "channel";

  /** The commands whose keys a station may give. Of two with the same key, the first checks it. */
  private static final List<String> COMMANDS =
      List.of("Open Lidar Data...", "Preprocess Lidar Signal...", "Automatic Lidar Inversion...");

  /** Of these commands, only the instrument's constants. */
  private static final Map<String, List<String>> CONSTANTS =
      Map.of(
          "Glue Lidar Channels...",
          List.of("rate_from", "rate_to"),
          "Volume Depolarisation...",
          List.of("gain", "k", "g_reflected", "h_reflected", "g_transmitted", "h_transmitted"));

  private static final Set<String> OF_ONE_CALL = Set.of("path", "station");

  private final Path file;
  private final List<Heading> headings;
  private final List<Entry> entries;

  private Station(Path file, List<Heading> headings, List<Entry> entries) {
    this.file = file;
    this.headings = headings;
    this.entries = entries;
  }

  /**
   * The station that a command's parameter names, or one without keys for null.
   *
   * @throws LidarException with the line, for a key or a value that no command takes
   */
  public static Station of(File station) {
    if (station == null) {
      return new Station(Path.of(""), List.of(), List.of());
    }
    Path file = station.toPath();
    StationText text = StationText.read(file);
    Map<String, String> commands = commandsByKey();
    return new Station(
        file,
        text.headings(),
        text.entries().stream().map(entry -> checked(file, entry, commands)).toList());
  }

  /** Writes a station file to edit, which names these channels. It never replaces one unasked. */
  public static void writeFirst(List<Channel> channels, Destination destination) {
    if (Files.exists(destination.file()) && !destination.overwrite()) {
      throw new LidarException(
          "Cannot write "
              + destination.file()
              + ": it exists. Choose another name, or give 'overwrite' to replace it.");
    }
    destination.write(
        out -> out.write(StationText.template(channels).getBytes(StandardCharsets.UTF_8)));
  }

  /** The keys that hold for every channel. */
  public Map<String, String> keys() {
    Map<String, String> keys = new LinkedHashMap<>();
    entries.stream()
        .filter(entry -> entry.channel().isEmpty())
        .forEach(entry -> keys.put(entry.key(), entry.value()));
    return keys;
  }

  /** The keys for one of a file's channels. Those under its id win over all others. */
  public Map<String, String> keys(Channel channel, List<Channel> all) {
    Map<String, String> keys = keys();
    if (channel.mode().contains("analog")) {
      keys.keySet().removeIf(key -> key.startsWith("dead_time"));
    }
    entries.stream()
        .filter(entry -> !entry.channel().isEmpty())
        .filter(entry -> named(entry.channel(), all).contains(channel))
        .sorted(Comparator.comparing(entry -> entry.channel().equalsIgnoreCase(channel.id())))
        .forEach(entry -> keys.put(entry.key(), entry.value()));
    return keys;
  }

  /** Refuses a heading, or the station's own {@code channel}, that names none of these. */
  public void requireChannels(List<Channel> all) {
    headings.forEach(heading -> require(heading.line(), heading.channel(), all));
    for (Entry entry : entries) {
      if (entry.key().equals(CHANNEL)) {
        List.of(entry.value().split(",")).forEach(name -> require(entry.line(), name.strip(), all));
      }
    }
  }

  /** Where the soundings and the dark measurements lie. */
  public List<Path> folders() {
    return entries.stream()
        .filter(entry -> entry.key().equals("sounding") || entry.key().equals("dark"))
        .map(entry -> Path.of(entry.value()))
        .toList();
  }

  /** A text that changes with any key or value. */
  public String recipe() {
    return entries.stream()
        .map(entry -> "[" + entry.channel() + "] " + entry.key() + "=" + entry.value())
        .collect(Collectors.joining("\n"));
  }

  /** The channel with this id, or else all that answer to the name, such as "355". */
  public static List<Channel> named(String name, List<Channel> all) {
    Optional<Channel> exact =
        all.stream().filter(channel -> channel.id().equalsIgnoreCase(name)).findFirst();
    return exact
        .map(List::of)
        .orElseGet(() -> all.stream().filter(channel -> answersTo(channel, name)).toList());
  }

  private void require(int line, String name, List<Channel> all) {
    if (named(name, all).isEmpty()) {
      throw StationText.refuse(
          file,
          line,
          "the data have no channel '"
              + name
              + "'. They have: "
              + ChannelChoice.list(all.stream().map(Station::stored).toList())
              + ".");
    }
  }

  private static boolean answersTo(Channel channel, String name) {
    try {
      ChannelChoice.pick(List.of(stored(channel)), name, Path.of(""));
      return true;
    } catch (LidarException e) {
      return false;
    }
  }

  private static StoredChannel stored(Channel channel) {
    return new StoredChannel(channel.id(), channel.wavelength(), channel.mode());
  }

  private static Map<String, String> commandsByKey() {
    Map<String, String> commands = new LinkedHashMap<>();
    COMMANDS.forEach(
        label -> Call.of(label).keys().forEach(key -> commands.putIfAbsent(key, label)));
    new TreeMap<>(CONSTANTS)
        .forEach((label, keys) -> keys.forEach(key -> commands.putIfAbsent(key, label)));
    commands.keySet().removeAll(OF_ONE_CALL);
    return commands;
  }

  /** The entry with a path made whole, once its command has taken the value. */
  private static Entry checked(Path file, Entry entry, Map<String, String> commands) {
    String key = entry.key();
    if (!commands.containsKey(key)) {
      throw StationText.refuse(
          file,
          entry.line(),
          "there is no key '"
              + key
              + "'. The keys are: "
              + String.join(", ", commands.keySet())
              + ".");
    }
    if (key.equals(CHANNEL) && !entry.channel().isEmpty()) {
      throw StationText.refuse(file, entry.line(), "'channel' belongs above the first [channel].");
    }
    try {
      Call call = Call.of(commands.get(key));
      String value =
          call.takesPath(key)
              ? file.toAbsolutePath().resolveSibling(entry.value()).normalize().toString()
              : entry.value();
      call.with(key, value);
      return new Entry(entry.line(), entry.channel(), key, value);
    } catch (LidarException | InvalidPathException e) {
      throw StationText.refuse(file, entry.line(), e.getMessage());
    }
  }
}
