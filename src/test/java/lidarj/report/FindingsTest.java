package lidarj.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import lidarj.core.ProfileTable;
import lidarj.core.Status;
import org.junit.jupiter.api.Test;

class FindingsTest {
  private static ProfileTable table(String... status) {
    return ProfileTable.of(List.of(status))
        .with("optical_depth", p -> p == 0 ? 0.25 : 77)
        .with("to_m", p -> 5000)
        .withWords("situation", p -> "clear");
  }

  @Test
  void quotesOnlyGoodProfiles() {
    ProfileTable table = table("ok", Status.doubt("ok", "rain"), Status.doubt("ok", "rain"));
    assertThat(Findings.ofExtinction(table, 532))
        .startsWith("Aerosol optical depth at 532 nm: 0.25, up to 5000 m of range, in 1 profile.");
  }

  @Test
  void withoutAGoodProfileItGivesTheCommonestReasonAndNoNumber() {
    ProfileTable table =
        table("no signal", Status.doubt("ok", "at 136 MHz"), Status.doubt("ok", "at 140.5 MHz"));
    assertThat(Findings.ofExtinction(table, 532))
        .singleElement()
        .asString()
        .endsWith("at 136 MHz.");
    assertThat(Reasons.of(table)).extracting(Reasons.Reason::profiles).containsExactly(2, 1);
  }

  @Test
  void aShareIsAllOrNothingOnlyIfItTrulyIs() {
    assertThat(List.of(Words.percent(999, 1000), Words.percent(1, 1000), Words.percent(0, 9)))
        .containsExactly("99 %", "1 %", "0 %");
  }
}
