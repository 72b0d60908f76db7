package lidarj.commands.products;

import ij.ImagePlus;
import java.io.File;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.products.Depolarisation;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link Depolarisation#particle} on two open images. */
@Plugin(
    type = Command.class,
    label = "Particle Depolarisation...",
    description = "The depolarisation ratio of the particles alone, which tells of their shape.",
    headless = true,
    visible = false)
public final class ParticleDepolarisationCommand extends LidarCommand implements Paired {
  @Parameter(label = "Volume", description = "The volume depolarisation ratio.", persist = false)
  private ImagePlus volume;

  @Parameter(
      label = "Backscatter",
      description = "The particle backscatter at the same wavelength.",
      persist = false)
  private ImagePlus backscatter;

  @Parameter(
      label = "Molecular",
      description = "The ratio of clean air behind the receiver's filter.",
      required = false,
      persist = false)
  @Key(omitted = "the file's, else 0.0044 at 532 nm")
  private Double molecular;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Override
  public boolean suits(LidarImage one, LidarImage other) {
    return one.quantity() == Quantity.VOLUME_DEPOLARISATION
        && other.quantity() == Quantity.PARTICLE_BACKSCATTER;
  }

  @Override
  protected void execute(Outputs outputs) {
    LidarImage ratio = ImageConversion.read(volume);
    Results.add(
        outputs,
        volume,
        Depolarisation.particle(
            ratio,
            ImageConversion.read(backscatter),
            orNaN(molecular),
            Atmospheres.of(sounding, ratio)));
  }
}
