package lidarj.imagej;

import java.awt.Dimension;
import java.awt.image.BufferedImage;
import lidarj.core.Internal;

/** A command whose dialog shows a live picture of its result. */
@Internal
public interface Previewed {
  /** Draws what the present values give. It must be quick, and change nothing. */
  BufferedImage preview(Dimension size);
}
