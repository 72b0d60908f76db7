package lidarj.inversion;

import java.util.stream.Stream;
import lidarj.core.Bins;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.ImagePair;
import lidarj.core.raster.Raster;

/**
 * How two retrievals of one quantity differ, such as Klett's extinction and the Raman method's.
 *
 * <pre>{@code
 * double bias = Comparison.of(klett, raman, new Span(500, 1400)).table().number("bias", 0);
 * }</pre>
 */
public final class Comparison {
  private Comparison() {}

  /**
   * Gives the first minus the second over a path. The table has each profile's {@code bias} (the
   * mean difference), {@code rms} difference, Pearson's {@code correlation}, and the number of
   * {@code bins} that both images hold. Its {@code quality} is the lower of theirs.
   */
  public static Retrieval of(LidarImage first, LidarImage second, Span path) {
    ImagePair pair = new ImagePair("'first'", first, "'second'", second);
    pair.requireSameAxes();
    pair.requireSameWavelength();
    // A text table does not say what it holds and opens as a signal, so that goes with anything.
    boolean declared = first.quantity() != Quantity.SIGNAL && second.quantity() != Quantity.SIGNAL;
    if (declared && !first.quantity().shortLabel().equals(second.quantity().shortLabel())) {
      throw pair.differ(
          "quantity", image -> image.quantity().label(), "Choose two results of the same kind.");
    }
    Bins bins = first.geometry().select(path, "from", "to");
    Agreement[] agreements =
        Stream.generate(Agreement::new).limit(first.profiles()).toArray(Agreement[]::new);
    Raster difference =
        pair.combine(
            (profile, bin, a, b) -> {
              if (!bins.contains(bin)) {
                return Float.NaN;
              }
              agreements[profile].add(a, b);
              return a - b;
            });
    String ok = statusOfKinds(first.quantity(), second.quantity());
    ProfileTable table =
        ProfileTable.of(
                Stream.of(agreements)
                    .map(found -> found.count > 0 ? ok : "no bin has a value in both images")
                    .toList())
            .with("bias", p -> agreements[p].bias())
            .with("rms", p -> agreements[p].rms())
            .with("correlation", p -> agreements[p].correlation())
            .with("bins", p -> agreements[p].count)
            .doubting(Inherited.doubts(first, second));
    String unit = first.unit().isEmpty() ? second.unit() : first.unit();
    return new Retrieval(
            first.withPixels(difference).withQuantity(Quantity.DIFFERENCE, unit), table)
        .of(Inherited.matter(first, second));
  }

  private static String statusOfKinds(Quantity first, Quantity second) {
    if (first == second) {
      return Status.OK;
    }
    return Status.remark(
        Status.OK, "the first holds " + first.label() + " and the second " + second.label());
  }

  /** Sums over pairs of values, taken about the first pair so that no precision is lost. */
  private static final class Agreement {
    private int count;
    private double originA;
    private double originB;
    private double sumA;
    private double sumB;
    private double squaresA;
    private double squaresB;
    private double products;
    private double squaredDifferences;

    void add(double a, double b) {
      if (count++ == 0) {
        originA = a;
        originB = b;
      }
      double x = a - originA;
      double y = b - originB;
      sumA += x;
      sumB += y;
      squaresA += x * x;
      squaresB += y * y;
      products += x * y;
      squaredDifferences += (a - b) * (a - b);
    }

    double bias() {
      return originA - originB + (sumA - sumB) / count;
    }

    double rms() {
      return Math.sqrt(squaredDifferences / count);
    }

    double correlation() {
      return (products - sumA * sumB / count)
          / Math.sqrt((squaresA - sumA * sumA / count) * (squaresB - sumB * sumB / count));
    }
  }
}
