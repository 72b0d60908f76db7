package lidarj.commands;

import java.util.Objects;
import lidarj.core.util.Keywords;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import lidarj.imagej.bridge.Outputs;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs the {@link Simulator}. */
@Plugin(
    type = Command.class,
    label = "Simulate Lidar Data...",
    description =
        "Simulates a lidar signal with photon noise, and opens the true extinction beside it.",
    headless = true,
    visible = false)
public final class SimulateCommand extends LidarCommand {
  private static final Simulator.Parameters USUAL = Simulator.Parameters.of(Scene.AEROSOL);

  @Parameter(
      label = "Scene",
      description = "The medium that the lidar looks into.",
      persist = false)
  private Scene scene = USUAL.scene();

  @Parameter(label = "Profiles", description = "The number of profiles.", persist = false)
  private int profiles = USUAL.profiles();

  @Parameter(
      label = "Bins",
      description = "The number of bins that the scene's depth is divided into.",
      required = false,
      persist = false)
  @Key(omitted = "what suits the scene", folded = true)
  private Integer bins;

  @Parameter(
      label = "Noise",
      description = "Photon noise: 0 is none, 1 that of a good lidar, 2 twice that.",
      persist = false)
  private double noise = USUAL.noise();

  @Parameter(label = "Background", description = "Sky light in each bin.", persist = false)
  @Key(unit = "counts")
  private double background = USUAL.background();

  @Parameter(label = "Seed", description = "The same seed gives the same noise.", persist = false)
  @Key(folded = true)
  private long seed = USUAL.seed();

  @Override
  protected void execute(Outputs outputs) {
    int binCount = Objects.requireNonNullElse(bins, Simulator.Parameters.of(scene).bins());
    Simulator.Result result =
        Simulator.run(new Simulator.Parameters(scene, profiles, binCount, noise, background, seed));
    String title = Keywords.of(scene);
    outputs.beside(title + " truth", result.truth());
    result.raman().ifPresent(raman -> outputs.beside(title + " raman", raman));
    outputs.main(title, result.elastic());
  }
}
