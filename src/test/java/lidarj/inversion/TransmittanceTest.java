package lidarj.inversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Status;
import lidarj.testing.Errors;
import lidarj.testing.ForwardModel;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TransmittanceTest {
  private static final Transmittance.Parameters DEFAULTS = Transmittance.Parameters.DEFAULTS;
  private static final Geometry BEAM = Geometry.vertical(5, 100);

  private static double[] evenFog(double extinction) {
    return ForwardModel.signal(BEAM, range -> extinction, range -> 1);
  }

  @ParameterizedTest
  @CsvSource({"true, 0.005", "false, 0.03"})
  void recoversTheHazeFromAMacro(boolean known, double limit) {
    double[] truth = Shared.caseValues("haze-k0.7-truth");
    double transmittance = Math.exp(-Arrays.stream(truth).sum() * 7.5);
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s]'); rename('haze'); run('Transmittance Inversion...', 'k=0.7 %s');",
        Shared.caseFile("haze-k0.7-signal"), known ? "transmittance=" + transmittance : "");
    double error = Errors.worst(Macros.current().profile(0), truth);
    System.out.println("haze-k0.7, transmittance known " + known + ": " + error);
    assertThat(error).isLessThan(limit);
    assertThat(Macros.titled("haze transmittance").profile(0)[199])
        .isCloseTo(transmittance, withinPercentage(100 * limit));
    assertThat(Macros.results().getValue("signal_fall_db", 0)).isCloseTo(20, within(0.2));
    assertThat(Macros.results().getStringValue("status", 0)).isEqualTo("ok");
  }

  @Test
  void theStatusNamesEachMissedCondition() {
    LidarImage fog = LidarImage.ofProfiles(BEAM, evenFog(2e-3), evenFog(2e-2));
    ProfileTable whole = Transmittance.invert(fog, DEFAULTS).table();
    assertThat(whole.status(0)).startsWith("ok").contains("13 dB").doesNotContain("far/near");
    assertThat(whole.number("optical_depth", 0)).isCloseTo(1, within(1e-4));
    assertThat(whole.status(1)).isEqualTo("ok");
    assertThat(Transmittance.invert(fog, DEFAULTS.withPath(200, 500)).table().status(1))
        .contains("far/near")
        .doesNotContain("13 dB");
  }

  @Test
  void aBadProfileOrSampleCostsOnlyItself() {
    double[] gap = evenFog(1e-2);
    gap[40] = Double.NaN;
    double[] rising = ForwardModel.signal(BEAM, range -> 1e-4, range -> range);
    Retrieval result =
        Transmittance.invert(LidarImage.ofProfiles(BEAM, gap, rising, new double[100]), DEFAULTS);
    double[] transmittance = result.get(Quantity.TRANSMITTANCE).profile(0);
    assertThat(transmittance[40]).isNaN();
    assertThat(transmittance[59]).isCloseTo(Math.exp(-3), withinPercentage(0.1));
    assertThat(result.table().status(1)).contains("does not fall");
    assertThat(result.table().status(2)).isEqualTo(Status.NO_SIGNAL);
    assertThat(Arrays.stream(result.get(Quantity.TRANSMITTANCE).profile(1)))
        .allMatch(value -> value.isNaN());
  }

  @ParameterizedTest
  @ValueSource(strings = {"k=0", "transmittance=0", "transmittance=1", "from=9000"})
  void refusesByName(String option) {
    assertThat(
            Macros.failure(
                "run('Simulate Lidar Data...', 'scene=fog profiles=1'); run('Transmittance Inversion...', '%s');",
                option))
        .contains("'" + option.substring(0, option.indexOf('=')) + "'");
  }
}
