package lidarj.simulate;

import java.time.Instant;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.TimeAxis;

/** See {@link Scene#STATION}. */
final class StationMedium implements Medium {
  private static final long START = Instant.parse("2025-06-01T06:00:00Z").getEpochSecond();
  private static final double TIME_STEP = 300;

  /** Extinction up to this is the aerosol's, and the rest is the cloud's. */
  private static final double DENSEST_AEROSOL = 1.7e-4;

  private static final double OVERLAP_SCALE = 150;

  @Override
  public double depth() {
    return 15000;
  }

  @Override
  public int usualBins() {
    return 500;
  }

  @Override
  public double lidarConstant() {
    return 1e16;
  }

  @Override
  public double extinction(double range, double phase) {
    double top = 1300 - 550 * Math.cos(0.7 * phase) + 40 * Math.sin(7 * phase);
    double mixed = 1 - Medium.above(range, top, 60);
    double lofted = Medium.layer(range, 3900 + 300 * Math.sin(phase), 300);
    boolean overcast = phase > 3.8 && phase < 5.4 && Math.sin(9 * phase) > -0.6;
    double cloud = overcast ? Medium.above(range, top, 12) - Medium.above(range, top + 300, 12) : 0;
    return 1.6e-4 * mixed + 7e-5 * (1 + 0.4 * Math.sin(2 * phase)) * lofted + 1.5e-2 * cloud;
  }

  @Override
  public double backscatter(double extinction) {
    double aerosol = Math.min(extinction, DENSEST_AEROSOL);
    return aerosol / 50 + (extinction - aerosol) / 18.8;
  }

  @Override
  public double angstrom() {
    return 1;
  }

  @Override
  public double[] dilution(Geometry geometry, double[] extinction) {
    return IntStream.range(0, geometry.bins())
        .mapToDouble(geometry::range)
        .map(range -> range * range / -Math.expm1(-Math.pow(range / OVERLAP_SCALE, 2)))
        .toArray();
  }

  @Override
  public TimeAxis times(int profiles) {
    return TimeAxis.clock(
        IntStream.range(0, profiles).mapToDouble(p -> START + p * TIME_STEP).toArray());
  }
}
