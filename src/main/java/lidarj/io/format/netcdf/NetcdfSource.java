package lidarj.io.format.netcdf;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import lidarj.core.LidarImage;
import lidarj.core.instrument.Polarisation;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.SizeLimits;
import lidarj.io.format.LidarSource;
import lidarj.io.format.Pointing;
import lidarj.io.format.StoredChannel;
import lidarj.io.format.sigma.MplVariables;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.text.UnitText;

/** The channels of a netCDF file: variables over range, and perhaps over time and channel. */
final class NetcdfSource implements LidarSource {
  /** No compression packs measurements this tightly, so a header that claims more is damaged. */
  private static final long MOST_SAMPLES_PER_BYTE = 2000;

  /** The variables that hold a value for each calibration of a pair of channels. */
  private static final Map<Polarisation, String> CALIBRATION =
      Map.of(
          Polarisation.GAIN,
          "polarization_gain_factor",
          Polarisation.GAIN_UNCERTAINTY,
          "polarization_gain_factor_statistical_error",
          Polarisation.K,
          "polarization_gain_factor_correction",
          Polarisation.MOLECULAR,
          "molecular_depolarization_ratio");

  private final NetcdfFile file;
  private final Path path;
  private final long fileSize;
  private final Map<StoredChannel, NetcdfChannels.Slice> slices;

  NetcdfSource(NetcdfFile file, Path path) throws IOException {
    this.file = file;
    this.path = path;
    this.fileSize = Files.size(path);
    this.slices = NetcdfChannels.of(file);
  }

  @Override
  public List<StoredChannel> channels() {
    return List.copyOf(slices.keySet());
  }

  @Override
  public LidarImage read(StoredChannel channel) throws IOException {
    NetcdfLayout layout = slices.get(channel).layout();
    int index = slices.get(channel).index();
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
    NetcdfGeometry place = NetcdfGeometry.of(layout, index, Pointing.first(zeniths));
    NetcdfMeaning meaning = NetcdfMeaning.of(layout, index);
    double[] factors = factors(layout, meaning);
    Raster raster = new Raster(layout.profiles(), bins);
    layout.read(
        index,
        (profile, bin, value) ->
            raster.set(
                profile,
                place.farEndFirst() ? bins - 1 - bin : bin,
                (float) (value * factors[profile])));
    LidarImage image =
        LidarImage.of(raster.asImg(), place.geometry())
            .withTimes(NetcdfTimes.of(layout, index))
            .withWavelength(channel.wavelength())
            .withQuantity(meaning.quantity(), meaning.unit());
    ConvertedMessages.complete(path, layout, image, raster);
    image =
        withCloudBase(
            withShots(Pointing.apply(withFacts(image, layout, index), zeniths), layout, index),
            layout);
    return MplVariables.attach(
        NetcdfFlags.mark(image, layout, place), file, layout.variable().name());
  }

  private LidarImage withFacts(LidarImage bare, NetcdfLayout layout, int channel)
      throws IOException {
    String site =
        file.attributes().text("site_location", "location", "location_description", "site").strip();
    LidarImage image = site.isEmpty() ? bare : bare.withAttribute("site", site);
    if (layout.axis().isEmpty() && Double.isNaN(StatedBins.width(layout, channel))) {
      image = image.withAttribute(LidarSource.RANGE_IN_BINS, "true");
    }
    return image.quantity().isSignal() ? withPolarisation(image, layout, channel) : image;
  }

  /** The constants that the Single Calculus Chain states for a polarisation channel. */
  private static LidarImage withPolarisation(LidarImage bare, NetcdfLayout layout, int channel)
      throws IOException {
    double path = layout.ofChannel("polarization_channel_geometry", channel);
    LidarImage image = Polarisation.REFLECTED.mark(bare, path > 0 ? path - 1 : Double.NaN);
    image =
        Polarisation.G.mark(image, layout.ofChannel("polarization_crosstalk_parameter_g", channel));
    image =
        Polarisation.H.mark(image, layout.ofChannel("polarization_crosstalk_parameter_h", channel));
    double calibration = layout.ofChannel("depolarization_calibration_index", channel);
    for (Map.Entry<Polarisation, String> constant : CALIBRATION.entrySet()) {
      Optional<NetcdfVariable> listed =
          layout
              .scope()
              .numbers(constant.getValue())
              .filter(variable -> variable.shape().length > 0)
              .findFirst();
      if (listed.isPresent() && calibration >= 0 && calibration < listed.get().shape()[0]) {
        long each = listed.get().size() / listed.get().shape()[0];
        double[] values =
            listed.get().read(Math.round(calibration) * each, (int) Math.min(each, layout.bins()));
        image =
            constant
                .getKey()
                .mark(
                    image,
                    Arrays.stream(values).filter(Double::isFinite).findFirst().orElse(Double.NaN));
      }
    }
    return image;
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

  private static LidarImage withShots(LidarImage image, NetcdfLayout layout, int channel)
      throws IOException {
    Optional<NetcdfVariable> shots =
        layout
            .companions(
                Pattern.quote(
                    "shots_summed_"
                        + layout
                            .name()
                            .replaceFirst("_(counts|analog)", "")
                            .replace("depol_", "depolarization_")),
                "(laser_|measurement_|n_?)?shots(_per_avg|_sum)?|laser_pulses")
            .findFirst();
    return shots.isPresent()
        ? image.withSeries(
            LidarImage.SHOTS,
            layout.perProfile(
                shots.get(),
                shots.get().dimensions().contains(layout.dimension(layout.channelIndex()))
                    ? channel
                    : 0))
        : image;
  }

  private static LidarImage withCloudBase(LidarImage image, NetcdfLayout layout)
      throws IOException {
    Optional<NetcdfVariable> reported =
        layout.companions("(first_)?cbh(_1)?|cloud_base(_heights?)?").findFirst();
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
