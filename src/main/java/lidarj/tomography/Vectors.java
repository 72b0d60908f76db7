package lidarj.tomography;

/** Arithmetic on arrays of one length, in place. */
final class Vectors {
  private Vectors() {}

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  static double rms(double[] values) {
    return Math.sqrt(dot(values, values) / values.length);
  }

  /** Adds a multiple of another vector to the target. */
  static void add(double[] target, double factor, double[] other) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * other[i];
    }
  }

  static void scale(double[] target, double factor) {
    for (int i = 0; i < target.length; i++) {
      target[i] *= factor;
    }
  }

  /** Multiplies element by element. The target may be one of the factors. */
  static void multiply(double[] a, double[] b, double[] target) {
    for (int i = 0; i < target.length; i++) {
      target[i] = a[i] * b[i];
    }
  }
}
