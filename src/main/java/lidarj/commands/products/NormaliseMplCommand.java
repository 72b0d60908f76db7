package lidarj.commands.products;

import ij.ImagePlus;
import java.io.File;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.image.ImageConversion;
import lidarj.io.MplFiles;
import lidarj.products.MicroPulse;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link MicroPulse} on the current image. */
@Plugin(
    type = Command.class,
    label = "Normalise MPL Signal...",
    description =
        "A micro-pulse lidar's normalised relative backscatter, which is the signal to invert.",
    headless = true,
    visible = false)
public final class NormaliseMplCommand extends LidarCommand {
  @Parameter(
      label = "Signal",
      description = "A raw channel of a micro-pulse lidar.",
      persist = false)
  @Key(source = Key.Source.CURRENT_IMAGE)
  private ImagePlus image;

  @Parameter(
      label = "Dead time",
      description = "Sigma's polynomial, or a table of count rate and factor.",
      required = false,
      persist = false)
  @Key(omitted = "the table in the data file")
  private File deadTime;

  @Parameter(
      label = "Afterpulse",
      description = "Sigma's file, or a table of range and the afterpulse in MHz.",
      required = false,
      persist = false)
  @Key(omitted = "the table in the data file")
  private File afterpulse;

  @Parameter(
      label = "Overlap",
      description = "Sigma's file, or a table of range and overlap.",
      required = false,
      persist = false)
  @Key(omitted = "the table in the data file")
  private File overlap;

  @Parameter(
      label = "Pulse energy",
      description = "For a table of count rates, which does not state it.",
      required = false,
      persist = false)
  @Key(unit = "µJ", omitted = "the file's")
  private Double pulseEnergy;

  @Override
  protected void execute(Outputs outputs) {
    LidarImage signal = ImageConversion.read(image);
    if (deadTime != null) {
      signal = MplFiles.withDeadTime(signal, deadTime.toPath());
    }
    if (afterpulse != null) {
      signal = MplFiles.withAfterpulse(signal, afterpulse.toPath());
    }
    if (overlap != null) {
      signal = MplFiles.withOverlap(signal, overlap.toPath());
    }
    Retrieval nrb =
        pulseEnergy == null
            ? MicroPulse.normalise(signal)
            : MicroPulse.normalise(signal, pulseEnergy);
    String title = image.getTitle() + " NRB";
    outputs.table(nrb);
    nrb.image()
        .uncertainty()
        .ifPresent(error -> outputs.beside(Outputs.title(title, error), error));
    outputs.main(title, nrb.image());
  }
}
