package lidarj.scene.mixing;

import java.util.List;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.LidarImage;
import lidarj.core.util.Reading;
import lidarj.scene.Scene;

/**
 * The top of the aerosol that is mixed up from the ground, in one profile.
 *
 * @param height above the lidar in m, or none
 * @param lack why there is none, or else empty
 * @param doubts what speaks against the height
 */
public record MixingHeight(Reading height, String lack, List<String> doubts) {
  /** For each profile of a signal. */
  public static List<MixingHeight> find(LidarImage signal, Scene scene, Atmosphere atmosphere) {
    return new MixingSearch(signal, scene, atmosphere).run();
  }

  static MixingHeight none(String lack) {
    return new MixingHeight(Reading.NONE, lack, List.of());
  }
}
