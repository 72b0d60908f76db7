package lidarj.io.format.sigma;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.instrument.Lookup;
import lidarj.core.instrument.MplTable;
import lidarj.core.util.Progress;
import lidarj.io.netcdf.NetcdfFile;
import lidarj.io.netcdf.NetcdfVariable;
import lidarj.io.text.UnitText;

/** What a micro-pulse lidar's netCDF file holds beside the signal: energy, background, tables. */
public final class MplVariables {
  /** The raw channels of ARM, Sigma and mpl2nc. The first group is set for a cross channel. */
  private static final Pattern CHANNEL =
      Pattern.compile(
          "(signal_return_cross_pol|crosspol_raw|channel_1)|signal_return(_co_pol)?|copol_raw|channel_2");

  private static final double KILOMETRE = 1000;

  /** Far more than an eye-safe pulse has. */
  private static final double MOST_MICROJOULES = 200;

  private final NetcdfFile file;
  private LidarImage image;

  private MplVariables(NetcdfFile file, LidarImage image) {
    this.file = file;
    this.image = image;
  }

  /** Adds what belongs to the variable that an image was read from. Any other image is returned. */
  public static LidarImage attach(LidarImage image, NetcdfFile file, String variable)
      throws IOException {
    Matcher channel = CHANNEL.matcher(variable);
    Optional<NetcdfVariable> energy = file.variable("energy_monitor", "laser_energy");
    if (!channel.matches() || energy.isEmpty()) {
      return image;
    }
    boolean polarised = file.variable("signal_return_co_pol", "copol_raw", "channel_2").isPresent();
    boolean cross = polarised && channel.group(1) != null;
    MplVariables mpl =
        new MplVariables(file, polarised ? MplTable.markChannel(image, cross) : image);
    String side = variable.replaceFirst("signal_return", "");
    mpl.series(MplTable.PULSE_ENERGY, energy, isInNanojoules(energy.get()) ? 1e-3 : 1);
    mpl.series(MplTable.DEAD_TIME_CORRECTED, file.variable("dead_time_corrected"), 1);
    mpl.series(
        MplTable.REPORTED_BACKGROUND,
        file.variable(
            "background_signal" + side,
            variable.replace("_raw", "") + "_background",
            variable.equals("channel_2") ? "background_average_2" : "background_average"),
        1);
    mpl.tables(side);
    return mpl.image;
  }

  /** Converters pass on the binary file's nJ under various units, so the size decides too. */
  private static boolean isInNanojoules(NetcdfVariable energy) throws IOException {
    return energy.unit().equals("nJ")
        || Arrays.stream(energy.readAll()).filter(value -> value > MOST_MICROJOULES).count()
            > energy.size() / 2;
  }

  private void series(String name, Optional<NetcdfVariable> variable, double scale)
      throws IOException {
    if (variable.isPresent() && variable.get().size() == image.profiles()) {
      image =
          image.withSeries(
              name, Arrays.stream(variable.get().readAll()).map(v -> v * scale).toArray());
    }
  }

  private void tables(String side) throws IOException {
    table(MplTable.DEAD_TIME, row("deadtime_correction_counts"), row("deadtime_correction"));
    // A factor of 0 stands where the overlap is too small to correct.
    table(
        MplTable.OVERLAP_CORRECTION,
        metres("overlap_correction_heights"),
        Arrays.stream(row("overlap_correction")).map(v -> v > 0 ? v : Double.NaN).toArray());
    double[] afterpulse = row("afterpulse_correction" + side);
    double[] dark = row("darkcount_correction" + side);
    for (int bin = 0; bin < Math.min(afterpulse.length, dark.length); bin++) {
      afterpulse[bin] -= dark[bin];
    }
    table(MplTable.AFTERPULSE, metres("range"), afterpulse);
  }

  private void table(MplTable table, double[] arguments, double[] values) {
    if (values.length == 0) {
      return;
    }
    try {
      image = table.mark(image, Lookup.of(arguments, values));
    } catch (LidarException e) {
      Progress.current().note("One of the MPL's tables is left out. " + e.getMessage());
    }
  }

  private double[] metres(String name) throws IOException {
    String unit = file.variable(name).map(NetcdfVariable::unit).orElse("");
    double scale = UnitText.metres(unit).orElse(KILOMETRE);
    return Arrays.stream(row(name)).map(length -> length * scale).toArray();
  }

  /** ARM repeats each table for every profile. */
  private double[] row(String name) throws IOException {
    Optional<NetcdfVariable> variable = file.variable(name).filter(v -> v.shape().length > 0);
    if (variable.isEmpty() || variable.get().size() == 0) {
      return new double[0];
    }
    int[] shape = variable.get().shape();
    return variable.get().read(0, shape[shape.length - 1]);
  }
}
