package lidarj.io.format.sigma;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.instrument.MplTable;
import lidarj.core.raster.PhotonCounts;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileHead;
import lidarj.io.file.InputFile;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;

/** The binary files of Sigma's micro pulse lidars: records of a header and one or two profiles. */
public final class MplFormat implements LidarFormat {
  public static final double WAVELENGTH = 532;

  @Override
  public String name() {
    return "Sigma MPL";
  }

  @Override
  public boolean recognises(byte[] head) {
    return head.length >= MplHeader.BYTES && MplHeader.parse(head).isPlausible();
  }

  @Override
  public Span period(InputFile file, byte[] head) {
    return new Span(MplHeader.parse(head).time(), Double.NaN);
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    MplHeader first = MplHeader.parse(FileHead.of(file));
    if (first.length() < MplHeader.BYTES || first.bins() == 0) {
      throw new BadFileException(
          "its MPL header is damaged or older than file version 5. Convert the file to netCDF with the lidar's software.");
    }
    long size = Files.size(file);
    long profiles = size / first.recordBytes();
    SizeLimits.require(profiles, first.bins());
    if (profiles == 0) {
      throw BadFileException.cutOff(first.recordBytes(), size);
    }
    return new Source(file, first, (int) profiles, size % first.recordBytes() != 0);
  }

  private record Source(Path file, MplHeader first, int profiles, boolean cutOff)
      implements LidarSource {
    @Override
    public List<StoredChannel> channels() {
      return first.channels() == 1
          ? List.of(new StoredChannel("channel_1", WAVELENGTH, "photon"))
          : List.of(
              new StoredChannel("channel_1", WAVELENGTH, "photon cross"),
              new StoredChannel("channel_2", WAVELENGTH, "photon co"));
    }

    @Override
    public LidarImage read(StoredChannel channel) throws IOException {
      int bins = (int) first.bins();
      int start = first.length() + channels().indexOf(channel) * bins * Float.BYTES;
      Raster raster = new Raster(profiles, bins);
      List<MplHeader> headers = new ArrayList<>();
      byte[] bytes = new byte[(int) first.recordBytes()];
      ByteBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
      try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
        for (int profile = 0; profile < profiles; profile++) {
          boolean whole = in.readNBytes(bytes, 0, bytes.length) == bytes.length;
          headers.add(MplHeader.parse(bytes));
          if (!whole || !headers.get(profile).hasLayoutOf(first)) {
            throw new BadFileException(
                "its record "
                    + (profile + 1)
                    + " differs from the first in bins, width or channels. The file is damaged there, or joins two measurements.");
          }
          for (int bin = 0; bin < bins; bin++) {
            raster.set(profile, bin, values.getFloat(start + bin * Float.BYTES));
          }
          Progress.current().advance(profile, profiles);
        }
      }
      if (cutOff) {
        Progress.current().note(file + ": the last record is cut off, and left out.");
      }
      int index = channels().indexOf(channel);
      LidarImage image =
          describe(raster, headers)
              .withSeries(
                  MplTable.PULSE_ENERGY, headers.stream().mapToDouble(MplHeader::energy).toArray())
              .withSeries(
                  MplTable.REPORTED_BACKGROUND,
                  headers.stream()
                      .mapToDouble(header -> header.backgrounds().get(index))
                      .toArray());
      return first.channels() == 1 ? image : MplTable.markChannel(image, index == 0);
    }

    private LidarImage describe(Raster raster, List<MplHeader> headers) {
      Geometry geometry =
          new Geometry(
              (0.5 - first.firstBin()) * first.binWidth(),
              first.binWidth(),
              (int) first.bins(),
              0,
              first.altitude());
      LidarImage image =
          LidarImage.of(raster.asImg(), geometry)
              .withTimes(TimeAxis.clock(headers.stream().mapToDouble(MplHeader::time).toArray()))
              .withWavelength(WAVELENGTH)
              .withQuantity(Quantity.SIGNAL, PhotonCounts.MEGAHERTZ)
              .withSeries(
                  LidarImage.SHOTS, headers.stream().mapToDouble(MplHeader::shots).toArray());
      return Pointing.apply(image, headers.stream().mapToDouble(MplHeader::zenith).toArray());
    }
  }
}
