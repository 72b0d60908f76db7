package lidarj.core;

/** Bad input. The message names the cause and the remedy, and is fit to show to a user. */
public final class LidarException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  /** Takes a message for the user. */
  public LidarException(String message) {
    super(message);
  }

  /** Takes a message for the user, and the failure behind it. */
  public LidarException(String message, Throwable cause) {
    super(message, cause);
  }
}
