package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.TimeAxis;
import lidarj.io.sounding.Levels;
import lidarj.io.sounding.SoundingFiles;
import lidarj.testing.Shared;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SoundingsTest {
  static final String WYOMING =
      """
      72357 OUN Norman Observations at 00Z 04 May 1999

      -----------------------------------------------------------------------------
         PRES   HGHT   TEMP   DWPT   RELH   MIXR   DRCT   SKNT   THTA   THTE   THTV
          hPa     m      C      C      %    g/kg    deg   knot     K      K      K
      -----------------------------------------------------------------------------
       1013.0     -8
       1000.0    110   15.0   10.0     72   7.76    160     18  288.1  310.2  289.5
        950.0    540                                 165     20
        900.0   1000    8.5                         170     25  290.2         290.2
        800.0   1950    2.0   -5.0     60   3.31    180     30  293.3  303.4  293.9
      Station information and sounding indices
                                   Station number: 72357
      """;

  @TempDir private Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("sonde.txt"), text.replace('|', '\n'));
  }

  private static void assertLevel(
      Atmosphere air, double altitude, double pressure, double temperature) {
    assertThat(air.pressure(altitude)).isCloseTo(pressure, withinPercentage(1e-4));
    assertThat(air.temperature(altitude)).isCloseTo(temperature, within(1e-4));
  }

  private static void assertClean(Path file) {
    assertClean(file, height -> height);
  }

  private static void assertClean(Path file, DoubleUnaryOperator altitude) {
    Atmosphere air = Soundings.read(file);
    assertLevel(air, altitude.applyAsDouble(110), 100_000, 288.15);
    assertLevel(
        air,
        (altitude.applyAsDouble(110) + altitude.applyAsDouble(1000)) / 2,
        Math.sqrt(100_000.0 * 90_000),
        284.9);
    assertLevel(air, altitude.applyAsDouble(1950), 80_000, 275.15);
  }

  @ParameterizedTest
  @CsvSource({
    "synthetic/lalinet-2014/sonde_lalinet.txt, 22.5, 101110, 273.05",
    "synthetic/lalinet-2014/355_lalinet_solution.txt, 22.5, 101110, 273.05",
    "sonde/manaus_sonde_data.txt, 306, 97800, 299.75",
    "synthetic/earlinet/earlinet_pres_temp.txt, 22.5, 100897.699, 287.599",
    "sonde/UWyoming_201906_87576.snd, 127, 99900, 281.55",
    "sonde/UWyoming_201906_87576.snd, 30716.713, 1060, 228.45",
    "sonde/wyoming_OUN_19990504_00.csv, 610.0585, 93130, 293.35",
    "scc/hohenpeissenberg-2018-10-17/hpb_000_0000378_201810172100_201810172300_20181017oh00_elpp_v5.3.0.nc,"
        + " 996.445191, 90626.1814, 288.164461"
  })
  void readsTheSamples(String name, double altitude, double pressure, double temperature) {
    assertLevel(Soundings.read(Shared.data(name)), altitude, pressure, temperature);
  }

  @Test
  void readsArmsVariablesAsTheReferenceDoes() throws IOException {
    String name = "sonde/sgpsondewnpnC1.b1.20190101.053200.cdf";
    Levels levels = SoundingFiles.nearest(Shared.data(name), Double.NaN);
    Map<String, Levels.Column> columns =
        Map.of("pres", levels.pressure(), "tdry", levels.temperature(), "alt", levels.altitude());
    for (JsonElement channel : Shared.reference(name).getAsJsonArray("channels")) {
      JsonObject expected = channel.getAsJsonObject();
      assertThat(Arrays.stream(columns.get(expected.get("name").getAsString()).values()).sum())
          .isCloseTo(expected.get("sum").getAsDouble(), withinPercentage(1e-7));
    }
    assertLevel(
        levels.atmosphere(0),
        levels.altitude().values()[50],
        95_541.998,
        levels.temperature().values()[50] + 273.15);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alt,pres,temp|110,1000,15|1000,900,8.5|1950,800,2",
        "T p z|288.15 100000 0.11|281.65 90000 1|275.15 80000 1.95",
        "z p T|110 100 15|1000 90 8.5|1950 80 2",
        "Höhe;HEIGHT [km];Pressure [kPa];Temperature [°C]|1;1,95;80;2|2;1;90;8,5|3;0,11;100;15",
        "Height Pressure Temperature|m mbar K|110 1000 288.15|1000 900 281.65|1950 800 275.15",
        "t (s),dew point temperature,air_temperature,vapour pressure,air_pressure,height_agl,height_msl"
            + "|0,1,15,9,1000,0,110|1,1,8.5,8,900,890,1000|2,1,2,7,800,1840,1950",
        "alt,pres,temp_F|110,1000,59|1000,900,47.3|1950,800,35.6",
        "alt,pres,temp|-9999,1010,16|110,1000,15|9999,980,14|400,999.9,|500,950,-999|600,,9|700,9999,9"
            + "|800,920,-99.9|1000,900,8.5|1000,899,8|990,901,9|1950,800,2|99999,700,-5|1500,850,30"
      })
  void findsColumnsUnitsAndWholeLevels(String text) throws IOException {
    assertClean(file(text));
  }

  @Test
  void aValueOfNinesIsRealWhereItFits() throws IOException {
    Atmosphere air = Soundings.read(file("alt,pres,temp|100,999,15|999,900,20|1950,800,2"));
    assertLevel(air, 100, 99_900, 288.15);
    assertLevel(air, 999, 90_000, 293.15);
  }

  @Test
  void aMastAndTheStratosphereKeepTheirUnits() throws IOException {
    assertLevel(Soundings.read(file("z p T|2 1013 15|100 1001.3 14")), 100, 100_130, 287.15);
    assertLevel(Soundings.read(file("z p T|35 575 237|40 287 250")), 40_000, 287, 250);
  }

  @Test
  void anIdealisedAtmosphereNeedNotBeInBalance() throws IOException {
    assertLevel(Soundings.read(file("z p T|0 1000 280|5000 1000 280")), 2000, 100_000, 280);
  }

  @Test
  void readsWyomingListsWithOrWithoutHeadings() throws IOException {
    DoubleUnaryOperator geometric = height -> height / (1 - height / 6_356_766);
    assertClean(file(WYOMING), geometric);
    assertClean(file(WYOMING + WYOMING.replace("15.0", "25.0")), geometric);
    assertClean(
        file(WYOMING.lines().skip(6).map(String::strip).collect(Collectors.joining("\r\n"))),
        geometric);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "110,1000,15|1000,900,8.5> no column named 'altitude'",
        "alt,pres,dewpoint temp|110,1000,15|1000,900,8.5> no column named 'temperature'",
        "alt,pres,temp|110,1000,15|1000,900,> two levels",
        "alt,pres,temp|361,1000,15|3281,900,8.5> neither m nor km",
        "alt,pres_Pa,temp|110,1000,15|1000,900,8.5> no pressure of air",
        "alt,pres,temp_K|110,1000,15|1000,900,8.5> no temperature of air"
      },
      quoteCharacter = '`')
  void namesWhatIsWrong(String text, String message) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> Soundings.read(file)).hasMessageContainingAll("sonde.txt", message);
  }

  @Test
  void aNetcdfFileWithoutASoundingSaysSo() {
    Path file = Shared.data("synthetic/earlinet/earlinet_data.nc");
    assertThatThrownBy(() -> Soundings.read(file)).hasMessageContaining("no sounding");
  }

  /** The standard atmosphere every 500 m from an altitude on, as rows of m, hPa and °C. */
  private static List<double[]> standard(double lowest) {
    Atmosphere air = Atmosphere.standard();
    return IntStream.range(0, 30)
        .mapToDouble(i -> lowest + 500 * i)
        .mapToObj(z -> new double[] {z, air.pressure(z) / 100, air.temperature(z) - 273.15})
        .toList();
  }

  private Path table(String names, List<double[]> rows) throws IOException {
    return file(
        names
            + "|"
            + rows.stream()
                .map(row -> row[0] + "," + row[1] + "," + row[2] + "|")
                .collect(Collectors.joining()));
  }

  private static void assertStandard(Atmosphere air) {
    for (int z = 1000; z < 15_000; z += 100) {
      assertThat(air.numberDensity(z))
          .as(z + " m")
          .isCloseTo(Atmosphere.standard().numberDensity(z), withinPercentage(1));
    }
  }

  private static LidarImage imageAt(String time, double altitude) {
    return LidarImage.ofProfiles(new Geometry(5, 10, 1, 0, altitude), new double[] {1})
        .withTimes(TimeAxis.clock(Instant.parse(time).getEpochSecond()));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0, 9000",
    "4, 1, 0, 20000",
    "4, 2, 0, 12000",
    "9, 1, 0, 4950",
    "9, 1, 0, 0",
    "29, 1, 0, 25000",
    "8, 1, 1, 61",
    "8, 1, 2, 35",
    "12, 4, 2, 0",
    "24, 6, 2, 0",
    "0, 1, 2, 0"
  })
  void badLevelsCostNoGoodOnes(int first, int count, int column, double value) throws IOException {
    List<double[]> rows = standard(0);
    rows.subList(first, first + count).forEach(row -> row[column] = value);
    assertStandard(Soundings.read(table("alt_m,pres_hPa,temp_C", rows)));
  }

  @Test
  void aRealZeroStays() throws IOException {
    assertLevel(
        Soundings.read(file("alt,pres,temp|110,1000,3|1000,900,0|1950,800,-8")),
        1000,
        90_000,
        273.15);
  }

  @ParameterizedTest
  @ValueSource(strings = {"height_agl_m", "height"})
  void heightsAboveTheGroundCountFromTheLidar(String name) throws IOException {
    List<double[]> rows = standard(900);
    rows.forEach(row -> row[0] -= 900);
    assertStandard(
        Soundings.read(table(name + ",pres,temp", rows), imageAt("2024-03-09T00:00:00Z", 900)));
    assertStandard(
        Soundings.read(
            table("height,pres,temp", standard(0)), imageAt("2024-03-09T00:00:00Z", 900)));
  }

  @ParameterizedTest
  @CsvSource({
    "RH (%), 50",
    "relative_humidity, 0.5",
    "dew point temperature_C, 9.255",
    "Td, 282.405",
    "mixing ratio_g/kg, 7.34",
    "mixing_ratio, 0.00734",
    "q, 0.0072865"
  })
  void everyFormOfHumidityGivesTheMixingRatio(String name, double value) throws IOException {
    Atmosphere air =
        Soundings.read(
            file(
                "alt,pres,temp,"
                    + name
                    + "|100,1000,20,"
                    + value
                    + "|500,955,17,"
                    + value
                    + "|1000,900,14,-9999|"));
    assertThat(air.mixingRatio(100)).isCloseTo(7.340, within(0.005));
    assertThat(air.mixingRatio(700)).isNaN();
  }

  @ParameterizedTest
  @CsvSource({
    "wyoming_OUN_19990504_00.csv, 345.1, 14.56",
    "UWyoming_201906_87576.snd, 119, 3.68",
    "sgpsondewnpnC1.b1.20190101.053200.cdf, 314.8, 2.24"
  })
  void theSamplesCarryHumidity(String name, double altitude, double ratio) {
    assertThat(Soundings.read(Shared.data("sonde/" + name)).mixingRatio(altitude))
        .isCloseTo(ratio, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource({
    "1999-05-04T03:00:00Z, 15",
    "1999-05-04T10:00:00Z, 25",
    "1999-05-05T01:00:00Z, 5",
    "1999-05-06T07:00:00Z, 11",
    "1999-05-07T05:00:00Z, 13"
  })
  void aFolderGivesTheSoundingNearestInTime(String time, double celsius) throws IOException {
    file(WYOMING + WYOMING.replace("15.0", "25.0").replace("00Z", "12Z"));
    Files.writeString(
        folder.resolve("oun_19990505_00.csv"), "alt,pres,temp\n110,1000,5\n1000,900,2\n");
    Files.writeString(
        folder.resolve("gdas"),
        "Profile Time:  99  5  6  6  0\n 3D Fields\n        HGTS  TEMP\n           m    oC\n  1000   110  11.0\n   900  1000   5.0\n");
    Files.writeString(folder.resolve("notes.txt"), "Launched by hand.\n");
    new NetcdfSketch(folder.resolve("model.nc"), "time=2 level=2")
        .add("time", "time", "hours since 1999-05-07", 0, 6)
        .add("sfc_geopotential", "time", "m2 s-2", 980.665, 980.665)
        .add("height", "time level", "m", 10, 900, 10, 900)
        .add("pressure", "time level", "Pa", 1e5, 9e4, 1e5, 9e4)
        .add("temperature", "time level", "C", 12, 6, 13, 7)
        .write();
    assertThat(Soundings.read(folder, imageAt(time, 0)).temperature(110))
        .isCloseTo(273.15 + celsius, within(0.01));
    assertThatThrownBy(() -> Soundings.read(folder)).hasMessageContaining("no clock time");
  }
}
