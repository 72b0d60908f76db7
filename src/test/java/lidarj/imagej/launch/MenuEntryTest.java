package lidarj.imagej.launch;

import static org.assertj.core.api.Assertions.assertThat;

import lidarj.testing.Macros;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MenuEntryTest {
  private static final String JAVA = "java.specification.version";

  @ParameterizedTest
  @CsvSource({"1.8, 8", "11, 11"})
  void anOldJavaIsToldWhichFijiItNeeds(String version, String named) {
    Macros.run("");
    String real = System.setProperty(JAVA, version);
    try {
      assertThat(Macros.failure("run('Simulate Lidar Data...', 'scene=fog');"))
          .contains("needs Java 17", "runs on Java " + named + ".", "Fiji");
    } finally {
      System.setProperty(JAVA, real);
    }
  }
}
