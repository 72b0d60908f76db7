package lidarj.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;

/** Puts the commands' tables into sentences. Numbers are medians, and of good profiles only. */
public final class Findings {
  private static final String OPTICAL_DEPTH = "optical_depth";

  private static final double DOUBTFUL_WORTH = 0.4;

  private Findings() {}

  /** The share of the profiles that are good. */
  public static double goodShare(ProfileTable table) {
    return (double) count(table, p -> table.quality(p) == Quality.GOOD) / table.size();
  }

  /** How much a retrieval gives, from 0 to 1. A doubtful profile is still better than none. */
  public static double worth(ProfileTable table) {
    long doubtful = count(table, p -> table.quality(p) == Quality.DOUBTFUL);
    return goodShare(table) + DOUBTFUL_WORTH * doubtful / table.size();
  }

  /** Whether the automatic inversion found a profile in a situation whose name ends so. */
  public static boolean shows(ProfileTable automatic, int profile, String situation) {
    return automatic.word("situation", profile).endsWith(situation);
  }

  /** Whether a profile has a result in fog. */
  public static boolean isFoggy(ProfileTable automatic, int profile) {
    return shows(automatic, profile, "fog") && automatic.quality(profile) != Quality.NONE;
  }

  /** From the table of Find Lidar Layers... */
  public static List<String> ofLayers(ProfileTable layers) {
    List<String> sentences = new ArrayList<>();
    long cloudy = count(layers, p -> !Double.isNaN(layers.number("cloud_base_m", p)));
    Column base = Column.of(layers, "cloud_base_m");
    if (cloudy > 0) {
      sentences.add(
          "Cloud or fog in "
              + share(cloudy, layers)
              + (base.count() > 0
                  ? ", with its base at " + base.typical(Words::metres)
                  : doubtfulBase(layers))
              + ".");
    } else if (goodShare(layers) > 0) {
      sentences.add("No cloud as far as the signal reaches.");
    }
    Column mixing = Column.of(layers, "mixing_height_m");
    if (2 * mixing.count() >= layers.size()) {
      sentences.add("The mixed layer reaches " + mixing.typical(Words::metres) + ".");
    }
    return sentences;
  }

  /** From the table of Automatic Lidar Inversion..., with the layers' columns. */
  public static List<String> ofExtinction(ProfileTable table, double wavelength) {
    List<String> sentences = new ArrayList<>();
    IntPredicate cloudless =
        p ->
            shows(table, p, "clear")
                && !(table.isNumeric("cloud_base_m")
                    && table.number("cloud_base_m", p) < table.number("to_m", p));
    Column depth = Column.of(table, OPTICAL_DEPTH, cloudless);
    if (depth.count() > 0 && depth.median() <= 0) {
      sentences.add(
          "The aerosol optical depth"
              + at(wavelength)
              + " is too small for this instrument to measure.");
    } else if (depth.count() > 0) {
      Column error = Column.of(table, "optical_depth_uncertainty", cloudless);
      sentences.add(
          "Aerosol optical depth"
              + at(wavelength)
              + ": "
              + depth.typical(Findings::twoDigits)
              + ", up to "
              + Words.metres(Column.of(table, "to_m", cloudless).median())
              + " of range, in "
              + Words.profiles(depth.count())
              + (error.count() > 0 ? ", each uncertain by " + twoDigits(error.median()) : "")
              + ".");
    }
    if (goodShare(table) < 0.5) {
      sentences.add(
          (goodShare(table) == 0
                  ? "No extinction profile passes every check, so none is quoted."
                  : "Most extinction profiles fail a check.")
              + " The commonest reason: "
              + Words.ended(Reasons.commonest(table)));
    }
    return sentences;
  }

  /** From the tables of the automatic inversion and of Slant Visibility... */
  public static List<String> ofFog(ProfileTable automatic, ProfileTable visibility) {
    IntPredicate foggy = p -> isFoggy(automatic, p);
    Column range =
        Column.of(
            visibility,
            "vertical_optical_range_m",
            foggy.and(p -> automatic.quality(p) == Quality.GOOD));
    return List.of(
        "Fog or very low cloud in "
            + share(count(automatic, foggy), automatic)
            + (range.count() > 0
                ? ", with a vertical optical range of " + range.typical(Words::metres)
                : "")
            + ".");
  }

  /** From the table of Cirrus Inversion... Empty without a good profile. */
  public static List<String> ofCirrus(ProfileTable cirrus) {
    Column depth = Column.of(cirrus, OPTICAL_DEPTH);
    Column ratio = Column.of(cirrus, "lidar_ratio");
    return depth.count() == 0 || ratio.count() == 0
        ? List.of()
        : List.of(
            "Cirrus from "
                + Words.metres(Column.of(cirrus, "base_m").median())
                + " to "
                + Words.metres(Column.of(cirrus, "top_m").median())
                + " has an optical depth of "
                + depth.typical(Findings::twoDigits)
                + " and a lidar ratio of "
                + ratio.typical(value -> twoDigits(value) + " sr")
                + ".");
  }

  /** From the table of Raman Extinction... Empty without a good profile. */
  public static List<String> ofRaman(ProfileTable raman, double wavelength) {
    Column depth = Column.of(raman, OPTICAL_DEPTH);
    Column end = Column.of(raman, "to_m");
    return depth.count() == 0 || end.count() == 0
        ? List.of()
        : List.of(
            "The Raman channel, which needs no lidar ratio, gives a particle optical depth"
                + at(wavelength)
                + " of "
                + depth.typical(Findings::twoDigits)
                + ", up to "
                + Words.metres(end.median())
                + " of range.");
  }

  private static String doubtfulBase(ProfileTable layers) {
    Column base = Column.of(layers, "cloud_base_m", Quality.DOUBTFUL, p -> true);
    return base.count() == 0
        ? ""
        : ", with a doubtful base at "
            + base.typical(Words::metres)
            + ": "
            + Reasons.commonest(layers);
  }

  private static String at(double wavelength) {
    return Double.isNaN(wavelength) ? "" : " at " + Math.round(wavelength) + " nm";
  }

  private static String twoDigits(double value) {
    return Words.rounded(value, 2);
  }

  private static String share(long count, ProfileTable table) {
    return table.size() == 1
        ? "the one profile"
        : Words.percent(count, table.size()) + " of the profiles";
  }

  private static long count(ProfileTable table, IntPredicate chosen) {
    return IntStream.range(0, table.size()).filter(chosen).count();
  }
}
