package lidarj.commands.pictures;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.image.Display;
import lidarj.imagej.image.ResultRows;
import lidarj.imagej.image.Subjects;
import lidarj.io.output.Destination;
import lidarj.plot.Picture;
import lidarj.plot.SeriesPlot;
import lidarj.plot.axis.Scale;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Draws a {@link SeriesPlot} of the Results table. */
@Plugin(
    type = Command.class,
    label = "Plot Lidar Series...",
    description = "Columns of the Results table over time, such as optical depth and cloud base.",
    headless = true,
    visible = false)
public final class PlotSeriesCommand extends LidarCommand {
  /** What is drawn unless the call names columns. */
  private static final List<String> USUAL =
      List.of(
          "optical_depth",
          "cloud_base_m",
          "mixing_height_m",
          "visual_reference_altitude_m",
          "base_m");

  @Parameter(
      label = "Results",
      description = "The table to draw.",
      required = false,
      persist = false)
  @Key(source = Key.Source.RESULTS_TABLE)
  private ResultsTable results;

  @Parameter(
      label = "Image",
      description = "The image that the table is of. It gives the times if the table has none.",
      required = false,
      persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "Columns",
      description = "Columns of the Results table, with commas between.",
      required = false,
      persist = false)
  @Key(omitted = "optical depth and the heights of layers", multiple = true)
  private String columns;

  @Parameter(
      label = "File",
      description = Pictures.PATH,
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "a window")
  private File path;

  @Parameter(label = "Scale", description = "Of the values.", required = false, persist = false)
  @Key(folded = true)
  private Scale scale = Scale.LINEAR;

  @Parameter(
      label = "Minimum",
      description = "The low end of every panel. Lengths are in m.",
      required = false,
      persist = false)
  @Key(omitted = "from the data", folded = true)
  private Double min;

  @Parameter(
      label = "Maximum",
      description = "The high end of every panel.",
      required = false,
      persist = false)
  @Key(omitted = "from the data", folded = true)
  private Double max;

  @Parameter(
      label = "Title",
      description = "The picture's heading.",
      required = false,
      persist = false)
  @Key(omitted = "none", folded = true)
  private String title;

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  @Key(folded = true)
  private boolean overwrite;

  @Override
  protected Map<String, String> choices(String key) {
    Map<String, String> choices = new LinkedHashMap<>();
    if (key.equals("columns")) {
      ProfileTable table = rows().table();
      table.columns().stream().filter(table::isNumeric).forEach(name -> choices.put(name, name));
    }
    return choices;
  }

  @Override
  protected void execute(Outputs outputs) {
    Pictures.check(path, overwrite);
    Picture picture =
        plot(rows())
            .title(title == null || title.equals("none") ? "" : title)
            .logarithmic(scale == Scale.LOG)
            .limits(orNaN(min), orNaN(max))
            .draw();
    if (path == null) {
      outputs.main(Display.picture("Lidar series", picture.forScreen(), image), Pictures::show);
    } else {
      picture.save(Destination.of(path, overwrite));
    }
  }

  private ResultRows rows() {
    // Through SciJava there is no Results table, and a result brings its own.
    ResultRows rows =
        Optional.ofNullable(results == null ? image : null)
            .flatMap(Subjects::lidarImageOf)
            .flatMap(
                result ->
                    result.table().map(own -> new ResultRows(own, Optional.of(result.times()))))
            .orElseGet(() -> ResultRows.of(results));
    if (rows.table().columns().isEmpty()) {
      throw new LidarException(
          "The Results table holds no numbers. Run an inversion or Find Lidar Layers... first.");
    }
    return rows;
  }

  private SeriesPlot plot(ResultRows rows) {
    ProfileTable table = rows.table();
    String[] names =
        Stream.of(
                ResultRows.names(columns),
                USUAL.stream().filter(table::isNumeric).toList(),
                table.columns().subList(0, 1))
            .filter(list -> !list.isEmpty())
            .findFirst()
            .orElseThrow()
            .toArray(String[]::new);
    return rows.clock()
        .or(
            () ->
                Optional.ofNullable(image)
                    .flatMap(Subjects::lidarImageOf)
                    .map(LidarImage::times)
                    .filter(times -> !times.isClock() && times.size() == table.size()))
        .map(times -> SeriesPlot.of(table, times, names))
        .orElseGet(() -> SeriesPlot.numbered(table, names));
  }
}
