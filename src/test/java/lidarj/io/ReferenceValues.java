package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.time.Instant;
import java.util.Arrays;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;

/** Holds an image to a sample's entry in reference-values.json. */
final class ReferenceValues {
  private ReferenceValues() {}

  /** Checks values, size and times. {@code toUnit} converts the reference to the image's unit. */
  static void check(LidarImage image, JsonObject sample, JsonObject channel, double toUnit) {
    assertThat(image.profiles()).isEqualTo(sample.get("profiles").getAsInt());
    assertThat(image.bins())
        .isEqualTo((channel.has("bins") ? channel : sample).get("bins").getAsInt());
    double[] values =
        IntStream.range(0, image.profiles())
            .mapToObj(image::profile)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .toArray();
    assertThat(Arrays.stream(values).sum())
        .isCloseTo(
            toUnit * channel.get("sum").getAsDouble(),
            within(2e-7 * Arrays.stream(values).map(Math::abs).sum()));
    for (JsonElement element : channel.getAsJsonArray("spots")) {
      JsonObject spot = element.getAsJsonObject();
      double expected =
          spot.get("value").isJsonNull() ? Double.NaN : toUnit * spot.get("value").getAsDouble();
      assertThat(image.profile(spot.get("profile").getAsInt())[spot.get("bin").getAsInt()])
          .isCloseTo(expected, withinPercentage(2e-5));
    }
    checkTime(image, 0, sample.get("first_time"));
    checkTime(image, image.profiles() - 1, sample.get("last_time"));
  }

  private static void checkTime(LidarImage image, int profile, JsonElement expected) {
    if (!expected.isJsonNull()) {
      assertThat(image.times().seconds(profile))
          .isCloseTo(
              Instant.parse(expected.getAsString() + "Z").toEpochMilli() / 1000.0, within(2e-3));
    }
  }
}
