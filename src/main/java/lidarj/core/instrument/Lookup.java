package lidarj.core.instrument;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.LidarException;

/** A function given by points, between which it is linear. Immutable. */
public final class Lookup {
  private final double[] arguments;
  private final double[] values;

  private Lookup(double[] arguments, double[] values) {
    this.arguments = arguments;
    this.values = values;
  }

  /** From points with rising arguments. Those that lack a number are left out. */
  public static Lookup of(double[] arguments, double[] values) {
    int[] whole =
        IntStream.range(0, Math.min(arguments.length, values.length))
            .filter(i -> Double.isFinite(arguments[i]) && Double.isFinite(values[i]))
            .toArray();
    double[] rising = Arrays.stream(whole).mapToDouble(i -> arguments[i]).toArray();
    if (whole.length < 2
        || IntStream.range(1, whole.length).anyMatch(i -> rising[i] <= rising[i - 1])) {
      throw new LidarException("A table needs two rows or more, and a first column that rises.");
    }
    return new Lookup(rising, Arrays.stream(whole).mapToDouble(i -> values[i]).toArray());
  }

  static Lookup parse(String text) {
    double[] numbers = Arrays.stream(text.split(" ", -1)).mapToDouble(Double::valueOf).toArray();
    int half = numbers.length / 2;
    return of(Arrays.copyOf(numbers, half), Arrays.copyOfRange(numbers, half, numbers.length));
  }

  /** The lowest argument. */
  public double first() {
    return arguments[0];
  }

  /** The highest argument. */
  public double last() {
    return arguments[arguments.length - 1];
  }

  /** The value at an argument. Beyond either end it is the value at that end. */
  public double at(double argument) {
    if (argument <= first() || argument >= last()) {
      return values[argument <= first() ? 0 : values.length - 1];
    }
    int found = Arrays.binarySearch(arguments, argument);
    int lower = Math.min(arguments.length - 2, found >= 0 ? found : -found - 2);
    double share = (argument - arguments[lower]) / (arguments[lower + 1] - arguments[lower]);
    return values[lower] + share * (values[lower + 1] - values[lower]);
  }

  /** The arguments and then the values, to the seven digits that instruments give. */
  String text() {
    return Arrays.stream(new double[][] {arguments, values})
        .flatMapToDouble(Arrays::stream)
        .mapToObj(number -> Float.toString((float) number))
        .collect(Collectors.joining(" "));
  }
}
