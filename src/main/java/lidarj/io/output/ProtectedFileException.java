package lidarj.io.output;

import java.io.IOException;
import java.util.Optional;
import lidarj.core.LidarException;

/** The cause of a refusal that {@code overwrite} would lift. Its message is a dialog's question. */
public final class ProtectedFileException extends IOException {
  private static final long serialVersionUID = 1L;

  ProtectedFileException(String question) {
    super(question);
  }

  /** What to ask the user before trying again with {@code overwrite}, if that would help. */
  public static Optional<String> question(LidarException refusal) {
    return refusal.getCause() instanceof ProtectedFileException cause
        ? Optional.of(cause.getMessage())
        : Optional.empty();
  }
}
