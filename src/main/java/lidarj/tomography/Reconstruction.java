package lidarj.tomography;

import java.util.List;
import java.util.Optional;
import lidarj.core.Quality;
import lidarj.core.Status;
import lidarj.core.Tomogram;

/**
 * What a tomography found.
 *
 * @param absorption in 1/m, with a slice for each frame, or for each iteration of each frame
 * @param coverage the number of rays that cross each cell, with a slice for each frame
 * @param fits one for each frame, in rising order
 * @param dataShare for least squares, how far each cell of each frame rests on the rays: from 0,
 *     where it has only the prior, to 1
 * @param uncertainty the standard deviation of each frame's absorption, if draws were asked for
 */
public record Reconstruction(
    Tomogram absorption,
    Tomogram coverage,
    List<Fit> fits,
    Optional<Tomogram> dataShare,
    Optional<Tomogram> uncertainty) {
  /** Copies the list. */
  public Reconstruction {
    fits = List.copyOf(fits);
  }

  /** One without a data share or an uncertainty. */
  public Reconstruction(Tomogram absorption, Tomogram coverage, List<Fit> fits) {
    this(absorption, coverage, fits, Optional.empty(), Optional.empty());
  }

  /** The rays of all frames that were set aside. */
  public List<SetAside> setAside() {
    return fits.stream().flatMap(fit -> fit.setAside().stream()).toList();
  }

  /**
   * A ray that the others contradict.
   *
   * @param number its place among all rays, counting from 1
   * @param ray the ray itself
   * @param modelledDepth the optical depth that the reconstruction gives it
   */
  public record SetAside(int number, Ray ray, double modelledDepth) {}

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
   * @param setAside the rays that least squares did not use, since the others contradict them
   */
  public record Fit(
      int frame,
      int rays,
      int raysLeftOut,
      int raysOutside,
      double noise,
      List<Double> misfits,
      String status,
      List<SetAside> setAside) {
    /** Copies the lists. */
    public Fit {
      misfits = List.copyOf(misfits);
      setAside = List.copyOf(setAside);
    }

    /** One with no ray set aside. */
    public Fit(
        int frame,
        int rays,
        int raysLeftOut,
        int raysOutside,
        double noise,
        List<Double> misfits,
        String status) {
      this(frame, rays, raysLeftOut, raysOutside, noise, misfits, status, List.of());
    }

    /** How far the frame's field can be trusted. Its status gives the reasons. */
    public Quality quality() {
      return Status.quality(status);
    }
  }
}
