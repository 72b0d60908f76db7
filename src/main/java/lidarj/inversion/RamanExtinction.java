package lidarj.inversion;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Signals;
import lidarj.core.raster.Strip;
import lidarj.core.raster.UsablePath;
import lidarj.core.sweep.Outcome;
import lidarj.inversion.raman.FitWindow;
import lidarj.inversion.raman.LogBias;
import lidarj.inversion.raman.RamanLine;
import lidarj.inversion.raman.SlidingFit;

/**
 * Particle extinction from the decay of a nitrogen Raman signal, with no assumed lidar ratio. After
 * Maruvada, Rau, Evanisko and Philbrick, with the particles' own Ångström exponent.
 *
 * <pre>{@code
 * Retrieval aerosol = RamanExtinction.invert(raman, RamanExtinction.Parameters.DEFAULTS.withWindow(315));
 * }</pre>
 */
public final class RamanExtinction {
  /** Noise hardly ever makes an optical depth this negative. */
  private static final double SUSPECT_DEPTH = -0.05;

  private final LidarImage raman;
  private final RamanLine line;
  private final FitWindow window;
  private final double[] toRatio;
  private final double passes;

  /**
   * The settings of a Raman extinction retrieval.
   *
   * @param laserWavelength in nm, or NaN for the usual laser whose nitrogen line the image shows
   * @param angstrom the particles' Ångström exponent: about 1 for aerosol and 0 for cloud
   * @param window the length of the sliding fit in m, or NaN for 300 m
   * @param path where to retrieve; an open end is that of each profile's usable part
   * @param atmosphere pressure and temperature
   */
  public record Parameters(
      double laserWavelength, double angstrom, double window, Span path, Atmosphere atmosphere) {
    /** Aerosol in the standard atmosphere, over the usable path. */
    public static final Parameters DEFAULTS =
        new Parameters(Double.NaN, 1, Double.NaN, Span.AUTOMATIC, Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      Require.positiveIfGiven("laser_wavelength", laserWavelength);
      Require.between("angstrom", angstrom, -2, 6);
      Require.positiveIfGiven("window", window);
    }

    /** With another Ångström exponent. */
    public Parameters withAngstrom(double exponent) {
      return new Parameters(laserWavelength, exponent, window, path, atmosphere);
    }

    /** With a window in m. */
    public Parameters withWindow(double length) {
      return new Parameters(laserWavelength, angstrom, length, path, atmosphere);
    }

    /** With a path in m. */
    public Parameters withPath(double from, double to) {
      return new Parameters(laserWavelength, angstrom, window, new Span(from, to), atmosphere);
    }

    /** With another atmosphere. */
    public Parameters withAtmosphere(Atmosphere air) {
      return new Parameters(laserWavelength, angstrom, window, path, air);
    }
  }

  private RamanExtinction(LidarImage raman, Parameters parameters) {
    Signals.requireSignal(raman);
    this.raman = raman;
    this.line = RamanLine.of(raman, parameters.laserWavelength());
    this.window = FitWindow.of(parameters.window(), raman.geometry());
    this.toRatio =
        line.clearSignal(raman, ClearAir.along(raman, parameters.atmosphere())).toRatio();
    this.passes = line.passes(parameters.angstrom());
  }

  /**
   * Gives particle extinction at the laser's wavelength, and each profile's {@code optical_depth},
   * {@code resolution_m} and the far end of its path, {@code to_m}.
   */
  public static Retrieval invert(LidarImage raman, Parameters parameters) {
    return new RamanExtinction(raman, parameters).along(UsablePath.of(raman, parameters.path()));
  }

  /** The same along a given path for each profile. */
  static Retrieval invert(LidarImage raman, Parameters parameters, List<Bins> paths) {
    return new RamanExtinction(raman, parameters).along(paths);
  }

  private Retrieval along(List<Bins> paths) {
    Geometry geometry = raman.geometry();
    Raster extinction = Raster.like(raman);
    Outcome[] outcomes = new Outcome[raman.profiles()];
    // Every strip fits the same rows, so that rounding does not depend on the number of threads.
    Bins rows = paths.stream().reduce(Bins.NONE, Bins::union);
    Strip.forEach(
        raman.profiles(),
        SlidingFit.STRIP_WIDTH,
        strip -> {
          StripFit fit = new StripFit(strip, paths.subList(strip.first(), strip.end()));
          fit.run(rows, extinction);
          for (int j = 0; j < strip.width(); j++) {
            outcomes[strip.first() + j] = fit.outcome(j);
          }
        });
    ProfileTable table =
        ProfileTable.of(Stream.of(outcomes).map(Outcome::status).toList())
            .with("optical_depth", p -> outcomes[p].opticalDepth())
            .with("resolution_m", p -> window.resolution(geometry))
            .with(
                "to_m",
                p ->
                    Status.isOk(outcomes[p].status())
                        ? geometry.edges(paths.get(p)).to()
                        : Double.NaN);
    return new Retrieval(
        raman.derive(extinction, Quantity.PARTICLE_EXTINCTION).withWavelength(line.laser()), table);
  }

  /** One strip's pass from the far end to the lidar. */
  private final class StripFit {
    private final Strip strip;
    private final SlidingFit fit;
    private final LogBias bias;
    private final int[] first;
    private final int[] last;
    private final int[] bridged;
    private final int[] dark;
    private final double[] nearEnd;
    private final double[] farEnd;
    private final float[] result;

    /** The bins in which some path starts or ends. */
    private final BitSet ends = new BitSet();

    /** 0 for a column on its path and NaN for any other, added to the result. */
    private final float[] mask;

    StripFit(Strip strip, List<Bins> paths) {
      this.strip = strip;
      this.fit = new SlidingFit(raman, strip, toRatio, window);
      this.bias = new LogBias(fit, window, strip.width());
      this.first = paths.stream().mapToInt(Bins::first).toArray();
      this.last = paths.stream().mapToInt(Bins::last).toArray();
      this.bridged = new int[strip.width()];
      this.dark = new int[strip.width()];
      this.nearEnd = new double[strip.width()];
      this.farEnd = new double[strip.width()];
      this.result = new float[strip.width()];
      this.mask = new float[strip.width()];
      Arrays.fill(mask, Float.NaN);
      for (Bins path : paths) {
        if (!path.isEmpty()) {
          ends.set(path.first());
          ends.set(path.last());
        }
      }
    }

    void run(Bins rows, Raster extinction) {
      Rows samples = new Rows(raman, strip);
      for (int bin = raman.bins() - 1; bin >= 0; bin--) {
        if (rows.contains(bin)) {
          fit.moveTo(bin);
          bias.moveTo(bin);
          solve(bin, samples.read(bin));
          extinction.setRow(bin, strip, result);
        } else {
          extinction.blankRow(bin, strip);
        }
      }
    }

    private void solve(int bin, float[] samples) {
      float[] decay = fit.decay();
      if (ends.get(bin) || ends.get(bin + 1)) {
        passEnds(bin, decay);
      }
      for (int j = 0; j < decay.length; j++) {
        decay[j] += (float) (bias.nearEdge(j) - bias.farEdge(j));
      }
      float perDecay = (float) (1 / (passes * raman.geometry().binWidth()));
      for (int j = 0; j < result.length; j++) {
        // Zero times a missing sample is NaN.
        result[j] = decay[j] * perDecay + 0 * samples[j] + mask[j];
      }
      for (int j = nextLost(0); j < result.length; j = nextLost(j + 1)) {
        int[] counts = Float.isNaN(decay[j]) ? dark : bridged;
        counts[j]++;
      }
    }

    /** The next column that is on its path but has no result, or the strip's width. */
    private int nextLost(int column) {
      for (int j = column; j < result.length; j++) {
        if (Float.isNaN(result[j]) && mask[j] == 0) {
          return j;
        }
      }
      return result.length;
    }

    private void passEnds(int bin, float[] decay) {
      for (int j = 0; j < mask.length; j++) {
        mask[j] = bin >= first[j] && bin <= last[j] ? 0 : Float.NaN;
        if (bin == last[j] && !Float.isNaN(decay[j])) {
          farEnd[j] = fit.farEdge(j) * Math.exp(bias.farEdge(j));
        }
        if (bin == first[j] && !Float.isNaN(decay[j])) {
          nearEnd[j] = fit.nearEdge(j) * Math.exp(bias.nearEdge(j));
        }
      }
    }

    /** The bins' decays add up to that between the path's ends, whatever lies between. */
    Outcome outcome(int j) {
      if (dark[j] + bridged[j] > last[j] - first[j]) {
        return Outcome.failed(Status.NO_SIGNAL);
      }
      boolean hasEnds = nearEnd[j] > 0 && farEnd[j] > 0;
      double depth = hasEnds ? Math.log(nearEnd[j] / farEnd[j]) / passes : Double.NaN;
      String status = Status.OK;
      if (bridged[j] > 0) {
        status = Status.remark(status, "missing samples bridged: " + bridged[j]);
      }
      if (dark[j] > 0) {
        status =
            Status.remark(
                status,
                "the signal is lost in noise in "
                    + dark[j]
                    + " bins: shorten the path, widen the window or average more profiles");
      }
      if (depth < SUSPECT_DEPTH) {
        status =
            Status.remark(status, "negative optical depth: set from above the incomplete overlap");
      }
      return new Outcome(depth, status);
    }
  }
}
