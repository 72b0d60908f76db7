package lidarj.scene.mixing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.core.util.Reading;
import lidarj.scene.Cloud;
import lidarj.scene.Scene;
import lidarj.scene.noise.Noise;

/** Gathers a signal into columns of a minute, finds their drops, and follows one through time. */
final class MixingSearch {
  /** Heights in m: of a cell, of each half of the two wavelets, and of the search. */
  private static final double CELL = 15;

  private static final double WIDE = 150;
  private static final double NARROW = 45;
  private static final double CEILING = 5500;

  /** In m: a top that is higher is more often that of a layer aloft. */
  private static final double UNUSUAL = 3500;

  /** In m: a cloud's soft edge may reach this far below its foot. */
  private static final double CLOUD_MARGIN = 30;

  /** In s: the time in a column, and how far its neighbours are drawn in while noise needs it. */
  private static final double COLUMN = 60;

  private static final double[] POOLING = {0, 150, 450};

  /** A drop of this many times its noise is placed well enough. */
  private static final double CLEAR = 12;

  /** Another drop with this share of the merit could as well be the top. */
  private static final double RIVAL = 0.7;

  /**
   * A top at which less than this share of the aerosol ends may be a ripple in it, or in the
   * overlap.
   */
  private static final double FAINT = 0.2;

  /** In nm: beyond this the air adds little to the aerosol's signal. */
  private static final double INFRARED = 800;

  /** In degrees from the zenith: a flatter beam shows no column. */
  private static final double STEEPEST = 75;

  /** In nm, for a signal that states none. The air's signal has much the same shape at all. */
  private static final double ANY_WAVELENGTH = 1064;

  private final LidarImage signal;
  private final Scene scene;
  private final Geometry geometry;
  private final Bins searched;
  private final int binsEach;
  private final double cellHeight;
  private final double step;
  private final int profilesEach;
  private final Track track;

  /** For each bin, the factor from a sample to the signal over that of clean air. */
  private final double[] scale;

  MixingSearch(LidarImage signal, Scene scene, Atmosphere atmosphere) {
    this.signal = signal;
    this.scene = scene;
    geometry = signal.geometry();
    double cosine = Math.cos(Math.toRadians(Math.min(STEEPEST, geometry.zenith())));
    searched =
        geometry
            .inside(new Span(scene.fullOverlap(), CEILING / cosine))
            .intersect(geometry.afterShot());
    binsEach = (int) Math.max(1, Math.round(CELL / (cosine * geometry.binWidth())));
    cellHeight = binsEach * cosine * geometry.binWidth();
    TimeAxis times = signal.times();
    // Profiles without times are taken as a column each.
    step = times.isClock() || times.step() != 1 ? times.step() : COLUMN;
    profilesEach = (int) Math.max(1, Math.round(COLUMN / step));
    track = new Track(step * profilesEach, cellHeight);
    ClearAir air =
        ClearAir.along(
            geometry,
            atmosphere,
            Double.isNaN(signal.wavelength()) ? ANY_WAVELENGTH : signal.wavelength());
    double[] correction = Signals.rangeCorrection(signal);
    scale = new double[correction.length];
    Arrays.setAll(scale, bin -> correction[bin] / air.attenuatedBackscatter(bin));
  }

  List<MixingHeight> run() {
    if (geometry.zenith() > STEEPEST || searched.count() < 2 * binsEach) {
      return Collections.nCopies(
          signal.profiles(), MixingHeight.none("the beam does not rise through the layer"));
    }
    List<MixingHeight> heights = new ArrayList<>();
    int[] starts = signal.times().stretches();
    for (int i = 1; i < starts.length; i++) {
      heights.addAll(inStretch(new Strip(starts[i - 1], starts[i] - starts[i - 1])));
    }
    return heights;
  }

  private List<MixingHeight> inStretch(Strip stretch) {
    List<Column> columns = gather(stretch);
    List<List<Candidate>> candidates =
        new ArrayList<>(Collections.nCopies(columns.size(), List.of()));
    Strip.forEach(
        columns.size(),
        strip ->
            IntStream.range(strip.first(), strip.end())
                .forEach(c -> candidates.set(c, candidates(columns, c))));
    List<Optional<Candidate>> path = track.through(candidates);
    List<MixingHeight> heights = new ArrayList<>();
    for (int p = stretch.first(); p < stretch.end(); p++) {
      int profile = p;
      int c = (p - stretch.first()) / profilesEach;
      heights.add(
          lack(p, path.get(c), candidates.get(c), columns.get(c))
              .map(MixingHeight::none)
              .orElseGet(() -> judge(profile, path, c, candidates.get(c))));
    }
    return heights;
  }

  private List<Column> gather(Strip stretch) {
    int cells = searched.count() / binsEach;
    List<Column> columns =
        IntStream.rangeClosed(0, (stretch.width() - 1) / profilesEach)
            .mapToObj(c -> new Column(cells))
            .toList();
    int[] ends = IntStream.range(stretch.first(), stretch.end()).map(this::cloudless).toArray();
    Noise noise = scene.noise();
    double correlated = noise.correlation().bins();
    Rows rows = new Rows(signal, stretch);
    for (int i = 0; i < cells * binsEach; i++) {
      int bin = searched.first() + i;
      float[] row = rows.read(bin);
      for (int j = 0; j < row.length; j++) {
        if (bin < ends[j] && Float.isFinite(row[j])) {
          double variance = noise.variance(stretch.first() + j, bin, row[j]) * correlated;
          columns
              .get(j / profilesEach)
              .add(i / binsEach, row[j] * scale[bin], variance * scale[bin] * scale[bin]);
        }
      }
    }
    return columns;
  }

  /** The first bin that a cloud spoils. */
  private int cloudless(int profile) {
    int margin = (int) Math.ceil(CLOUD_MARGIN / geometry.binWidth());
    return scene.cloudLayers(profile).stream()
        .mapToInt(cloud -> cloud.bins().first() - margin)
        .min()
        .orElse(geometry.bins());
  }

  private List<Candidate> candidates(List<Column> columns, int column) {
    List<Candidate> found = List.of();
    for (double seconds : POOLING) {
      int reach = (int) (seconds / (step * profilesEach));
      Column pooled =
          Column.pool(
              columns.subList(
                  Math.max(0, column - reach), Math.min(columns.size(), column + reach + 1)));
      found =
          Candidate.in(
              new Wavelet(pooled, cells(WIDE)), new Wavelet(pooled, cells(NARROW)), cells(WIDE));
      if (!found.isEmpty() && found.get(0).significance() > CLEAR) {
        break;
      }
    }
    return found;
  }

  /** Why a profile has no height, if it has none. */
  private Optional<String> lack(
      int profile, Optional<Candidate> taken, List<Candidate> all, Column column) {
    List<Cloud> clouds = scene.cloudLayers(profile);
    if (!clouds.isEmpty() && clouds.get(0).kind() == Cloud.Kind.FOG) {
      return Optional.of("fog hides the layer");
    }
    int top = taken.map(this::binOf).orElse(all.isEmpty() ? searched.last() : searched.first());
    if (top >= cloudless(profile)) {
      return Optional.of("no drop is seen below the cloud, which may cap the layer");
    }
    if (!new Wavelet(column, cells(WIDE)).hasSignal()) {
      return Optional.of(Status.NO_SIGNAL);
    }
    if (all.isEmpty()) {
      return Optional.of("no drop of the signal stands clear of the noise");
    }
    return taken.isEmpty()
        ? Optional.of("no drop here continues those before and after")
        : Optional.empty();
  }

  private MixingHeight judge(
      int profile, List<Optional<Candidate>> path, int column, List<Candidate> all) {
    Candidate drop = path.get(column).orElseThrow();
    double foot = geometry.height(searched.first()) - cellHeight / binsEach / 2;
    Reading height =
        new Reading(foot + drop.edge().value() * cellHeight, drop.edge().error() * cellHeight);
    List<String> doubts =
        new ArrayList<>(scene.doubts(profile, new Bins(searched.first(), binOf(drop))));
    if (drop.aloft() || height.value() > UNUSUAL) {
      doubts.add("the mixing height may be the top of a layer aloft, so look at the picture");
    }
    if (all.stream()
        .anyMatch(other -> !other.equals(drop) && other.merit() > RIVAL * drop.merit())) {
      doubts.add("another drop could as well be the mixing height, so look at the picture");
    }
    double aerosol = signal.wavelength() > INFRARED ? 1 : 1 - drop.floor();
    if (drop.share() < FAINT * aerosol || !track.lasts(path, column)) {
      doubts.add("the drop at the mixing height is faint or brief, so look at the picture");
    }
    return new MixingHeight(height, "", doubts);
  }

  private int binOf(Candidate drop) {
    return searched.first() + (int) (drop.edge().value() * binsEach);
  }

  private int cells(double height) {
    return (int) Math.max(2, Math.round(height / cellHeight));
  }
}
