package lidarj.commands;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Grid;
import lidarj.core.LidarException;
import lidarj.core.Require;
import lidarj.core.Tomogram;
import lidarj.core.util.Keywords;
import lidarj.core.util.Progress;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.imagej.file.Atmospheres;
import lidarj.io.DialFiles;
import lidarj.io.output.Destination;
import lidarj.tomography.Bound;
import lidarj.tomography.Concentrations;
import lidarj.tomography.FlightSimulator;
import lidarj.tomography.Flights;
import lidarj.tomography.Prior;
import lidarj.tomography.Ray;
import lidarj.tomography.Reconstruction;
import lidarj.tomography.Tomography;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs {@link Tomography} on a file of rays. */
@Plugin(
    type = Command.class,
    label = "DIAL Tomography...",
    description = "Reconstructs a field of absorption from the ground returns of an airborne DIAL.",
    headless = true,
    visible = false)
public final class TomographyCommand extends LidarCommand {
  private static final Tomography.Parameters USUAL =
      Tomography.Parameters.of(FlightSimulator.Parameters.DEFAULTS.grid());
  private static final String FROM_RAYS = "as far as the rays reach";

  @Parameter(
      label = "Rays",
      description = "A table of x_m, height_m, angle_deg, energy_on, energy_off and perhaps frame.",
      persist = false)
  private File rays;

  @Parameter(
      label = "Prior",
      description = "A table of height_m and the absorption expected there without a plume.",
      required = false,
      persist = false)
  @Key(omitted = "the same at all heights")
  private File prior;

  @Parameter(
      label = "Columns",
      description = "The number of cells along the flight.",
      persist = false)
  private int columns = USUAL.grid().columns();

  @Parameter(label = "Rows", description = "The number of layers.", persist = false)
  private int rows = USUAL.grid().rows();

  @Parameter(
      label = "Left edge",
      description = "Where the grid begins along the flight.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = FROM_RAYS, folded = true)
  private Double xFrom;

  @Parameter(
      label = "Right edge",
      description = "Where the grid ends along the flight.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = FROM_RAYS, folded = true)
  private Double xTo;

  @Parameter(
      label = "Top",
      description = "The grid's height above the ground.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = FROM_RAYS, folded = true)
  private Double heightTo;

  @Parameter(
      label = "Method",
      description = "Least squares is more accurate; SIRT is the paper's method.",
      persist = false)
  private Tomography.Method method = USUAL.method();

  @Parameter(
      label = "Iterations",
      description = "How many iterations each frame gets.",
      required = false,
      persist = false)
  @Key(omitted = "until converged; 9 for SIRT", folded = true)
  private Integer iterations;

  @Parameter(
      label = "Bound",
      description = "What is known of the field; below-prior suits a plume that only depletes.",
      persist = false)
  private Bound bound = USUAL.bound();

  @Parameter(
      label = "Noise",
      description = "The standard deviation of a ray's optical depth, for least squares.",
      required = false,
      persist = false)
  @Key(omitted = "estimated", folded = true)
  private Double noise;

  @Parameter(
      label = "Correlation length",
      description = "The distance over which least squares expects a plume to be alike.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "a quarter of the top", folded = true)
  private Double correlationLength;

  @Parameter(
      label = "Cross-section",
      description = "The gas's on-line minus off-line absorption cross-section.",
      required = false,
      persist = false)
  @Key(unit = "m²", omitted = "absorption only")
  private Double crossSection;

  @Parameter(
      label = Atmospheres.LABEL,
      description = Atmospheres.DESCRIPTION,
      required = false,
      persist = false)
  @Key(omitted = Atmospheres.OMITTED, folded = true)
  private File sounding;

  @Parameter(
      label = "Ground altitude",
      description = "The ground above sea level, for the temperature in the partial pressure.",
      persist = false)
  @Key(unit = "m", folded = true)
  private double altitude;

  @Parameter(
      label = "Keep iterations",
      description = "Makes a slice of every iteration.",
      persist = false)
  @Key(folded = true)
  private boolean keepIterations = USUAL.keepIterations();

  @Parameter(
      label = "Keep all rays",
      description = "Least squares also uses the rays that the others contradict.",
      persist = false)
  @Key(folded = true)
  private boolean keepAllRays = USUAL.keepAllRays();

  @Parameter(
      label = "Rays set aside",
      description = "The table to write the rays to that the others contradict.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "only named in the Log", folded = true)
  private File setAside;

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  @Key(folded = true)
  private boolean overwrite;

  @Parameter(
      label = "Uncertainty",
      description =
          "How often to reconstruct with fresh noise. 100 fix the uncertainty to 7 %, and 0 gives none.",
      persist = false)
  @Key(unit = "draws")
  private int uncertainty = USUAL.uncertainty().draws();

  @Parameter(
      label = "Seed",
      description = "The same seed gives the same uncertainty.",
      persist = false)
  @Key(folded = true)
  private long seed = USUAL.uncertainty().seed();

  @Parameter(
      label = "Spread of the prior",
      description = "The standard deviation of each layer of the prior, as a share of its value.",
      persist = false)
  private double priorSpread = USUAL.uncertainty().priorSpread();

  @Override
  protected void execute(Outputs outputs) {
    Optional<Destination> list =
        Optional.ofNullable(setAside).map(file -> Destination.of(file, overwrite));
    if (list.isPresent()) {
      TomographyOutputs.requireApart("set_aside", setAside, "rays", rays);
      TomographyOutputs.requireApart("set_aside", setAside, "prior", prior);
      list.get().check();
    }
    if (iterations != null) {
      Require.atLeast("iterations", iterations, 1);
    }
    if (crossSection != null) {
      Concentrations.checkCrossSection(crossSection);
    }
    Atmosphere air = Atmospheres.of(sounding);
    List<Ray> measured = DialFiles.readRays(rays.toPath());
    Grid grid = Flights.grid(measured, span(xFrom, xTo), orNaN(heightTo), columns, rows);
    Tomography.Parameters parameters =
        new Tomography.Parameters(
            grid,
            method,
            Objects.requireNonNullElse(iterations, 0),
            bound,
            orNaN(noise),
            orNaN(correlationLength),
            keepIterations,
            keepAllRays,
            new Tomography.Uncertainty(uncertainty, seed, priorSpread));
    Reconstruction result = Tomography.reconstruct(measured, priorFor(measured), parameters);
    TomographyOutputs.misfits(outputs, result.fits());
    TomographyOutputs.stack(outputs, rays, "coverage", result.coverage());
    TomographyOutputs.noteSetAside(result.setAside(), measured.size());
    list.ifPresent(file -> DialFiles.writeSetAside(result.setAside(), file));
    result
        .dataShare()
        .ifPresent(share -> TomographyOutputs.stack(outputs, rays, "data share", share));
    result
        .uncertainty()
        .ifPresent(
            deviation ->
                TomographyOutputs.stack(outputs, rays, "absorption uncertainty", deviation));
    if (uncertainty > 0 && priorSpread == 0) {
      Progress.current()
          .note(
              "The uncertainty holds the rays' noise alone. Give 'prior_spread' to add the prior's.");
    }
    if (crossSection != null) {
      Tomogram density = Concentrations.numberDensity(result.absorption(), crossSection);
      TomographyOutputs.stack(outputs, rays, "number density", density);
      TomographyOutputs.stack(
          outputs,
          rays,
          "partial pressure",
          Concentrations.partialPressure(density, air, altitude));
    }
    TomographyOutputs.stack(outputs, rays, "absorption", result.absorption());
  }

  private Prior priorFor(List<Ray> measured) {
    if (prior != null) {
      return DialFiles.readPrior(prior.toPath());
    }
    if (bound == Bound.BELOW_PRIOR || bound == Bound.ABOVE_PRIOR) {
      throw new LidarException(
          "'bound' " + Keywords.of(bound) + " needs a 'prior'. Name its file.");
    }
    Progress.current()
        .note(
            "Without a 'prior' the background is taken as the same at all heights. The rays cannot show otherwise.");
    return Prior.uniformFit(measured);
  }
}
