package lidarj.scene;

import java.util.Optional;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Strip;
import lidarj.core.util.Reading;

/** The class of each pixel, as {@link Quantity#LAYERS} numbers them. */
final class LayerMap {
  private static final int NO_SIGNAL = 0;
  private static final int CLEAR_AIR = 1;
  private static final int AEROSOL = 2;
  private static final int CLOUD = 3;
  private static final int FOG = 4;

  /** Profiles that share a mean. */
  private static final int GROUP = 5;

  /** Weak signal is pooled over this length in m. */
  private static final double POOL_LENGTH = 500;

  /** Aerosol raises the signal above that of molecules by at least this share. */
  private static final double AEROSOL_SHARE = 0.1;

  private final Scene scene;
  private final Sky sky;
  private final Beam beam;
  private final Columns columns;

  LayerMap(Scene scene, Sky sky, Columns columns) {
    this.scene = scene;
    this.sky = sky;
    this.beam = sky.ratios.beam;
    this.columns = columns;
  }

  Raster draw(LidarImage signal) {
    byte[][] classes = new byte[signal.profiles()][];
    for (int[] group : Periods.groups(sky.periods(), GROUP)) {
      Trace mean = sky.ratios.pool(group, sky.clouds()::ceiling);
      for (int p : group) {
        classes[p] = classify(p, mean);
      }
    }
    Raster raster = Raster.like(signal);
    Strip all = Strip.all(signal);
    float[] row = new float[classes.length];
    for (int cell = 0; cell < beam.size; cell++) {
      for (int p = 0; p < row.length; p++) {
        row[p] = classes[p][cell];
      }
      Bins bins = beam.bins(cell, cell);
      for (int bin = bins.first(); bin <= bins.last(); bin++) {
        raster.setRow(bin, all, row);
      }
    }
    for (int p = 0; p < classes.length; p++) {
      for (Cloud cloud : scene.cloudLayers(p)) {
        for (int bin = cloud.bins().first(); bin <= cloud.bins().last(); bin++) {
          raster.set(p, bin, cloud.kind() == Cloud.Kind.FOG ? FOG : CLOUD);
        }
      }
    }
    return raster;
  }

  private byte[] classify(int profile, Trace mean) {
    byte[] classes = new byte[beam.size];
    int ceiling = sky.clouds().ceiling(profile);
    int end =
        sky.clouds().inCells(profile).stream()
            .filter(Cloud::opaque)
            .mapToInt(cloud -> cloud.bins().first() + 1)
            .findFirst()
            .orElse(beam.size);
    Trace own = ceiling < end - 2 ? sky.ratios.fill(new Trace(beam), profile) : mean;
    double[] clear = clearLevels(profile, ceiling);
    Bins reference =
        beam.cells(
            scene
                .reference(profile)
                .filter(Reference::confirmed)
                .map(Reference::bins)
                .orElse(Bins.NONE));
    for (int cell = sky.start(); cell < end; cell++) {
      if (reference.contains(cell)) {
        classes[cell] = CLEAR_AIR;
      } else if (cell >= ceiling && own == mean) {
        classes[cell] = cell > sky.start() ? classes[cell - 1] : NO_SIGNAL;
      } else {
        double level = clear[Math.min(cell, clear.length - 1)];
        classes[cell] = classOf(cell < ceiling ? mean : own, cell, level);
      }
    }
    return classes;
  }

  /** Where the level of clear air is not known, any signal counts as aerosol. */
  private byte classOf(Trace trace, int cell, double clear) {
    double limit = Double.isNaN(clear) ? 0 : (1 + AEROSOL_SHARE) * clear;
    if (trace.isAbove(cell, limit)) {
      return AEROSOL;
    }
    Reading wide =
        trace.over(beam.ahead(cell, -POOL_LENGTH / 2), beam.ahead(cell, POOL_LENGTH / 2));
    if (!(wide.value() > Reading.SURE * wide.error()) && !trace.isAbove(cell, 0)) {
      return NO_SIGNAL;
    }
    boolean raised = wide.lower() > limit && trace.ratio(cell) > (limit + wide.value()) / 2;
    return (byte) (raised || Double.isNaN(clear) ? AEROSOL : CLEAR_AIR);
  }

  /** What clear air would give in each cell, up to the last for which that is known. */
  private double[] clearLevels(int profile, int ceiling) {
    Optional<Reference> reference = scene.reference(profile).filter(Reference::confirmed);
    if (reference.isPresent()) {
      Bins cells = new Bins(sky.start(), beam.cellOf(reference.get().bins().first()) - 1);
      return columns.backward(profile, cells, reference.get().level().value());
    }
    Bins cells =
        new Bins(sky.start(), sky.ratios.lastSignal(profile, new Bins(sky.start(), ceiling - 1)));
    return cells.isEmpty()
        ? new double[] {Double.NaN}
        : columns.forward(profile, cells, columns.constant(profile).value());
  }
}
