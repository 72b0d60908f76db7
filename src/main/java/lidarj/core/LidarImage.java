package lidarj.core;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.imglib2.RandomAccess;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.array.ArrayImgs;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.view.Views;

/**
 * A time-height image with all that is known about it. A column is a profile, and the bin nearest
 * to the lidar is the bottom row, as ImageJ shows it.
 *
 * <p>The description is immutable: each {@code with} method returns a copy that shares the pixels.
 *
 * <pre>{@code
 * LidarImage signal = LidarImage.of(pixels, Geometry.vertical(7.5, 4000)).withWavelength(532);
 * }</pre>
 */
public final class LidarImage {
  /** The series that holds the number of laser shots in each profile. */
  public static final String SHOTS = "shots";

  /** The series that holds the background taken from each profile, in the raw signal's unit. */
  public static final String BACKGROUND = "background";

  /** The series that holds the lidar's height above the water in m, where range is depth. */
  public static final String HEIGHT = "height";

  /** The series that holds the photons in a bin whose value is 1, where the unit does not tell. */
  public static final String PHOTONS_PER_UNIT = "photons_per_unit";

  private RandomAccessibleInterval<FloatType> data;
  private Geometry geometry;
  private TimeAxis times;
  private double wavelength = Double.NaN;
  private Quantity quantity = Quantity.SIGNAL;
  private String unit = "";
  private Map<String, double[]> series = Map.of();
  private Map<String, String> attributes = Map.of();
  private List<String> history = List.of();
  private Optional<ProfileTable> table = Optional.empty();
  private Optional<LidarImage> uncertainty = Optional.empty();

  private LidarImage() {}

  /** Wraps pixels, without copying, as a raw signal with a profile every second. */
  public static LidarImage of(RandomAccessibleInterval<FloatType> data, Geometry geometry) {
    return new LidarImage().withData(data, geometry, TimeAxis.regular((int) data.dimension(0), 1));
  }

  /** Copies profiles, each with its nearest bin first, into a raw signal. */
  public static LidarImage ofProfiles(Geometry geometry, double[]... profiles) {
    int bins = geometry.bins();
    float[] pixels = Pixels.allocate(profiles.length, bins);
    for (int p = 0; p < profiles.length; p++) {
      for (int bin = 0; bin < bins; bin++) {
        pixels[(bins - 1 - bin) * profiles.length + p] = (float) profiles[p][bin];
      }
    }
    return of(ArrayImgs.floats(pixels, profiles.length, bins), geometry);
  }

  /** The pixels: dimension 0 is the profile, and dimension 1 runs from the far end to the lidar. */
  public RandomAccessibleInterval<FloatType> data() {
    return data;
  }

  /** Where the bins lie. */
  public Geometry geometry() {
    return geometry;
  }

  /** When the profiles were taken. */
  public TimeAxis times() {
    return times;
  }

  /** The number of profiles. */
  public int profiles() {
    return times.size();
  }

  /** The number of bins in a profile. */
  public int bins() {
    return geometry.bins();
  }

  /** The wavelength in nm, or NaN if it is not known. */
  public double wavelength() {
    return wavelength;
  }

  /** What the pixels are. */
  public Quantity quantity() {
    return quantity;
  }

  /** The pixels' unit, or an empty string if it is arbitrary. */
  public String unit() {
    return unit;
  }

  /** A copy of a named series, which has a value for each profile, such as {@link #SHOTS}. */
  public Optional<double[]> series(String name) {
    return Optional.ofNullable(series.get(name)).map(double[]::clone);
  }

  /** The names of the series that the image has. */
  public Set<String> seriesNames() {
    return series.keySet();
  }

  /** Further facts by name, such as the site and the channel. */
  public Map<String, String> attributes() {
    return attributes;
  }

  /** The commands that made this image, oldest first, as lines of a macro. */
  public List<String> history() {
    return history;
  }

  /** The table of the retrieval that gave these pixels, with each profile's status and quality. */
  public Optional<ProfileTable> table() {
    return table;
  }

  /** The standard deviation of these pixels, where it was asked for. */
  public Optional<LidarImage> uncertainty() {
    return uncertainty;
  }

  /** A copy of one profile, nearest bin first. */
  public double[] profile(int profile) {
    Objects.checkIndex(profile, profiles());
    RandomAccess<FloatType> access = data.randomAccess();
    access.setPosition(profile, 0);
    double[] values = new double[bins()];
    for (int bin = values.length - 1; bin >= 0; bin--) {
      access.setPosition(values.length - 1 - bin, 1);
      values[bin] = access.get().get();
    }
    return values;
  }

  /**
   * Other pixels under the same description, without the old ones' table and uncertainty. The
   * series go if the number of profiles changes.
   */
  public LidarImage withData(
      RandomAccessibleInterval<FloatType> newData, Geometry newGeometry, TimeAxis newTimes) {
    if (newData.numDimensions() != 2
        || newData.dimension(0) != newTimes.size()
        || newData.dimension(1) != newGeometry.bins()) {
      throw new LidarException(
          "The pixels measure "
              + Arrays.toString(newData.dimensionsAsLongArray())
              + ", but there are "
              + newTimes.size()
              + " times and "
              + newGeometry.bins()
              + " bins.");
    }
    LidarImage copy = copy();
    copy.data = Views.isZeroMin(newData) ? newData : Views.zeroMin(newData);
    copy.geometry = newGeometry;
    copy.times = newTimes;
    if (newData != data) {
      copy.table = Optional.empty();
      copy.uncertainty = Optional.empty();
    }
    if (times != null && times.size() != newTimes.size()) {
      copy.series = Map.of();
    }
    return copy;
  }

  /** A view of some of the profiles, with their own times and series. */
  public LidarImage crop(int firstProfile, int count) {
    int end = Objects.checkFromIndexSize(firstProfile, count, profiles()) + count;
    LidarImage part =
        withData(
            Views.interval(data, new long[] {firstProfile, 0}, new long[] {end - 1L, bins() - 1L}),
            geometry,
            times.with(Arrays.copyOfRange(times.toArray(), firstProfile, end)));
    for (Map.Entry<String, double[]> each : series.entrySet()) {
      part = part.withSeries(each.getKey(), Arrays.copyOfRange(each.getValue(), firstProfile, end));
    }
    part.table = table.map(whole -> whole.crop(firstProfile, count));
    part.uncertainty = uncertainty.map(whole -> whole.crop(firstProfile, count));
    return part;
  }

  /** The same pixels with another geometry. */
  public LidarImage withGeometry(Geometry newGeometry) {
    return withData(data, newGeometry, times);
  }

  /** The same pixels with other times. */
  public LidarImage withTimes(TimeAxis newTimes) {
    return withData(data, geometry, newTimes);
  }

  /** The same pixels at a wavelength in nm, or NaN for an unknown one. */
  public LidarImage withWavelength(double nanometres) {
    Require.positiveIfGiven("wavelength", nanometres);
    LidarImage copy = copy();
    copy.wavelength = nanometres;
    return copy;
  }

  /** The same pixels, declared to be another quantity in the given unit. */
  public LidarImage withQuantity(Quantity newQuantity, String newUnit) {
    LidarImage copy = copy();
    copy.quantity = Objects.requireNonNull(newQuantity);
    copy.unit = Objects.requireNonNull(newUnit);
    return copy;
  }

  /** Adds or replaces a series, which has a value for each profile. */
  public LidarImage withSeries(String name, double... values) {
    if (values.length != profiles()) {
      throw new LidarException(
          "The series '"
              + name
              + "' has "
              + values.length
              + " values for "
              + profiles()
              + " profiles.");
    }
    LidarImage copy = copy();
    copy.series = adding(series, name, values.clone());
    return copy;
  }

  /** Adds or replaces an attribute. */
  public LidarImage withAttribute(String name, String value) {
    LidarImage copy = copy();
    copy.attributes = adding(attributes, name, value);
    return copy;
  }

  /** Adds a line to the history. */
  public LidarImage withStep(String step) {
    LidarImage copy = copy();
    copy.history = Stream.concat(history.stream(), step.lines()).toList();
    return copy;
  }

  /** The same pixels with another history. */
  @Internal
  public LidarImage withHistory(List<String> steps) {
    LidarImage copy = copy();
    copy.history = List.copyOf(steps);
    return copy;
  }

  /** The same pixels with the table that belongs to them. */
  @Internal
  public LidarImage withTable(ProfileTable newTable) {
    if (newTable.size() != profiles()) {
      throw new LidarException(
          "The table has " + newTable.size() + " rows for " + profiles() + " profiles.");
    }
    LidarImage copy = copy();
    copy.table = Optional.of(newTable);
    return copy;
  }

  /** The same pixels with their standard deviation, which has their size. */
  @Internal
  public LidarImage withUncertainty(LidarImage deviation) {
    LidarImage copy = copy();
    copy.uncertainty = Optional.of(deviation);
    return copy;
  }

  /** A result on this image's axes, in the quantity's usual unit. */
  @Internal
  public LidarImage derive(Pixels pixels, Quantity newQuantity) {
    return withPixels(pixels).withQuantity(newQuantity, newQuantity.unit());
  }

  /** Other values of the same quantity on the same axes. */
  @Internal
  public LidarImage withPixels(Pixels pixels) {
    return withData(pixels.asImg(), geometry, times);
  }

  private LidarImage copy() {
    LidarImage copy = new LidarImage();
    copy.data = data;
    copy.geometry = geometry;
    copy.times = times;
    copy.wavelength = wavelength;
    copy.quantity = quantity;
    copy.unit = unit;
    copy.series = series;
    copy.attributes = attributes;
    copy.history = history;
    copy.table = table;
    copy.uncertainty = uncertainty;
    return copy;
  }

  private static <V> Map<String, V> adding(Map<String, V> map, String name, V value) {
    Map<String, V> sorted = new TreeMap<>(map);
    sorted.put(name, Objects.requireNonNull(value));
    return Collections.unmodifiableMap(sorted);
  }
}
