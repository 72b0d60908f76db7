package lidarj.core;

/** The way an inversion integrates. */
public enum Direction {
  /** From the far end toward the lidar, which is stable. */
  BACKWARD,
  /** From the near end outward, which magnifies any error of the boundary value. */
  FORWARD;

  /** Whether the running integral grows or shrinks along the way. */
  public int sign() {
    return this == BACKWARD ? 1 : -1;
  }

  /** The bin where a sweep over the path starts. */
  @Internal
  public int start(Bins path) {
    return this == BACKWARD ? path.last() : path.first();
  }

  /** The bin where a sweep in this direction ends. */
  @Internal
  public int finish(Bins path) {
    return this == BACKWARD ? path.first() : path.last();
  }
}
