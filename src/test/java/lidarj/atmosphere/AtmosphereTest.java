package lidarj.atmosphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AtmosphereTest {
  @ParameterizedTest
  @CsvSource({
    "355, 2.7589e-30, 8.5058",
    "387, 1.9211e-30, 8.5029",
    "532, 5.1675e-31, 8.4966",
    "607, 3.0183e-31, 8.4952",
    "910, 5.8670e-32, 8.4929",
    "1064, 3.1270e-32, 8.4924"
  })
  void rayleighScatteringMatchesTheCheckValues(
      double wavelength, double crossSection, double lidarRatio) {
    assertThat(Rayleigh.crossSection(wavelength)).isCloseTo(crossSection, withinPercentage(0.003));
    assertThat(Rayleigh.lidarRatio(wavelength)).isCloseTo(lidarRatio, within(6e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 288.15, 101325",
    "5000, 255.676, 54048.3",
    "10000, 223.252, 26499.9",
    "20000, 216.650, 5529.31",
    "30000, 226.509, 1197.03",
    "50000, 270.650, 79.7791",
    "86000, 186.946, 0.37338"
  })
  void theStandardMatchesItsTable(double altitude, double temperature, double pressure) {
    assertThat(Atmosphere.standard().temperature(altitude)).isCloseTo(temperature, within(1e-3));
    assertThat(Atmosphere.standard().pressure(altitude))
        .isCloseTo(pressure, withinPercentage(0.002));
  }

  @Test
  void aSoundingIsInterpolatedAndContinuesFromItsTop() {
    Atmosphere sounding =
        Atmosphere.sounding(
            new double[] {0, 760}, new double[] {100000, 93000}, new double[] {300.15, 298.15});
    assertThat(sounding.pressure(380)).isCloseTo(Math.sqrt(100000.0 * 93000), within(1e-6));
    assertThat(sounding.temperature(380)).isCloseTo(299.15, within(1e-9));
    assertThat(sounding.temperature(5000)).isCloseTo(270.615, within(1e-3));
    assertThat(sounding.pressure(5000)).isCloseTo(55885.6, within(0.1));
    assertThat(sounding.pressure(15000)).isCloseTo(13735.0, within(0.1));
  }
}
