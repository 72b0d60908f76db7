package lidarj.io.series;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.LidarException;
import lidarj.io.file.BadFileException;
import lidarj.io.file.InputFile;
import lidarj.io.file.InputFiles;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.cf.CfImageFormat;
import lidarj.io.format.halo.HaloFormat;
import lidarj.io.format.licel.LicelFormat;
import lidarj.io.format.netcdf.NetcdfFormat;
import lidarj.io.format.sigma.MplFormat;
import lidarj.io.format.table.TableFormat;
import lidarj.io.format.vaisala.MessageFormat;

/** Finds the reader for a file by its content. */
public final class Formats {
  /** Any text passes for a table, so this comes last. */
  static final LidarFormat TABLE = new TableFormat();

  /** The first that recognises a file reads it. */
  private static final List<LidarFormat> INSTRUMENTS =
      List.of(
          new CfImageFormat(),
          new NetcdfFormat(),
          new LicelFormat(),
          new MplFormat(),
          new MessageFormat(),
          new HaloFormat());

  private Formats() {}

  /** Whether a file is beyond doubt a lidar's, so that no other program has a claim on it. */
  public static boolean isSurelyLidar(Path path) {
    if (!Files.isRegularFile(path)) {
      return false;
    }
    try (InputFiles inputs = InputFiles.in(path)) {
      if (inputs.files().isEmpty()) {
        return false;
      }
      InputFile file = inputs.files().get(inputs.files().size() / 2);
      Optional<LidarFormat> format = byHead(file.head());
      return format.isPresent() && format.get().isSure(file);
    } catch (IOException | LidarException e) {
      return false;
    }
  }

  static Optional<LidarFormat> detect(InputFile file, byte[] head) throws IOException {
    Optional<LidarFormat> found = byHead(head);
    if (found.isPresent()) {
      return found;
    }
    for (LidarFormat format : INSTRUMENTS) {
      if (format.occursIn(file)) {
        return Optional.of(format);
      }
    }
    return Optional.of(TABLE).filter(table -> table.recognises(head));
  }

  private static Optional<LidarFormat> byHead(byte[] head) {
    return INSTRUMENTS.stream().filter(format -> format.recognises(head)).findFirst();
  }

  static BadFileException unknown() {
    return new BadFileException(
        "it is cut off or in none of the formats that LidarJ reads: "
            + Stream.concat(INSTRUMENTS.stream(), Stream.of(TABLE))
                .map(LidarFormat::name)
                .collect(Collectors.joining(", "))
            + ".");
  }
}
