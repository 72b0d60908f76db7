package lidarj.commands;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.ImageImports;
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
          "An id such as BC0, a variable's or column's name, or a wavelength such as 355 photon.",
      required = false,
      persist = false)
  private String channel;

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
    ImageImports.Content content =
        ImageImports.read(path.toPath(), Objects.requireNonNullElse(channel, ""));
    if (content instanceof ImageImports.OfProfiles found) {
      outputs.main(found.title(), describe(found.image()));
    } else if (content instanceof ImageImports.OfTomogram found) {
      Optional<String> stated = firstStatedKey();
      if (stated.isPresent()) {
        throw ImageImports.notForTomogram(found.title(), stated.get());
      }
      outputs.main(found.title(), found.tomogram());
    }
  }
}
