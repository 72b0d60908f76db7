package lidarj.core.sweep;

import java.util.Arrays;

/**
 * The arithmetic of one row, in loops short and plain enough for the JIT to vectorise. It uses ln(1
 * + y/D) = 2 atanh(z) with z = y / (2D + y), and a series for atanh.
 */
final class RowKernel {
  /** Up to this |z|, four terms of the series are exact to a float's precision. */
  private static final float SERIES_LIMIT = 0.125f;

  /** Makes 1 + z² × this round to exactly 1 while |z| is within the limit. */
  private static final float ABSORBED = Math.ulp(1f) / 2 / (SERIES_LIMIT * SERIES_LIMIT);

  /** Each column's step y, which is gY with the direction's sign and the column's scale. */
  final float[] step;

  /** Each column's running integral D. */
  final float[] integral;

  /** 0 for a column on its path and NaN for any other, added to the result. */
  final float[] mask;

  final float[] result;
  private final float[] z;
  private final float[] flags;
  private final float[] ones;

  RowKernel(int width) {
    step = new float[width];
    integral = new float[width];
    mask = new float[width];
    result = new float[width];
    z = new float[width];
    flags = new float[width];
    ones = new float[width];
    Arrays.fill(ones, 1);
  }

  /** Sets the result to factor × ln(1 + y/D) − offset, wherever the series holds. */
  void solve(float factor, float offset) {
    ratio(step, integral, z);
    flag(z, flags);
    series(z, result);
    finish(2 * factor, offset, mask, result);
  }

  /** The next column from this one on whose z is too large or NaN, or −1. */
  int nextIrregular(int column) {
    // A comparison in the loop would stop it from vectorising; mismatch is a vector intrinsic.
    int found = Arrays.mismatch(flags, column, flags.length, ones, column, ones.length);
    return found < 0 ? -1 : column + found;
  }

  /** Moves the integrals to the row's other edge. */
  void advance() {
    add(step, integral);
  }

  private static void ratio(float[] y, float[] d, float[] z) {
    for (int j = 0; j < z.length; j++) {
      z[j] = y[j] / (d[j] + d[j] + y[j]);
    }
  }

  private static void flag(float[] z, float[] flags) {
    for (int j = 0; j < z.length; j++) {
      flags[j] = 1 + z[j] * z[j] * ABSORBED;
    }
  }

  private static void series(float[] z, float[] atanh) {
    for (int j = 0; j < z.length; j++) {
      float square = z[j] * z[j];
      atanh[j] = z[j] * (1 + square * (1f / 3 + square * (1f / 5 + square * (1f / 7))));
    }
  }

  private static void finish(float factor, float offset, float[] mask, float[] values) {
    for (int j = 0; j < values.length; j++) {
      values[j] = values[j] * factor - offset + mask[j];
    }
  }

  private static void add(float[] y, float[] d) {
    for (int j = 0; j < d.length; j++) {
      d[j] += y[j];
    }
  }
}
