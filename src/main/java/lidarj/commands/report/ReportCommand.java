package lidarj.commands.report;

import ij.IJ;
import ij.plugin.BrowserLauncher;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import lidarj.batch.Shard;
import lidarj.core.util.Progress;
import lidarj.imagej.bridge.Call;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.report.Reports;
import lidarj.imagej.station.Station;
import lidarj.io.output.Destination;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Writes the {@link Reports} of a file or folder. */
@Plugin(
    type = Command.class,
    label = "Lidar Report...",
    description = "From a station's files to a page with the results, their quality and pictures.",
    headless = true,
    visible = false)
public final class ReportCommand extends PassingCommand {
  private static final List<String> OWN_KEYS =
      List.of("path", "output", "show", "station", "write_station", "shard", "overwrite");

  @Parameter(
      label = "File or folder",
      description = "A lidar file, a folder of files, or a folder of many days.",
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      persist = false)
  private File path;

  @Parameter(
      label = "Output folder",
      description = "Gets the page and its numbers, and is made if it is missing.",
      style = FileWidget.DIRECTORY_STYLE,
      required = false,
      persist = false)
  private File output;

  @Parameter(
      label = "Show the page",
      description = "Opens the report in your browser, if there is a display.",
      persist = false)
  private boolean show;

  @Parameter(
      label = Station.LABEL,
      description = Station.DESCRIPTION,
      required = false,
      persist = false)
  private File station;

  @Parameter(
      label = "Write a station file",
      description = "A new file that names the channels, for you to edit and give as the station.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(folded = true)
  private File writeStation;

  @Parameter(
      label = "Shard",
      description = "With i/n, this run does the i-th of n parts of the days.",
      persist = false)
  @Key(folded = true)
  private String shard = "1/1";

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  @Key(folded = true)
  private boolean overwrite;

  /** Fiji's working folder is its own, where nobody would look. */
  @Override
  protected void setDefaults() {
    output =
        new File(
            GraphicsEnvironment.isHeadless() ? null : System.getProperty("user.home"),
            "lidar-reports");
  }

  @Override
  protected void execute(Outputs outputs) {
    Map<String, String> passed = Call.valuesOf(this);
    passed.keySet().removeAll(OWN_KEYS);
    // With whole paths the history runs from any folder.
    Call self = Call.of("Lidar Report...");
    passed.replaceAll(
        (key, text) -> self.takesPath(key) ? Path.of(text).toAbsolutePath().toString() : text);
    Reports reports = new Reports(Station.of(station), passed, overwrite);
    if (output == null) {
      setDefaults();
    }
    if (writeStation != null) {
      Station.writeFirst(
          reports.channels(path.toPath(), output.toPath()),
          Destination.of(writeStation, overwrite));
    }
    Reports.Written written = reports.write(path.toPath(), output.toPath(), Shard.parse(shard));
    written
        .extinction()
        .ifPresent(
            image -> {
              outputs.main(Outputs.title(path.getName(), image), image);
              outputs.table(image.table().orElseThrow(), image.times());
            });
    Progress.current().note("The report is " + written.page().toAbsolutePath());
    if (show && !GraphicsEnvironment.isHeadless()) {
      outputs.afterward(() -> browse(written.page()));
    }
  }

  private static void browse(Path page) {
    try {
      BrowserLauncher.openURL(page.toUri().toString());
    } catch (IOException e) {
      IJ.log("No browser could be started. Open " + page + " yourself.");
    }
  }
}
