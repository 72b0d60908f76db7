package lidarj.report;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;

/** Says what the extinction rests on, which papers to cite for it, and what would help. */
public final class Assumptions {
  /** In m. An overlap that is complete only beyond this hides much of a boundary layer. */
  private static final double HIGH_OVERLAP = 500;

  private Assumptions() {}

  /**
   * Adds them to a report.
   *
   * @param signal what was inverted
   * @param table the inversion's, with the layers' columns
   * @param inversion the values of the inversion's keys
   * @param given the keys that the call or the station gave
   */
  public static void state(
      LidarImage signal,
      ProfileTable table,
      Map<String, String> inversion,
      Set<String> given,
      Report report) {
    report.assume(
        "The inversion took "
            + Words.profiles(signal.profiles())
            + (signal.profiles() > 1 && signal.times().isClock()
                ? " of " + Words.duration(signal.times().step())
                : "")
            + ", in bins of "
            + Words.rounded(signal.geometry().binWidth(), 3)
            + " m. The keys average_profiles and average_bins change that.");
    report.assume(
        "Aerosol has a lidar ratio of "
            + inversion.get("lidar_ratio")
            + " sr. Its extinction follows that value closely, so give lidar_ratio if you know it.");
    report.assume(
        given.contains("sounding")
            ? "Pressure and temperature come from the sounding " + inversion.get("sounding") + "."
            : "Pressure and temperature are those of the US Standard Atmosphere 1976, from "
                + Words.rounded(Math.rint(signal.geometry().altitude()), 4)
                + " m above sea level. Give sounding for the day's own.");
    if (signal.quantity() == Quantity.ATTENUATED_BACKSCATTER) {
      report.assume("The instrument's own calibration is right.");
    }
    overlap(table, given, report);
    report.assume("Light is scattered once. In dense cloud and fog, extinction then reads low.");
    if (!inversion.get("uncertainty").equals("0")) {
      report.assume(
          "The uncertainty is one standard deviation of "
              + inversion.get("uncertainty")
              + " draws of the noise, and of the lidar ratio with a spread of "
              + inversion.get("lidar_ratio_spread")
              + " sr. It leaves out the other assumptions.");
    }
    report.assume(
        "Numbers that are quoted are medians of good profiles, unless called doubtful. Heights count from the lidar.");
    cite(table, report);
  }

  private static void overlap(ProfileTable table, Set<String> given, Report report) {
    Column full = Column.of(table, "full_overlap_m");
    double height = full.count() > 0 ? full.median() : table.number("full_overlap_m", 0);
    if (height > 0 && !given.contains("from")) {
      report.assume(
          "The overlap is complete from "
              + Words.metres(height)
              + ". For the optical depth, extinction is taken as constant below.");
    }
    if (height > HIGH_OVERLAP && !given.contains("overlap")) {
      report.advise(
          "Give a measured overlap as overlap, to see below " + Words.metres(height) + ".");
    }
  }

  private static void cite(ProfileTable table, Report report) {
    Set<String> methods =
        IntStream.range(0, table.size())
            .mapToObj(p -> table.word("method", p))
            .filter(method -> !method.equals("none"))
            .collect(Collectors.toSet());
    for (String method : methods) {
      boolean dense = method.equals("transmittance") || method.equals("continuous");
      report.cite(dense ? Paper.KLETT : Paper.FERNALD);
      report.cite(dense ? Paper.KOVALEV : Paper.BODHAINE);
      if (dense) {
        report.assume("In fog and dense cloud, backscatter is a power of extinction.");
      }
    }
  }
}
