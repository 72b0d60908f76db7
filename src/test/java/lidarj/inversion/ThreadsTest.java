package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Function;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Errors;
import net.imglib2.parallel.Parallelization;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ThreadsTest {
  /** Enough for the threads to be at work together, so that a shared buffer would show. */
  private static final int PROFILES = 600;

  private static final int BINS = 1000;

  record Case(String name, Scene scene, Function<LidarImage, Retrieval> method) {
    @Override
    public String toString() {
      return name;
    }
  }

  static Stream<Case> cases() {
    HazeCloud.Parameters twoLayer =
        HazeCloud.Parameters.DEFAULTS.withMethod(HazeCloud.Method.TWO_LAYER);
    return Stream.of(
        new Case("Klett", Scene.FOG, s -> Klett.invert(s, Klett.Parameters.DEFAULTS)),
        new Case("Fernald", Scene.AEROSOL, s -> Fernald.invert(s, Fernald.Parameters.DEFAULTS)),
        new Case("cirrus", Scene.CIRRUS, s -> Cirrus.invert(s, Cirrus.Parameters.DEFAULTS)),
        new Case(
            "transmittance",
            Scene.FOG,
            s -> Transmittance.invert(s, Transmittance.Parameters.DEFAULTS)),
        new Case(
            "continuous",
            Scene.HAZE_CLOUD,
            s -> HazeCloud.invert(s, HazeCloud.Parameters.DEFAULTS)),
        new Case("two-layer", Scene.HAZE_CLOUD, s -> HazeCloud.invert(s, twoLayer)),
        new Case(
            "automatic",
            Scene.HAZE_CLOUD,
            s -> Automatic.invert(s, Automatic.Parameters.DEFAULTS)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void anInversionGivesTheSameOnAnyNumberOfThreads(Case tried) {
    LidarImage signal =
        Simulator.run(new Simulator.Parameters(tried.scene(), PROFILES, BINS, 1, 0, 1)).elastic();
    Retrieval alone = Parallelization.runWithNumThreads(1, () -> tried.method().apply(signal));
    Retrieval shared = Parallelization.runWithNumThreads(4, () -> tried.method().apply(signal));
    for (int p = 0; p < PROFILES; p++) {
      Errors.assertSameNumbers(shared.image().profile(p), alone.image().profile(p));
      assertThat(shared.table().status(p)).isEqualTo(alone.table().status(p));
    }
  }
}
