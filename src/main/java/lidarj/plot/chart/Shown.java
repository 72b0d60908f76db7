package lidarj.plot.chart;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.Grid;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.TimeAxis;
import lidarj.core.Tomogram;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.core.util.Numbers;
import lidarj.plot.axis.Caption;
import lidarj.plot.axis.DistanceRuler;
import lidarj.plot.axis.Ruler;
import lidarj.plot.axis.TimeRuler;
import lidarj.plot.axis.Timeline;
import lidarj.scene.Scene;
import net.imglib2.img.array.ArrayImgs;

/**
 * An image's values as pictures show them. A raw signal falls by decades with range and would hide
 * every layer, so it is shown range-corrected, and without any background that it evidently holds.
 */
public final class Shown {
  /** Above the highest cirrus, in m. Recorders often run on for 100 km to measure the sky light. */
  private static final double USUAL_CEILING = 20e3;

  private final LidarImage image;
  private final boolean corrected;
  private final boolean subtracted;
  private final double[] factors;
  private final double[] offsets;
  private final Optional<Tomogram> tomogram;
  private final Timeline timeline;
  private final Map<Atmosphere, Scene> scenes = new ConcurrentHashMap<>();

  private Shown(LidarImage image, boolean correct, Optional<Tomogram> tomogram) {
    this.image = image;
    this.tomogram = tomogram;
    this.timeline =
        new Timeline(
            image.times(),
            tomogram.map(field -> field.grid().cellWidth()).orElse(image.times().step()));
    this.corrected = correct && isCorrectable(image);
    this.factors =
        corrected
            ? Signals.rangeCorrection(image)
            : DoubleStream.generate(() -> 1).limit(image.bins()).toArray();
    Optional<double[]> background = corrected ? SkyLight.evidentIn(image) : Optional.empty();
    this.subtracted = background.isPresent();
    this.offsets = background.orElseGet(() -> new double[image.profiles()]);
  }

  /** Takes an image, and whether to correct it if it is a raw signal. */
  public static Shown of(LidarImage image, boolean correct) {
    return new Shown(image, correct, Optional.empty());
  }

  /** Takes a tomogram's slice, counted from 0. Its columns stand in for profiles. */
  public static Shown of(Tomogram tomogram, int slice) {
    Grid grid = tomogram.grid();
    Tomogram.Slice chosen = tomogram.slices().get(slice);
    // The quantity only says that this is no signal. The caption comes from the tomogram.
    LidarImage columns =
        LidarImage.of(
                ArrayImgs.floats(chosen.pixels(), grid.columns(), grid.rows()),
                new Geometry(grid.height(0), grid.cellHeight(), grid.rows(), 0, 0))
            .withTimes(
                TimeAxis.elapsed(IntStream.range(0, grid.columns()).mapToDouble(grid::x).toArray()))
            .withQuantity(Quantity.EXTINCTION, tomogram.unit());
    Tomogram single = new Tomogram(grid, tomogram.quantity(), tomogram.unit(), List.of(chosen));
    return new Shown(columns, false, Optional.of(single));
  }

  /** Whether an image is a raw signal from the air. In water, the range to the lidar is another. */
  public static boolean isCorrectable(LidarImage image) {
    return image.quantity() == Quantity.SIGNAL && Matter.of(image) != Matter.WATER;
  }

  /** The image as it is stored. */
  public LidarImage image() {
    return image;
  }

  /** Whether this is a signal from the air, which has a scene. */
  public boolean hasScene() {
    return image.quantity().isSignal() && Matter.of(image) != Matter.WATER;
  }

  /** What the signal shows under the standard atmosphere. */
  public Scene scene() {
    return scene(Atmosphere.standard());
  }

  /** What the signal shows, once any evident background is gone. */
  public Scene scene(Atmosphere atmosphere) {
    return scenes.computeIfAbsent(
        atmosphere,
        air -> Scene.of(isCorrectable(image) ? SkyLight.removedFrom(image) : image, air));
  }

  /** Whether the horizontal axis is distance rather than time. */
  public boolean isTomogram() {
    return tomogram.isPresent();
  }

  /** Where the profiles lie on the horizontal axis. */
  public Timeline timeline() {
    return timeline;
  }

  /** The ticks of the horizontal axis. */
  public Ruler across() {
    return isTomogram()
        ? new DistanceRuler("Distance along the track")
        : new TimeRuler(timeline, image.times().isClock());
  }

  /** The vertical axis of a time-height chart. */
  public Vertical vertical() {
    return isTomogram() ? new Vertical("Height", 1, false) : Vertical.heightIn(image);
  }

  /** Whether both images' values can be read off one axis. */
  public boolean sharesAxisWith(Shown other) {
    boolean sameUnit = caption().unit().equals(other.caption().unit());
    if (!quantity().isSignal() || !other.quantity().isSignal()) {
      return sameUnit && quantity().isSignal() == other.quantity().isSignal();
    }
    // A signal from a table has no unit, and may well be in the other's.
    boolean unknownUnit = image.unit().isEmpty() || other.image.unit().isEmpty();
    return (sameUnit || unknownUnit)
        && quantity().isRangeCorrected() == other.quantity().isRangeCorrected();
  }

  /** The name and unit of the values, as on an axis. */
  public String label() {
    return caption().label();
  }

  /** The mean of some profiles as an image of its own. Missing samples are left out of it. */
  public LidarImage mean(Strip strip) {
    IntFunction<float[]> rows = rows(strip);
    double[] means = new double[image.bins()];
    for (int bin = 0; bin < means.length; bin++) {
      double sum = 0;
      int count = 0;
      for (float value : rows.apply(bin)) {
        if (Float.isFinite(value)) {
          sum += value;
          count++;
        }
      }
      means[bin] = sum / count;
    }
    return LidarImage.ofProfiles(image.geometry(), means)
        .withWavelength(image.wavelength())
        .withQuantity(quantity(), caption().unit());
  }

  /** Which profiles a mean is of, counted from 1. Those without any value are no part of it. */
  public String describe(Strip strip) {
    String noun = isTomogram() ? "column" : "profile";
    if (strip.width() == 1) {
      return Character.toUpperCase(noun.charAt(0)) + noun.substring(1) + " " + strip.end();
    }
    String all = (strip.first() + 1) + "–" + strip.end();
    int used = profilesWithValues(strip);
    if (used == 0) {
      return "No value in " + noun + "s " + all;
    }
    return used == strip.width()
        ? "Mean of " + noun + "s " + all
        : "Mean of " + used + " with values among " + noun + "s " + all;
  }

  /** Gives the shown values of some profiles in a bin, in an array that the next call refills. */
  public IntFunction<float[]> rows(Strip strip) {
    Rows rows = new Rows(image, strip);
    float[] levels = new float[strip.width()];
    for (int j = 0; j < levels.length; j++) {
      levels[j] = (float) offsets[strip.first() + j];
    }
    return bin ->
        corrected ? correct(rows.read(bin), levels, (float) factors[bin]) : rows.read(bin);
  }

  /** A stored sample as it is shown. */
  public double value(float sample, int profile, int bin) {
    return (sample - offsets[profile]) * factors[bin];
  }

  /** What the shown values are. */
  public Quantity quantity() {
    return corrected ? Quantity.RANGE_CORRECTED_SIGNAL : image.quantity();
  }

  /** Their name and unit. */
  public Caption caption() {
    boolean timesArea = corrected && !image.unit().isEmpty();
    String name = tomogram.map(Tomogram::quantity).orElse(quantity().label());
    return new Caption(name, timesArea ? image.unit() + " m²" : image.unit());
  }

  /** What a reader must know beside the axes: the wavelength, the beam, and any correction. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>();
    tomogram.map(field -> field.slices().get(0).label()).ifPresent(notes::add);
    if (!Double.isNaN(image.wavelength())) {
      notes.add(Numbers.brief(image.wavelength()) + " nm");
    }
    if (image.geometry().zenith() != 0 && Matter.of(image) != Matter.WATER) {
      notes.add(Numbers.brief(image.geometry().zenith()) + "° from the zenith");
    }
    if (corrected) {
      notes.add(subtracted ? "(raw signal − far-range mean) × range²" : "raw signal × range²");
    }
    return notes;
  }

  /** The bins to draw. An open far end stops where the values do, and at the usual ceiling. */
  public Bins bins(Span span) {
    Geometry geometry = image.geometry();
    Bins selected = geometry.select(span, "from", "to");
    Bins beyondLidar = selected.intersect(geometry.afterShot());
    Bins bins = span.hasFrom() || beyondLidar.isEmpty() ? selected : beyondLidar;
    if (span.hasTo()) {
      return bins;
    }
    int last = bins.last();
    boolean startsLow = !isTomogram() && geometry.height(bins.first()) < USUAL_CEILING / 2;
    while (startsLow && geometry.height(last) > USUAL_CEILING) {
      last--;
    }
    Rows rows = new Rows(image, Strip.all(image));
    for (int bin = last; bin > bins.first(); bin--) {
      if (hasValue(rows.read(bin))) {
        return new Bins(bins.first(), bin);
      }
    }
    return new Bins(bins.first(), last);
  }

  /** The nearest of some bins that holds a value, or the first if none does. */
  public int firstWithValue(Bins bins) {
    Rows rows = new Rows(image, Strip.all(image));
    return IntStream.rangeClosed(bins.first(), bins.last())
        .filter(bin -> hasValue(rows.read(bin)))
        .findFirst()
        .orElse(bins.first());
  }

  private static float[] correct(float[] row, float[] levels, float factor) {
    for (int j = 0; j < row.length; j++) {
      row[j] = (row[j] - levels[j]) * factor;
    }
    return row;
  }

  private int profilesWithValues(Strip strip) {
    Rows rows = new Rows(image, strip);
    BitSet found = new BitSet(strip.width());
    for (int bin = 0; bin < image.bins() && found.cardinality() < strip.width(); bin++) {
      float[] row = rows.read(bin);
      for (int j = found.nextClearBit(0); j < row.length; j = found.nextClearBit(j + 1)) {
        found.set(j, Float.isFinite(row[j]));
      }
    }
    return found.cardinality();
  }

  private static boolean hasValue(float[] row) {
    return IntStream.range(0, row.length).anyMatch(p -> Float.isFinite(row[p]));
  }
}
