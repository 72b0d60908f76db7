package lidarj.inversion.uncertainty;

/** The standard deviation of each of many values over draws, in memory that does not grow. */
public final class Scatter {
  private final float[] nominal;
  private final float[] means;
  private final float[] variances;
  private final int[] counts;

  public Scatter(float[] nominal) {
    this.nominal = nominal;
    this.means = new float[nominal.length];
    this.variances = new float[nominal.length];
    this.counts = new int[nominal.length];
  }

  /** Welford's update, on the departures from the nominal values so that floats suffice. */
  public void add(float[] drawn) {
    for (int i = 0; i < nominal.length; i++) {
      float departure = drawn[i] - nominal[i];
      if (Float.isFinite(departure)) {
        float step = departure - means[i];
        means[i] += step / ++counts[i];
        variances[i] += step * (departure - means[i]);
      }
    }
  }

  /** NaN for a value that fewer than half of the draws retrieved. */
  public float deviation(int index, int draws) {
    int count = counts[index];
    if (count == 0 || 2L * count < draws) {
      return Float.NaN;
    }
    return count == 1 ? Math.abs(means[index]) : (float) Math.sqrt(variances[index] / (count - 1));
  }
}
