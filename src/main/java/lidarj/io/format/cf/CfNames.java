package lidarj.io.format.cf;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import lidarj.core.LidarImage;

/** The names that a lidar image's quantity and attributes take in a CF file. */
final class CfNames {
  private static final String AEROSOL = "_due_to_ambient_aerosol_particles";
  private static final String ATTRIBUTE = "lidarj_attribute_";

  /** CF names hold letters, digits and underscores. Two underscores start a character's code. */
  private static final Pattern UNFIT = Pattern.compile("[^A-Za-z0-9_]|_(?![A-Za-z0-9])");

  private static final Pattern CODE = Pattern.compile("__([0-9a-f]{4})");

  private CfNames() {}

  /** The standard name, or an empty string where CF has none that is true of the image. */
  static String standardName(LidarImage image) {
    if (isUnderWater(image)) {
      return image.quantity().isExtinction()
          ? "volume_beam_attenuation_coefficient_of_radiative_flux_in_sea_water"
          : "";
    }
    boolean cloud = ran(image, "Cirrus Inversion");
    return switch (image.quantity()) {
      case ATTENUATED_BACKSCATTER -> "volume_attenuated_backwards_scattering_function_in_air";
      case PARTICLE_EXTINCTION ->
          "volume_extinction_coefficient_in_air" + (cloud ? "_due_to_cloud_particles" : AEROSOL);
      case PARTICLE_BACKSCATTER ->
          cloud
              ? ""
              : "volume_backwards_scattering_coefficient_of_radiative_flux_by_ranging_instrument_in_air"
                  + AEROSOL;
      case LIDAR_RATIO ->
          cloud
              ? ""
              : "ratio_of_volume_extinction_coefficient_to_volume_backwards_scattering_coefficient_by_ranging_instrument_in_air"
                  + AEROSOL;
      default -> "";
    };
  }

  /** Whether range is depth below a water surface. */
  static boolean isUnderWater(LidarImage image) {
    return image.seriesNames().contains(LidarImage.HEIGHT) || ran(image, "Ocean Inversion");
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

  private static boolean ran(LidarImage image, String command) {
    return image.history().stream().anyMatch(step -> step.startsWith("run(\"" + command));
  }
}
