package lidarj.io.series;

import java.io.IOException;
import java.util.Optional;
import lidarj.core.LidarException;
import lidarj.core.Span;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.InputFile;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;

/**
 * A file that may belong to a series, with what one look at it has shown.
 *
 * @param format empty for a file that is damaged or of no known kind
 * @param period see {@link LidarFormat#period}
 */
record Member(InputFile file, Optional<LidarFormat> format, Span period) {
  static final Span UNKNOWN = new Span(Double.NaN, Double.NaN);

  /** Work on an open file. */
  interface Use<T> {
    T apply(LidarSource source) throws IOException;
  }

  /** Never fails: a file's fault is told when it is read, which it may never be. */
  static Member of(InputFile file, boolean timed) {
    try {
      byte[] head = file.head();
      Optional<LidarFormat> format = Formats.detect(file, head);
      return new Member(
          file, format, timed && format.isPresent() ? format.get().period(file, head) : UNKNOWN);
    } catch (IOException | LidarException e) {
      return new Member(file, Optional.empty(), UNKNOWN);
    }
  }

  /** Opens the file for some work. Empty if it holds no profile and may do so. */
  <T> Optional<T> using(boolean mayBeIdle, Use<T> use) {
    return file.reading(
        () -> {
          LidarFormat known =
              format.isPresent()
                  ? format.get()
                  : Formats.detect(file, file.head()).orElseThrow(Formats::unknown);
          try {
            return file.use(
                path -> {
                  try (LidarSource source = known.open(path)) {
                    return Optional.of(use.apply(source));
                  }
                });
          } catch (BadFileException e) {
            if (!mayBeIdle || !e.hasNoProfile()) {
              throw e;
            }
            Progress.current()
                .note("Left out of the series: " + file + ", since " + e.getMessage());
            return Optional.empty();
          }
        });
  }
}
