package lidarj.inversion.clearair;

import java.util.function.IntToDoubleFunction;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Strip;

/** Particle backscatter from extinction and a lidar ratio. */
public final class Backscatter {
  private Backscatter() {}

  /** Divides each profile by its own lidar ratio. */
  public static LidarImage of(LidarImage extinction, IntToDoubleFunction lidarRatio) {
    Raster backscatter = Raster.like(extinction);
    Strip.forEach(
        extinction.profiles(),
        strip -> {
          Rows rows = new Rows(extinction, strip);
          float[] ratios = new float[strip.width()];
          for (int j = 0; j < ratios.length; j++) {
            ratios[j] = (float) lidarRatio.applyAsDouble(strip.first() + j);
          }
          for (int bin = 0; bin < extinction.bins(); bin++) {
            float[] row = rows.read(bin);
            for (int j = 0; j < row.length; j++) {
              row[j] /= ratios[j];
            }
            backscatter.setRow(bin, strip, row);
          }
        });
    return extinction.derive(backscatter, Quantity.PARTICLE_BACKSCATTER);
  }
}
