package lidarj.commands;

import java.io.File;
import lidarj.batch.FolderPlan;
import lidarj.batch.FolderRun;
import lidarj.batch.Shard;
import lidarj.core.util.Keywords;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.ImageExports;
import lidarj.imagej.macro.FileMacro;
import lidarj.imagej.station.Station;
import lidarj.io.output.Destination;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/**
 * Runs a {@link FileMacro} on every input of a {@link FolderRun}. The channel and the inherited
 * keys go to {@link OpenCommand}.
 */
@Plugin(
    type = Command.class,
    label = "Process Lidar Folder...",
    description = "Runs a macro on each input, and exports the image that it leaves current.",
    headless = true,
    visible = false)
public final class ProcessFolderCommand extends DescribingCommand {
  /** The values of the key {@code format}. */
  enum Format {
    NC,
    CSV,
    TIF
  }

  @Parameter(
      label = "Input folder",
      description = "Each file in it is an input, and so is each sub-folder, as one series.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false)
  private File input;

  @Parameter(
      label = "Output folder",
      description = "Gets a result for each input, and is made if it is missing.",
      style = FileWidget.DIRECTORY_STYLE,
      persist = false)
  private File output;

  @Parameter(
      label = "Macro",
      description = "The macro file to run on each input, whose path is its argument.",
      style = FileWidget.OPEN_STYLE,
      persist = false)
  private File macro;

  @Parameter(
      label = "Files",
      description = "A glob for the names of the inputs, such as *.nc.",
      persist = false)
  private String files = "*";

  @Parameter(label = "Format", description = "That of the results.", persist = false)
  private Format format = Format.NC;

  @Parameter(
      label = "Shard",
      description = "With i/n, this run does the i-th of n parts of the inputs.",
      persist = false)
  @Key(folded = true)
  private String shard = "1/1";

  @Parameter(
      label = "The macro opens each input itself",
      description = "The macro starts with no image, and opens its argument as it sees fit.",
      persist = false)
  @Key(folded = true)
  private boolean macroOpens;

  @Parameter(
      label = "Channel",
      description = "The channel to open, as in Open Lidar Data...",
      required = false,
      persist = false)
  @Key(omitted = "the format's default")
  @SuppressWarnings("unused") // FileMacro reads it by its key.
  private String channel;

  @Parameter(
      label = Station.LABEL,
      description = Station.DESCRIPTION,
      required = false,
      persist = false)
  private File station;

  @Parameter(
      label = "Time zone",
      description = "That of the files' clock, as in Open Lidar Data...",
      required = false,
      persist = false)
  @Key(omitted = "UTC", folded = true)
  @SuppressWarnings("unused") // FileMacro reads it by its key.
  private String timeZone;

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  private boolean overwrite;

  @Override
  protected void execute(Outputs outputs) {
    FolderPlan plan =
        new FolderPlan(
            input.toPath(),
            files,
            macro.toPath(),
            output.toPath(),
            Keywords.of(format),
            Shard.parse(shard));
    FileMacro fileMacro = new FileMacro(macro.toPath(), this, macroOpens);
    FolderRun run =
        new FolderRun(
            plan.jobs(), plan.output(), fileMacro.recipe() + Station.of(station).recipe());
    fileMacro.lendTo(
        imageOf ->
            run.process(
                job -> {
                  Destination destination = new Destination(job.result(), overwrite).check();
                  ImageExports.write(imageOf.apply(job.input()), destination);
                }));
  }
}
