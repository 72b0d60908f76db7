package lidarj.imagej.macro;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import lidarj.core.util.Progress;
import org.junit.jupiter.api.Test;

class TerminalProgressTest {
  @Test
  void theBarGivesWayToALineAndIsGoneAtTheEnd() {
    ByteArrayOutputStream screen = new ByteArrayOutputStream();
    PrintStream terminal = new PrintStream(screen, true, StandardCharsets.UTF_8);
    PrintStream out = System.out;
    System.setOut(terminal);
    try {
      new TerminalProgress(terminal, 0)
          .around(
              () -> {
                Progress.current().advance(1, 2);
                System.out.println("note");
                Progress.current().advance(2, 2);
              });
    } finally {
      System.setOut(out);
    }
    assertThat(screen.toString(StandardCharsets.UTF_8))
        .matches("\r\\[#{15}\\.{15}] 50 % *\r +\rnote\\R\r\\[#{30}] 100 % *\r +\r");
  }
}
