package lidarj.io.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileHead;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.cf.CfImageFormat;
import lidarj.io.format.licel.LicelFormat;
import lidarj.io.format.netcdf.NetcdfFormat;
import lidarj.io.format.sigma.MplFormat;
import lidarj.io.format.table.TableFormat;
import lidarj.io.format.vaisala.MessageFormat;

/** Finds the reader for a file by its content. */
public final class Formats {
  private static final LidarFormat MESSAGES = new MessageFormat();

  /** The first that recognises a file reads it, so the least particular comes last. */
  private static final List<LidarFormat> ALL =
      List.of(
          new CfImageFormat(),
          new NetcdfFormat(),
          new LicelFormat(),
          new MplFormat(),
          MESSAGES,
          new TableFormat());

  private Formats() {}

  static Optional<LidarFormat> detect(Path file) throws IOException {
    byte[] head = FileHead.of(file);
    Optional<LidarFormat> found =
        ALL.stream().filter(format -> format.recognises(head)).findFirst();
    // A log may start with more of a logger's text than the head holds.
    boolean undecided = found.isEmpty() || found.get() instanceof TableFormat;
    return undecided && MessageFormat.occursIn(file) ? Optional.of(MESSAGES) : found;
  }

  static LidarSource open(Path file) throws IOException {
    return detect(file)
        .orElseThrow(
            () ->
                new BadFileException(
                    "it is cut off or in none of the formats that LidarJ reads: "
                        + ALL.stream().map(LidarFormat::name).collect(Collectors.joining(", "))
                        + "."))
        .open(file);
  }

  /** Whether a file is beyond doubt a lidar's, so that no other program has a claim on it. */
  public static boolean isSurelyLidar(Path file) {
    try {
      byte[] head = FileHead.of(file);
      return ALL.stream()
          .filter(format -> format.recognises(head))
          .findFirst()
          .filter(format -> !(format instanceof TableFormat || format instanceof NetcdfFormat))
          .isPresent();
    } catch (IOException e) {
      return false;
    }
  }
}
