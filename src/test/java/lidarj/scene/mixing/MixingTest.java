package lidarj.scene.mixing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import lidarj.core.util.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MixingTest {
  private static Candidate at(double cell, double merit) {
    return new Candidate(new Reading(cell, 1), merit, 20, false, 0.5, 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 10, 20})
  void aStepFromThreeToOneGivesOne(int half) {
    Column column = new Column(100);
    IntStream.range(0, 100).forEach(cell -> column.add(cell, cell < 50 ? 3 : 1, 1e-4));
    Wavelet wavelet = new Wavelet(column, half);
    assertThat(wavelet.at(50)).isCloseTo(1, within(1e-12));
    assertThat(wavelet.drops())
        .singleElement()
        .satisfies(drop -> assertThat(drop.edge().value()).isCloseTo(50, within(1e-9)));
  }

  @Test
  void thePathPassesOverABriefRivalAndLeavesAGapWhereItsLayerIsLost() {
    List<List<Candidate>> columns =
        IntStream.range(0, 30)
            .mapToObj(
                c ->
                    c == 20
                        ? List.of(at(150, 1))
                        : c == 10 ? List.of(at(60, 0.4), at(150, 1)) : List.of(at(60, 1)))
            .toList();
    List<Optional<Candidate>> path = new Track(60, 15).through(columns);
    assertThat(path.get(20)).isEmpty();
    assertThat(path.stream().flatMap(Optional::stream).map(taken -> taken.edge().value()))
        .hasSize(29)
        .containsOnly(60.0);
  }

  @Test
  void thePathJumpsToALayerThatLasts() {
    List<List<Candidate>> columns =
        IntStream.range(0, 40).mapToObj(c -> List.of(at(c < 20 ? 120 : 20, 1))).toList();
    assertThat(new Track(60, 15).through(columns)).hasSize(40).allMatch(Optional::isPresent);
  }
}
