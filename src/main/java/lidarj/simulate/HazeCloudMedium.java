package lidarj.simulate;

/** See {@link Scene#HAZE_CLOUD}. */
final class HazeCloudMedium implements Medium {
  /** The extinction in 1/m at which the power law changes. */
  private static final double BREAK = 2.5e-3;

  @Override
  public double depth() {
    return 1200;
  }

  @Override
  public int usualBins() {
    return 320;
  }

  @Override
  public double lidarConstant() {
    return 1e14;
  }

  @Override
  public double extinction(double range, double phase) {
    double base = 800 + 90 * Math.sin(phase) + 15 * Math.sin(5 * phase);
    double haze =
        6e-4 * (1 + 0.2 * Math.cos(2 * phase)) * (1 + 0.8 * Medium.above(range, base - 100, 120));
    return haze + 0.018 * Medium.above(range, base + 20, 7);
  }

  @Override
  public double backscatter(double extinction) {
    return BREAK / 50 * Math.pow(extinction / BREAK, extinction < BREAK ? 0.7 : 1.4);
  }
}
