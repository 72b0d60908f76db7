package lidarj.imagej.bridge;

import lidarj.core.LidarImage;

/** A command that needs two images, for which its dialog proposes a pair. A macro names both. */
public interface Paired {
  /** Whether two different images of one size make sense here, in the order of the keys. */
  boolean suits(LidarImage one, LidarImage other);
}
