package lidarj.imagej.bridge;

import java.awt.Dimension;
import java.awt.image.BufferedImage;

/** A command whose dialog shows a live picture of its result. */
public interface Previewed {
  /** Draws what the present values give. It must be quick, and change nothing. */
  BufferedImage preview(Dimension size);
}
