package lidarj.tomography;

import java.util.stream.IntStream;
import lidarj.core.Status;

/** The status of a frame that has been reconstructed. */
final class Verdict {
  /** A misfit this many times the noise means that the model is wrong. */
  private static final double POOR_FIT = 2;

  /** A misfit below this share of the prior's is no poor fit, however small the noise. */
  private static final double GOOD_FIT = 0.05;

  /** Where more than this share of the rays is bad, more hide in the noise of the rest. */
  private static final double MANY_SET_ASIDE = 0.2;

  /** Where most rays are bad, their scatter passes for a noise of over this share of the depth. */
  private static final double WILD_SCATTER = 0.2;

  /** A plume seldom leaves less than this share of the prior. */
  private static final double VANISHED = 0.1;

  /** More than this share of gross residuals is no chance. */
  private static final double MANY_UNEXPLAINED = 0.02;

  private Verdict() {}

  static String onSirt(Frame frame) {
    return Outliers.farShort(frame).isEmpty()
        ? Status.OK
        : Status.doubt(Status.OK, "some rays seem to end on a cloud, so use method=least-squares");
  }

  static String onLeastSquares(
      Frame whole, Screening screening, Iterations run, Tomography.Parameters parameters) {
    String status = Status.OK;
    double noise = screening.weighting().noise();
    if (noise > parameters.noise()) {
      status =
          Status.remark(
              status, "the rays scatter more than the given noise, so their own scatter was used");
    }
    Frame kept = screening.kept();
    double[] residuals = kept.residual(screening.sketch());
    if (parameters.keepAllRays() && !Outliers.against(whole, screening.sketch()).isEmpty()) {
      status = Status.doubt(status, "some rays contradict the others, so omit keep_all_rays");
    } else if (screening.setAside().cardinality() > MANY_SET_ASIDE * whole.matrix().rays()
        || noise > WILD_SCATTER * kept.meanDepth()
        || Outliers.leanShort(kept, residuals)) {
      status =
          Status.doubt(
              status,
              "bad rays may hide among those that were used, so screen the flight for cloud");
    } else if (Outliers.unexplainedShare(kept, residuals) > MANY_UNEXPLAINED) {
      status =
          Status.doubt(
              status,
              "groups of rays do not fit the field, so give more columns and rows, or check them");
    }
    if (vanishes(run.lastField(), kept.prior())) {
      status =
          Status.doubt(
              status,
              "the absorption vanishes in places, as it seems to beneath a bank of cloud, so check for one");
    }
    if (!run.solver().hasConverged()) {
      return Status.doubt(status, "stopped before it converged, so give more iterations");
    }
    return run.solver().misfit() > Math.max(POOR_FIT * noise, GOOD_FIT * run.misfits().get(0))
        ? Status.doubt(status, "the bound keeps the field from fitting the rays, so check it")
        : status;
  }

  private static boolean vanishes(float[] field, double[] prior) {
    return IntStream.range(0, field.length)
        .anyMatch(cell -> prior[cell] > 0 && field[cell] < VANISHED * prior[cell]);
  }
}
