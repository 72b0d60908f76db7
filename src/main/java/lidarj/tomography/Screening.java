package lidarj.tomography;

import java.util.BitSet;

/**
 * A frame without the rays that the others contradict, and the weight that suits the rest. It fits,
 * judges every ray anew, and fits again until the verdicts stand. The fits know no bound, so that a
 * wrong bound costs no ray.
 */
final class Screening {
  /** By then only rays at the very limit still change sides. */
  private static final int MAX_ROUNDS = 8;

  private final BitSet setAside;
  private final Frame kept;
  private final Bidiagonalisation basis;
  private final Weighting weighting;
  private final double[] sketch;

  /** Sets aside just these rays. Takes the noise as given, or NaN to estimate it. */
  Screening(BitSet setAside, Frame whole, Penalty penalty, double noise, Stage stage) {
    this.setAside = setAside;
    kept = whole.without(setAside);
    basis = new Bidiagonalisation(kept.matrix(), penalty, kept.excess());
    weighting = Weighting.find(kept.matrix(), penalty, basis, noise, stage);
    Solver solver = new FreeLeastSquares(kept, penalty, weighting.weight(), basis);
    for (int step = 0; step < basis.size(); step++) {
      solver.step();
    }
    sketch = solver.departure();
  }

  /** Finds the rays to set aside. */
  static Screening of(Frame whole, Penalty penalty, double noise, Stage stage) {
    // A bank of cloud stops neighbouring rays, and a fit would bend to them if they were in it.
    BitSet suspects = Outliers.farShort(whole);
    for (int round = 0; ; round++) {
      Screening screening = new Screening(suspects, whole, penalty, noise, stage.halved(round));
      suspects = Outliers.against(whole, screening.sketch());
      if (suspects.equals(screening.setAside()) || round == MAX_ROUNDS - 1) {
        return screening;
      }
    }
  }

  /** Which rays of the whole frame are left out. */
  BitSet setAside() {
    return setAside;
  }

  Frame kept() {
    return kept;
  }

  Weighting weighting() {
    return weighting;
  }

  /** The steps that found the weight. */
  Bidiagonalisation basis() {
    return basis;
  }

  /** The departure from the prior that those steps give. */
  double[] sketch() {
    return sketch;
  }
}
