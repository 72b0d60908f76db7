package lidarj.imagej.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.Prefs;
import ij.measure.ResultsTable;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.core.Span;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.file.CarriedKeys;
import lidarj.imagej.image.OpenImages;
import net.imglib2.parallel.Parallelization;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.module.Module;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/**
 * The base of every menu entry. A subclass declares its {@code @Parameter} fields and hands its
 * results to {@link Outputs}; the dialog, the macro keys, recording, history and the outputs for
 * SciJava follow from that.
 */
public abstract class LidarCommand implements Command {
  private static final ClassValue<List<Option>> OPTIONS =
      new ClassValue<>() {
        @Override
        protected List<Option> computeValue(Class<?> type) {
          return Option.of(type.asSubclass(LidarCommand.class));
        }
      };

  @Parameter(type = ItemIO.OUTPUT, label = "Result", description = "The main image, if any.")
  @SuppressWarnings("unused") // SciJava reads it.
  private ImagePlus result;

  @Parameter(type = ItemIO.OUTPUT, label = "Images", description = "The further images.")
  @SuppressWarnings("unused") // SciJava reads it.
  private List<ImagePlus> images;

  @Parameter(type = ItemIO.OUTPUT, label = "Table", description = "The numbers, if any.")
  @SuppressWarnings("unused") // SciJava reads it.
  private ResultsTable table;

  private final Set<Option> given = new HashSet<>();
  private final Set<Option> unselected = new HashSet<>();
  private boolean resolved;

  /** For subclasses. */
  protected LidarCommand() {}

  /**
   * Does the work and changes nothing in ImageJ: what it adds to the outputs is shown afterward.
   */
  protected abstract void execute(Outputs outputs);

  /** Sets the defaults that depend on the input image. What the call gave stays in force. */
  protected void setDefaults() {}

  /** The values that the dialog offers for a text parameter, each with its label. */
  protected Map<String, String> choices(String key) {
    return Map.of();
  }

  /** Whether the result depends on the input's selection in a way that no key's value states. */
  protected boolean readsSelection() {
    return false;
  }

  /** Lines that the dialog shows above its fields, once what is asked first is known. */
  protected String about() {
    return "";
  }

  /** Runs for SciJava: the results go to the outputs, and nothing is shown. */
  @Override
  public final void run() {
    LidarCommand fresh = CommandBridge.create(getClass().getName());
    for (Option option : options()) {
      if (!option.value(this).equals(option.value(fresh))) {
        markGiven(option);
      }
      option.check(this);
    }
    prepare();
    Outputs outputs = compute();
    outputs.finish();
    result = outputs.result().orElse(null);
    images = outputs.images();
    table = outputs.results().orElse(null);
  }

  /** Whether the call gave a key, or the user changed its field in the dialog. */
  public final boolean gave(String key) {
    return option(key).filter(given::contains).isPresent();
  }

  /**
   * Gives a key a value as a macro would write it, unless the call gave one or the command has no
   * such key. The history holds the value. Offered in {@link #setDefaults}, it shows in the dialog.
   */
  public final void offer(String key, String text) {
    option(key)
        .filter(option -> !given.contains(option))
        .ifPresent(option -> option.setText(this, text));
  }

  /**
   * A class path that holds both jars calls this twice, and only the first call tells the truth.
   */
  final void resolveOmitted(Module module) {
    for (Option option : options()) {
      if (module.isInputResolved(option.name()) && !resolved) {
        markGiven(option);
      } else if (!option.isRequired() || option.value(this).isPresent()) {
        module.resolveInput(option.name());
      }
    }
    resolved = true;
  }

  final void markGiven(Option option) {
    given.add(option);
  }

  /** Takes a value from a macro or a dialog. An empty one is as good as omitted, if it may be. */
  final void give(Option option, String text) {
    if (!text.isEmpty()) {
      option.setText(this, text);
      markGiven(option);
    } else if (option.canBeEmptied()) {
      markGiven(option);
    } else if (option.isRequired()) {
      throw option.lacksValue();
    }
  }

  final void ignoreSelectionFor(Option option) {
    unselected.add(option);
  }

  final Optional<Option> option(String key) {
    return options().stream().filter(option -> option.key().equals(key)).findFirst();
  }

  /** Fills what the call omitted from the input's rectangle and from the defaults. */
  final void prepare() {
    requireComplete(options().stream().filter(option -> !option.hasKey()).toList());
    Map<Option, Optional<Object>> stated =
        given.stream().collect(Collectors.toMap(option -> option, option -> option.value(this)));
    offerSounding();
    setDefaults();
    Span selected = selection();
    for (Option option : options()) {
      if (option.followsSelection() && !unselected.contains(option) && !selected.isAutomatic()) {
        option.setValue(
            this, option.source() == Key.Source.SELECTION_FROM ? selected.from() : selected.to());
      }
    }
    stated.forEach((option, value) -> option.setValue(this, value.orElse(null)));
  }

  /** The sounding of an input's station serves every command that takes one. */
  private void offerSounding() {
    inputs()
        .flatMap(image -> Stream.ofNullable(CarriedKeys.of(image).get(Atmospheres.KEY)))
        .findFirst()
        .ifPresent(path -> offer(Atmospheres.KEY, path));
  }

  /** The input {@code image}, or else the named images. */
  private Stream<ImagePlus> inputs() {
    return option("image").map(List::of).orElse(options()).stream()
        .filter(option -> option.type() == ImagePlus.class)
        .flatMap(option -> option.value(this).stream())
        .map(ImagePlus.class::cast);
  }

  /** The rectangle on {@code image}, or else on the first of the named images that has one. */
  final Span selection() {
    return inputs()
        .map(OpenImages::selection)
        .filter(span -> !span.isAutomatic())
        .findFirst()
        .orElse(Span.AUTOMATIC);
  }

  /** Refuses to go on without a value that has no default. */
  final void requireComplete(List<Option> needed) {
    for (Option option : needed) {
      if (option.isRequired() && option.value(this).isEmpty()) {
        throw new LidarException("'" + option.key() + "' is needed. " + option.description());
      }
    }
  }

  /** Does the work of a prepared command, on as many threads as ImageJ allows. */
  final Outputs compute() {
    requireComplete(options());
    if (!IJ.isMacro()) {
      IJ.resetEscape();
    }
    Outputs outputs = new Outputs(this::macroLine);
    Parallelization.runWithExecutor(
        Workers.executor(Prefs.getThreads()),
        () -> new StatusBarProgress().during(label(), () -> execute(outputs)));
    return outputs;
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
    return MacroOptions.line(label(), MacroOptions.words(this));
  }
}
