package lidarj.core;

/**
 * How far a profile's result can be trusted. Stored tables hold these names, so none may change.
 */
public enum Quality {
  /** Every check passed. The result is as good as the stated assumptions. */
  GOOD,
  /** There are numbers, and the status says what speaks against them and what would help. */
  DOUBTFUL,
  /** There is no result, and the status says why. */
  NONE
}
