package lidarj.io.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.raster.Raster;
import lidarj.io.LidarFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTableTest {
  private static final String CLEAN = "range_m,a,b\n7.5,1.25,-3e-3\n22.5,2,NaN\n37.5,4.5,6\n";

  @TempDir private Path folder;

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("table.txt"), text.replace('|', '\n'));
  }

  private static void assertClean(Path file) {
    LidarImage image = LidarFiles.open(file);
    assertThat(image.geometry().firstRange()).isCloseTo(7.5, within(1e-9));
    assertThat(image.geometry().binWidth()).isCloseTo(15, within(1e-9));
    assertThat(Raster.pixelsOf(image)).containsExactly(4.5f, 6, 2, Float.NaN, 1.25f, -3e-3f);
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, false",
    "UTF-8, true",
    "UTF-16LE, true",
    "UTF-16BE, true",
    "UTF-16LE, false",
    "UTF-16BE, false",
    "windows-1252, false"
  })
  void readsEachEncodingAndLineEnd(String charset, boolean mark) throws IOException {
    for (String end : List.of("\n", "\r\n", "\r")) {
      String text =
          (mark ? "\uFEFF" : "") + CLEAN.replace(",a,", ",Rückstreuung µ,").replace("\n", end);
      Path file = Files.write(folder.resolve("t.csv"), text.getBytes(Charset.forName(charset)));
      assertClean(file);
      assertThat(TextTable.read(file).names()).containsExactly("range_m", "Rückstreuung µ", "b");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "7.5,1.25,-3e-3|22.5,2,|37.5,4.5,6",
        "range\ta\tb|7.5\t1.25\t-3e-3|22.5\t2\t|37.5\t4.5\t6",
        "range\ta\tb|7,5\t1,25\t-0,003|22,5\t2\t#N/A|37,5\t4,5\t6",
        "range\t\ta\tb|7.5\t\t1.25\t-3e-3|22.5\t2\tnan|37.5\t4.5\t\t6",
        "  7.5  1.25D+00 -3.0D-03|  22.5  .2d1 ********|  37.5  0.45+001 6.",
        "7,5 1,25 -0,003|22,5 2 NA|37,5 4,5 6",
        "sep=;|Range;A;B|7,5;1,25;-3,0E-03|22,5;2;|37,5;4,5;6|;;|;;",
        "\"range\",\"a, first\",\"b\"|\"7,5\",\"1,25\",\"-0,003\"|\"22,5\",\"2\",\"\"|\"37,5\",\"4,5\",\"6\"",
        "Night of 16 June 2012||Shots,600|Site,Manaus|range, a, b|7.5, 1.25, -3e-3||# gap|22.5, 2, n/a|37.5, 4.5, 6|End of data",
        "RANGE_KM,a,b|0.0375,4.5,6|0.0225,2,|0.0075,1.25,-3e-3",
        "Range (km) Signal (mV) Other [a.u.]|0.0075 1.25 -3e-3|0.0225 2 nan|0.0375 4.5 6",
        "Range in km  Signal one  Signal two|0.0075 1.25 -3e-3|0.0225 2 nan|0.0375 4.5 6",
        "range,a,b|km,mV,mV|0.0075,1.25,-3e-3|0.0225,2,|0.0375,4.5,6",
        "# range_km a b|# saved last night|0.0075 1.25 -3e-3|0.0225 2 nan # weak|0.0375 4.5 6",
        "% Range is in km, and the signals in mV|0.0075 1.25 -3e-3|0.0225 2 nan|0.0375 4.5 6",
        "Range (km): 15|7.5 1.25 -3e-3|22.5 2 nan|37.5 4.5 6",
        "range_km,a,b|,-,-|0.0075,1.25,-3e-3|0.0225,2,|0.0375,4.5,6",
        "range,355,532|7.5,1.25,-3e-3|22.5,2,|37.5,4.5,6",
        ",0,30|7.5,1.25,-3e-3|22.5,2,|37.5,4.5,6",
        "3|7.5 1.25 \u22123e-3|22.5 2 nan|37.5\u00A04.5 6|\u001A",
        "range,a,b,|7.5,1.25,-3e-3,|22.5,2,,|37.5,4.5,6,",
        ",range_m,a,b|0,7.5,1.25,-3e-3|1,22.5,2,|2,37.5,4.5,6",
        "a,b,altitude,note|1.25,-3e-3,7.5,good|2,,22.5,|4.5,6,37.5,thin cloud",
        "```csv|range,a,b|-----|7.5,1.25,-3e-3|22.5,2,|37.5,4.5,6|```"
      })
  void givesTheCleanFilesResult(String text) throws IOException {
    assertClean(file(text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "5\t1,234|15\t2,345|25\t999> '1,234', which is ambiguous",
        "7,5;1.234|22,5;980> '1.234', which is ambiguous",
        "5;1.234,5|15;980|25;900> line 1 has '1.234,5'",
        "0.0075 1|0.0225 2> may be km or m",
        "range a b|5 1|15 2 2|25 3 3> line 2 has 2 cells",
        "range,a|about 5,1|15,2|25,3> line 2 has 'about 5'",
        "range,a|,1|15,2|25,3> row 1 of the numbers has no range",
        "5,x,1|15,2,2|25,3,3> line 1 has 'x'",
        "range,a|5,1|15,2|range,a|5,1|15,2> line 4",
        "range,a,b|5 m,1,1|15 m,2,2> line 2 has '5 m'",
        "5,1|15,1e300> too large",
        "5|15|25> a profile in each further",
        "range,a|#DIV/0!,1|15,2|25,3> has no range",
        "NaN 1|15 2|25 3> has no range",
        "5\t1 234 567|15\t2 345 678> thousands separators",
        "range,a> no table"
      },
      quoteCharacter = '`')
  void namesWhatIsAmbiguousOrWrong(String text, String message) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> LidarFiles.open(file))
        .isInstanceOf(LidarException.class)
        .hasMessageContainingAll("table.txt", message);
  }

  @Test
  void readsNumbersAsTheLibraryDoes() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      double value = random.nextGaussian() * Math.pow(10, random.nextInt(60) - 30);
      for (String text : List.of(Double.toString(value), Float.toString((float) value))) {
        assertThat(Cells.value(text)).isEqualTo(Double.parseDouble(text));
      }
    }
    assertThat(List.of("1e", "1e+", ".", "-", "1.2.3", "0x10", "1f", "2020-101", "1,"))
        .noneMatch(Cells::isNumber);
  }

  @Test
  void anEmptyColumnIsAMissingProfileUnlessItOnlySpacesTheOthers() throws IOException {
    assertThat(LidarFiles.open(file("5,1,,3|15,2,,4")).profile(1))
        .containsExactly(Double.NaN, Double.NaN);
    assertThat(LidarFiles.open(file("5\t\t1\t\t3|15\t\t2\t\t4")).profile(1)).containsExactly(3, 4);
  }

  @Test
  void aCurveMayBeUnevenReversedAndInKilometres() throws IOException {
    double[][] curve = Curves.read(file("Range [km];Overlap|2;1|0,5;0,9|0,25;|0,125;0,1"));
    assertThat(curve[0]).containsExactly(125, 500, 2000);
    assertThat(curve[1]).containsExactly(0.1, 0.9, 1);
  }

  @Test
  void aCurveMayBeInPercent() throws IOException {
    assertThat(Curves.read(file("range_m,overlap (%)|5,40|15,100"))[1]).containsExactly(0.4, 1);
  }

  @ParameterizedTest
  @CsvSource({"5|15, second", "5 1, two rows", "50 1|50 2, twice", "0.1 0.5|2 1, may be km"})
  void aCurveNeedsAValueAtEachOfSeveralRanges(String text, String message) throws IOException {
    Path file = file(text);
    assertThatThrownBy(() -> Curves.read(file)).hasMessageContainingAll("table.txt", message);
  }
}
