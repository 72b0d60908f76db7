package lidarj.tomography;

import java.util.List;
import lidarj.core.Tomogram;

/**
 * What a tomography found.
 *
 * @param absorption in 1/m, with a slice for each frame, or for each iteration of each frame
 * @param coverage the number of rays that cross each cell, with a slice for each frame
 * @param fits one for each frame, in rising order
 */
public record Reconstruction(Tomogram absorption, Tomogram coverage, List<Fit> fits) {
  /** Copies the list. */
  public Reconstruction {
    fits = List.copyOf(fits);
  }

  /**
   * How one frame's field fits its rays. A misfit is the rms of measured minus modelled optical
   * depth.
   *
   * @param frame the frame's number
   * @param rays how many were used
   * @param raysLeftOut how many have a missing value, or an energy that is not above zero
   * @param raysOutside how many miss the grid
   * @param noise what least squares took as the standard deviation of a ray's optical depth
   * @param misfits that of the prior, and then one after each iteration
   * @param status "ok", perhaps with remarks after semicolons, or why the frame only has the prior
   */
  public record Fit(
      int frame,
      int rays,
      int raysLeftOut,
      int raysOutside,
      double noise,
      List<Double> misfits,
      String status) {
    /** Copies the list. */
    public Fit {
      misfits = List.copyOf(misfits);
    }
  }
}
