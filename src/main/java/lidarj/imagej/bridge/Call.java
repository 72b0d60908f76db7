package lidarj.imagej.bridge;

import ij.ImagePlus;
import ij.measure.ResultsTable;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import lidarj.core.LidarException;

/**
 * One command's call of another. Keys and values stay apart, so no file's name can pass for a key,
 * and the work reports to the caller's progress.
 */
public final class Call {
  private static final Map<String, String> CLASSES = MenuEntries.commands();

  private final LidarCommand command;

  /**
   * What a call has made. None of it is shown.
   *
   * @param line the call with all its values, as a line of a macro
   */
  public record Made(
      Optional<ImagePlus> result,
      List<ImagePlus> images,
      Optional<ResultsTable> table,
      String line) {}

  private Call(LidarCommand command) {
    this.command = command;
  }

  /** A call of the command with this label in the menu. */
  public static Call of(String label) {
    if (!CLASSES.containsKey(label)) {
      throw new LidarException("This LidarJ has no command '" + label + "'. Install it anew.");
    }
    return new Call(CommandBridge.create(CLASSES.get(label)));
  }

  /** Each key of a command that has a value, as a macro would write it. */
  public static Map<String, String> valuesOf(LidarCommand command) {
    Map<String, String> values = new LinkedHashMap<>();
    command.options().stream()
        .filter(option -> option.hasKey() && !option.text(command).isEmpty())
        .forEach(option -> values.put(option.key(), option.text(command)));
    return values;
  }

  /** The keys that the command takes. */
  public List<String> keys() {
    return command.options().stream().filter(Option::hasKey).map(Option::key).toList();
  }

  /** Whether a key names a file or a folder. */
  public boolean takesPath(String key) {
    return command.option(key).filter(option -> option.type() == File.class).isPresent();
  }

  /** Gives a key a value as a macro would write it. */
  public Call with(String key, String text) {
    Option option = command.option(key).orElseThrow();
    if (!option.followsSelection() || !text.equals(MacroOptions.AUTOMATIC)) {
      option.setText(command, text);
    }
    command.markGiven(option);
    return this;
  }

  /** Gives a key an image, which need not be open. */
  public Call with(String key, ImagePlus image) {
    Option option = command.option(key).orElseThrow();
    option.setValue(command, image);
    command.markGiven(option);
    return this;
  }

  /** Gives the table that stands in for the Results table. */
  public Call with(ResultsTable table) {
    command.options().stream()
        .filter(option -> option.source() == Key.Source.RESULTS_TABLE)
        .forEach(option -> option.setValue(command, table));
    return this;
  }

  /** Gives those of some keys that the command takes. */
  public Call withAnyOf(Map<String, String> values) {
    keys().stream().filter(values::containsKey).forEach(key -> with(key, values.get(key)));
    return this;
  }

  /** Runs the command, and changes nothing in ImageJ. */
  public Made make() {
    Outputs outputs = execute();
    outputs.finish();
    return new Made(outputs.result(), outputs.images(), outputs.results(), outputs.step());
  }

  /** Runs the command by itself, with its own threads and the Log, for the files that it writes. */
  public void runAlone() {
    command.prepare();
    command.compute().finish();
  }

  /** Each key that has a value by now. */
  public Map<String, String> values() {
    return valuesOf(command);
  }

  /** The call as a line of a macro. */
  public String line() {
    return command.macroLine();
  }

  /** Runs the command as a macro would, so that its results open. */
  public void show() {
    execute().show();
  }

  private Outputs execute() {
    command.prepare();
    command.requireComplete(command.options());
    Outputs outputs = new Outputs(command::macroLine);
    command.execute(outputs);
    return outputs;
  }
}
