package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import lidarj.core.Direction;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.simulate.Scene;
import lidarj.simulate.Simulator;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class KlettTest {
  private static final Klett.Parameters DEFAULTS = Klett.Parameters.DEFAULTS;

  @ParameterizedTest
  @CsvSource({"haze-k0.7, 0.7, 1.4e-3", "dense-cloud, 1, 5e-4"})
  void recoversTheCasesFromAMacro(String name, double k, double boundary) {
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s]'); run('Klett Inversion...', 'k=%s boundary_extinction=%s');",
        Shared.caseFile(name + "-signal"), k, boundary);
    double[] truth = Shared.caseValues(name + "-truth");
    assertThat(Errors.worst(Macros.current().profile(0), truth)).isLessThan(0.005);
    assertThat(Macros.results().getValue("optical_depth", 0))
        .isCloseTo(
            Arrays.stream(truth).sum() * Macros.current().geometry().binWidth(),
            withinPercentage(0.1));
  }

  @ParameterizedTest
  @CsvSource({"haze-k0.7, 0.7, 1.4e-3", "dense-cloud, 1, 5e-4"})
  void aMissingSampleCostsOnlyItsOwnBin(String name, double k, double boundary) {
    double[] truth = Shared.caseValues(name + "-truth");
    Geometry geometry = Shared.caseSignal(name + "-signal").geometry();
    for (int bin = 0; bin < truth.length; bin++) {
      int missing = bin;
      // Beside a sheer edge, nothing tells on which side of it the sample lay.
      if (bin > 0
          && bin < truth.length - 1
          && Math.abs(Math.log(truth[bin - 1] / truth[bin + 1])) > 1) {
        continue;
      }
      double[] signal = Shared.caseValues(name + "-signal");
      signal[missing] = Double.NaN;
      Retrieval result =
          Klett.invert(
              LidarImage.ofProfiles(geometry, signal),
              DEFAULTS.withK(k).withBoundaryExtinction(boundary));
      assertThat(result.image().profile(0)[missing]).isNaN();
      assertThat(Errors.worst(result.image().profile(0), truth, other -> other != missing))
          .as("without bin " + missing)
          .isLessThan(0.01);
    }
  }

  @Property(seed = "21", tries = 40)
  void recoversAnyMedium(
      @ForAll @DoubleRange(min = 0.5, max = 1.5) double k,
      @ForAll @DoubleRange(min = 1, max = 30) double binWidth,
      @ForAll @DoubleRange(min = 0.1, max = 8) double depth) {
    Geometry geometry = Geometry.vertical(binWidth, 150);
    DoubleUnaryOperator medium =
        range -> depth / (150 * binWidth) * (1 + 0.6 * Math.sin(range / (9 * binWidth)));
    double[] truth = ForwardModel.binMeans(geometry, medium);
    LidarImage signal =
        LidarImage.ofProfiles(
            geometry,
            ForwardModel.signal(
                geometry, medium, range -> Math.pow(medium.applyAsDouble(range), k)));
    assertThat(
            Errors.worst(
                Klett.invert(signal, DEFAULTS.withK(k).withBoundaryExtinction(truth[149]))
                    .image()
                    .profile(0),
                truth))
        .isLessThan(0.005);
  }

  @Property(seed = "22", tries = 40)
  void scalingTheSignalChangesNothing(
      @ForAll @IntRange(min = -25, max = 25) int decades,
      @ForAll @DoubleRange(min = 0.5, max = 1.5) double k) {
    LidarImage fog = Simulator.run(new Simulator.Parameters(Scene.FOG, 1, 200, 0, 0, 1)).elastic();
    LidarImage scaled =
        LidarImage.ofProfiles(
            fog.geometry(),
            Arrays.stream(fog.profile(0)).map(value -> value * Math.pow(10, decades)).toArray());
    assertThat(
            Errors.worst(
                Klett.invert(scaled, DEFAULTS.withK(k)).image().profile(0),
                Klett.invert(fog, DEFAULTS.withK(k)).image().profile(0)))
        .isLessThan(1e-4);
  }

  @ParameterizedTest
  @EnumSource(Direction.class)
  void theSlopeGivesTheBoundaryOfAnEvenMedium(Direction direction) {
    Geometry geometry = Geometry.vertical(5, 400);
    LidarImage signal =
        LidarImage.ofProfiles(geometry, ForwardModel.signal(geometry, range -> 1e-3, range -> 1));
    Retrieval result =
        Klett.invert(signal, new Klett.Parameters(0.8, Span.AUTOMATIC, Double.NaN, direction));
    assertThat(
            Errors.worst(result.image().profile(0), ForwardModel.binMeans(geometry, range -> 1e-3)))
        .isLessThan(1e-3);
    assertThat(result.table().number("boundary_extinction", 0))
        .isCloseTo(1e-3, withinPercentage(0.01));
    assertThat(result.table().number("optical_depth", 0)).isCloseTo(2, withinPercentage(0.1));
  }

  @Test
  void aFailedProfileGetsAReasonAndTheOthersGoOn() {
    Geometry geometry = Geometry.vertical(5, 400);
    double[] dense = ForwardModel.signal(geometry, range -> 2e-3, range -> 1);
    double[] thin = ForwardModel.signal(geometry, range -> 1e-4, range -> 1);
    LidarImage signal = LidarImage.ofProfiles(geometry, dense, thin, new double[400]);
    Retrieval result =
        Klett.invert(signal, new Klett.Parameters(1, Span.AUTOMATIC, 1e-3, Direction.FORWARD));
    assertThat(result.table().status(0)).isEqualTo("ok");
    assertThat(result.table().status(1)).startsWith("diverged");
    assertThat(result.image().profile(1)[0]).isCloseTo(1e-3, within(1e-7));
    assertThat(result.image().profile(1)[399]).isNaN();
    assertThat(result.table().status(2)).isEqualTo(Status.NO_SIGNAL);
  }
}
