package lidarj.inversion;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.util.Progress;
import lidarj.scene.Scene;

/** What biases a result but cannot be seen in the signal. The Log says it once. */
final class Caveats {
  /** Water vapour absorbs between these wavelengths in nm. */
  private static final double VAPOUR_FROM = 900;

  private static final double VAPOUR_TO = 915;

  private Caveats() {}

  /** Notes them, and declares the result to be of aerosol if no path holds fog or cloud. */
  static Retrieval note(Retrieval result, Scene scene, IntFunction<Bins> paths) {
    LidarImage image = result.image();
    boolean cloudy =
        IntStream.range(0, image.profiles())
            .anyMatch(
                p ->
                    (scene.mist(p).isPresent()
                            && !paths.apply(p).isEmpty()
                            && scene.reference(p).isEmpty())
                        || scene.clouds(p).stream()
                            .anyMatch(cloud -> !cloud.intersect(paths.apply(p)).isEmpty()));
    if (image.wavelength() > VAPOUR_FROM
        && image.wavelength() < VAPOUR_TO
        && !"corrected".equals(image.attributes().get("water_vapour"))) {
      Progress.current()
          .note(
              "Water vapour absorbs at this wavelength, so aerosol may read about 15 % low. Calibrate Lidar... corrects that with a sounding.");
    }
    if (cloudy) {
      Progress.current()
          .note(
              "Multiple scattering is not allowed for, so fog and cloud may read up to 40 % low.");
    }
    return result.of(
        cloudy || image.quantity() != Quantity.PARTICLE_EXTINCTION ? Matter.AIR : Matter.AEROSOL);
  }
}
