package lidarj.simulate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.inversion.Fernald;
import lidarj.inversion.Klett;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SimulatorTest {
  @Property(seed = "41", tries = 15)
  void invertingASimulationReturnsItsMedium(
      @ForAll @IntRange(min = 1, max = 9) int profiles,
      @ForAll @IntRange(min = 250, max = 2000) int bins) {
    Simulator.Result fog =
        Simulator.run(new Simulator.Parameters(Scene.FOG, profiles, bins, 0, 0, 1));
    int last = profiles - 1;
    double[] truth = fog.truth().profile(last);
    Retrieval klett =
        Klett.invert(
            fog.elastic(), Klett.Parameters.DEFAULTS.withBoundaryExtinction(truth[bins - 1]));
    assertThat(Errors.worst(klett.image().profile(last), truth)).isLessThan(1e-3);
    for (Scene scene : List.of(Scene.AEROSOL, Scene.CIRRUS)) {
      Simulator.Result air =
          Simulator.run(new Simulator.Parameters(scene, profiles, bins, 0, 0, 1));
      double[] particles = air.truth().profile(last);
      Retrieval fernald =
          Fernald.invert(
              air.elastic(),
              Fernald.Parameters.DEFAULTS.withLidarRatio(scene == Scene.CIRRUS ? 25 : 50));
      assertThat(
              Errors.worst(fernald.image().profile(last), particles, bin -> particles[bin] > 2e-5))
          .isLessThan(0.005);
    }
  }

  @ParameterizedTest
  @EnumSource(Scene.class)
  void everySceneVariesInTimeAndCountsPhotons(Scene scene) {
    Simulator.Result clean = Simulator.run(new Simulator.Parameters(scene, 7, 2000, 0, 3, 5));
    LidarImage noisy = Simulator.run(new Simulator.Parameters(scene, 7, 2000, 1, 3, 5)).elastic();
    assertThat(clean.truth().profile(0)).isNotEqualTo(clean.truth().profile(2));
    assertThat(clean.raman().isPresent())
        .isEqualTo(List.of(Scene.AEROSOL, Scene.CIRRUS, Scene.STATION).contains(scene));
    double[] mean = clean.elastic().profile(3);
    double[] counts = noisy.profile(3);
    assertThat(
            IntStream.range(0, 2000)
                .mapToDouble(bin -> Math.pow(counts[bin] - mean[bin], 2) / mean[bin])
                .average()
                .orElseThrow())
        .isCloseTo(1, within(0.12));
    assertThat(
            Simulator.run(new Simulator.Parameters(scene, 7, 2000, 1, 3, 5)).elastic().profile(3))
        .containsExactly(counts);
  }

  @Test
  void theSignalBecomesCurrentWithTheRestBesideIt() {
    Macros.run("run('Simulate Lidar Data...', 'scene=cirrus profiles=4 bins=100');");
    assertThat(IJ.getImage().getTitle()).isEqualTo("cirrus");
    assertThat(Macros.titled("cirrus raman").wavelength()).isEqualTo(607);
    assertThat(Macros.titled("cirrus truth").quantity()).isEqualTo(Quantity.PARTICLE_EXTINCTION);
  }
}
