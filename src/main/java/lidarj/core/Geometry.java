package lidarj.core;

import lidarj.core.util.Numbers;

/**
 * Where a profile's bins lie. Bin 0 is the nearest to the lidar.
 *
 * @param firstRange range of the centre of bin 0 in m, negative where bins precede the shot
 * @param binWidth in m along the beam
 * @param bins the number of bins
 * @param zenith the beam's angle from the vertical in degrees: 0 is up and 180 is down
 * @param altitude the lidar's height above sea level in m
 */
public record Geometry(
    double firstRange, double binWidth, int bins, double zenith, double altitude) {
  /** A centre this close to a span's end, in bins, counts as inside whatever the rounding. */
  private static final double ROUNDING = 1e-6;

  /** A round number may overshoot the data by this share of their length. More is a mistake. */
  private static final double OVERSHOOT = 0.1;

  /** Checks each value. */
  public Geometry {
    Require.positive("bin_width", binWidth);
    Require.that(Double.isFinite(firstRange), "first_range", "a range in m", firstRange);
    Require.atLeast("bins", bins, 1);
    Require.between("zenith", zenith, 0, 180);
    Require.that(Double.isFinite(altitude), "altitude", "a height in m", altitude);
  }

  /** A vertical beam from sea level whose first bin starts at the lidar. */
  public static Geometry vertical(double binWidth, int bins) {
    return new Geometry(binWidth / 2, binWidth, bins, 0, 0);
  }

  /** The same bins on another beam. */
  public Geometry withBeam(double newZenith, double newAltitude) {
    return new Geometry(firstRange, binWidth, bins, newZenith, newAltitude);
  }

  /** Other bins on the same beam. */
  public Geometry withBins(double newFirstRange, double newBinWidth, int newBins) {
    return new Geometry(newFirstRange, newBinWidth, newBins, zenith, altitude);
  }

  /** The range of a bin's centre in m. */
  public double range(int bin) {
    return firstRange + bin * binWidth;
  }

  /** The height of a bin's centre above the lidar in m. */
  public double height(int bin) {
    return range(bin) * Math.cos(Math.toRadians(zenith));
  }

  /** The height of a bin's centre above sea level in m. */
  public double altitudeOf(int bin) {
    return altitude + height(bin);
  }

  /** The bins whose centre lies beyond the lidar. */
  @Internal
  public Bins afterShot() {
    return new Bins((int) Math.max(0, Math.floor(ROUNDING - firstRange / binWidth) + 1), bins - 1);
  }

  /** From the near edge of the first bin to the far edge of the last. */
  @Internal
  public Span edges(Bins run) {
    return new Span(range(run.first()) - binWidth / 2, range(run.last()) + binWidth / 2);
  }

  /** The bins inside a span, perhaps none. An end that is not given is that of the data. */
  @Internal
  public Bins inside(Span span) {
    double first = span.hasFrom() ? Math.ceil((span.from() - firstRange) / binWidth - ROUNDING) : 0;
    double last = span.hasTo() ? Math.floor((span.to() - firstRange) / binWidth + ROUNDING) : bins;
    return new Bins((int) Math.max(0, first), (int) Math.min(bins - 1.0, last));
  }

  /**
   * The bins inside a span that a user gave under two keys.
   *
   * @throws LidarException naming the keys, if the span is reversed, empty or outside the data
   */
  @Internal
  public Bins select(Span span, String fromKey, String toKey) {
    Span data = edges(new Bins(0, bins - 1));
    double slack = OVERSHOOT * bins * binWidth;
    String within =
        "a range within the data, "
            + Numbers.brief(data.from())
            + " to "
            + Numbers.brief(data.to())
            + " m";
    if (span.hasFrom()) {
      boolean near = span.from() >= Math.min(0, data.from() - slack);
      Require.that(near && span.from() <= data.to(), fromKey, within, span.from());
    }
    if (span.hasTo()) {
      Require.that(
          span.to() >= data.from() && span.to() <= data.to() + slack, toKey, within, span.to());
    }
    Bins selected = inside(span);
    if (selected.isEmpty()) {
      throw new LidarException(
          "No bin's centre lies between '"
              + fromKey
              + "' and '"
              + toKey
              + "'. '"
              + fromKey
              + "' is the nearer end, and the bins are "
              + Numbers.brief(binWidth)
              + " m wide.");
    }
    return selected;
  }
}
