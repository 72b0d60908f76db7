package lidarj.benchmark;

import ij.IJ;
import ij.Prefs;
import ij.WindowManager;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;
import lidarj.imagej.LidarImages;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.macro.MacroRunner;

/** The data and the macro line of each command in {@link CommandBenchmark}. */
final class Workloads {
  static final int BINS = 4000;

  /** A heap that is in use from the start, so that the system's paging is not what is timed. */
  static final String HEAP = "-Xms2g";

  static final String TOUCHED = "-XX:+AlwaysPreTouch";

  private static final Set<String> INPUTS = new HashSet<>();

  private Workloads() {}

  /** Opens a command's inputs, and returns the macro to time. */
  static String open(String command, int profiles, int threads) {
    MenuEntries.install();
    Prefs.setThreads(threads);
    String line =
        switch (command) {
          case "klett" -> "'Klett Inversion...', 'k=1'";
          case "klett-0.7" -> "'Klett Inversion...', 'k=0.7'";
          case "fernald" -> "'Fernald Inversion...', 'reference_from=28000 reference_to=30000'";
          case "fernald-search" -> "'Fernald Inversion...', 'lidar_ratio=50'";
          case "raman" -> "'Raman Extinction...', 'laser_wavelength=355 window=157.5'";
          case "klett-noisy" -> onScene("fog", profiles, 30, "'Klett Inversion...', 'k=1'");
          case "raman-backscatter" ->
              onScene(
                  "aerosol",
                  profiles,
                  1,
                  "'Raman Backscatter...', 'elastic=aerosol raman=[aerosol raman] window=150 reference_from=9000 reference_to=12000'");
          case "cirrus" -> onScene("cirrus", profiles, 1, "'Cirrus Inversion...', 'gate=1000'");
          case "transmittance" ->
              onScene("fog", profiles, 1, "'Transmittance Inversion...', 'k=1'");
          case "haze-cloud" ->
              onScene("haze-cloud", profiles, 1, "'Haze-Cloud Inversion...', 'method=continuous'");
          case "automatic" ->
              onScene(
                  "haze-cloud", profiles, 1, "'Automatic Lidar Inversion...', 'lidar_ratio=50'");
          case "visibility" -> afterKlett(profiles, "'Slant Visibility...', 'sight_angle=3'");
          case "ocean" -> onScene("ocean", profiles, 1, "'Ocean Inversion...', 'spreading=60'");
          default -> throw new IllegalArgumentException(command);
        };
    if (WindowManager.getCurrentImage() == null) {
      LidarImages.wrap("day", day(profiles).withWavelength(command.equals("raman") ? 387 : 532))
          .show();
    }
    INPUTS.addAll(List.of(WindowManager.getImageTitles()));
    return "selectImage('" + IJ.getImage().getTitle() + "'); run(" + line + ");";
  }

  static void closeResults() {
    for (String title : WindowManager.getImageTitles()) {
      if (!INPUTS.contains(title)) {
        WindowManager.getImage(title).close();
      }
    }
  }

  /** Thinning air over 30 km with 10 % of uniform noise, as the NumPy baseline has it. */
  static LidarImage day(int profiles) {
    Geometry geometry = Geometry.vertical(7.5, BINS);
    Raster raster = new Raster(profiles, BINS);
    SplittableRandom random = new SplittableRandom(1);
    for (int bin = 0; bin < BINS; bin++) {
      double mean =
          1.5e9 * Math.exp(-geometry.range(bin) / 8000) / Math.pow(geometry.range(bin), 2);
      for (int p = 0; p < profiles; p++) {
        raster.set(p, bin, (float) (mean * random.nextDouble(0.9, 1.1)));
      }
    }
    return LidarImage.of(raster.asImg(), geometry);
  }

  /** Opens the extinction of fog for a line, and returns that line. */
  private static String afterKlett(int profiles, String line) {
    MacroRunner.run("run(" + onScene("fog", profiles, 1, "'Klett Inversion...', 'k=1'") + ");", "");
    return line;
  }

  /** Opens a simulated scene for a line, and returns that line. */
  private static String onScene(String scene, int profiles, double noise, String line) {
    MacroRunner.run(
        "run('Simulate Lidar Data...', 'scene="
            + scene
            + " profiles="
            + profiles
            + " bins="
            + BINS
            + " noise="
            + noise
            + "');",
        "");
    return line;
  }
}
