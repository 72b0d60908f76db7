package lidarj.commands;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.imagej.bridge.Key;
import lidarj.imagej.bridge.LidarCommand;
import org.scijava.plugin.Parameter;

/**
 * The base of the commands with which a user states what an image holds and how the beam points.
 */
abstract class DescribingCommand extends LidarCommand {
  /** The values of the key {@code signal}. */
  enum Signal {
    RAW,
    RANGE_CORRECTED
  }

  @Parameter(
      label = "Wavelength",
      description = "Of the light that this channel detects.",
      required = false,
      persist = false)
  @Key(unit = "nm", omitted = "as recorded")
  private Double wavelength;

  @Parameter(
      label = "Zenith angle",
      description = "The beam's angle from the vertical: 0 is up.",
      required = false,
      persist = false)
  @Key(unit = "°", omitted = "as recorded, else 0")
  private Double zenith;

  @Parameter(
      label = "Altitude",
      description = "The lidar's height above sea level.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "as recorded, else 0")
  private Double altitude;

  @Parameter(
      label = "Signal",
      description = "Whether the values are already multiplied by the square of the range.",
      required = false,
      persist = false)
  @Key(omitted = "as recorded, else raw", folded = true)
  private Signal signal;

  @Parameter(
      label = "Quantity",
      description = "For values that are no signal, such as an extinction table.",
      required = false,
      persist = false)
  @Key(folded = true)
  private Quantity quantity;

  /** The image with whatever the user stated in place of what it had. */
  final LidarImage describe(LidarImage image) {
    Geometry geometry = image.geometry();
    LidarImage described =
        image
            .withGeometry(
                geometry.withBeam(
                    Objects.requireNonNullElse(zenith, geometry.zenith()),
                    Objects.requireNonNullElse(altitude, geometry.altitude())))
            .withWavelength(Objects.requireNonNullElse(wavelength, image.wavelength()));
    Quantity stated = statedQuantity(image.quantity());
    return stated == image.quantity()
        ? described
        : described.withQuantity(
            stated, stated.isSignal() && stated.unit().isEmpty() ? image.unit() : stated.unit());
  }

  /** The first of these keys that the user gave. */
  final Optional<String> firstStatedKey() {
    return Stream.of(
            Optional.ofNullable(wavelength).map(given -> "wavelength"),
            Optional.ofNullable(zenith).map(given -> "zenith"),
            Optional.ofNullable(altitude).map(given -> "altitude"),
            Optional.ofNullable(signal).map(given -> "signal"),
            Optional.ofNullable(quantity).map(given -> "quantity"))
        .flatMap(Optional::stream)
        .findFirst();
  }

  private Quantity statedQuantity(Quantity recorded) {
    Quantity stated = Objects.requireNonNullElse(quantity, recorded);
    if (signal == null
        || (stated.isSignal() && stated.isRangeCorrected() == (signal == Signal.RANGE_CORRECTED))) {
      return stated;
    }
    if (quantity != null) {
      throw new LidarException("'signal' and 'quantity' contradict each other. Give one of them.");
    }
    return signal == Signal.RAW ? Quantity.SIGNAL : Quantity.RANGE_CORRECTED_SIGNAL;
  }
}
