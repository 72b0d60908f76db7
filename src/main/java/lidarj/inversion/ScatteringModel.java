package lidarj.inversion;

import lidarj.core.Require;

/**
 * The scattering coefficient of water as a function of depth, from which {@link Ocean} computes how
 * the beam spreads. The factories give the five models of Vlasov, Zubkov and Shamaev. In each,
 * {@code scattering} is their σ0 in 1/m.
 */
@FunctionalInterface
public interface ScatteringModel {
  /** The scattering coefficient in 1/m at a depth in m. */
  double at(double depth);

  /** σ0 at every depth. */
  static ScatteringModel homogeneous(double scattering) {
    return linear(scattering, 0);
  }

  /** σ0 + a r, with the gradient a in 1/m² and of either sign. */
  static ScatteringModel linear(double scattering, double gradient) {
    Require.positive("scattering", scattering);
    Require.that(Double.isFinite(gradient), "gradient", "a number", gradient);
    return depth -> scattering + gradient * depth;
  }

  /** σ0 exp(a r), with the rate a in 1/m and of either sign. */
  static ScatteringModel exponential(double scattering, double rate) {
    Require.positive("scattering", scattering);
    Require.that(Double.isFinite(rate), "rate", "a number", rate);
    return depth -> scattering * Math.exp(rate * depth);
  }

  /** σ0 (1 + m sin(2π r / period)), with the amplitude m from −1 to 1 and the period in m. */
  static ScatteringModel harmonic(double scattering, double amplitude, double period) {
    Require.positive("scattering", scattering);
    Require.between("amplitude", amplitude, -1, 1);
    Require.positive("period", period);
    return depth -> scattering * (1 + amplitude * Math.sin(2 * Math.PI * depth / period));
  }

  /** A layer that adds {@code amplitude} times σ0 at its depth, and half that a half-width away. */
  static ScatteringModel lorentz(
      double scattering, double amplitude, double layerDepth, double halfWidth) {
    Require.positive("scattering", scattering);
    Require.atLeast("amplitude", amplitude, 0);
    Require.atLeast("layer_depth", layerDepth, 0);
    Require.positive("half_width", halfWidth);
    return depth -> {
      double offset = (depth - layerDepth) / halfWidth;
      return scattering * (1 + amplitude / (1 + offset * offset));
    };
  }
}
