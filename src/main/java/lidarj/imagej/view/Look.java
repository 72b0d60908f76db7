package lidarj.imagej.view;

import java.util.Set;
import lidarj.core.Span;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.View;
import lidarj.plot.field.Palette;

/**
 * What the user has chosen in the view's bar.
 *
 * @param scale of the colours and of the profile
 * @param min the value at the low end of the colours, or NaN to take it from the data
 * @param max the same for the high end
 * @param palette the colours
 * @param options what is ticked
 */
record Look(Scale scale, double min, double max, Palette palette, Set<Option> options) {
  /** What can be switched on and off. */
  enum Option {
    CORRECTION("Range correction", true),
    SCREEN("Blank the noise", false),
    LAYERS("Layers", false),
    REFERENCE("Reference range", false),
    QUALITY("Quality", true),
    PROFILE("Profile", true),
    FIT("Molecular fit", true);

    final String label;
    final boolean usual;

    Option(String label, boolean usual) {
      this.label = label;
      this.usual = usual;
    }
  }

  boolean has(Option option) {
    return options.contains(option);
  }

  View view() {
    return new View(Span.AUTOMATIC, scale, min, max);
  }
}
