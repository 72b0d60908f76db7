package lidarj.io.series;

import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Require;
import lidarj.io.file.BadFileException;
import lidarj.io.format.LidarSource;

/**
 * What to read of a file or folder.
 *
 * @param channel an id, a wavelength with an optional mode, or empty for the default
 * @param binWidth in m, or NaN for the one that the file states
 */
public record Request(String channel, TimeWindow window, double binWidth) {
  /** Checks the width. */
  public Request {
    Require.positiveIfGiven("bin_width", binWidth);
  }

  /** All of a channel, as recorded. */
  public static Request of(String channel) {
    return new Request(channel, TimeWindow.ALL, Double.NaN);
  }

  /** The same for another channel. */
  public Request withChannel(String other) {
    return new Request(other, window, binWidth);
  }

  /** A file's image with the clock and the bins that were asked for. */
  LidarImage adjust(LidarImage image) throws BadFileException {
    LidarImage timed = window.inUtc(image);
    boolean inBins = "true".equals(image.attributes().get(LidarSource.RANGE_IN_BINS));
    if (Double.isNaN(binWidth)) {
      if (inBins) {
        throw new BadFileException(
            "it does not state the width of its bins. Give it in m as 'bin_width'.");
      }
      return timed;
    }
    Geometry stored = image.geometry();
    return (inBins ? timed.withAttribute(LidarSource.RANGE_IN_BINS, "false") : timed)
        .withGeometry(
            stored.withBins(
                stored.firstRange() * binWidth / stored.binWidth(), binWidth, stored.bins()));
  }
}
