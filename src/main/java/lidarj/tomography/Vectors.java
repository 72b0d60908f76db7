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
    add(target, factor, other, 0, target.length);
  }

  /** The same from one index up to before another. */
  static void add(double[] target, double factor, double[] other, int from, int to) {
    for (int i = from; i < to; i++) {
      target[i] += factor * other[i];
    }
  }

  static float[] toFloats(double[] values) {
    float[] floats = new float[values.length];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = (float) values[i];
    }
    return floats;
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
