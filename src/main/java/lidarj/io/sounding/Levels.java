package lidarj.io.sounding;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.text.Heading;
import lidarj.io.text.Lengths;
import lidarj.io.text.UnitText;

/**
 * A sounding as a file lists it: in any units and either order, with gaps and fill values.
 *
 * @param humidity in any of the forms that {@link Humidity} knows
 * @param time in seconds since 1970, or NaN
 */
public record Levels(
    Column altitude, Column pressure, Column temperature, Optional<Column> humidity, double time) {
  private static final double EARTH_RADIUS = 6_356_766;

  /** In m. Weather never moves a pressure this far from its height in the standard atmosphere. */
  private static final double BEYOND_WEATHER = 400;

  /** In m. Heights that start below this may count from the ground. */
  private static final double MAST = 50;

  static final double ZERO_CELSIUS = 273.15;

  /** In K. No air below 120 km lies outside. */
  private static final double COLDEST = 100;

  private static final double HOTTEST = 370;

  /** In m: the shore of the Dead Sea, and the top of the standard atmosphere's use. */
  private static final double LOWEST = -500;

  private static final double HIGHEST = 120_000;

  /** The gas constant of air over gravity, in m/K. */
  static final double SCALE_HEIGHT_PER_KELVIN = 29.27;

  /** Real pressure stays within this factor of the standard's, and a wrong unit does not. */
  private static final double PRESSURE_FACTOR = 3.2;

  private static final Map<String, Double> PASCALS_PER_UNIT =
      Map.of(
          "pa",
          1.0,
          "hpa",
          100.0,
          "mb",
          100.0,
          "mbar",
          100.0,
          "millibar",
          100.0,
          "kpa",
          1000.0,
          "torr",
          133.322,
          "mmhg",
          133.322,
          "atm",
          101_325.0);

  /** The values under a name, which may hold their unit. */
  public static final class Column {
    private final String name;
    private final double[] values;

    Column(String name, double[] values) {
      this.name = name;
      this.values = values;
    }

    String name() {
      return name;
    }

    /** The column's values. */
    public double[] values() {
      return values;
    }

    boolean says(String... units) {
      return Heading.words(name).stream().anyMatch(List.of(units)::contains);
    }
  }

  /** The same levels at a time. */
  public Levels at(double seconds) {
    return new Levels(altitude, pressure, temperature, humidity, seconds);
  }

  /**
   * Converts to SI, and leaves out each level that is incomplete or contradicts the others.
   *
   * @param ground the lidar's altitude in m, for heights that count from the ground
   */
  public Atmosphere atmosphere(double ground) throws BadFileException {
    double[] z = FillValues.blankInOrdered(altitude.values());
    double[] p = FillValues.blankInOrdered(pressure.values());
    double[] t = kelvins(FillValues.blank(temperature.values()));
    int[] whole =
        IntStream.range(0, z.length)
            .filter(i -> z[i] > LOWEST && p[i] > 0 && t[i] > COLDEST && t[i] < HOTTEST)
            .toArray();
    requireTwo(whole);
    double metres = Lengths.metresPerUnit(altitude.name()).orElse(Double.NaN);
    scale(z, Double.isNaN(metres) ? metresFromValues(z, p, t, whole) : metres);
    int[] sound =
        BadLevels.without(
            z,
            p,
            t,
            temperature.values(),
            Arrays.stream(whole).filter(i -> z[i] <= HIGHEST).toArray());
    int[] levels = rising(z, sound);
    requireTwo(levels);
    scale(p, pascals(z, p, levels));
    toAltitudes(z, levels[0], p[levels[0]], ground);
    double[] vapour = Humidity.mixingRatios(humidity, p, t);
    return Atmosphere.sounding(
        pick(z, levels), pick(p, levels), pick(t, levels), pick(vapour, levels));
  }

  /** Turns geopotential heights, and those above the ground, into altitudes. */
  private void toAltitudes(double[] z, int lowest, double lowestPressure, double ground) {
    Atmosphere standard = Atmosphere.standard();
    boolean named = altitude.says("agl", "magl", "ground");
    boolean shown =
        Math.abs(z[lowest]) < MAST
            && !altitude.says("asl", "msl", "amsl", "masl", "sea")
            && lowestPressure < standard.pressure(z[lowest] + BEYOND_WEATHER)
            && lowestPressure > standard.pressure(z[lowest] + ground + BEYOND_WEATHER)
            && lowestPressure < standard.pressure(z[lowest] + ground - BEYOND_WEATHER);
    if (named || shown) {
      Progress.current()
          .note(
              "The sounding's '"
                  + altitude.name()
                  + "' counts from the ground, which is taken to lie at the lidar's altitude, "
                  + Numbers.brief(ground)
                  + " m.");
      Arrays.setAll(z, i -> z[i] + ground);
    }
    if (altitude.says("geopotential", "geopot", "gph", "gpm", "hght", "hgts")) {
      Arrays.setAll(z, i -> EARTH_RADIUS * z[i] / (EARTH_RADIUS - z[i]));
    }
  }

  private double[] kelvins(double[] listed) throws BadFileException {
    double usual = median(Arrays.stream(listed));
    boolean named =
        temperature.says("k", "kelvin", "c", "degc", "celsius", "f", "degf", "fahrenheit");
    DoubleUnaryOperator convert = value -> value;
    if (temperature.says("f", "degf", "fahrenheit")) {
      convert = value -> (value - 32) / 1.8 + ZERO_CELSIUS;
    } else if (named ? !temperature.says("k", "kelvin") : usual < COLDEST) {
      convert = value -> value + ZERO_CELSIUS;
    }
    double kelvins = convert.applyAsDouble(usual);
    if (kelvins <= COLDEST || kelvins >= HOTTEST) {
      throw new BadFileException(
          "'"
              + temperature.name()
              + "' is about "
              + Numbers.brief(usual)
              + ", which is no temperature of air. Name its unit rightly, as K or C.");
    }
    return Arrays.stream(listed).map(convert).toArray();
  }

  /** The fall of pressure tells how thick each layer really is. */
  private double metresFromValues(double[] z, double[] p, double[] t, int[] whole)
      throws BadFileException {
    int half = whole.length / 2;
    double metres =
        median(
            IntStream.range(0, whole.length - half)
                .mapToDouble(
                    k -> {
                      int a = whole[k];
                      int b = whole[k + half];
                      return SCALE_HEIGHT_PER_KELVIN
                          * (t[a] + t[b])
                          / 2
                          * Math.log(p[a] / p[b])
                          / (z[b] - z[a]);
                    }));
    for (double unit : new double[] {1, 1000}) {
      if (metres > unit / 2 && metres < unit * 2) {
        return unit;
      }
    }
    boolean mayBeFeet = metres > UnitText.FOOT / 2 && metres < UnitText.FOOT * 2;
    if (!mayBeFeet && Arrays.stream(whole).anyMatch(i -> z[i] > HIGHEST / 1000)) {
      // An idealised atmosphere need not be in balance, and these heights cannot be km.
      return 1;
    }
    throw new BadFileException(
        "the unit of '"
            + altitude.name()
            + "' is ambiguous: the pressure fits neither m nor km. Put the unit in the name, as in altitude_m or altitude_ft.");
  }

  private double pascals(double[] z, double[] p, int[] levels) throws BadFileException {
    Atmosphere standard = Atmosphere.standard();
    double fitting =
        median(
            Arrays.stream(levels)
                .limit(Math.max(1, levels.length / 2))
                .mapToDouble(i -> standard.pressure(z[i]) / p[i]));
    OptionalDouble named =
        Heading.words(pressure.name()).stream()
            .filter(PASCALS_PER_UNIT::containsKey)
            .mapToDouble(PASCALS_PER_UNIT::get)
            .findFirst();
    return (named.isPresent() ? named.stream() : DoubleStream.of(1, 100, 1000))
        .filter(unit -> unit < fitting * PRESSURE_FACTOR && unit > fitting / PRESSURE_FACTOR)
        .findFirst()
        .orElseThrow(
            () ->
                new BadFileException(
                    "'"
                        + pressure.name()
                        + "' is "
                        + Numbers.brief(p[levels[0]])
                        + " at "
                        + Numbers.brief(z[levels[0]])
                        + " m, which is no pressure of air there. Name the units rightly, as hPa or Pa, and m or km."));
  }

  /** From the bottom up, also for a dropsonde or a model, which list the top first. */
  private static int[] rising(double[] z, int[] whole) {
    double[] sorted = Arrays.stream(whole).mapToDouble(i -> z[i]).sorted().toArray();
    boolean topFirst = whole.length > 0 && 2 * z[whole[0]] > sorted[0] + sorted[whole.length - 1];
    IntStream.Builder levels = IntStream.builder();
    double top = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < whole.length; k++) {
      int level = whole[topFirst ? whole.length - 1 - k : k];
      if (z[level] > top) {
        top = z[level];
        levels.add(level);
      }
    }
    return levels.build().toArray();
  }

  private static void requireTwo(int[] levels) throws BadFileException {
    if (levels.length < 2) {
      throw new BadFileException(
          "a sounding needs at least two levels that rise in height and have a pressure and a temperature.");
    }
  }

  static double median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? Double.NaN : sorted[sorted.length / 2];
  }

  private static void scale(double[] values, double factor) {
    Arrays.setAll(values, i -> values[i] * factor);
  }

  private static double[] pick(double[] values, int[] indices) {
    return Arrays.stream(indices).mapToDouble(i -> values[i]).toArray();
  }
}
