package lidarj.commands;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import lidarj.core.LidarImage;
import lidarj.imagej.Key;
import lidarj.imagej.Outputs;
import lidarj.io.LidarFiles;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Opens a file or a folder with {@link LidarFiles}. */
@Plugin(type = Command.class, label = "Open Lidar Data...", headless = true, visible = false)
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
      LidarFiles.channels(path.toPath())
          .forEach(found -> choices.put(found.id(), found.description()));
    }
    return choices;
  }

  @Override
  protected void execute(Outputs outputs) {
    LidarImage image =
        describe(LidarFiles.open(path.toPath(), Objects.requireNonNullElse(channel, "")));
    String name = path.toPath().toAbsolutePath().normalize().toFile().getName();
    String id = image.attributes().getOrDefault("channel", "all");
    outputs.main(channel == null || id.equals("all") ? name : name + " " + id, image);
  }
}
