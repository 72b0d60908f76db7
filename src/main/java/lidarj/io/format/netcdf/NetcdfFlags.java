package lidarj.io.format.netcdf;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import lidarj.core.Flag;
import lidarj.core.LidarImage;
import lidarj.core.util.Progress;
import lidarj.io.format.FlaggedRanges;
import lidarj.io.netcdf.NetcdfVariable;

/** Carries what an instrument says against its own data from a netCDF file to the image. */
final class NetcdfFlags {
  /** PollyNET's mark for noise, which the scene judges for itself. Higher ones are faults. */
  private static final int LOW_SIGNAL = 1;

  /** The bits of a CHM15k's service code that report an error of signal, detector or laser. */
  private static final int CHM15K_ERRORS = 0b0110_1101_0000_0111;

  private NetcdfFlags() {}

  static LidarImage mark(LidarImage image, NetcdfLayout layout, NetcdfGeometry place)
      throws IOException {
    return NetcdfMeaning.isAncillary(layout)
        ? image
        : withAlarms(withMask(image, layout, place), layout);
  }

  /** PollyNET masks a depolarisation calibration, a closed shutter and fog. */
  private static LidarImage withMask(LidarImage image, NetcdfLayout layout, NetcdfGeometry place)
      throws IOException {
    Optional<NetcdfVariable> mask =
        layout
            .scope()
            .numbers("quality_mask_" + Math.round(image.wavelength()) + "(nm)?")
            .filter(found -> Arrays.equals(found.shape(), layout.variable().shape()))
            .findFirst();
    if (mask.isEmpty()) {
      return image;
    }
    FlaggedRanges masked = new FlaggedRanges(image.profiles());
    BitSet noisy = new BitSet();
    new NetcdfLayout(
            layout.scope(),
            mask.get(),
            layout.axis(),
            layout.rangeIndex(),
            layout.timeIndex(),
            layout.channelIndex())
        .read(
            0,
            (profile, bin, value) -> {
              if (value > LOW_SIGNAL) {
                masked.add(
                    profile,
                    image.geometry().range(place.farEndFirst() ? image.bins() - 1 - bin : bin));
              } else if (value == LOW_SIGNAL) {
                noisy.set(profile);
              }
            });
    note(mask.get(), "marks samples of low signal, which are kept,", noisy.cardinality() > 0);
    return masked.mark(Flag.MASKED, image);
  }

  private static LidarImage withAlarms(LidarImage image, NetcdfLayout layout) throws IOException {
    // A CL61 keeps its status in a group of its own, whose codes are not published.
    Optional<NetcdfVariable> overall = layout.scope().file().variable("status/Device_overall");
    if (overall.isPresent()) {
      note(
          overall.get(),
          "reports a fault or a warning",
          Arrays.stream(overall.get().readAll()).anyMatch(code -> code > 0));
    }
    Optional<NetcdfVariable> service = layout.companions("error_ext").findFirst();
    if (service.isPresent()) {
      double[] codes = layout.perProfile(service.get());
      note(
          service.get(),
          "holds a service code",
          Arrays.stream(codes).anyMatch(code -> Math.abs(code) > 0));
      return FlaggedRanges.markAlarms(image, p -> ((long) codes[p] & CHM15K_ERRORS) != 0);
    }
    // cl2nc keeps the letter of a message, and ARM numbers it.
    Optional<NetcdfVariable> letters =
        layout.scope().matching("self_check").filter(NetcdfVariable::isText).findFirst();
    if (letters.isPresent()) {
      String checks =
          letters.get().size() == image.profiles()
              ? String.join("", letters.get().readStrings())
              : "";
      note(letters.get(), "holds a warning", checks.contains("W"));
      return FlaggedRanges.markAlarms(
          image, p -> checks.length() == image.profiles() && checks.charAt(p) == 'A');
    }
    Optional<NetcdfVariable> status =
        layout
            .companions("status_flag")
            .filter(
                flag ->
                    flag.attributes()
                        .values()
                        .toString()
                        .toLowerCase(Locale.ROOT)
                        .contains("alarm"))
            .findFirst();
    double[] levels =
        status.isPresent() ? layout.perProfile(status.get()) : new double[image.profiles()];
    status.ifPresent(
        flag -> note(flag, "holds a warning", Arrays.stream(levels).anyMatch(level -> level == 1)));
    return FlaggedRanges.markAlarms(image, p -> levels[p] == 2);
  }

  private static void note(NetcdfVariable variable, String finding, boolean found) {
    if (found) {
      Progress.current()
          .note("The instrument's '" + variable.name() + "' " + finding + " in some profiles.");
    }
  }
}
