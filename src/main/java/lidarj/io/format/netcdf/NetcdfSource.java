package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.text.UnitText;

/** The channels of a netCDF file: variables over range, and perhaps over time and channel. */
final class NetcdfSource implements LidarSource {
  /** No compression packs measurements this tightly, so a header that claims more is damaged. */
  private static final long MOST_SAMPLES_PER_BYTE = 2000;

  private final NetcdfFile file;
  private final long fileSize;
  private final Map<StoredChannel, NetcdfChannels.Slice> slices;

  NetcdfSource(NetcdfFile file, long fileSize) throws IOException {
    this.file = file;
    this.fileSize = fileSize;
    this.slices = NetcdfChannels.of(file);
  }

  @Override
  public List<StoredChannel> channels() {
    return List.copyOf(slices.keySet());
  }

  @Override
  public LidarImage read(StoredChannel channel) throws IOException {
    NetcdfLayout layout = slices.get(channel).layout();
    int bins = layout.bins();
    SizeLimits.require(layout.profiles(), bins);
    if (layout.variable().size() > MOST_SAMPLES_PER_BYTE * fileSize) {
      throw new BadFileException(
          "it claims "
              + layout.variable().size()
              + " samples in "
              + fileSize
              + " bytes. Check that it is not damaged.");
    }
    if (!layout.variable().attributes().whole()) {
      Progress.current()
          .note(
              "Some attributes of '"
                  + layout.variable().name()
                  + "' cannot be read. Check its scale and unit.");
    }
    double[] zeniths = NetcdfGeometry.zeniths(layout);
    NetcdfGeometry place = NetcdfGeometry.of(layout, Pointing.first(zeniths));
    NetcdfMeaning meaning = NetcdfMeaning.of(layout);
    double[] factors = factors(layout, meaning);
    Raster raster = new Raster(layout.profiles(), bins);
    layout.read(
        slices.get(channel).index(),
        (profile, bin, value) ->
            raster.set(
                profile,
                place.farEndFirst() ? bins - 1 - bin : bin,
                (float) (value * factors[profile])));
    LidarImage image =
        LidarImage.of(raster.asImg(), place.geometry())
            .withTimes(NetcdfTimes.of(layout))
            .withWavelength(channel.wavelength())
            .withQuantity(meaning.quantity(), meaning.unit());
    String site =
        file.attributes().text("site_location", "location", "location_description", "site").strip();
    return withCloudBase(
        withShots(
            Pointing.apply(site.isEmpty() ? image : image.withAttribute("site", site), zeniths),
            layout),
        layout);
  }

  @Override
  public void close() throws IOException {
    file.close();
  }

  private static double[] factors(NetcdfLayout layout, NetcdfMeaning meaning) throws IOException {
    Optional<NetcdfVariable> deviation = layout.companions("stddev").findFirst();
    return deviation.isPresent() && NetcdfMeaning.isOldChm15k(layout)
        ? layout.perProfile(deviation.get())
        : DoubleStream.generate(meaning::factor).limit(layout.profiles()).toArray();
  }

  private static LidarImage withShots(LidarImage image, NetcdfLayout layout) throws IOException {
    Optional<NetcdfVariable> shots =
        layout
            .companions(
                Pattern.quote(
                    "shots_summed_"
                        + layout
                            .name()
                            .replaceFirst("_(counts|analog)", "")
                            .replace("depol_", "depolarization_")),
                "(laser_|n_?)?shots(_per_avg|_sum)?|laser_pulses")
            .findFirst();
    return shots.isPresent()
        ? image.withSeries(LidarImage.SHOTS, layout.perProfile(shots.get()))
        : image;
  }

  private static LidarImage withCloudBase(LidarImage image, NetcdfLayout layout)
      throws IOException {
    Optional<NetcdfVariable> reported =
        layout.companions("(first_)?cbh|cloud_base(_heights?)?").findFirst();
    if (reported.isEmpty()) {
      return image;
    }
    // A negative height is a code for "no cloud" or for a fault.
    double[] bases =
        layout.perProfile(
            reported.get(),
            layers -> layers.filter(height -> height >= 0).min().orElse(Double.NaN));
    double toMetres = UnitText.metres(reported.get().unit()).orElse(1);
    // Ceilometers can be set to add their own height above the ground or the sea.
    Optional<NetcdfVariable> added = layout.companions("cho|height_offset").findFirst();
    double[] offsets =
        added.isPresent() ? layout.perProfile(added.get()) : new double[bases.length];
    Arrays.setAll(bases, i -> bases[i] * toMetres - (Double.isNaN(offsets[i]) ? 0 : offsets[i]));
    return image.withSeries(LidarSource.REPORTED_CLOUD_BASE, bases);
  }
}
