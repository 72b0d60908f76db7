package lidarj.tomography;

/** An iteration on one frame that starts from the prior. */
interface Solver {
  /** Does one iteration. */
  void step();

  /** The absorption minus the prior in each cell, valid until the next step. */
  double[] departure();

  /** The rms of the rays' measured minus modelled optical depths. */
  double misfit();

  /** Whether further steps would change nothing that matters. */
  boolean hasConverged();
}
