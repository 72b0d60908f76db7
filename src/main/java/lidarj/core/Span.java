package lidarj.core;

/**
 * A stretch of the beam, which selects the bins whose centre lies inside.
 *
 * @param from the near end in m, or NaN to leave it to the method
 * @param to the far end in m, or NaN to leave it to the method
 */
public record Span(double from, double to) {
  /** Leaves both ends to the method. */
  public static final Span AUTOMATIC = new Span(Double.NaN, Double.NaN);

  /** Whether the near end is given. */
  public boolean hasFrom() {
    return !Double.isNaN(from);
  }

  /** Whether the far end is given. */
  public boolean hasTo() {
    return !Double.isNaN(to);
  }

  /** Whether both ends are left to the method. */
  public boolean isAutomatic() {
    return !hasFrom() && !hasTo();
  }
}
