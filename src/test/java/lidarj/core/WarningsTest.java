package lidarj.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import lidarj.core.util.Progress;
import org.junit.jupiter.api.Test;

class WarningsTest {
  @Test
  void aListenerGetsTheWarningsOfItsOwnWorkAlone() {
    List<String> outer = new ArrayList<>();
    List<String> inner = new ArrayList<>();
    int result =
        Warnings.to(
            outer::add,
            () -> warn("before") + Warnings.to(inner::add, () -> warn("within")) + warn("after"));
    warn("outside");
    assertThat(result).isEqualTo(3);
    assertThat(outer).containsExactly("before", "after");
    assertThat(inner).containsExactly("within");
  }

  private static int warn(String message) {
    Progress.current().note(message);
    return 1;
  }
}
