package lidarj.commands.products;

import ij.ImagePlus;
import java.io.File;
import java.util.Locale;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.bridge.Paired;
import lidarj.imagej.file.Atmospheres;
import lidarj.imagej.image.ImageConversion;
import lidarj.inversion.RamanOverlap;
import lidarj.inversion.raman.RamanLine;
import lidarj.io.Exports;
import lidarj.io.output.Destination;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link RamanOverlap} on two open images, and saves the table for Preprocess. */
@Plugin(
    type = Command.class,
    label = "Estimate Overlap...",
    description =
        "The overlap function from an elastic and a Raman signal, as a table for Preprocess.",
    headless = true,
    visible = false)
public final class EstimateOverlapCommand extends LidarCommand implements Paired {
  @Parameter(
      label = "Elastic signal",
      description = "The signal at the laser's wavelength.",
      persist = false)
  private ImagePlus elastic;

  @Parameter(
      label = "Raman signal",
      description = "The nitrogen signal of the same shots.",
      persist = false)
  private ImagePlus raman;

  @Parameter(
      label = "Table",
      description = "The .csv file to write, which Preprocess takes as its overlap.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "not saved")
  private File path;

  @Parameter(
      label = "Lidar ratio",
      description = "Of the particles near the lidar.",
      required = false,
      persist = false)
  @Key(unit = "sr", omitted = "measured beyond the overlap zone")
  private Double lidarRatio;

  @Parameter(
      label = "Angstrom exponent",
      description = "Of the particles' extinction.",
      persist = false)
  @Key(folded = true)
  private double angstrom = RamanOverlap.Parameters.DEFAULTS.angstrom();

  @Parameter(
      label = "Reference from",
      description = "The near end of a range of clear air.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found by a Rayleigh fit", span = "the reference range")
  private Double referenceFrom;

  @Parameter(
      label = "Reference to",
      description = "The far end of that range.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "found by a Rayleigh fit", span = "the reference range")
  private Double referenceTo;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      style = FileWidget.FILE_AND_DIRECTORY_STYLE,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED)
  private File sounding;

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  private boolean overwrite;

  @Override
  public boolean suits(LidarImage one, LidarImage other) {
    return RamanLine.mayJoin(one, other);
  }

  @Override
  protected void execute(Outputs outputs) {
    if (path != null && !path.getName().toLowerCase(Locale.ROOT).endsWith(".csv")) {
      throw new LidarException(
          "'path' must end in .csv, since Preprocess reads the overlap as text.");
    }
    LidarImage signal = ImageConversion.read(elastic);
    Retrieval overlap =
        RamanOverlap.estimate(
            signal,
            ImageConversion.read(raman),
            new RamanOverlap.Parameters(
                orNaN(lidarRatio),
                angstrom,
                span(referenceFrom, referenceTo),
                Atmospheres.of(sounding, signal)));
    if (path != null) {
      Exports.write(overlap.image().withStep(outputs.step()), Destination.of(path, overwrite));
    }
    outputs.retrieval(elastic.getTitle(), overlap);
  }
}
