package lidarj.inversion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.ProfileWork;
import lidarj.core.raster.Raster;
import lidarj.core.util.Numbers;
import lidarj.inversion.raman.BackscatterProfile;
import lidarj.inversion.raman.Calibration;
import lidarj.inversion.raman.ChannelPair;
import lidarj.inversion.raman.FitWindow;
import lidarj.inversion.raman.RamanDepth;
import lidarj.inversion.raman.RamanProfile;

/** Takes each profile of one {@link RamanBackscatter} retrieval from its signals to its results. */
final class RamanBackscatterRun {
  private static final List<Quantity> RESULTS =
      List.of(
          Quantity.PARTICLE_BACKSCATTER,
          Quantity.PARTICLE_EXTINCTION,
          Quantity.LIDAR_RATIO,
          Quantity.RESOLUTION);

  /** In m: so much clear air steadies an optical depth, and more only adds the sounding's error. */
  private static final double CLEAR_LENGTH = 1500;

  private final RamanBackscatter.Parameters parameters;
  private final Geometry geometry;
  private final ChannelPair pair;
  private final FitWindow window;

  private final Span span;

  /** Where there may be backscatter. */
  private final Bins allowed;

  private final Bins sloped;
  private final List<Calibration> calibrations;
  private final RamanDepth[] depths;
  private final boolean[] cloudy;

  RamanBackscatterRun(
      LidarImage elastic, LidarImage raman, RamanBackscatter.Parameters parameters) {
    this.parameters = parameters;
    this.geometry = elastic.geometry();
    this.pair = ChannelPair.of(elastic, raman, parameters.angstrom(), parameters.atmosphere());
    this.window = FitWindow.of(parameters.window(), parameters.targetError(), geometry);
    this.span = new Span(parameters.from(), Double.NaN);
    this.allowed =
        !span.hasFrom() && parameters.reference().isAutomatic()
            ? pair.raman().overlapped()
            : geometry.select(span, "from", "from");
    this.sloped = pair.raman().sloped();
    this.calibrations = pair.calibrate(parameters.reference(), parameters.referenceBackscatter());
    this.depths = new RamanDepth[elastic.profiles()];
    this.cloudy = new boolean[elastic.profiles()];
  }

  Retrieval retrieve() {
    LidarImage elastic = pair.elastic().signal();
    List<Raster> rasters =
        ProfileWork.map(
            List.of(elastic, pair.raman().signal()),
            RESULTS.size() - (window.grows() ? 0 : 1),
            Worker::new);
    List<LidarImage> images =
        IntStream.range(0, rasters.size())
            .mapToObj(i -> elastic.derive(rasters.get(i), RESULTS.get(i)))
            .toList();
    boolean hasCloud = IntStream.range(0, cloudy.length).anyMatch(p -> cloudy[p]);
    return new Retrieval(images.get(0), table(images.get(1)), images.subList(1, images.size()))
        .of(hasCloud ? Matter.AIR : Matter.AEROSOL);
  }

  private ProfileTable table(LidarImage extinction) {
    List<Span> used =
        calibrations.stream()
            .map(each -> each.own() ? geometry.edges(each.reference()) : Span.AUTOMATIC)
            .toList();
    ProfileTable table =
        ProfileTable.of(Stream.of(depths).map(RamanDepth::status).toList())
            .with("reference_from", p -> used.get(p).from())
            .with("reference_to", p -> used.get(p).to())
            .with("resolution_m", p -> depths[p].resolution());
    return RamanDepth.describe(table, List.of(depths), extinction, pair.raman(), span)
        .doubting(pair.referenceDoubts(parameters.reference()));
  }

  /** One thread's buffers. */
  private final class Worker implements ProfileWork {
    private final RamanProfile raman =
        new RamanProfile(pair.raman(), sloped, window, pair.passes());
    private final BackscatterProfile elastic = new BackscatterProfile(pair, raman);

    @Override
    public void run(int profile, double[][] samples, double[][] results) {
      Calibration calibration = calibrations.get(profile);
      if (!Status.isOk(calibration.status())) {
        depths[profile] = RamanDepth.failed(calibration.status());
        return;
      }
      raman.load(profile, samples[1]);
      Bins open = raman.overlapped().intersect(allowed);
      Bins reached = calibration.own() ? calibration.reference().intersect(open) : Bins.NONE;
      Bins lit = raman.lit(open).union(reached);
      if (lit.isEmpty()) {
        depths[profile] = RamanDepth.failed(Status.NO_SIGNAL);
        return;
      }
      Bins path = new Bins(open.first(), lit.last());
      raman.solve(path, results[1]);
      RamanDepth depth = depth(profile, path, open);
      if (!Status.isOk(depth.status())) {
        Arrays.fill(results[1], Double.NaN);
        depths[profile] = depth;
        return;
      }
      Bins all = new Bins(raman.data().intersect(allowed).first(), path.last());
      elastic.load(samples[0], all.first(), path, calibration);
      elastic.backscatter(parameters.smooth(), results[0]);
      elastic.lidarRatio(results[1], calibration, parameters.minBackscatter(), results[2]);
      if (window.grows()) {
        raman.resolve(results[1], results[3]);
      }
      cloudy[profile] =
          pair.elastic().scene().clouds(profile).stream()
              .anyMatch(cloud -> !cloud.intersect(all).isEmpty());
      depths[profile] = depth.withStatus(status(profile, depth, all));
    }

    /** The aerosol's optical depth, which ends in the clear air or beneath the first cloud. */
    private RamanDepth depth(int profile, Bins path, Bins open) {
      Calibration calibration = calibrations.get(profile);
      int clearBins = (int) Math.ceil(CLEAR_LENGTH / geometry.binWidth());
      int end = calibration.own() ? calibration.reference().nearest(clearBins).last() : open.last();
      for (Bins cloud : pair.elastic().scene().clouds(profile)) {
        end =
            cloud.first() > path.last()
                ? end
                : Math.min(end, raman.lastBefore(cloud.first(), path));
      }
      // A cloud at the very start leaves no aerosol, and its own optical depth is given.
      Bins summed = end < path.first() ? path : path.nearest(end - path.first() + 1);
      RamanDepth depth = RamanDepth.of(raman, summed, span);
      boolean cut = summed.last() == path.last() && end != path.last() && path.last() < open.last();
      return cut ? depth.endedByNoise(raman, path.last()) : depth;
    }

    private String status(int profile, RamanDepth depth, Bins all) {
      Calibration calibration = calibrations.get(profile);
      String status = depth.status();
      if (!calibration.own()) {
        status = Status.remark(status, "calibrated by neighbouring profiles");
      }
      if (all.first() < pair.raman().overlapped().first()) {
        String range = Numbers.brief(pair.raman().scene().fullOverlap());
        status =
            Status.remark(status, "below " + range + " m both channels must share one overlap");
      }
      List<String> doubts =
          new ArrayList<>(
              elastic.doubts(calibration, parameters.referenceBackscatter(), depth.measured()));
      doubts.addAll(pair.elastic().scene().doubts(profile, depth.path()));
      return doubts.stream().reduce(status, Status::doubt);
    }
  }
}
