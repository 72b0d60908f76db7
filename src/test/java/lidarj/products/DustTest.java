package lidarj.products;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import lidarj.core.LidarImage;
import lidarj.core.Quality;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.products.Depolarisation.Optics;
import lidarj.testing.Errors;
import org.junit.jupiter.api.Test;

class DustTest {
  private static Retrieval separate(DoubleUnaryOperator ratio, DoubleUnaryOperator backscatter) {
    return Dust.separate(
        Made.holding(Quantity.PARTICLE_DEPOLARISATION, ratio),
        Made.holding(Quantity.PARTICLE_BACKSCATTER, backscatter),
        Dust.Parameters.DEFAULTS);
  }

  @Test
  void givesTheWorkedExample() {
    Retrieval result = separate(r -> r < 3000 ? 0.2 : Double.NaN, r -> 2e-6);
    assertThat(result.image().profile(0)[50]).isCloseTo(115.28e-9, withinPercentage(0.01));
    assertThat(result.get(Quantity.NON_DUST_BACKSCATTER).profile(0)[50])
        .isCloseTo(2e-6 * (1 - 0.629808), withinPercentage(0.01));
    assertThat(result.table().number("dust_share", 0)).isCloseTo(0.629808, within(1e-6));
    double column = result.table().number("column_mass", 0);
    assertThat(column).isCloseTo(115.28e-9 * 3000, withinPercentage(0.01));
    assertThat(result.table().number("column_mass_uncertainty", 0) / column).isBetween(0.35, 0.5);
    assertThat(result.table().status(0)).isEqualTo("ok");
  }

  @Test
  void theShareStaysWithinNoneAndAll() {
    double[] dust =
        separate(r -> r < 1000 ? 0.045 : 0.33, r -> 1e-6).get(Quantity.DUST_BACKSCATTER).profile(0);
    assertThat(dust[10]).isZero();
    assertThat(dust[100]).isCloseTo(1e-6, withinPercentage(1e-4));
  }

  @Test
  void iceIsNotPassedOffAsDust() {
    assertThat(separate(r -> r > 5000 && r < 6000 ? 0.45 : Double.NaN, r -> 5e-6).table().status(0))
        .contains("cloud or ice");
    assertThat(
            separate(r -> r > 9000 && r < 10_000 ? 0.33 : Double.NaN, r -> 5e-6).table().status(0))
        .contains("cloud or ice");
    assertThat(separate(r -> Double.NaN, r -> 5e-6).table().quality(0)).isEqualTo(Quality.NONE);
  }

  @Test
  void theChainFromTwoSignalsFindsTheMassInAMixture() {
    DoubleUnaryOperator dust = r -> 2e-6 * Made.below(r, 4000) * (1 - Made.below(r, 1500));
    DoubleUnaryOperator haze = r -> 1e-6 * Made.below(r, 3000);
    DoubleUnaryOperator air = Made.airBackscatter(532);
    DoubleUnaryOperator particles = r -> dust.applyAsDouble(r) + haze.applyAsDouble(r);
    DoubleUnaryOperator parallelShare =
        r ->
            (dust.applyAsDouble(r) / 1.31
                    + haze.applyAsDouble(r) / 1.05
                    + air.applyAsDouble(r) / 1.0044)
                / (particles.applyAsDouble(r) + air.applyAsDouble(r));
    double[] total = Made.elastic(532, particles.andThen(beta -> 50 * beta));
    LidarImage volume =
        Depolarisation.volume(
                Made.image(
                    532, 1, p -> Made.times(total, parallelShare.andThen(share -> 1 - share))),
                Made.image(532, 1, p -> Made.times(total, parallelShare)),
                Optics.FROM_FILE.withGain(1))
            .image();
    LidarImage backscatter = Made.holding(Quantity.PARTICLE_BACKSCATTER, particles);
    LidarImage ratio = Depolarisation.particle(volume, backscatter, Double.NaN, Made.AIR).image();
    Retrieval result = Dust.separate(ratio, backscatter, Dust.Parameters.DEFAULTS);
    double[] mass = Made.values(dust.andThen(beta -> 2600 * 0.64e-6 * 55 * beta));
    assertThat(Errors.worst(result.image().profile(0), mass, bin -> bin > 100 && bin < 265))
        .isLessThan(0.001);
    assertThat(result.table().number("column_mass", 0))
        .isCloseTo(Arrays.stream(mass).sum() * 15, withinPercentage(1));
    assertThat(result.table().status(0)).isEqualTo("ok");
  }
}
