package lidarj.plot.profile;

import lidarj.core.LidarImage;
import lidarj.core.Span;

/**
 * The signal that air without particles would give, scaled to a measured one.
 *
 * @param profile an image of a single profile on the measured one's bins
 * @param reference the ranges over which the two agree
 */
public record MolecularFit(LidarImage profile, Span reference) {
  /** Where the two agree, in words. */
  public String describe() {
    return "fitted from "
        + Math.round(reference.from())
        + " to "
        + Math.round(reference.to())
        + " m";
  }
}
