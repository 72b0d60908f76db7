package lidarj.inversion;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.raster.Signals;
import lidarj.inversion.clearair.BelowOverlap;
import lidarj.inversion.fog.PowerLaws;
import lidarj.scene.Cloud;
import lidarj.scene.Scene;
import lidarj.scene.SignalEnd;

/** What Klett and the transmittance method share: their paths, and the checks on their results. */
final class TurbidRun {
  private final LidarImage signal;
  private final Span asked;

  /** Under water there is no overlap to find, and no fog or cloud. */
  private final Optional<Scene> scene;

  private final List<Bins> paths;

  TurbidRun(LidarImage signal, Span asked) {
    Signals.requireSignal(signal);
    this.signal = signal;
    this.asked = asked;
    this.scene =
        Matter.of(signal) == Matter.WATER
            ? Optional.empty()
            : Optional.of(Scene.of(signal, Atmosphere.standard(), asked));
    this.paths = scene.map(Scene::paths).orElseGet(() -> SignalEnd.paths(signal, asked));
  }

  List<Bins> paths() {
    return paths;
  }

  /** Whether a path runs through thinner air into a cloud, so that its two ends are unlike. */
  boolean meetsCloud(int profile) {
    Bins path = paths.get(profile);
    return scene.stream()
        .flatMap(seen -> seen.cloudLayers(profile).stream())
        .anyMatch(
            cloud ->
                cloud.kind() != Cloud.Kind.FOG
                    && cloud.bins().first() > path.first()
                    && cloud.bins().first() <= path.last());
  }

  /** Adds the doubts about the boundary and those of the scene, and the part below the overlap. */
  Retrieval finish(Retrieval swept, IntFunction<List<String>> ofBoundary) {
    ProfileTable own = swept.table().doubting(ofBoundary);
    if (scene.isEmpty()) {
      return swept.withTable(own);
    }
    Scene seen = scene.get();
    PowerLaws powerLaws = new PowerLaws(signal, Atmosphere.standard());
    IntToDoubleFunction depths = p -> own.number("optical_depth", p);
    ProfileTable table =
        own.doubting(p -> powerLaws.inClearAir(paths.get(p), depths.applyAsDouble(p)))
            .doubting(p -> seen.doubts(p, paths.get(p)))
            .doubting(p -> seen.overlapDoubts(paths.get(p)))
            .doubting(seen.depthDoubts(depths, p -> 0));
    return Caveats.note(
        swept.withTable(BelowOverlap.add(table, swept.image(), p -> paths.get(p).first(), asked)),
        seen,
        paths::get);
  }
}
