package lidarj.io;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Raster;
import lidarj.core.TimeAxis;

/** A text table with range in its first column and a profile in each further one. */
final class TableFormat implements LidarFormat {
  private static final Channel ALL = new Channel("all", Double.NaN, "every column");

  @Override
  public String name() {
    return "text table";
  }

  @Override
  public boolean recognises(byte[] head) {
    return head.length > 0 && IntStream.range(0, head.length).noneMatch(i -> head[i] == 0);
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    TextTable table = TextTable.read(file);
    if (table.names().size() < 2) {
      throw new BadFileException(
          "a table needs range in its first column and a profile in each further one.");
    }
    return new Source(table);
  }

  private record Source(TextTable table) implements LidarSource {
    @Override
    public List<Channel> channels() {
      Stream<Channel> columns = IntStream.range(1, table.names().size()).mapToObj(this::channelOf);
      return (table.names().size() == 2 ? columns : Stream.concat(Stream.of(ALL), columns))
          .toList();
    }

    @Override
    public LidarImage read(Channel channel) throws IOException {
      int[] columns =
          IntStream.range(1, table.names().size())
              .filter(i -> channel.equals(ALL) || channel.equals(channelOf(i)))
              .toArray();
      Geometry geometry = RangeAxis.geometry(table.column(0));
      Raster raster = new Raster(columns.length, geometry.bins());
      for (int bin = 0; bin < geometry.bins(); bin++) {
        double[] row = table.rows().get(bin);
        for (int p = 0; p < columns.length; p++) {
          raster.set(p, bin, (float) row[columns[p]]);
        }
      }
      LidarImage image = LidarImage.of(raster.asImg(), geometry);
      double[] times =
          Arrays.stream(columns).mapToDouble(i -> timeOf(table.names().get(i))).toArray();
      return Arrays.stream(times).anyMatch(Double::isFinite)
          ? image.withTimes(TimeAxis.clock(times))
          : image;
    }

    private Channel channelOf(int column) {
      String name = table.names().get(column);
      return new Channel(name.isEmpty() ? "column_" + (column + 1) : name, Double.NaN, "");
    }

    /** An exported table names each profile by its time. */
    private static double timeOf(String name) {
      try {
        return Instant.parse(name).toEpochMilli() / 1000.0;
      } catch (DateTimeParseException e) {
        return Double.NaN;
      }
    }
  }
}
