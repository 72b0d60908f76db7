package lidarj.inversion;

import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Samples;
import lidarj.core.util.Keywords;
import lidarj.core.util.PerThread;
import lidarj.inversion.clearair.AerosolSolver;
import lidarj.inversion.clearair.BelowOverlap;
import lidarj.inversion.clearair.Boundary;
import lidarj.inversion.clearair.Solution;
import lidarj.inversion.fog.CloudPath;
import lidarj.scene.Cloud;
import lidarj.scene.Columns;
import lidarj.scene.Scene;

/** One automatic inversion of an image. */
final class AutomaticRun {
  /** In nm, for a signal without one. Such a signal has no boundary, so no result depends on it. */
  private static final double ANY_WAVELENGTH = 532;

  private final LidarImage signal;
  private final Automatic.Parameters parameters;
  private final Geometry geometry;
  private final Scene scene;
  private final Columns columns;
  private final Bins allowed;
  private final Bins[] usable;
  private final Boundary[] boundaries;
  private final AutomaticProfile.Finding[] findings;

  AutomaticRun(LidarImage signal, Automatic.Parameters parameters) {
    this.signal = signal;
    this.parameters = parameters;
    geometry = signal.geometry();
    Bins asked = geometry.select(parameters.path(), "from", "to");
    scene = Scene.of(signal, parameters.atmosphere(), parameters.path());
    columns = scene.columns(parameters.lidarRatio());
    allowed = new Bins(scene.firstBin(), asked.last());
    usable = new Bins[signal.profiles()];
    boundaries = new Boundary[signal.profiles()];
    findings = new AutomaticProfile.Finding[signal.profiles()];
  }

  Retrieval run() {
    Bins bins = plan();
    ClearAir air =
        ClearAir.along(
            geometry,
            parameters.atmosphere(),
            hasWavelength() ? signal.wavelength() : ANY_WAVELENGTH);
    PerThread<AerosolSolver> solvers =
        new PerThread<>(() -> new AerosolSolver(signal, air, scene, columns, 0));
    PerThread<AutomaticProfile> workers =
        new PerThread<>(() -> new AutomaticProfile(signal, parameters, scene, solvers.get()));
    Raster raster =
        Profiles.map(
            signal,
            bins,
            (p, samples, result) -> {
              solvers.get().correct(samples, bins);
              solvers.get().setLidarRatio(bins, parameters.lidarRatio());
              findings[p] = workers.get().invert(p, boundaries[p], usable[p], samples, result);
            });
    LidarImage extinction = signal.derive(raster, Quantity.PARTICLE_EXTINCTION);
    return Caveats.note(new Retrieval(extinction, table(extinction)), scene, this::path);
  }

  /** Finds each profile's boundary and the bins that it can need, and gives those of them all. */
  private Bins plan() {
    Samples samples = new Samples(signal);
    Bins all = new Bins(Math.min(allowed.first(), scene.fullOverlapBin()), allowed.first());
    for (int p = 0; p < usable.length; p++) {
      Bins present = samples.present(p, allowed);
      boundaries[p] =
          hasWavelength() && !present.isEmpty()
              ? Boundary.of(scene, columns, signal, p, present, parameters.lidarRatio())
              : Boundary.NONE;
      usable[p] = present.intersect(new Bins(0, lastNeeded(p, present)));
      all = all.union(usable[p]);
    }
    return all.intersect(geometry.afterShot());
  }

  private int lastNeeded(int profile, Bins present) {
    int last =
        Math.max(
            boundaries[profile].path().last(),
            AerosolSolver.beyondClouds(scene, profile, parameters.lidarRatio()).last());
    boolean fromGround = scene.mist(profile).isPresent();
    for (Cloud cloud : scene.cloudLayers(profile)) {
      if (cloud.kind() != Cloud.Kind.CIRRUS) {
        last = Math.max(last, CloudPath.around(cloud, geometry).last());
        fromGround |= cloud.kind() == Cloud.Kind.FOG;
      }
    }
    return fromGround ? Math.max(last, scene.lastSignal(profile, present)) : last;
  }

  private ProfileTable table(LidarImage extinction) {
    Solution[] solutions = new Solution[findings.length];
    Arrays.setAll(solutions, p -> findings[p].solution().doubting(scene.overlapDoubts(path(p))));
    ProfileTable depths = Solution.table(solutions, scene);
    ProfileTable table =
        ProfileTable.of(IntStream.range(0, findings.length).mapToObj(depths::status).toList())
            .withWords("situation", p -> Keywords.of(findings[p].situation()))
            .withWords("method", p -> Keywords.of(findings[p].method()))
            .with("optical_depth", p -> solutions[p].depth())
            .with("from_m", p -> Math.max(0, edges(path(p)).from()))
            .with("to_m", p -> edges(path(p)).to())
            .with(
                "interface_m",
                p ->
                    findings[p].foot() == CloudPath.NO_FOOT
                        ? Double.NaN
                        : geometry.range(findings[p].foot()));
    return BelowOverlap.add(table, extinction, p -> path(p).first(), parameters.path());
  }

  private Bins path(int profile) {
    return findings[profile].solution().path();
  }

  private Span edges(Bins path) {
    return path.isEmpty() ? Span.AUTOMATIC : geometry.edges(path);
  }

  private boolean hasWavelength() {
    return !Double.isNaN(signal.wavelength());
  }
}
