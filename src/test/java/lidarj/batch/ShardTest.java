package lidarj.batch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 8, 10, 12, 16})
  void theDaysOfAYearFallIntoOneShardEachAndEvenly(int count) {
    List<String> days =
        LocalDate.of(2024, 1, 1)
            .datesUntil(LocalDate.of(2025, 1, 1))
            .map(DateTimeFormatter.BASIC_ISO_DATE::format)
            .toList();
    List<String> owned = new ArrayList<>();
    for (int index = 1; index <= count; index++) {
      List<String> part = days.stream().filter(new Shard(index, count)::owns).toList();
      assertThat((double) part.size()).isLessThan(1.2 * days.size() / count);
      owned.addAll(part);
    }
    assertThat(owned).containsExactlyInAnyOrderElementsOf(days);
  }
}
