package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.Arrays;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.io.text.TextTable;
import lidarj.testing.Shared;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextSamplesTest {
  @ParameterizedTest
  @CsvSource({
    "synthetic/lalinet-2014/, holger-*, 0",
    "synthetic/lalinet-2014/, ristori-*, 0",
    "synthetic/lalinet-2014/, sol_lalinet_weak_cloud.txt, 0",
    "synthetic/lalinet-2014/, 355_lalinet_solution.txt, 6",
    "synthetic/lalinet-2014/, sonde_lalinet.txt, 5",
    "synthetic/earlinet/, earlinet_pres_temp.txt, 1",
    "sonde/, manaus_sonde_data.txt, -1"
  })
  void givesTheReferenceValues(String folder, String sample, int rangeColumn) throws IOException {
    JsonObject files = Shared.reference(folder + sample).getAsJsonObject("files");
    for (String name : files.keySet()) {
      JsonObject expected = files.getAsJsonObject(name);
      TextTable table = TextTable.read(Shared.data(folder + name));
      assertThat(table.rows()).hasSize(expected.get("rows").getAsInt());
      double[] sums = numbers(expected.get("column_sums"));
      assertThat(table.names()).hasSize(sums.length);
      for (int i = 0; i < sums.length; i++) {
        assertThat(Arrays.stream(table.column(i)).sum()).isCloseTo(sums[i], withinPercentage(1e-9));
      }
      expected
          .getAsJsonObject("spot_rows")
          .asMap()
          .forEach(
              (row, values) ->
                  assertThat(table.rows().get(Integer.parseInt(row)))
                      .containsExactly(numbers(values)));
      if (rangeColumn >= 0) {
        assertHolds(LidarFiles.open(Shared.data(folder + name)), table, rangeColumn);
      }
    }
  }

  private static void assertHolds(LidarImage image, TextTable table, int rangeColumn) {
    assertThat(image.geometry()).isEqualTo(Geometry.vertical(15, table.rows().size()));
    assertThat(image.profiles()).isEqualTo(table.names().size() - 1);
    for (int p = 0; p < image.profiles(); p++) {
      assertThat(image.profile(p))
          .containsExactly(
              Arrays.stream(table.column(p < rangeColumn ? p : p + 1))
                  .map(value -> (float) value)
                  .toArray());
    }
  }

  private static double[] numbers(JsonElement array) {
    return array.getAsJsonArray().asList().stream().mapToDouble(JsonElement::getAsDouble).toArray();
  }
}
