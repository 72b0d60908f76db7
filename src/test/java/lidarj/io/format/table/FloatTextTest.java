package lidarj.io.format.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FloatTextTest {
  private static String text(float value) {
    byte[] bytes = new byte[FloatText.MOST_BYTES];
    return new String(bytes, 0, FloatText.write(value, bytes, 0), StandardCharsets.US_ASCII);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "0.0",
        "-0.0",
        "1.0",
        "-3.0",
        "100.0",
        "0.1",
        "0.001",
        "9.99E-4",
        "1.25E-4",
        "9999999.0",
        "1.0E7",
        "123.456",
        "0.00123",
        "3.4028235E38",
        "-1.2345678E-12",
        "NaN"
      })
  void spellsAsJavaDoes(String number) {
    assertThat(text(Float.parseFloat(number))).isEqualTo(number);
  }

  @Test
  void everyFloatIsRestored() {
    IntStream powersOfTwoAndNeighbours =
        IntStream.range(0, 255).flatMap(e -> IntStream.of(e << 23, (e << 23) + 1, (e << 23) - 1));
    assertThat(
            IntStream.concat(powersOfTwoAndNeighbours, new SplittableRandom(1).ints(300_000))
                .mapToObj(Float::intBitsToFloat)
                .filter(value -> !value.equals(Float.valueOf(text(value)))))
        .isEmpty();
  }
}
