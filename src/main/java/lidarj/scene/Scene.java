package lidarj.scene;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Signals;
import lidarj.core.util.Lazy;
import lidarj.core.util.Numbers;
import lidarj.core.util.PerThread;
import lidarj.core.util.Reading;
import lidarj.scene.noise.Noise;

/**
 * What a signal shows, read from the whole image. One noisy profile cannot settle where the overlap
 * is complete or which air is clear, but its neighbours in time can. Each part is found when it is
 * first asked for, and threads may ask at once.
 *
 * <pre>{@code
 * Scene scene = Scene.of(signal, Atmosphere.standard());
 * double base = scene.cloudBase(0);
 * }</pre>
 */
public final class Scene {
  /** The doubt about a result that is below zero by more than noise explains. */
  public static final String NEGATIVE =
      "the extinction is negative beyond its noise, so check the overlap, the background, the sounding and the reference range";

  /** In sr, for what the scene says without being told the particles' kind. */
  private static final double USUAL_LIDAR_RATIO = 50;

  /** In nm. Clear air has much the same shape at any wavelength. */
  private static final double USUAL_WAVELENGTH = 532;

  /** From this share of its range on, an overlap lacks only a few percent. */
  private static final double OVERLAP_MARGIN = 0.8;

  private final LidarImage signal;
  private final Span path;
  private final Beam beam;
  private final Lazy<Noise> noise;
  private final Lazy<Sky> sky;
  private final Lazy<References> references;
  private final Lazy<Faults> faults;
  private final Lazy<List<List<Cloud>>> clouds;
  private final Lazy<Columns> usualColumns = new Lazy<>(() -> columns(USUAL_LIDAR_RATIO));
  private final PerThread<Samples> samples;

  private Scene(LidarImage signal, Span path, Beam beam, boolean elastic) {
    this.signal = signal;
    this.path = path;
    this.beam = beam;
    Bins asked = signal.geometry().inside(path);
    OptionalInt from = path.hasFrom() ? OptionalInt.of(asked.first()) : OptionalInt.empty();
    noise = new Lazy<>(() -> Noise.of(signal));
    sky = new Lazy<>(() -> new Sky(signal, new Ratios(signal, beam, noise()), from, elastic));
    references = new Lazy<>(() -> new References(sky.get(), searched(asked)));
    faults = new Lazy<>(() -> new Faults(signal, sky.get()));
    clouds = new Lazy<>(this::cloudsInBins);
    samples = new PerThread<>(() -> new Samples(signal));
  }

  private Scene(Scene original, LidarImage copy) {
    signal = copy;
    path = original.path;
    beam = original.beam;
    noise = original.noise;
    sky = new Lazy<>(() -> new Sky(original.sky.get(), new Ratios(copy, beam, noise())));
    references = new Lazy<>(() -> new References(original.references.get(), sky.get().ratios));
    faults = original.faults;
    clouds = original.clouds;
    samples = new PerThread<>(() -> new Samples(copy));
  }

  /** The scene of an elastic signal whose background is gone. */
  public static Scene of(LidarImage signal, Atmosphere atmosphere) {
    return of(signal, atmosphere, Span.AUTOMATIC);
  }

  /** The same within limits: the signal is used from the near one, and searched to the far one. */
  public static Scene of(LidarImage signal, Atmosphere atmosphere, Span path) {
    Signals.requireSignal(signal);
    double wavelength = Double.isNaN(signal.wavelength()) ? USUAL_WAVELENGTH : signal.wavelength();
    return Copies.sceneOf(
        signal,
        List.of(atmosphere, path, wavelength),
        image -> {
          ClearAir air = ClearAir.along(image.geometry(), atmosphere, wavelength);
          return new Scene(
              image, path, new Beam(image.geometry(), air, air::attenuatedBackscatter), true);
        });
  }

  /** The scene of a nitrogen Raman signal, which shows no clouds. The wavelength is in nm. */
  public static Scene ofRaman(LidarImage signal, double laserWavelength, Atmosphere atmosphere) {
    Signals.requireSignal(signal);
    return Copies.sceneOf(
        signal,
        List.of(atmosphere, laserWavelength),
        image -> {
          ClearAir out = ClearAir.along(image.geometry(), atmosphere, laserWavelength);
          ClearAir back = Double.isNaN(image.wavelength()) ? out : out.at(image.wavelength());
          IntToDoubleFunction clear =
              bin ->
                  out.backscatter(bin) * Math.exp(-out.opticalDepth(bin) - back.opticalDepth(bin));
          return new Scene(image, Span.AUTOMATIC, new Beam(image.geometry(), out, clear), false);
        });
  }

  Scene in(LidarImage copy) {
    return new Scene(this, copy);
  }

  /** The noise of every sample. */
  public Noise noise() {
    return noise.get();
  }

  /** The standard deviation of a sample, in the image's unit. */
  public double deviation(int profile, int bin) {
    return noise().deviation(profile, bin, samples.get().at(profile, bin));
  }

  /** How many bins count as one in a long sum: 1 for independent noise. */
  public double correlatedBins() {
    return noise().correlatedBins();
  }

  /** The first bin of complete overlap, past any gates that ring or are clipped. */
  public int fullOverlapBin() {
    return beam.size == 0 ? signal.bins() : beam.bins(sky.get().overlap(), beam.size - 1).first();
  }

  /** The range in m from which the overlap is complete. */
  public double fullOverlap() {
    return Math.max(0, signal.geometry().edges(new Bins(fullOverlapBin(), signal.bins())).from());
  }

  /** The first bin to use: that of the near limit if there is one, else of complete overlap. */
  public int firstBin() {
    Geometry geometry = signal.geometry();
    return path.hasFrom()
        ? Math.max(geometry.inside(path).first(), geometry.afterShot().first())
        : fullOverlapBin();
  }

  /** Each profile's bins from {@link #firstBin} to the far limit, or else to where noise begins. */
  public List<Bins> paths() {
    return SignalEnd.paths(signal, path, firstBin(), noise::get);
  }

  /**
   * The last of some bins in which a mean over a few still shows signal, or the one before them.
   */
  public int lastSignal(int profile, Bins bins) {
    Bins cells = beam.cells(bins);
    int last = sky.get().ratios.lastSignal(profile, cells);
    return last < cells.first()
        ? bins.first() - 1
        : Math.min(bins.last(), beam.bins(last, last).last());
  }

  /** Whether a profile shows anything above its noise. */
  public boolean hasSignal(int profile) {
    Bins all = new Bins(firstBin(), signal.bins() - 1);
    return lastSignal(profile, all) > all.first();
  }

  /** A profile's fog and clouds, nearest first. */
  public List<Cloud> cloudLayers(int profile) {
    return clouds.get().get(profile);
  }

  /** The bins of each of them. */
  public List<Bins> clouds(int profile) {
    return cloudLayers(profile).stream().map(Cloud::bins).toList();
  }

  /** The foot of the lowest cloud in m above the lidar: 0 in fog, and NaN without a cloud. */
  public double cloudBase(int profile) {
    return cloudLayers(profile).stream()
        .mapToDouble(cloud -> cloud.kind() == Cloud.Kind.FOG ? 0 : height(cloud, Span::from))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** Where the lowest cloud's signal ends in m above the lidar. An opaque one goes on higher. */
  public double cloudTop(int profile) {
    return cloudLayers(profile).stream()
        .mapToDouble(cloud -> height(cloud, Span::to))
        .findFirst()
        .orElse(Double.NaN);
  }

  /** The bins of a fall from the ground that is steep and deep enough for dense haze, if any. */
  public Optional<Bins> mist(int profile) {
    GroundLayer ground = sky.get().clouds().ground(profile);
    return ground.isMist(beam, sky.get().calibrated)
        ? Optional.of(beam.bins(ground.cells()))
        : Optional.empty();
  }

  /** An image of each pixel's class, as {@link Quantity#LAYERS} numbers them. */
  public LidarImage layers() {
    return signal.derive(
        new LayerMap(this, sky.get(), usualColumns.get()).draw(signal), Quantity.LAYERS);
  }

  /** A profile's clear air, beyond the aerosol and below any cloud. */
  public Optional<Reference> reference(int profile) {
    return references.get().of(profile);
  }

  /** The bins of that clear air. */
  public Optional<Bins> clearAir(int profile) {
    return reference(profile).map(Reference::bins);
  }

  /** Clear air beyond a profile's last cloud, if it is well measured there. */
  public Optional<Bins> clearAirAboveCloud(int profile) {
    return Optional.of(beam.bins(references.get().aboveClouds(profile)))
        .filter(bins -> !bins.isEmpty());
  }

  /** Why a profile has no clear air, as a status. */
  public String whyNoClearAir(int profile) {
    return faults.get().baseline(profile).stream().reduce(Reference.NOT_FOUND, Status::remark);
  }

  /** A profile's range-corrected signal over that of molecules, as a ratio of sums over bins. */
  public Reading level(int profile, Bins bins) {
    return sky.get().ratios.over(profile, beam.cells(bins));
  }

  /** The coarse solutions for particles of a lidar ratio in sr. */
  public Columns columns(double lidarRatio) {
    return new Columns(sky.get(), this::reference, lidarRatio);
  }

  /** The range-corrected signal over attenuated backscatter for 50 sr, or NaN. */
  public double lidarConstant(int profile) {
    Columns columns = usualColumns.get();
    double own = sky.get().calibrated ? Double.NaN : columns.ownConstant(profile);
    return Double.isNaN(own) ? columns.constant(profile).value() : own;
  }

  /** The faults of the signal that a result on these bins rests on, as doubts for its status. */
  public List<String> doubts(int profile, Bins bins) {
    return faults.get().on(profile, bins);
  }

  /** What speaks against a file's calibration for these bins: a blocked beam, or rain. */
  public List<String> calibrationDoubts(int profile, Bins bins) {
    return faults.get().weather(profile, bins).stream().toList();
  }

  /** What speaks against a path that starts before the overlap is complete. */
  public List<String> overlapDoubts(Bins bins) {
    boolean early =
        !bins.isEmpty() && signal.geometry().range(bins.first()) < OVERLAP_MARGIN * fullOverlap();
    return early
        ? List.of(
            "the path starts before the overlap is complete at "
                + Numbers.brief(Math.rint(fullOverlap()))
                + " m, so omit from")
        : List.of();
  }

  /** Gives for each profile what speaks against taking some bins as clear air. */
  public IntFunction<List<String>> referenceDoubts(Bins bins) {
    return new GivenReference(this, sky.get(), bins)::against;
  }

  /**
   * Gives for each profile what speaks against its optical depth: a sign, a noise or a contrast
   * with its neighbours that a good result cannot have.
   *
   * @param depths NaN for a profile that is not to be judged
   * @param errors their standard deviations, or 0 where they are not known
   */
  public IntFunction<List<String>> depthDoubts(
      IntToDoubleFunction depths, IntToDoubleFunction errors) {
    return new Plausibility(sky.get(), depths, errors)::against;
  }

  /** Each profile's received power from molecules in a background range, or 0 where none shows. */
  public double[] signalLeftIn(Bins bins) {
    return new FarSignal(sky.get(), beam.cells(bins)).powers();
  }

  private double height(Cloud cloud, ToDoubleFunction<Span> end) {
    return end.applyAsDouble(signal.geometry().edges(cloud.bins())) * beam.upward();
  }

  private Bins searched(Bins asked) {
    int start = Math.max(sky.get().start(), sky.get().overlap());
    return path.hasTo()
        ? new Bins(start, beam.cellOf(asked.last() + 1) - 1)
        : References.usualCells(beam, start);
  }

  private List<List<Cloud>> cloudsInBins() {
    double[] correction = Signals.rangeCorrection(signal);
    Samples values = new Samples(signal);
    Clouds found = sky.get().clouds();
    return IntStream.range(0, signal.profiles())
        .mapToObj(p -> found.inBins(p, bin -> values.at(p, bin) * correction[bin]))
        .toList();
  }
}
