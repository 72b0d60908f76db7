package lidarj.io.sounding;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.InputFile;
import lidarj.io.file.InputFiles;
import lidarj.io.file.Notes;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.text.TextLines;

/** Chooses among the soundings of a file, a folder or an archive. */
public final class SoundingFiles {
  private static final double HOUR = 3600;

  private SoundingFiles() {}

  private record Found(InputFile file, Levels levels) {}

  /**
   * The sounding that is nearest to a time.
   *
   * @param time in seconds since 1970, or NaN, which takes a file's first
   */
  public static Levels nearest(Path path, double time) throws IOException {
    try (InputFiles inputs = InputFiles.in(path)) {
      List<Found> nearest = new ArrayList<>();
      int count = 0;
      for (InputFile file : inputs.files()) {
        List<Levels> own = inputs.isSeveral() ? inFolder(file) : read(file);
        count += own.size();
        own.stream()
            .min(Comparator.comparingDouble(levels -> distance(levels, time)))
            .ifPresent(levels -> nearest.add(new Found(file, levels)));
      }
      Found best =
          nearest.stream()
              .min(Comparator.comparingDouble(found -> distance(found.levels(), time)))
              .orElseThrow(
                  () ->
                      new BadFileException(
                          "the folder holds no sounding. Choose the folder that the files themselves are in."));
      double hours = distance(best.levels(), time) / HOUR;
      if (Double.isNaN(hours) && nearest.size() > 1) {
        throw new BadFileException(
            Double.isNaN(time)
                ? "the image has no clock time by which to choose a sounding. Give one file."
                : "none of its soundings tells its time. Put it into their names, as in 2024-03-09_12.csv.");
      }
      nearest.stream()
          .filter(found -> nearest.size() > 1 && Double.isNaN(found.levels().time()))
          .forEach(
              found ->
                  Progress.current()
                      .note(
                          "Left out of the soundings: " + found.file() + ", which tells no time."));
      if (count > 1 || inputs.isSeveral()) {
        Progress.current().note(choice(best, hours));
      }
      return best.levels();
    }
  }

  private static String choice(Found best, double hours) {
    return Double.isNaN(hours)
        ? "The first sounding in " + best.file().name() + " is taken."
        : "The nearest sounding is that of "
            + Instant.ofEpochSecond(Math.round(best.levels().time()))
            + " in "
            + best.file().name()
            + ", "
            + Numbers.brief(Math.rint(10 * hours) / 10)
            + " h from the middle of the image.";
  }

  /** NaN, which sorts last, if either time is unknown. */
  private static double distance(Levels levels, double time) {
    return Math.abs(levels.time() - time);
  }

  private static List<Levels> inFolder(InputFile file) {
    try {
      return new Notes().during(() -> read(file));
    } catch (IOException e) {
      Progress.current().note("Left out of the soundings: " + file + ", since " + e.getMessage());
      return List.of();
    }
  }

  private static List<Levels> read(InputFile file) throws IOException {
    byte[] head = file.head();
    boolean netcdf = NetcdfFile.recognises(head);
    String text = netcdf ? "" : TextLines.decode(head);
    double time = LaunchTime.of(text, file.name());
    return file.use(path -> netcdf ? NetcdfSounding.read(path) : ofText(path, text)).stream()
        .map(levels -> Double.isNaN(levels.time()) ? levels.at(time) : levels)
        .toList();
  }

  private static List<Levels> ofText(Path file, String head) throws IOException {
    if (GdasProfile.recognises(head)) {
      return List.of(GdasProfile.read(file));
    }
    try {
      // What the reader of tables makes of a list is of no interest.
      Notes notes = new Notes();
      Levels table = notes.during(() -> TableSounding.read(file));
      notes.all().forEach(Progress.current()::note);
      return List.of(table);
    } catch (BadFileException noNamedTable) {
      List<Levels> ascents = WyomingList.read(file);
      if (ascents.isEmpty()) {
        throw noNamedTable;
      }
      return ascents;
    }
  }
}
