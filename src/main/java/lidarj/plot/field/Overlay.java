package lidarj.plot.field;

import java.util.List;
import lidarj.plot.chart.Layer;
import lidarj.plot.chart.Trace;
import org.jfree.chart.LegendItem;

/**
 * Something that is drawn on top of a time-height chart.
 *
 * @param layer the drawing
 * @param legend what explains it
 */
public record Overlay(Layer layer, List<LegendItem> legend) {
  Overlay(Trace trace) {
    this(trace, List.of(trace.legendItem()));
  }
}
