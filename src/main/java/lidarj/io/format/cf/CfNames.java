package lidarj.io.format.cf;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Quantity;

/** The names that a lidar image's quantity and attributes take in a CF file. */
final class CfNames {
  private static final String AEROSOL = "_due_to_ambient_aerosol_particles";
  private static final String EXTINCTION = "volume_extinction_coefficient_in_air";

  private static final Map<String, String> COLUMN_UNITS =
      Map.ofEntries(
          Map.entry("optical_depth", "1"),
          Map.entry("lidar_ratio", "sr"),
          Map.entry("boundary_extinction", "m-1"),
          Map.entry("reference_from", "m"),
          Map.entry("reference_to", "m"),
          Map.entry("angstrom", "1"),
          Map.entry("colour_ratio", "1"),
          Map.entry("column_mass", "kg m-2"),
          Map.entry("precipitable_water", "kg m-2"),
          Map.entry("constant", "g kg-1"),
          Map.entry("cloud_integral", "sr-1"),
          Map.entry("pulse_energy", "uJ"));

  private static final String ATTRIBUTE = "lidarj_attribute_";

  /** CF names hold letters, digits and underscores. Two underscores start a character's code. */
  private static final Pattern UNFIT = Pattern.compile("[^A-Za-z0-9_]|_(?![A-Za-z0-9])");

  private static final Pattern CODE = Pattern.compile("__([0-9a-f]{4})");

  private CfNames() {}

  /** The standard name, or an empty string where CF has none that is true of the image. */
  static String standardName(LidarImage image) {
    Quantity quantity = image.quantity();
    return switch (Matter.of(image)) {
      case WATER ->
          quantity.isExtinction()
              ? "volume_beam_attenuation_coefficient_of_radiative_flux_in_sea_water"
              : "";
      case CLOUD ->
          quantity == Quantity.PARTICLE_EXTINCTION
              ? EXTINCTION + "_due_to_cloud_particles"
              : inAnyAir(quantity);
      case AEROSOL -> ofAerosol(quantity);
      case AIR -> inAnyAir(quantity);
    };
  }

  /** The unit of a table's column, or an empty string if it depends on the source. */
  static String unitOfColumn(String column) {
    String measured = column.replaceFirst("_(uncertainty|error|extrapolated)$", "");
    return measured.endsWith("_m") ? "m" : COLUMN_UNITS.getOrDefault(measured, "");
  }

  private static String ofAerosol(Quantity quantity) {
    return switch (quantity) {
      case PARTICLE_EXTINCTION -> EXTINCTION + AEROSOL;
      case PARTICLE_BACKSCATTER ->
          "volume_backwards_scattering_coefficient_of_radiative_flux_by_ranging_instrument_in_air"
              + AEROSOL;
      case LIDAR_RATIO ->
          "ratio_of_volume_extinction_coefficient_to_volume_backwards_scattering_coefficient_by_ranging_instrument_in_air"
              + AEROSOL;
      default -> inAnyAir(quantity);
    };
  }

  private static String inAnyAir(Quantity quantity) {
    return switch (quantity) {
      case ATTENUATED_BACKSCATTER -> "volume_attenuated_backwards_scattering_function_in_air";
      case DUST_MASS -> "mass_concentration_of_dust_dry_aerosol_particles_in_air";
      case MIXING_RATIO -> "humidity_mixing_ratio";
      default -> "";
    };
  }

  /** The global attribute that holds one of an image's attributes. */
  static String ofAttribute(String name) {
    return ATTRIBUTE
        + UNFIT
            .matcher(name)
            .replaceAll(
                unfit ->
                    unfit
                        .group()
                        .chars()
                        .mapToObj(c -> String.format(Locale.ROOT, "__%04x", c))
                        .collect(Collectors.joining()));
  }

  /** The image's attribute that a global one holds, if any. */
  static Optional<String> attributeOf(String global) {
    return Optional.of(global)
        .filter(name -> name.startsWith(ATTRIBUTE))
        .map(
            name ->
                CODE.matcher(name.substring(ATTRIBUTE.length()))
                    .replaceAll(
                        code ->
                            Matcher.quoteReplacement(
                                Character.toString(Integer.parseInt(code.group(1), 16)))));
  }
}
