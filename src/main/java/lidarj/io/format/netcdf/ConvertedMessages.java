package lidarj.io.format.netcdf;

import java.io.IOException;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.io.format.vaisala.FrozenCorrection;
import lidarj.io.netcdf.NetcdfVariable;

/** The netCDF files of cl2nc, which hold a Vaisala ceilometer's profiles as it sent them. */
final class ConvertedMessages {
  /** In 1/(m sr). */
  private static final double COUNT = 1e-8;

  private ConvertedMessages() {}

  /** Completes a frozen range correction in the raster behind an image. Other files are left. */
  static void complete(Path file, NetcdfLayout layout, LidarImage image, Raster raster)
      throws IOException {
    if (!layout.name().equals("backscatter")
        || layout.axis().isPresent()
        || !layout.scope().has("vertical_resolution")
        || image.quantity() != Quantity.ATTENUATED_BACKSCATTER) {
      return;
    }
    List<double[]> bases = new ArrayList<>();
    for (NetcdfVariable base : layout.companions("cbh_[1-3]").toList()) {
      bases.add(layout.perProfile(base));
    }
    FrozenCorrection.Sent[] profiles = new FrozenCorrection.Sent[image.profiles()];
    Profiles.forEach(
        image,
        (p, samples) -> {
          FloatBuffer values = FloatBuffer.allocate(samples.length);
          Arrays.stream(samples).forEach(sample -> values.put((float) sample));
          profiles[p] =
              new FrozenCorrection.Sent(
                  values,
                  image.geometry().binWidth(),
                  bases.stream().map(each -> each[p]).filter(base -> base >= 0).toList(),
                  COUNT);
        });
    FrozenCorrection.complete(file, List.of(profiles), raster);
  }
}
