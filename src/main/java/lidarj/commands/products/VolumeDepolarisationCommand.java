package lidarj.commands.products;

import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.Outputs;
import lidarj.products.Depolarisation;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link Depolarisation#volume} on two open images. */
@Plugin(
    type = Command.class,
    label = "Volume Depolarisation...",
    description =
        "The linear depolarisation ratio of air and particles together, and the total signal.",
    headless = true,
    visible = false)
public final class VolumeDepolarisationCommand extends SplitterCommand {
  @Parameter(
      label = "Gain",
      description =
          "Of the reflected over the transmitted channel, from Calibrate Depolarisation...",
      required = false,
      persist = false)
  @Key(omitted = "the file's, else 1")
  private Double gain;

  @Parameter(
      label = "K",
      description = "The correction of the gain.",
      required = false,
      persist = false)
  @Key(omitted = "the file's, else 1", folded = true)
  private Double k;

  @Parameter(
      label = "G reflected",
      description = "The reflected channel's response to unpolarised light.",
      required = false,
      persist = false)
  @Key(omitted = "the file's, else 1", folded = true)
  private Double gReflected;

  @Parameter(
      label = "H reflected",
      description = "Its response to polarisation: 1 parallel, -1 cross, 0 total.",
      required = false,
      persist = false)
  @Key(omitted = "the file's, else -1", folded = true)
  private Double hReflected;

  @Parameter(
      label = "G transmitted",
      description = "The transmitted channel's response to unpolarised light.",
      required = false,
      persist = false)
  @Key(omitted = "the file's, else 1", folded = true)
  private Double gTransmitted;

  @Parameter(
      label = "H transmitted",
      description = "Its response to polarisation: 1 parallel, -1 cross, 0 total.",
      required = false,
      persist = false)
  @Key(omitted = "the file's, else 1", folded = true)
  private Double hTransmitted;

  @Override
  void execute(Outputs outputs, String title, LidarImage first, LidarImage second) {
    Depolarisation.Optics optics =
        new Depolarisation.Optics(
            orNaN(gain),
            orNaN(k),
            orNaN(gReflected),
            orNaN(hReflected),
            orNaN(gTransmitted),
            orNaN(hTransmitted));
    Retrieval volume = Depolarisation.volume(first, second, optics);
    outputs.beside(title + " total", volume.further().get(0));
    outputs.retrieval(
        title,
        new Retrieval(volume.image(), volume.table()),
        volume.image().uncertainty().stream().toList());
  }
}
