package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import lidarj.atmosphere.Atmosphere;
import lidarj.testing.Shared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SoundingsTest {
  @ParameterizedTest
  @CsvSource({
    "synthetic/lalinet-2014/sonde_lalinet.txt, 22.5, 101110, 273.05",
    "sonde/manaus_sonde_data.txt, 306, 97800, 299.75",
    "synthetic/earlinet/earlinet_pres_temp.txt, 22.5, 100897.699, 287.599"
  })
  void findsColumnsAndUnits(String name, double altitude, double pressure, double temperature) {
    Atmosphere sounding = Soundings.read(Shared.data(name));
    assertThat(sounding.pressure(altitude)).isCloseTo(pressure, within(1e-3));
    assertThat(sounding.temperature(altitude)).isCloseTo(temperature, within(1e-6));
  }
}
