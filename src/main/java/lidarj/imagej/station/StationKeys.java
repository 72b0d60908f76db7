package lidarj.imagej.station;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import lidarj.core.LidarImage;
import lidarj.core.raster.PhotonCounts;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Option;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.file.CarriedKeys;
import lidarj.imagej.file.ImageImports;
import lidarj.io.Channel;

/**
 * Gives a command a station's keys where the call gave none. Its result carries the keys that are
 * still to be used, so a station file is named once, and no correction is applied twice.
 */
public final class StationKeys {
  private static final String CHANNEL = "channel";

  private final LidarCommand command;
  private final Function<LidarImage, Map<String, String>> keysOf;

  private StationKeys(LidarCommand command, Function<LidarImage, Map<String, String>> keysOf) {
    this.command = command;
    this.keysOf = keysOf;
  }

  /** Offers the keys of a station file, which may be null, to the command that opens a path. */
  public static StationKeys offerForOpening(LidarCommand command, File file, Path path) {
    List<Channel> channels = file == null ? List.of() : ImageImports.channels(path);
    Station station = Station.of(file);
    station.keys().forEach(command::offer);
    if (channels.isEmpty()) {
      return new StationKeys(
          command, image -> file == null ? CarriedKeys.of(image) : keys(station, image));
    }
    station.requireChannels(channels);
    String request = Call.valuesOf(command).getOrDefault(CHANNEL, channels.get(0).id());
    Station.named(request, channels).stream()
        .limit(1)
        .forEach(channel -> station.keys(channel, channels).forEach(command::offer));
    return new StationKeys(
        command,
        image -> {
          String id = image.attributes().getOrDefault(CHANNEL, "");
          Channel channel =
              channels.stream()
                  .filter(any -> any.id().equals(id))
                  .findAny()
                  .orElse(channels.get(0));
          return station.keys(channel, channels);
        });
  }

  /** Offers the keys of a station file, or for null those that the command's image carries. */
  public static StationKeys offer(LidarCommand command, File file, LidarImage image) {
    Map<String, String> keys = file == null ? CarriedKeys.of(image) : keys(Station.of(file), image);
    keys.forEach(command::offer);
    return new StationKeys(command, result -> keys);
  }

  /** The command's result with the keys that are left for later commands. */
  public LidarImage passOn(LidarImage result) {
    List<String> used = command.options().stream().map(Option::key).toList();
    Map<String, String> left = new LinkedHashMap<>(keysOf.apply(result));
    // The sounding describes the air, and is not used up by a command that takes it.
    left.keySet().removeIf(key -> !key.equals(Atmospheres.KEY) && used.contains(key));
    return CarriedKeys.with(result, left);
  }

  private static Map<String, String> keys(Station station, LidarImage image) {
    String mode =
        image.unit().equals("mV")
            ? "analog"
            : PhotonCounts.perUnit(image).isPresent() ? "photon" : "";
    Channel channel =
        new Channel(image.attributes().getOrDefault(CHANNEL, ""), image.wavelength(), mode);
    return station.keys(channel, List.of(channel));
  }
}
