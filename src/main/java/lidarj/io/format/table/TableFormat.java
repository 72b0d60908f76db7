package lidarj.io.format.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.io.file.InputFile;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.StoredChannel;
import lidarj.io.text.TextLines;

/** A text table with range in its first column and a profile in each further one. */
public final class TableFormat implements LidarFormat {
  private static final StoredChannel ALL = new StoredChannel("all", Double.NaN, "every column");

  /** A wavelength in a column's name, as in "signal 1064 nm". */
  private static final Pattern WAVELENGTH =
      Pattern.compile("(?i)(?<![\\d.])([1-9]\\d{2,3}(?:\\.\\d+)?)[ _]?nm");

  @Override
  public String name() {
    return "text table";
  }

  @Override
  public boolean recognises(byte[] head) {
    return TextLines.isText(head);
  }

  @Override
  public boolean isSure(InputFile file) {
    return false;
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    ProfileColumns table = ProfileColumns.read(file);
    Set<String> ids = new HashSet<>(Set.of(ALL.id()));
    List<StoredChannel> columns = new ArrayList<>();
    for (int p = 0; p < table.count(); p++) {
      String id = table.name(p);
      while (!ids.add(id)) {
        id += "_" + (p + 1);
      }
      Matcher wavelength = WAVELENGTH.matcher(id);
      columns.add(
          new StoredChannel(
              id, wavelength.find() ? Double.parseDouble(wavelength.group(1)) : Double.NaN, ""));
    }
    return new Source(table, columns);
  }

  private record Source(ProfileColumns table, List<StoredChannel> columns) implements LidarSource {
    @Override
    public List<StoredChannel> channels() {
      if (columns.size() > 1) {
        return Stream.concat(Stream.of(ALL), columns.stream()).toList();
      }
      // Files of one profile each form a series although each names its own time.
      return ProfileNames.isOne(table.name(0)) ? List.of(ALL) : columns;
    }

    @Override
    public LidarImage read(StoredChannel channel) {
      int[] profiles =
          channel.equals(ALL)
              ? IntStream.range(0, columns.size()).toArray()
              : new int[] {columns.indexOf(channel)};
      return ProfileNames.describe(
          table.image(profiles).withWavelength(channel.wavelength()),
          Arrays.stream(profiles).mapToObj(table::name).toList());
    }
  }
}
