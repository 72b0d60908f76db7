package lidarj.io.format.licel;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.raster.RangeShift;
import lidarj.core.raster.Raster;
import lidarj.core.util.Numbers;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.InputFile;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.FlaggedRanges;
import lidarj.io.format.LidarFormat;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;

/**
 * The files of Licel transient recorders, binary or exported as text: a profile per acquisition.
 */
public final class LicelFormat implements LidarFormat {
  @Override
  public String name() {
    return "Licel";
  }

  @Override
  public boolean recognises(byte[] head) {
    return LicelHeader.recognises(head);
  }

  @Override
  public boolean isSure(InputFile file) throws IOException {
    return !LicelHeader.parse(file.head()).dataSets().isEmpty();
  }

  @Override
  public Span period(InputFile file, byte[] head) throws IOException {
    LicelHeader header = LicelHeader.parse(head);
    Optional<Path> plain = file.plain();
    boolean single =
        header.isExport()
            || (plain.isPresent() && Files.size(plain.get()) < header.size() + header.length());
    return new Span(header.start(), single ? header.start() : Double.NaN);
  }

  @Override
  public LidarSource open(Path file) throws IOException {
    Source source = new Source(file, Acquisition.allIn(file));
    if (source.channels().isEmpty()) {
      throw new BadFileException("its Licel header lists no analog or photon channel.");
    }
    return source;
  }

  private record Source(Path file, List<Acquisition> acquisitions) implements LidarSource {
    @Override
    public List<StoredChannel> channels() {
      return acquisitions.get(0).header().dataSets().stream()
          .filter(LicelHeader.DataSet::isSignal)
          .map(LicelHeader.DataSet::channel)
          .toList();
    }

    @Override
    public LidarImage read(StoredChannel channel) throws IOException {
      LicelHeader header = acquisitions.get(0).header();
      int index =
          header.dataSets().stream().map(LicelHeader.DataSet::channel).toList().indexOf(channel);
      LicelHeader.DataSet set = header.dataSets().get(index);
      SizeLimits.require(acquisitions.size(), set.bins());
      Geometry geometry =
          Geometry.vertical(set.binWidth(), set.bins())
              .withBeam(header.zenith(), header.altitude());
      Raster raster =
          header.isExport()
              ? LicelText.read(file, header, index)
              : new Raster(acquisitions.size(), set.bins());
      double moved = header.shift(index) * set.binWidth();
      FlaggedRanges overflow = new FlaggedRanges(acquisitions.size());
      for (int p = 0; p < acquisitions.size() && !header.isExport(); p++) {
        int profile = p;
        acquisitions.get(p).read(file, index, raster, p).stream()
            .forEach(bin -> overflow.add(profile, geometry.range(bin) - moved));
      }
      LidarImage image =
          LidarImage.of(raster.asImg(), geometry)
              .withTimes(TimeAxis.clock(each(LicelHeader::start)))
              .withWavelength(channel.wavelength())
              .withQuantity(Quantity.SIGNAL, set.unit())
              .withSeries(LidarImage.SHOTS, each(own -> own.dataSets().get(index).shots()))
              .withAttribute("site", header.site());
      return shifted(
          overflow.mark(Flag.OVERFLOW, Pointing.apply(image, each(LicelHeader::zenith))),
          channel,
          header.shift(index));
    }

    private double[] each(ToDoubleFunction<LicelHeader> value) {
      return acquisitions.stream().map(Acquisition::header).mapToDouble(value).toArray();
    }

    /** The values move rather than the axis, so that the channels still glue. */
    private static LidarImage shifted(LidarImage image, StoredChannel channel, double bins)
        throws BadFileException {
      if (bins == 0) {
        return image;
      }
      if (!(Math.abs(bins) < image.bins())) {
        throw new BadFileException(
            "the bin shift of "
                + channel.id()
                + " is longer than its data. Check that the file is not damaged.");
      }
      Progress.current()
          .note(
              channel.id()
                  + " is moved "
                  + Numbers.brief(bins)
                  + " bins toward the lidar, as the bin shift in its header asks.");
      return RangeShift.apply(image, bins)
          .withAttribute(RangeShift.BY_READER, Numbers.exact(bins * image.geometry().binWidth()));
    }
  }
}
