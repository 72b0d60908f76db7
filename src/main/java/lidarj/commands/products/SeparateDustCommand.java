package lidarj.commands.products;

import ij.ImagePlus;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.image.ImageConversion;
import lidarj.products.Dust;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link Dust} on two open images. */
@Plugin(
    type = Command.class,
    label = "Separate Dust...",
    description = "The mass of mineral dust, and the backscatter of dust and of all other aerosol.",
    headless = true,
    visible = false)
public final class SeparateDustCommand extends LidarCommand implements Paired {
  private static final Dust.Parameters USUAL = Dust.Parameters.DEFAULTS;

  @Parameter(
      label = "Depolarisation",
      description = "The particle depolarisation ratio.",
      persist = false)
  private ImagePlus depolarisation;

  @Parameter(
      label = "Backscatter",
      description = "The particle backscatter at the same wavelength.",
      persist = false)
  private ImagePlus backscatter;

  @Parameter(
      label = "Dust depolarisation",
      description = "Of pure dust: 0.23 at 355 nm, 0.31 at 532 nm, 0.25 at 1064 nm.",
      persist = false)
  private double dustDepolarisation = USUAL.dustDepolarisation();

  @Parameter(label = "Other depolarisation", description = "Of all other aerosol.", persist = false)
  private double otherDepolarisation = USUAL.otherDepolarisation();

  @Parameter(label = "Lidar ratio", description = "Of dust: 45 to 55.", persist = false)
  @Key(unit = "sr")
  private double lidarRatio = USUAL.lidarRatio();

  @Parameter(label = "Density", description = "Of the grains of dust.", persist = false)
  @Key(unit = "kg/m³")
  private double density = USUAL.density();

  @Parameter(
      label = "Conversion",
      description = "The dust's share of the volume over its extinction.",
      persist = false)
  @Key(unit = "m")
  private double conversion = USUAL.conversion();

  @Override
  public boolean suits(LidarImage one, LidarImage other) {
    return one.quantity() == Quantity.PARTICLE_DEPOLARISATION
        && other.quantity() == Quantity.PARTICLE_BACKSCATTER;
  }

  @Override
  protected void execute(Outputs outputs) {
    Results.add(
        outputs,
        depolarisation,
        Dust.separate(
            ImageConversion.read(depolarisation),
            ImageConversion.read(backscatter),
            new Dust.Parameters(
                dustDepolarisation, otherDepolarisation, lidarRatio, density, conversion)));
  }
}
