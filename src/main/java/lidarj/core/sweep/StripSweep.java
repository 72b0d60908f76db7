package lidarj.core.sweep;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import lidarj.core.Bins;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Rows;
import lidarj.core.raster.Samples;
import lidarj.core.raster.Strip;

/** One thread's share of a {@link RowSweep}: it starts, mends and ends the columns of a strip. */
final class StripSweep {
  /** A scaled integral starts near 2^∓40, leaving a float the most room in the way that it goes. */
  private static final int START_EXPONENT = 40;

  private final RowSweep.Plan plan;
  private final Strip strip;
  private final int sign;
  private final double factor;
  private final Course[] courses;
  private final Outcome[] outcomes;
  private final Rows rows;
  private final Samples samples;
  private final RowKernel kernel;
  private final Gap[] gaps;
  private final int[] bridged;
  private final double[] startIntegral;
  private final float[] rootScale;

  /** The bin at which each column next joins or leaves the sweep, or −1. */
  private final int[] turn;

  StripSweep(RowSweep.Plan plan, Strip strip, IntFunction<Course> courseOf, Outcome[] outcomes) {
    this.plan = plan;
    this.strip = strip;
    this.sign = plan.direction.sign();
    this.factor = sign * plan.k / (2 * plan.signal.geometry().binWidth());
    this.courses =
        IntStream.range(strip.first(), strip.end()).mapToObj(courseOf).toArray(Course[]::new);
    this.outcomes = outcomes;
    this.rows = new Rows(plan.signal, strip);
    this.samples = new Samples(plan.signal);
    this.kernel = new RowKernel(strip.width());
    this.gaps = new Gap[strip.width()];
    this.bridged = new int[strip.width()];
    this.startIntegral = new double[strip.width()];
    this.rootScale = new float[strip.width()];
    this.turn = new int[strip.width()];
  }

  void run(Raster extinction) {
    Bins swept = prepare(sumAnchors());
    int bins = plan.signal.bins();
    boolean[] starts = new boolean[bins];
    boolean[] finishes = new boolean[bins];
    for (Course course : courses) {
      if (!course.path().isEmpty()) {
        starts[plan.direction.start(course.path())] = true;
        finishes[plan.direction.finish(course.path())] = true;
      }
    }
    for (int i = 0, bin = plan.direction.start(new Bins(0, bins - 1)); i < bins; i++, bin -= sign) {
      if (!swept.contains(bin)) {
        extinction.blankRow(bin, strip);
        continue;
      }
      if (starts[bin]) {
        startColumns(bin);
      }
      sweepRow(bin);
      extinction.setRow(bin, strip, kernel.result);
      if (finishes[bin]) {
        finishColumns(bin);
      }
    }
  }

  private double[] sumAnchors() {
    Bins[] anchors =
        Arrays.stream(courses).map(course -> course.anchor(plan.direction)).toArray(Bins[]::new);
    Bins all = Arrays.stream(anchors).reduce(Bins.NONE, Bins::union);
    int[] firsts = Arrays.stream(anchors).mapToInt(Bins::first).toArray();
    int[] lasts = Arrays.stream(anchors).mapToInt(Bins::last).toArray();
    double[] sums = new double[strip.width()];
    for (int bin = all.first(); bin <= all.last(); bin++) {
      float[] row = rows.read(bin);
      for (int j = 0; j < sums.length; j++) {
        // One test of a sign, where two comparisons would each be hard to predict.
        if (((bin - firsts[j]) | (lasts[j] - bin)) >= 0) {
          sums[j] += Float.isFinite(row[j]) ? plan.integrand.of(row[j], bin) : bridge(j, bin);
        }
      }
    }
    return sums;
  }

  /** Finds each column's starting integral, and returns the rows that any column needs. */
  private Bins prepare(double[] anchorSums) {
    Bins swept = Bins.NONE;
    for (int j = 0; j < courses.length; j++) {
      Course course = courses[j];
      startIntegral[j] = course.startingIntegral(anchorSums[j], plan.k, plan.direction);
      if (course.path().isEmpty()) {
        leave(j, Outcome.failed(course.status()));
      } else if (!(anchorSums[j] > 0
          && startIntegral[j] > 0
          && Double.isFinite(startIntegral[j]))) {
        leave(j, Outcome.WEAK_BOUNDARY);
      } else {
        idle(j);
        turn[j] = plan.direction.start(course.path());
        swept = swept.union(course.path());
      }
    }
    return swept;
  }

  private void startColumns(int bin) {
    for (int j = 0; j < turn.length; j++) {
      if (turn[j] == bin && !isActive(j)) {
        // A power of two scales without rounding.
        int half = (-sign * START_EXPONENT - Math.getExponent(startIntegral[j])) / 2;
        rootScale[j] =
            Math.scalb(1f, Math.max(Float.MIN_EXPONENT, Math.min(Float.MAX_EXPONENT, half)));
        kernel.integral[j] = (float) scaled(j, startIntegral[j]);
        kernel.mask[j] = 0;
        turn[j] = plan.direction.finish(courses[j].path());
      }
    }
  }

  private void sweepRow(int bin) {
    float[] row = rows.read(bin);
    plan.integrand.fill(row, bin, sign, rootScale, kernel.step);
    kernel.solve((float) factor, (float) plan.offsets[bin]);
    for (int j = kernel.nextIrregular(0); j >= 0; j = kernel.nextIrregular(j + 1)) {
      mend(j, bin, Float.isFinite(row[j]));
    }
    kernel.advance();
  }

  /** Redoes a pixel that is missing, too dense for the series, or the end of its integral. */
  private void mend(int j, int bin, boolean present) {
    kernel.result[j] = Float.NaN;
    if (!isActive(j)) {
      kernel.step[j] = 0;
      return;
    }
    if (!present) {
      kernel.step[j] = (float) (sign * scaled(j, bridge(j, bin)));
      bridged[j]++;
    }
    float next = kernel.integral[j] + kernel.step[j];
    if (!Float.isFinite(next)) {
      leave(j, Outcome.failed("the signal spans too many decades for this k"));
    } else if (next <= 0) {
      leave(j, Outcome.diverged(plan.signal.geometry().range(bin), plan.direction));
    } else if (present) {
      kernel.result[j] =
          (float)
              (factor * Math.log1p((double) kernel.step[j] / kernel.integral[j])
                  - plan.offsets[bin]);
    }
  }

  private void finishColumns(int bin) {
    for (int j = 0; j < turn.length; j++) {
      if (turn[j] == bin && isActive(j)) {
        double growth = kernel.integral[j] / scaled(j, startIntegral[j]);
        double depth = sign * plan.k / 2 * Math.log(growth) - plan.offsetDepth(courses[j].path());
        leave(j, Outcome.finished(courses[j].status(), depth, bridged[j]));
      }
    }
  }

  private double bridge(int j, int bin) {
    if (gaps[j] == null || !gaps[j].spans(bin)) {
      gaps[j] =
          Gap.around(
              bin,
              plan.signal.bins(),
              at -> plan.integrand.of(samples.at(strip.first() + j, at), at));
    }
    return gaps[j].at(bin);
  }

  private double scaled(int j, double value) {
    return value * rootScale[j] * rootScale[j];
  }

  private boolean isActive(int j) {
    return kernel.mask[j] == 0;
  }

  private void leave(int j, Outcome outcome) {
    outcomes[strip.first() + j] = outcome;
    turn[j] = -1;
    idle(j);
  }

  /** Lets a column run along with the others at no cost, giving NaN. */
  private void idle(int j) {
    rootScale[j] = 0;
    kernel.step[j] = 0;
    kernel.integral[j] = 1;
    kernel.mask[j] = Float.NaN;
  }
}
