package lidarj.products;

import java.util.List;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.scene.Scene;
import lidarj.scene.mixing.MixingHeight;

/**
 * What a signal shows: clear air, aerosol, cloud and fog, and the height of the mixing layer.
 *
 * <pre>{@code
 * double base = Layers.find(signal, Atmosphere.standard()).table().number("cloud_base_m", 0);
 * }</pre>
 */
public final class Layers {
  private Layers() {}

  /**
   * Gives the class of each pixel of a signal that is free of background: 0 no signal, 1 clear air,
   * 2 aerosol, 3 cloud, 4 fog. The table has heights above the lidar: {@code cloud_base_m} and
   * {@code cloud_top_m} of the lowest cloud, {@code mixing_height_m} and {@code full_overlap_m}.
   */
  public static Retrieval find(LidarImage signal, Atmosphere atmosphere) {
    Scene scene = Scene.of(signal, atmosphere);
    List<MixingHeight> mixing = MixingHeight.find(signal, scene, atmosphere);
    Geometry geometry = signal.geometry();
    double overlap = scene.fullOverlap() * Math.abs(Math.cos(Math.toRadians(geometry.zenith())));
    ProfileTable table =
        ProfileTable.of(
                IntStream.range(0, signal.profiles())
                    .mapToObj(p -> status(scene, p, mixing.get(p)))
                    .toList())
            .with("cloud_base_m", scene::cloudBase)
            .with("cloud_top_m", scene::cloudTop)
            .with("mixing_height_m", p -> mixing.get(p).height().value())
            .with("mixing_height_m_uncertainty", p -> mixing.get(p).height().error())
            .with("full_overlap_m", p -> overlap)
            .doubting(p -> mixing.get(p).doubts());
    return new Retrieval(scene.layers(), table);
  }

  private static String status(Scene scene, int profile, MixingHeight mixing) {
    if (mixing.lack().equals(Status.NO_SIGNAL) && scene.cloudLayers(profile).isEmpty()) {
      return Status.NO_SIGNAL;
    }
    String status = Status.OK;
    if (scene.cloudLayers(profile).stream().limit(1).anyMatch(cloud -> cloud.opaque())) {
      status = Status.remark(status, "nothing is seen beyond the cloud, whose top may be higher");
    }
    return mixing.lack().isEmpty()
        ? status
        : Status.remark(status, "no mixing height: " + mixing.lack());
  }
}
