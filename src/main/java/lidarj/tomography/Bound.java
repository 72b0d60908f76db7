package lidarj.tomography;

/** What is known of the field beside the rays. */
public enum Bound {
  /** Nothing. */
  NONE,
  /** Absorption is at least zero. */
  NON_NEGATIVE,
  /** A plume only depletes, so absorption lies between zero and the prior. */
  BELOW_PRIOR,
  /** A plume only adds. */
  ABOVE_PRIOR;

  /** The lowest departure from a prior value. */
  double lowest(double prior) {
    return switch (this) {
      case NONE -> Double.NEGATIVE_INFINITY;
      case NON_NEGATIVE, BELOW_PRIOR -> -prior;
      case ABOVE_PRIOR -> 0;
    };
  }

  /** The highest departure from the prior. */
  double highest() {
    return this == BELOW_PRIOR ? 0 : Double.POSITIVE_INFINITY;
  }
}
