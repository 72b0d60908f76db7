package lidarj.io.sounding;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import lidarj.atmosphere.Saturation;
import lidarj.io.text.Heading;

/** The forms in which soundings give water vapour, the most direct first. */
enum Humidity {
  MIXING_RATIO("\\b(mixr|wvmr|mr|mix(ing)? ?rat(io)?)\\b|^w g kg"),
  SPECIFIC("\\bspec(ific)? ?hum|^(q|qv|hus)\\b"),
  DEW_POINT("\\b(dew\\w*|dwp[tcf]|dp|td|tdew)\\b"),
  RELATIVE("\\b(rh|relh|hur|rel(ative)? ?hum\\w*)\\b|^humidity\\b");

  private static final Pattern OTHER =
      Pattern.compile(
          "\\b(ice|ozone|o3|co2|cloud|liquid|ppm\\w*|ppb\\w*|sat\\w*|qc|flag|err\\w*|unc\\w*|std|depression|dep|internal|sfc|surface)\\b");

  /** The molar mass of water over that of dry air, in g/kg. */
  private static final double MASS_RATIO = 622;

  /** In g/kg. No air holds more. */
  private static final double WETTEST = 50;

  /** Sensors report a little more than saturation. */
  private static final double MOST_SATURATED = 1.1;

  /** In K. No dew point lies below, so a lower number is in °C. */
  private static final double LOWEST_DEW_POINT = 150;

  private final String expression;

  Humidity(String expression) {
    this.expression = expression;
  }

  /** The column that gives humidity most directly, among those that hold numbers. */
  static Optional<Levels.Column> choose(List<Levels.Column> columns) {
    return Arrays.stream(values())
        .flatMap(
            form ->
                columns.stream()
                    .filter(
                        column ->
                            form.isNamed(column.name())
                                && Arrays.stream(column.values()).anyMatch(Double::isFinite)))
        .findFirst();
  }

  /** The form that a column's name tells. */
  static Optional<Humidity> named(String name) {
    return Arrays.stream(values()).filter(form -> form.isNamed(name)).findFirst();
  }

  private boolean isNamed(String name) {
    String words = String.join(" ", Heading.words(name));
    return Pattern.compile(expression).matcher(words).find() && !OTHER.matcher(words).find();
  }

  /** In g/kg at pressures in Pa and temperatures in K, and NaN where none is known or possible. */
  static double[] mixingRatios(Optional<Levels.Column> humidity, double[] p, double[] t) {
    double[] ratios = new double[p.length];
    Arrays.fill(ratios, Double.NaN);
    humidity.ifPresent(
        column -> {
          Humidity form = named(column.name()).orElseThrow();
          double[] listed = form == RELATIVE ? column.values() : FillValues.blank(column.values());
          double largest =
              Arrays.stream(listed).filter(value -> value < 999).max().orElse(Double.NaN);
          DoubleUnaryOperator unit = form.unit(column, largest);
          Arrays.setAll(
              ratios,
              i -> {
                double ratio = form.mixingRatio(unit.applyAsDouble(listed[i]), p[i], t[i]);
                return ratio >= 0 && ratio <= WETTEST ? ratio : Double.NaN;
              });
        });
    return ratios;
  }

  /** What turns a listed value into kg/kg, K or a fraction. */
  private DoubleUnaryOperator unit(Levels.Column column, double largest) {
    return switch (this) {
      case MIXING_RATIO, SPECIFIC -> {
        double whole = column.says("g") || largest > WETTEST / 1000 ? 1000 : 1;
        yield value -> value / whole;
      }
      case DEW_POINT -> {
        boolean fahrenheit = column.says("f", "degf", "fahrenheit", "dwpf");
        yield value ->
            largest > LOWEST_DEW_POINT
                ? value
                : Levels.ZERO_CELSIUS + (fahrenheit ? (value - 32) / 1.8 : value);
      }
      case RELATIVE -> {
        double whole = column.name().contains("%") || largest > 2 ? 100 : 1;
        yield value -> value / whole;
      }
    };
  }

  private double mixingRatio(double value, double pressure, double temperature) {
    return switch (this) {
      case MIXING_RATIO -> 1000 * value;
      case SPECIFIC -> 1000 * value / (1 - value);
      case DEW_POINT ->
          ofSaturation(
              Saturation.pressure(value) / Saturation.pressure(temperature), pressure, temperature);
      case RELATIVE -> ofSaturation(value, pressure, temperature);
    };
  }

  private static double ofSaturation(double share, double pressure, double temperature) {
    double vapour = share * Saturation.pressure(temperature);
    return share <= MOST_SATURATED ? MASS_RATIO * vapour / (pressure - vapour) : Double.NaN;
  }
}
