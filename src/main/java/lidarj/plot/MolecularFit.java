package lidarj.plot;

import lidarj.core.Internal;
import lidarj.core.LidarImage;
import lidarj.core.Span;

/**
 * The signal that air without particles would give, scaled to a measured one.
 *
 * @param profile an image of a single profile on the measured one's bins
 * @param reference the ranges over which the two agree
 */
@Internal
public record MolecularFit(LidarImage profile, Span reference) {}
