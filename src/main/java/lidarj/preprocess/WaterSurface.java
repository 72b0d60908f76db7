package lidarj.preprocess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import lidarj.core.Bins;
import lidarj.core.Flag;
import lidarj.core.Geometry;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Refraction;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.ProfileSweep;

/**
 * Turns an airborne record, whose range counts from the aircraft, into one whose range is depth
 * below each profile's own surface return.
 *
 * <pre>{@code
 * LidarImage inDepth = WaterSurface.align(flight, WaterSurface.Parameters.DEFAULTS).image();
 * }</pre>
 */
public final class WaterSurface {
  private static final String NOT_FOUND =
      "no surface return: the signal does not rise steeply from the air into water";

  private static final String SATURATED =
      "the surface return is saturated, so the height may be off by up to the pulse's length";

  private final LidarImage signal;
  private final Geometry geometry;
  private final double[] gain;

  /**
   * The settings of an alignment.
   *
   * @param refractiveIndex of the water, in which light is slower by this factor
   * @param search the ranges from the lidar where the surface may lie
   */
  public record Parameters(double refractiveIndex, Span search) {
    /** A refractive index of 1.33, and a search of the whole record. */
    public static final Parameters DEFAULTS =
        new Parameters(Refraction.WATER_INDEX, Span.AUTOMATIC);

    /** Checks each value. */
    public Parameters {
      Refraction.requireIndex(refractiveIndex);
    }
  }

  private WaterSurface(LidarImage signal) {
    this.signal = signal;
    this.geometry = signal.geometry();
    this.gain = Signals.powerGain(signal);
  }

  /**
   * Gives the raw signal against vertical depth, with the series {@link LidarImage#HEIGHT}, and
   * each profile's {@code height_m} and {@code quality}. A profile without a surface return is NaN.
   */
  public static Retrieval align(LidarImage signal, Parameters parameters) {
    Signals.requireSignal(signal);
    if (signal.series(LidarImage.HEIGHT).isPresent()) {
      throw new LidarException(
          "The image's range is already depth below the water surface. Go on with Ocean"
              + " Inversion..., or select the airborne record.");
    }
    Refraction beam = Refraction.of(signal.geometry(), parameters.refractiveIndex());
    WaterSurface alignment = new WaterSurface(signal);
    return alignment.result(alignment.surfaces(parameters.search()), beam);
  }

  private List<Optional<SurfaceReturn>> surfaces(Span search) {
    Bins searched = geometry.select(search, "from", "to");
    List<Optional<SurfaceReturn>> surfaces =
        new ArrayList<>(Collections.nCopies(signal.profiles(), Optional.empty()));
    Profiles.forEach(
        signal,
        (p, samples) -> {
          Bins record = toPower(samples);
          if (!record.isEmpty()) {
            ProfileSweep.bridge(samples, record);
            surfaces.set(
                p, SurfaceReturn.find(samples, geometry, record, searched.intersect(record)));
          }
        });
    return surfaces;
  }

  /** Undoes any range correction, and returns the bins from the first sample to the last. */
  private Bins toPower(double[] samples) {
    int first = samples.length;
    int last = -1;
    for (int bin = geometry.afterShot().first(); bin < samples.length; bin++) {
      samples[bin] /= gain[bin];
      if (Double.isFinite(samples[bin])) {
        first = Math.min(first, bin);
        last = bin;
      }
    }
    return new Bins(first, last);
  }

  private Retrieval result(List<Optional<SurfaceReturn>> surfaces, Refraction beam) {
    double[] positions = each(surfaces, SurfaceReturn::position);
    double highest =
        Arrays.stream(positions)
            .filter(Double::isFinite)
            .min()
            .orElseThrow(
                () ->
                    new LidarException(
                        "No profile has a surface return. The record must begin in the air and"
                            + " reach into the water. Check 'from' and 'to'; if its range is"
                            + " already depth, go on with Ocean Inversion..."));
    double step = geometry.binWidth() / beam.index() * beam.cosineInWater();
    // Depth counts from the surface, which is taken to be at sea level.
    Geometry depths =
        new Geometry(
            step / 2,
            step,
            (int) (geometry.bins() - highest),
            Math.max(geometry.zenith(), 180 - geometry.zenith()),
            0);
    double[] heights =
        Arrays.stream(positions)
            .map(at -> (geometry.range(0) + (at - 0.5) * geometry.binWidth()) * beam.cosineInAir())
            .toArray();
    LidarImage aligned =
        signal
            .withData(shifted(positions, depths.bins()).asImg(), depths, signal.times())
            .withQuantity(
                Quantity.SIGNAL, signal.quantity() == Quantity.SIGNAL ? signal.unit() : "")
            .withSeries(LidarImage.HEIGHT, heights)
            .withSeries(
                Refraction.SURFACE_RETURN_DEPTH,
                each(surfaces, surface -> Math.ceil(surface.end() - surface.position()) * step));
    List<String> status = surfaces.stream().map(s -> s.isEmpty() ? NOT_FOUND : Status.OK).toList();
    ProfileTable table =
        ProfileTable.of(status)
            .with("height_m", p -> heights[p])
            .doubting(
                p -> surfaces.get(p).orElseThrow().saturated() ? List.of(SATURATED) : List.of());
    return new Retrieval(withFlagsInDepth(aligned, heights, beam), table).of(Matter.WATER);
  }

  /** What the instrument flagged by range from the lidar moves with the samples. */
  private static LidarImage withFlagsInDepth(
      LidarImage aligned, double[] heights, Refraction beam) {
    LidarImage moved = aligned;
    for (Flag flag : Flag.values()) {
      for (String name : List.of(flag.fromSeries(), flag.toSeries())) {
        if (aligned.seriesNames().contains(name)) {
          double[] ranges = aligned.series(name).orElseThrow();
          double[] depths = new double[ranges.length];
          Arrays.setAll(
              depths,
              p ->
                  (ranges[p] - heights[p] / beam.cosineInAir())
                      / beam.index()
                      * beam.cosineInWater());
          moved = moved.withSeries(name, depths);
        }
      }
    }
    return moved;
  }

  private static double[] each(
      List<Optional<SurfaceReturn>> surfaces, Function<SurfaceReturn, Double> value) {
    return surfaces.stream().mapToDouble(s -> s.map(value).orElse(Double.NaN)).toArray();
  }

  /** Each new bin takes its share of the two that it overlaps, which keeps the sum of the light. */
  private Raster shifted(double[] positions, int bins) {
    Raster raster = new Raster(signal.profiles(), bins);
    Profiles.forEach(
        signal,
        (p, samples) -> {
          double[] inDepth = new double[bins];
          Arrays.fill(inDepth, Double.NaN);
          if (Double.isFinite(positions[p])) {
            shift(samples, positions[p], inDepth);
          }
          raster.setProfile(p, inDepth);
        });
    return raster;
  }

  private void shift(double[] samples, double position, double[] inDepth) {
    Bins record = toPower(samples);
    double[] bridged = samples.clone();
    ProfileSweep.bridge(bridged, record);
    int whole = (int) position;
    double share = position - whole;
    int nearest = (int) Math.round(share);
    for (int bin = whole; bin < record.last(); bin++) {
      if (Double.isFinite(samples[bin + nearest])) {
        inDepth[bin - whole] = (1 - share) * bridged[bin] + share * bridged[bin + 1];
      }
    }
  }
}
