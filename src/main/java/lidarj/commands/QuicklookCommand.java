package lidarj.commands;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.Objects;
import java.util.stream.DoubleStream;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.util.Keywords;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Pictures;
import lidarj.imagej.image.ResultRows;
import lidarj.imagej.image.Subjects;
import lidarj.io.series.TimeWindow;
import lidarj.plot.Quicklook;
import lidarj.plot.chart.Shown;
import lidarj.plot.field.Palette;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Draws the {@link Quicklook} of the current image. */
@Plugin(
    type = Command.class,
    label = "Lidar Quicklook...",
    description = "A time-height picture with axes and a colour bar, for a report or a paper.",
    headless = true,
    visible = false)
public final class QuicklookCommand extends PictureCommand {
  @Parameter(
      label = "File",
      description = Pictures.PATH,
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "a window")
  private File path;

  @Parameter(
      label = "Start",
      description = "The first time that is drawn, as 2021-09-08T06:00 or 06:00, in UTC.",
      required = false,
      persist = false)
  @Key(omitted = "the first profile")
  private String start;

  @Parameter(
      label = "End",
      description = "The time at which the picture ends.",
      required = false,
      persist = false)
  @Key(omitted = "the last profile")
  private String end;

  @Parameter(
      label = "Mark",
      description = "Columns of the Results table to draw on top, such as cloud_base_m.",
      required = false,
      persist = false)
  @Key(omitted = "none")
  private String mark;

  @Parameter(label = "Screen", description = "Blanks what is only noise.", persist = false)
  private boolean screen;

  @Parameter(
      label = "Colours",
      description = "The colours of the bar.",
      required = false,
      persist = false)
  @Key(omitted = "standard, or blue-red for a difference")
  private Palette colours;

  @Parameter(
      label = "Results",
      description = "The table that has the columns to mark.",
      required = false,
      persist = false)
  @Key(source = Key.Source.RESULTS_TABLE)
  private ResultsTable results;

  @Override
  void draw(ImagePlus image, Outputs outputs) {
    Pictures.check(path, overwrites());
    Shown shown = Subjects.shown(image, corrects());
    Quicklook quicklook = styled(Quicklook.of(shown)).ranges(ranges()).screen(screen);
    if (colours != null) {
      quicklook.colours(Keywords.of(colours));
    }
    setTimes(quicklook, shown.image().times());
    ResultRows.names(mark).forEach(column -> mark(quicklook, shown.image(), column));
    deliver(quicklook.draw(), path, "quicklook", outputs);
  }

  private void setTimes(Quicklook quicklook, TimeAxis times) {
    DoubleSummaryStatistics known =
        DoubleStream.of(times.toArray()).filter(Double::isFinite).summaryStatistics();
    Span window =
        TimeWindow.parse(Objects.toString(start, ""), Objects.toString(end, ""), "")
            .over(known.getMin(), known.getMax());
    if (window.hasFrom()) {
      quicklook.start(Instant.ofEpochMilli(Math.round(1000 * window.from())));
    }
    if (window.hasTo()) {
      quicklook.end(Instant.ofEpochMilli(Math.round(1000 * window.to())));
    }
  }

  /** The Results table comes first, then the image's own, and then what its instrument reports. */
  private void mark(Quicklook quicklook, LidarImage image, String column) {
    ResultRows rows = ResultRows.of(results);
    ProfileTable table = rows.table();
    if (!table.isNumeric(column)
        && image.table().filter(own -> own.isNumeric(column)).isPresent()) {
      quicklook.mark(image, column);
    } else if (!table.isNumeric(column) && image.seriesNames().contains(column)) {
      quicklook.markSeries(column);
    } else if (table.size() == 0) {
      throw new LidarException(
          "'mark' takes columns of the Results table, which is empty. Run Find Lidar Layers... or an inversion first.");
    } else {
      quicklook.mark(table, rows.clock().orElse(TimeAxis.regular(table.size(), 1)), column);
    }
  }
}
