package lidarj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import groovy.lang.Binding;
import groovy.lang.GroovyShell;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.imagej.LidarImages;
import lidarj.io.LidarFiles;
import lidarj.testing.Errors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.scijava.Context;
import org.scijava.command.CommandService;

/** Runs the Groovy example with the values that Fiji's script editor would ask for. */
class GroovyExampleTest {
  @TempDir private Path folder;

  @Test
  void theApiAndTheCommandFindTheAerosol() throws IOException {
    StringWriter printed = new StringWriter();
    try (Context context = new Context(CommandService.class)) {
      Binding values = new Binding();
      values.setVariable("input", new File("sample-data/aerosol-532.csv"));
      values.setVariable("output", folder.toFile());
      values.setVariable("commands", context.service(CommandService.class));
      values.setVariable("out", new PrintWriter(printed, true));
      new GroovyShell(values)
          .evaluate(Files.readString(Path.of("macros/aerosol.groovy")).replaceAll("(?m)^#@.*", ""));
    }
    assertThat(ImageIO.read(folder.resolve("extinction.png").toFile()).getWidth())
        .isGreaterThan(600);
    LidarImage truth = LidarFiles.open(Path.of("sample-data/aerosol-truth.csv"));
    double[] depths =
        Pattern.compile("optical depth ([\\d.]+)")
            .matcher(printed.toString())
            .results()
            .mapToDouble(found -> Double.parseDouble(found.group(1)))
            .toArray();
    assertThat(depths).hasSize(2).containsOnly(depths[0]);
    assertThat(depths[0] / Errors.opticalDepth(truth, 0, 0, 9000)).isCloseTo(1, within(0.1));
    assertThat(LidarImages.open(folder.resolve("extinction.tif")).quantity())
        .isEqualTo(Quantity.PARTICLE_EXTINCTION);
  }
}
