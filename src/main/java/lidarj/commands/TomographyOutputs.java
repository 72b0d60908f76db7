package lidarj.commands;

import ij.measure.ResultsTable;
import java.io.File;
import java.util.List;
import lidarj.core.Tomogram;
import lidarj.imagej.bridge.Outputs;
import lidarj.tomography.Reconstruction;

/** Shows what the two tomography commands make. */
final class TomographyOutputs {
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
        table.addValue("status", fit.status());
      }
    }
    outputs.table(table);
  }
}
