package lidarj.core;

import java.util.List;
import java.util.stream.Stream;

/** The words of the status column. A profile that has a result starts with "ok". */
@Internal
public final class Status {
  /** A result without reservation. */
  public static final String OK = "ok";

  /** No result, since there is nothing to invert. */
  public static final String NO_SIGNAL = "no signal above the noise";

  private static final String DOUBT = "; doubtful: ";

  private Status() {}

  /** Whether the profile has a result. */
  public static boolean isOk(String status) {
    return status.startsWith(OK);
  }

  /** The quality that a status implies. */
  public static Quality quality(String status) {
    if (!isOk(status)) {
      return Quality.NONE;
    }
    return status.contains(DOUBT) ? Quality.DOUBTFUL : Quality.GOOD;
  }

  /** Adds what speaks against a result, as "cause, so remedy". No result stays no result. */
  public static String doubt(String status, String reason) {
    return isOk(status) && !status.contains(DOUBT + reason) ? status + DOUBT + reason : status;
  }

  /** The reasons that {@link #doubt} has added. */
  public static List<String> doubts(String status) {
    return Stream.of(status.split(DOUBT, -1))
        .skip(1)
        .map(each -> each.replaceFirst(";.*", ""))
        .toList();
  }

  /** Adds a remark to a status. */
  public static String remark(String status, String remark) {
    return status + "; " + remark;
  }
}
