package lidarj.io.format.licel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Raster;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileHead;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.StoredChannel;

/** The files of Licel transient recorders, binary or exported as text: one profile per channel. */
public final class LicelFormat implements LidarFormat {
  private static final int LINE_END = 2;

  @Override
  public String name() {
    return "Licel";
  }

  @Override
  public boolean recognises(byte[] head) {
    return LicelHeader.recognises(head);
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    LicelHeader header = LicelHeader.parse(FileHead.of(file));
    long needed = offset(header, header.dataSets().size()) - LINE_END;
    if (!header.isExport() && Files.size(file) < needed) {
      throw BadFileException.cutOff(needed, Files.size(file));
    }
    Source source = new Source(file, header);
    if (source.channels().isEmpty()) {
      throw new BadFileException("its Licel header lists no analog or photon channel.");
    }
    return source;
  }

  private static long offset(LicelHeader header, int dataSet) {
    return header.length()
        + header.dataSets().stream()
            .limit(dataSet)
            .mapToLong(set -> (long) Integer.BYTES * set.bins() + LINE_END)
            .sum();
  }

  private record Source(Path file, LicelHeader header) implements LidarSource {
    @Override
    public List<StoredChannel> channels() {
      return header.dataSets().stream()
          .filter(LicelHeader.DataSet::isSignal)
          .map(LicelHeader.DataSet::channel)
          .toList();
    }

    @Override
    public LidarImage read(StoredChannel channel) throws IOException {
      int index =
          header.dataSets().stream().map(LicelHeader.DataSet::channel).toList().indexOf(channel);
      LicelHeader.DataSet set = header.dataSets().get(index);
      Geometry geometry =
          Geometry.vertical(set.binWidth(), set.bins())
              .withBeam(header.zenith(), header.altitude());
      Raster raster = header.isExport() ? LicelText.read(file, header, index) : readSums(index);
      return LidarImage.of(raster.asImg(), geometry)
          .withTimes(TimeAxis.clock(header.start()))
          .withWavelength(channel.wavelength())
          .withQuantity(Quantity.SIGNAL, set.unit())
          .withSeries(LidarImage.SHOTS, set.shots())
          .withAttribute("site", header.site());
    }

    private Raster readSums(int index) throws IOException {
      LicelHeader.DataSet set = header.dataSets().get(index);
      ByteBuffer bytes;
      try (InputStream in = Files.newInputStream(file)) {
        in.skipNBytes(offset(header, index));
        bytes =
            ByteBuffer.wrap(in.readNBytes(Integer.BYTES * set.bins() + LINE_END))
                .order(ByteOrder.LITTLE_ENDIAN);
      }
      Raster raster = new Raster(1, set.bins());
      double scale = set.scale();
      for (int bin = 0; bin < set.bins(); bin++) {
        raster.set(0, bin, (float) (bytes.getInt() * scale));
      }
      if (bytes.remaining() == LINE_END && (bytes.get() != '\r' || bytes.get() != '\n')) {
        throw new BadFileException(
            "the data of "
                + set.channel().id()
                + " do not end where the header says. Copy the file again, in binary mode.");
      }
      return raster;
    }
  }
}
