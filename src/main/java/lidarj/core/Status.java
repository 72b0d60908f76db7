package lidarj.core;

/** The words of the status column. A profile that has a result starts with "ok". */
@Internal
public final class Status {
  /** A result without reservation. */
  public static final String OK = "ok";

  /** No result, since there is nothing to invert. */
  public static final String NO_SIGNAL = "no signal above the noise";

  private Status() {}

  /** Whether the profile has a result. */
  public static boolean isOk(String status) {
    return status.startsWith(OK);
  }

  /** Adds a remark to a status. */
  public static String remark(String status, String remark) {
    return status + "; " + remark;
  }
}
