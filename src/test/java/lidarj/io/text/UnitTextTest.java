package lidarj.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnitTextTest {
  @ParameterizedTest
  @CsvSource({
    "m-1 sr-1, 1",
    "1/m 1/sr, 1",
    "1/(m∙sr), 1",
    "m^-1.sr^-1, 1",
    "sr^-1 m^-1, 1",
    "m-1sr-1, 1",
    "m⁻¹ sr⁻¹, 1",
    "1/m/sr, 1",
    "m**-1 sr**-1, 1",
    "m^{-1} sr^{-1}, 1",
    "per metre per steradian, 1",
    "1E-6*1/(m*sr), 1e-6",
    "Mm-1 sr-1, 1e-6",
    "km-1 sr-1, 1e-3",
    "1/(sr*km*10000), 1e-7",
    "(100000*srad*km)^-1, 1e-8",
    "10^-8 m-1 sr-1, 1e-8",
    "1e-8 sr^-1.m^-1, 1e-8",
    "1/(10^4*km*sr), 1e-7",
    "m^3*sr*V, NaN",
    "m-2 sr-1, NaN",
    "1/m, NaN",
    "counts, NaN",
    "m sr, NaN",
    "'', NaN"
  })
  void backscatter(String unit, double factor) {
    assertThat(UnitText.backscatter(unit).orElse(Double.NaN))
        .isCloseTo(factor, withinPercentage(1e-9));
  }

  @ParameterizedTest
  @CsvSource({
    "km, 1000",
    "Kilometers, 1000",
    "metres above ground, 1",
    "ft, 0.3048",
    "nm, NaN",
    "ms, NaN"
  })
  void lengths(String unit, double metres) {
    assertThat(UnitText.metres(unit).orElse(Double.NaN)).isCloseTo(metres, within(0.0));
  }

  @ParameterizedTest
  @CsvSource({
    "count/us, MHz",
    "counts µs^-1, MHz",
    "Counts / microsecond, MHz",
    "count, counts",
    "a.u., ''",
    "mV, mV"
  })
  void signals(String unit, String spelling) {
    assertThat(UnitText.ofSignal(unit)).isEqualTo(spelling);
  }
}
