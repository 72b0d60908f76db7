package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import lidarj.io.netcdf.NetcdfWriter;
import lidarj.io.text.Curves;
import lidarj.testing.Damage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamagedTextTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "UTF-8> range_m,signal_532nm_2012-06-16T00:00:00Z,signal_532nm_2012-06-16T00:00:30Z|5,1.5,2e3|15,,4|25,5,6",
        "UTF-16> Title||Range;'a';b|km;mV;mV|0,3;1,5;2|0,2;3;4|0,1;5;6|End",
        "windows-1252> % Höhe|z 30s|50 1.0D-03|150 2.0D-03"
      },
      quoteCharacter = '`')
  void aTableEndsInAResultOrAMessage(String charset, String text) throws IOException {
    byte[] sound = text.replace('|', '\n').replace('\'', '"').getBytes(Charset.forName(charset));
    Damage.check(sound, folder.resolve("table.txt"), LidarFiles::open);
    Damage.check(sound, folder.resolve("curve.txt"), Curves::read);
  }

  @Test
  void aSoundingEndsInAResultOrAMessage() throws IOException {
    for (String text :
        List.of(SoundingsTest.WYOMING, "z,p,T\n110,1000,15\n1000,900,8.5\n1950,800,2\n")) {
      Damage.check(
          text.getBytes(StandardCharsets.UTF_8), folder.resolve("sonde.txt"), Soundings::read);
    }
  }

  @Test
  void aNetcdfSoundingEndsInAResultOrAMessage() throws IOException {
    NetcdfWriter file = new NetcdfWriter();
    file.dimension("level", 2);
    file.doubles("height", List.of("level"), 0.01, 0.9).text("units", "km");
    file.doubles("altitude", List.of(), 100);
    file.doubles("pressure", List.of("level"), 100_000, 90_000);
    file.doubles("temp", List.of("level"), 15, 8.5).text("units", "degree_Celsius");
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    file.writeTo(bytes);
    Path path = Files.write(folder.resolve("sonde.nc"), bytes.toByteArray());
    assertThat(Soundings.read(path).temperature(1000)).isCloseTo(281.65, within(1e-9));
    Damage.check(bytes.toByteArray(), path, Soundings::read);
  }
}
