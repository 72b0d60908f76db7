package lidarj.imagej.bridge;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import lidarj.core.Span;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/**
 * The base of every menu entry. A subclass declares its {@code @Parameter} fields and hands its
 * results to {@link Outputs}; the dialog, the macro keys, recording and history follow from that.
 */
public abstract class LidarCommand implements Command {
  private static final ClassValue<List<Option>> OPTIONS =
      new ClassValue<>() {
        @Override
        protected List<Option> computeValue(Class<?> type) {
          return Option.of(type.asSubclass(LidarCommand.class));
        }
      };

  /** For subclasses. */
  protected LidarCommand() {}

  /**
   * Does the work and changes nothing in ImageJ: what it adds to the outputs is shown afterward.
   */
  protected abstract void execute(Outputs outputs);

  /** Sets the defaults that depend on the current image, which is filled in by now. */
  protected void setDefaults() {}

  /** The values that the dialog offers for a text parameter, each with its label. */
  protected Map<String, String> choices(String key) {
    return Map.of();
  }

  @Override
  public final void run() {
    Outputs outputs = new Outputs(macroLine());
    new StatusBarProgress().during(label(), () -> execute(outputs));
    outputs.show();
  }

  /** An optional parameter's value, or NaN if it was omitted. */
  protected static double orNaN(Double value) {
    return value == null ? Double.NaN : value;
  }

  /** The span between two optional parameters. */
  protected static Span span(Double from, Double to) {
    return new Span(orNaN(from), orNaN(to));
  }

  /** Each key that gives the spread of an assumed value, with that spread. */
  protected final Map<String, Double> spreads() {
    return options().stream()
        .filter(option -> option.isSpread() && option.value(this).isPresent())
        .collect(Collectors.toMap(Option::key, option -> Double.valueOf(option.text(this))));
  }

  final String label() {
    return getClass().getAnnotation(Plugin.class).label();
  }

  final String title() {
    return label().replace("...", "");
  }

  final String summary() {
    return getClass().getAnnotation(Plugin.class).description();
  }

  /** The command's keys, in the dialog's order. */
  public final List<Option> options() {
    return OPTIONS.get(getClass());
  }

  final String macroLine() {
    String options =
        String.join(" ", MacroOptions.words(this)).replace("\\", "\\\\").replace("\"", "\\\"");
    // Empty options would bring up the dialog on replay.
    return "run(\"" + label() + "\", \"" + (options.isEmpty() ? " " : options) + "\");";
  }
}
