package lidarj.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs another process, as a user's shell would. */
public final class Jvm {
  public static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private Jvm() {}

  public record Exit(int code, String out, String err) {}

  /** Runs the batch jar in a folder. */
  public static Exit batch(Path folder, String... arguments)
      throws IOException, InterruptedException {
    String jar = Path.of("target/lidarj-batch.jar").toAbsolutePath().toString();
    return run(folder, Stream.concat(Stream.of(JAVA, "-jar", jar), Stream.of(arguments)).toList());
  }

  public static Exit run(Path folder, List<String> command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("lidarj", ".out");
    Path err = Files.createTempFile("lidarj", ".err");
    Process process =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertThat(process.waitFor(10, TimeUnit.MINUTES)).as("the process ends").isTrue();
      return new Exit(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      Files.delete(out);
      Files.delete(err);
    }
  }
}
