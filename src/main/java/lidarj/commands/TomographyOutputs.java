package lidarj.commands;

import ij.measure.ResultsTable;
import java.io.File;
import java.util.List;
import java.util.stream.Collectors;
import lidarj.core.LidarException;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Tomogram;
import lidarj.core.util.Keywords;
import lidarj.core.util.Progress;
import lidarj.imagej.bridge.Outputs;
import lidarj.tomography.Reconstruction;

/** Shows what the two tomography commands make. */
final class TomographyOutputs {
  /** The most rays that one line of the Log names. */
  private static final int MAX_NAMED = 200;

  private TomographyOutputs() {}

  /** Opens a stack titled after the file of rays. The last to open is the current image. */
  static void stack(Outputs outputs, File rays, String what, Tomogram tomogram) {
    String title = rays.getName().replaceFirst("(?<=.)\\.[^.]*$", "") + " " + what;
    outputs.main(title, tomogram);
  }

  /** Replaces the Results table with a row for each iteration of each frame. */
  static void misfits(Outputs outputs, List<Reconstruction.Fit> fits) {
    ResultsTable table = new ResultsTable();
    for (Reconstruction.Fit fit : fits) {
      // A frame without rays has no iteration, and gets one row for its status.
      int last = fit.misfits().size() - 1;
      for (int iteration = Math.min(1, last); iteration <= last; iteration++) {
        table.incrementCounter();
        table.addValue("frame", fit.frame());
        table.addValue("iteration", iteration);
        table.addValue("misfit", fit.misfits().get(iteration));
        table.addValue("prior_misfit", fit.misfits().get(0));
        table.addValue("noise", fit.noise());
        table.addValue("rays", fit.rays());
        table.addValue("rays_left_out", fit.raysLeftOut());
        table.addValue("rays_outside", fit.raysOutside());
        table.addValue("rays_set_aside", fit.setAside().size());
        table.addValue(ProfileTable.QUALITY, Keywords.of(fit.quality()));
        table.addValue("status", fit.status());
      }
    }
    outputs.table(table);
    fits.stream()
        .filter(fit -> fit.quality() != Quality.GOOD)
        .forEach(
            fit -> Progress.current().note("Frame " + fit.frame() + ": " + fit.status() + "."));
  }

  /** Names the rays that were set aside in the Log. */
  static void noteSetAside(List<Reconstruction.SetAside> setAside, int total) {
    if (setAside.isEmpty()) {
      return;
    }
    String numbers =
        setAside.stream()
            .limit(MAX_NAMED)
            .map(ray -> Integer.toString(ray.number()))
            .collect(Collectors.joining(", "));
    Progress.current()
        .note(
            "Set aside "
                + setAside.size()
                + " of "
                + total
                + " rays that the others contradict, as when one ends on a cloud. Counting from 1, they are "
                + numbers
                + (setAside.size() > MAX_NAMED ? " and more. 'set_aside' writes them all." : "."));
  }

  /** Refuses to write a file that another key names too. The other may be omitted. */
  static void requireApart(String key, File file, String otherKey, File other) {
    if (other != null
        && file.toPath()
            .toAbsolutePath()
            .normalize()
            .equals(other.toPath().toAbsolutePath().normalize())) {
      throw new LidarException(
          "'" + key + "' and '" + otherKey + "' name the same file. Give each its own.");
    }
  }
}
