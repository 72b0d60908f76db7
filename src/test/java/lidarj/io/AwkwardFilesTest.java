package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.util.Keywords;
import lidarj.testing.Errors;
import lidarj.testing.Macros;
import lidarj.testing.Shared;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every case of ../shared/awkward/EXPECTED.tsv, opened by a macro and held to its figures. */
class AwkwardFilesTest {
  private static final String NUMBER = "(-?[\\d.]+(?:e[+-]\\d+)?)";
  private static final String DATE = "(\\d{4}-\\d\\d-\\d\\d) (\\d\\d:\\d\\d:\\d\\d)";

  private static Path file(String name) {
    return Shared.data("../awkward/" + name).normalize();
  }

  @TestFactory
  Stream<DynamicTest> everyCase() throws IOException {
    List<String> cases = Files.readAllLines(file("EXPECTED.tsv"));
    assertThat(cases).hasSizeGreaterThan(41);
    return cases.stream()
        .skip(1)
        .map(line -> line.split("\t", -1))
        .filter(cells -> !cells[0].equals("range-changes.nc"))
        .map(
            cells ->
                DynamicTest.dynamicTest(
                    cells[0], () -> check(cells[0], open(cells[0], cells[1]), cells[2], cells[3])));
  }

  @Test
  void aRangeThatChangesAndChangesBackIsRefused() {
    Path changing = file("range-changes.nc");
    assertThatThrownBy(() -> LidarFiles.open(changing))
        .hasMessageContainingAll("range-changes.nc", "changes from profile to profile");
  }

  @Test
  void samplesOutsideTheValidRangeAreMissing() {
    LidarImage image = LidarFiles.open(file("valid-range.nc"));
    assertThat(
            IntStream.range(0, image.profiles())
                .mapToObj(image::profile)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isNaN))
        .hasSize(10);
  }

  @Test
  void aFrozenLogMatchesItsCorrectedTwinInCloudsToo() {
    LidarImage frozen = LidarFiles.open(file("cl31-noise-h2-off.dat"));
    LidarImage corrected = LidarFiles.open(file("cl31-noise-h2-on.dat"));
    assertThat(frozen.profile(2)[524]).isCloseTo(1.994e-4, withinPercentage(0.1));
    for (int p = 0; p < corrected.profiles(); p++) {
      double[] own = frozen.profile(p);
      double[] truth = corrected.profile(p);
      // At the two edges of a cloud, noise hides whether a bin was corrected.
      assertThat(
              IntStream.range(0, own.length)
                  .filter(bin -> !(Math.abs(own[bin] - truth[bin]) < 1e-7))
                  .count())
          .as("profile " + p)
          .isLessThanOrEqualTo(p % 4 == 2 ? 4 : 0);
    }
  }

  private static LidarImage open(String name, String keys) {
    String[] steps =
        Pattern.compile("(path|overlap|sounding)=([^\\s,]+)")
            .matcher(keys)
            .replaceAll(
                key -> Matcher.quoteReplacement(key.group(1) + "=[" + file(key.group(2)) + "]"))
            .split(", then |: ", -1);
    Macros.run(
        "run('Open Lidar Data...', '%s');",
        steps.length > 1
            ? steps[0]
            : "path=[" + file(name) + "] " + (keys.equals("-") ? "" : keys));
    if (steps.length > 1) {
      Macros.more("run('%s...', '%s');", steps[1], steps[2]);
    }
    return Macros.current();
  }

  private static void check(String name, LidarImage image, String must, String figures) {
    Geometry geometry = image.geometry();
    assertThat(image.profiles()).as(name).isEqualTo((int) number("^(\\d+) profile", figures, -1));
    assertThat(image.bins())
        .as(name)
        .isEqualTo((int) number("of (\\d+) bins", figures, image.bins()));
    assertThat(geometry.firstRange())
        .as(name)
        .isCloseTo(number("from " + NUMBER + " m", figures, geometry.firstRange()), within(1e-3));
    assertThat(geometry.binWidth())
        .as(name)
        .isCloseTo(number("steps of " + NUMBER, figures, -1), within(1e-3));
    assertThat(geometry.zenith())
        .as(name)
        .isEqualTo(number("zenith " + NUMBER, figures, geometry.zenith()));
    assertThat(Double.valueOf(image.wavelength()))
        .as(name)
        .isEqualTo(Double.valueOf(number("wavelength " + NUMBER, figures, image.wavelength())));
    all("quantity ([\\w-]+)", figures)
        .forEach(
            quantity ->
                assertThat(Keywords.of(image.quantity())).as(name).isEqualTo(quantity.group(1)));
    all("In (mV|MHz)\\.", must)
        .forEach(unit -> assertThat(image.unit()).as(name).isEqualTo(unit.group(1)));
    all("Optical depth (\\d\\.\\d+)", must)
        .forEach(
            depth ->
                assertThat(Macros.results().getValue("optical_depth", 0))
                    .as(name)
                    .isCloseTo(Double.parseDouble(depth.group(1)), withinPercentage(1)));
    List<MatchResult> dates = all(DATE, figures);
    for (int i = 0; i < dates.size(); i++) {
      assertThat(image.times().instant(i * (image.profiles() - 1)).orElseThrow().getEpochSecond())
          .as(name)
          .isEqualTo(
              Instant.parse(dates.get(i).group(1) + "T" + dates.get(i).group(2) + "Z")
                  .getEpochSecond());
    }
    assertThat(all(NUMBER + " at " + NUMBER + " m", figures))
        .hasSize(2)
        .allSatisfy(
            spot -> checkValue(name, image, spot, number("within " + NUMBER, figures, 0.01)));
  }

  /** The value must lie among those of the last profile within some metres of its range. */
  private static void checkValue(String name, LidarImage image, MatchResult spot, double reach) {
    double expected = Double.parseDouble(spot.group(1));
    double range = Double.parseDouble(spot.group(2));
    double[] near =
        Errors.between(image, image.profiles() - 1, range - reach, range + reach)
            .sorted()
            .toArray();
    // The figures are rounded, a shift by half a bin blunts a peak, and a retrieval's are the truth
    // behind it.
    double slack =
        image.quantity().isExtinction() && image.history().size() > 1
            ? 1e-6
            : (reach > 1 ? 5e-3 : 2e-3) * Math.abs(expected)
                + (name.startsWith("cl31-noise-h2-off") ? 5e-8 : 0);
    assertThat(near).as(name).isNotEmpty().doesNotContain(Double.NaN);
    assertThat(expected)
        .as(name + " at " + range)
        .isBetween(near[0] - slack, near[near.length - 1] + slack);
  }

  private static List<MatchResult> all(String expression, String text) {
    return Pattern.compile(expression).matcher(text).results().toList();
  }

  private static double number(String expression, String text, double otherwise) {
    return all(expression, text).stream()
        .mapToDouble(match -> Double.parseDouble(match.group(1)))
        .findFirst()
        .orElse(otherwise);
  }
}
