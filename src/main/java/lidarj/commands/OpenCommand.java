package lidarj.commands;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.ImageImports;
import lidarj.imagej.station.Station;
import lidarj.imagej.station.StationKeys;
import lidarj.io.series.Request;
import lidarj.io.series.TimeWindow;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Opens a file or a folder with {@link ImageImports}. */
@Plugin(
    type = Command.class,
    label = "Open Lidar Data...",
    description = "Opens a lidar file, or a folder of files, as a time-height image.",
    headless = true,
    visible = false)
public final class OpenCommand extends DescribingCommand {
  @Parameter(
      label = "File or folder",
      description = "A lidar file, or a folder of files that form one series.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      persist = false)
  @Key(first = true)
  private File path;

  @Parameter(
      label = "Channel",
      description =
          "An id such as BC0, a variable's or column's name, or a wavelength such as 355 photon. Commas part several.",
      required = false,
      persist = false)
  @Key(multiple = true)
  private String channel;

  @Parameter(
      label = "Start",
      description = "The first time to open, in UTC: 2024-03-09T06:15, or a time of day.",
      required = false,
      persist = false)
  @Key(omitted = "the first profile")
  private String start;

  @Parameter(
      label = "End",
      description = "The first time that is left out.",
      required = false,
      persist = false)
  @Key(omitted = "after the last profile")
  private String end;

  @Parameter(
      label = "Time zone",
      description =
          "Of the file's clock: an offset such as -03:00, or a region such as Europe/Berlin.",
      required = false,
      persist = false)
  @Key(omitted = "UTC", folded = true)
  private String timeZone;

  @Parameter(
      label = "Bin width",
      description = "For a file that states none, or a wrong one.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "as recorded", folded = true)
  private Double binWidth;

  @Parameter(
      label = Station.LABEL,
      description = Station.DESCRIPTION,
      required = false,
      persist = false)
  private File station;

  @Override
  protected String about() {
    return ImageImports.summary(path.toPath());
  }

  @Override
  protected Map<String, String> choices(String key) {
    Map<String, String> choices = new LinkedHashMap<>();
    if (key.equals("channel")) {
      ImageImports.channels(path.toPath())
          .forEach(found -> choices.put(found.id(), found.description()));
    }
    return choices;
  }

  @Override
  protected void execute(Outputs outputs) {
    StationKeys keys = StationKeys.offerForOpening(this, station, path.toPath());
    TimeWindow window = TimeWindow.parse(orEmpty(start), orEmpty(end), orEmpty(timeZone));
    List<ImageImports.Content> contents =
        ImageImports.readEach(
            path.toPath(), new Request(orEmpty(channel), window, orNaN(binWidth)));
    // The first channel opens last, and so becomes the current image.
    contents.stream().skip(1).forEach(content -> add(content, keys, outputs));
    add(contents.get(0), keys, outputs);
  }

  private static String orEmpty(String text) {
    return Objects.requireNonNullElse(text, "");
  }

  private void add(ImageImports.Content content, StationKeys keys, Outputs outputs) {
    if (content instanceof ImageImports.OfProfiles found) {
      outputs.main(found.title(), keys.passOn(describe(found.image())));
    } else if (content instanceof ImageImports.OfTomogram found) {
      Optional<String> stated =
          firstStatedKey()
              .or(
                  () ->
                      Stream.of("start", "end", "time_zone", "bin_width")
                          .filter(this::gave)
                          .findFirst());
      if (stated.isPresent()) {
        throw ImageImports.notForTomogram(found.title(), stated.get());
      }
      outputs.main(found.title(), found.tomogram());
    }
  }
}
