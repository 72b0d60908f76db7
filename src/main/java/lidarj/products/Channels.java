package lidarj.products;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.scene.Scene;

/**
 * The scenes of two channels whose ratio is a product.
 *
 * @param dividend the weaker channel
 * @param divisor the channel that it is divided by
 */
record Channels(Scene dividend, Scene divisor) {
  static Channels elastic(LidarImage dividend, LidarImage divisor) {
    return new Channels(
        Scene.of(dividend, Atmosphere.standard()), Scene.of(divisor, Atmosphere.standard()));
  }

  /** What is wrong with either signal on some bins. */
  List<String> doubts(int profile, Bins bins) {
    return Stream.of(dividend, divisor)
        .flatMap(scene -> scene.doubts(profile, bins).stream())
        .toList();
  }

  /** The bins to calibrate over. Omitted ends are full overlap, and a length in m beyond. */
  Bins range(Geometry geometry, Span given, double length) {
    Bins bins = geometry.select(given, "from", "to").intersect(geometry.afterShot());
    int first = given.hasFrom() ? bins.first() : Math.max(bins.first(), divisor.fullOverlapBin());
    Bins rest = new Bins(first, bins.last());
    return given.hasTo() ? rest : rest.nearest((int) Math.ceil(length / geometry.binWidth()));
  }

  /** An image with another's flags as well as its own. */
  static LidarImage joinFlags(LidarImage image, LidarImage other) {
    LidarImage joined = image;
    for (Flag flag : Flag.values()) {
      joined = join(joined, other, flag.fromSeries(), Math::min);
      joined = join(joined, other, flag.toSeries(), Math::max);
    }
    return joined;
  }

  private static LidarImage join(
      LidarImage image, LidarImage other, String series, DoubleBinaryOperator both) {
    if (!other.seriesNames().contains(series)) {
      return image;
    }
    double[] theirs = other.series(series).orElseThrow();
    double[] own = image.series(series).orElse(theirs);
    double[] joined = new double[own.length];
    Arrays.setAll(
        joined,
        p ->
            Arrays.stream(new double[] {own[p], theirs[p]})
                .filter(Double::isFinite)
                .reduce(both)
                .orElse(Double.NaN));
    return image.withSeries(series, joined);
  }
}
