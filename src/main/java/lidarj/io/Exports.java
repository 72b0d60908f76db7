package lidarj.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import lidarj.core.Internal;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Tomogram;
import lidarj.io.file.AtomicFile;
import lidarj.io.file.FileErrors;
import lidarj.io.file.FileHead;
import lidarj.io.format.cf.CfFile;
import lidarj.io.format.cf.CfImageWriter;
import lidarj.io.format.cf.CfTomogram;
import lidarj.io.format.table.CsvWriter;
import lidarj.io.output.Destination;

/**
 * Saves lidar images and tomograms as CSV or as CF-1.8 netCDF. A file appears whole or not at all,
 * and every failure is a {@link LidarException} that names it. A read-only file is never replaced,
 * and neither are measurements that LidarJ did not write.
 *
 * <pre>{@code
 * Exports.write(extinction, Path.of("night.nc"));
 * LidarImage same = LidarFiles.open(Path.of("night.nc"));
 * }</pre>
 */
public final class Exports {
  private Exports() {}

  /** Saves an image in the format that the name ends in, ".csv" or ".nc". */
  public static void write(LidarImage image, Path file) {
    write(image, Destination.of(file));
  }

  /** The same, perhaps with leave to replace any file. */
  @Internal
  public static void write(LidarImage image, Destination file) {
    write(file, out -> CsvWriter.write(image, out), out -> CfImageWriter.write(image, out));
  }

  /** Saves a whole tomogram as ".nc", or its last slice as ".csv". */
  public static void write(Tomogram tomogram, Path file) {
    write(tomogram, tomogram.slices().size() - 1, Destination.of(file));
  }

  /** Saves a whole tomogram as ".nc", or one slice, counted from 0, as ".csv". */
  @Internal
  public static void write(Tomogram tomogram, int slice, Destination file) {
    write(
        file,
        out -> CsvWriter.write(tomogram.grid(), tomogram.slices().get(slice), out),
        out -> CfTomogram.write(tomogram, out));
  }

  /** The tomogram that was saved in a netCDF file. Empty for any other file, and for a folder. */
  public static Optional<Tomogram> readTomogram(Path file) {
    return FileErrors.reading(
        file,
        () ->
            Files.isRegularFile(file) && CfFile.recognises(FileHead.of(file))
                ? CfTomogram.read(file)
                : Optional.empty());
  }

  private static void write(
      Destination destination, AtomicFile.Content csv, AtomicFile.Content netcdf) {
    Path file = destination.file();
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".csv") && !name.endsWith(".nc")) {
      throw new LidarException("Cannot write " + file + ": the name must end in .csv or .nc.");
    }
    destination.write(name.endsWith(".csv") ? csv : netcdf);
  }
}
