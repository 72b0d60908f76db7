package lidarj.commands;

import java.io.File;
import java.util.Optional;
import lidarj.core.Grid;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.io.DialFiles;
import lidarj.io.output.Destination;
import lidarj.tomography.FlightSimulator;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.widget.FileWidget;

/** Runs the {@link FlightSimulator}. */
@Plugin(
    type = Command.class,
    label = "Simulate DIAL Flight...",
    description = "Writes the rays of a simulated DIAL flight, and opens the true field.",
    headless = true,
    visible = false)
public final class SimulateFlightCommand extends LidarCommand {
  private static final FlightSimulator.Parameters USUAL = FlightSimulator.Parameters.DEFAULTS;

  @Parameter(
      label = "Rays",
      description = "The table of rays to write.",
      style = FileWidget.SAVE_STYLE,
      persist = false)
  private File rays;

  @Parameter(
      label = "Prior",
      description = "The table to write the background without the plume to.",
      style = FileWidget.SAVE_STYLE,
      required = false,
      persist = false)
  @Key(omitted = "not written")
  private File prior;

  @Parameter(
      label = "Nodes",
      description = "The places from which the aircraft sounds.",
      persist = false)
  private int nodes = USUAL.nodes();

  @Parameter(label = "Fan", description = "The rays from each node.", persist = false)
  private int fan = USUAL.fan();

  @Parameter(
      label = "Frames",
      description = "How often the flight is repeated while the plume drifts.",
      persist = false)
  private int frames = USUAL.frames();

  @Parameter(
      label = "Noise",
      description = "The standard deviation of a ray's optical depth.",
      persist = false)
  private double noise = USUAL.noise();

  @Parameter(
      label = "Pointing error",
      description = "The standard deviation of the unrecorded tilt of each node's fan.",
      persist = false)
  @Key(unit = "degrees")
  private double pointingError = USUAL.faults().pointing();

  @Parameter(
      label = "Height error",
      description = "The standard deviation of the error in each node's height.",
      persist = false)
  @Key(unit = "m")
  private double heightError = USUAL.faults().height();

  @Parameter(
      label = "Clouds",
      description = "The share of the rays that end on a cloud, from 0 to 1.",
      persist = false)
  private double clouds = USUAL.faults().clouds();

  @Parameter(label = "Seed", description = "The same seed gives the same noise.", persist = false)
  @Key(folded = true)
  private long seed = USUAL.seed();

  @Parameter(
      label = "Columns",
      description = "The true field's cells along the flight.",
      persist = false)
  @Key(folded = true)
  private int columns = USUAL.grid().columns();

  @Parameter(label = "Rows", description = "The true field's layers.", persist = false)
  @Key(folded = true)
  private int rows = USUAL.grid().rows();

  @Parameter(label = "Left edge", description = "Where the flight begins.", persist = false)
  @Key(unit = "m", folded = true)
  private double xFrom = USUAL.grid().xFrom();

  @Parameter(label = "Right edge", description = "Where the flight ends.", persist = false)
  @Key(unit = "m", folded = true)
  private double xTo = USUAL.grid().xTo();

  @Parameter(
      label = "Top",
      description = "The aircraft's height above the ground.",
      persist = false)
  @Key(unit = "m", folded = true)
  private double heightTo = USUAL.grid().heightTo();

  @Parameter(label = Destination.LABEL, description = Destination.DESCRIPTION, persist = false)
  @Key(folded = true)
  private boolean overwrite;

  @Override
  protected void execute(Outputs outputs) {
    TomographyOutputs.requireApart("rays", rays, "prior", prior);
    Destination raysFile = Destination.of(rays, overwrite).check();
    Optional<Destination> priorFile =
        Optional.ofNullable(prior).map(file -> Destination.of(file, overwrite).check());
    Grid grid = new Grid(xFrom, xTo, heightTo, columns, rows);
    FlightSimulator.Faults faults = new FlightSimulator.Faults(pointingError, heightError, clouds);
    FlightSimulator.Result flight =
        FlightSimulator.run(
            new FlightSimulator.Parameters(grid, nodes, fan, frames, noise, seed, faults));
    DialFiles.writeRays(flight.rays(), raysFile);
    priorFile.ifPresent(file -> DialFiles.writePrior(flight.prior(), file));
    TomographyOutputs.stack(outputs, rays, "truth", flight.truth());
  }
}
