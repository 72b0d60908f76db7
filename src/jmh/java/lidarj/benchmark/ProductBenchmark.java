package lidarj.benchmark;

import ij.Prefs;
import ij.WindowManager;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import lidarj.core.LidarImage;
import lidarj.core.Quantity;
import lidarj.core.instrument.Lookup;
import lidarj.core.instrument.MplTable;
import lidarj.imagej.LidarImages;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.macro.MacroRunner;
import net.imagej.patcher.LegacyInjector;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The products' commands, called from a macro on a simulated day, each with its uncertainty. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 8)
@Measurement(iterations = 7)
@Fork(
    value = 1,
    jvmArgsAppend = {
      Workloads.HEAP,
      Workloads.TOUCHED,
      "-Djava.awt.headless=true",
      "--add-opens=java.base/java.lang=ALL-UNNAMED"
    })
public class ProductBenchmark {
  private static final String WEAKER =
      "run('Duplicate...', 'title=weak'); run('Multiply...', 'value=0.05');";
  private static final String VOLUME =
      "run('Volume Depolarisation...', 'reflected=weak transmitted=aerosol gain=1');";
  private static final String PARTICLE =
      "run('Particle Depolarisation...', 'volume=[weak volume depolarisation] backscatter=[aerosol backscatter]');";
  private static final String BACKSCATTER =
      "selectImage('aerosol'); run('Fernald Inversion...', 'backscatter');";

  @Param({"layers", "calibrate", "mpl", "volume", "gain", "particle", "dust", "vapour"})
  public String command;

  @Param({"1", "2"})
  public int threads;

  private String macro;
  private List<String> inputs;

  @Setup(Level.Trial)
  public void open() {
    LegacyInjector.preinit();
    MenuEntries.install();
    Prefs.setThreads(threads);
    MacroRunner.run(
        "run('Simulate Lidar Data...', 'scene=aerosol profiles=2880 bins=" + Workloads.BINS + "');",
        "");
    macro =
        switch (command) {
          case "layers" -> "selectImage('aerosol'); run('Find Lidar Layers...', ' ');";
          case "calibrate" -> "selectImage('aerosol'); run('Calibrate Lidar...', ' ');";
          case "mpl" ->
              onMicroPulse("selectImage('mpl'); run('Normalise MPL Signal...', 'pulse_energy=4');");
          case "volume" -> after(WEAKER, VOLUME);
          case "gain" ->
              after(
                  WEAKER,
                  "run('Calibrate Depolarisation...', 'reflected=weak transmitted=aerosol plus=1-10 minus=11-20');");
          case "particle" -> after(WEAKER + VOLUME + BACKSCATTER, PARTICLE);
          case "dust" ->
              after(
                  WEAKER + VOLUME + BACKSCATTER + PARTICLE + "rename('particle');",
                  "run('Separate Dust...', 'depolarisation=particle backscatter=[aerosol backscatter]');");
          case "vapour" ->
              after(
                  "selectImage('aerosol raman');"
                      + WEAKER
                      + "run('Set Lidar Geometry...', 'wavelength=660');",
                  "run('Water Vapour...', 'vapour=weak nitrogen=[aerosol raman] constant=100');");
          default -> throw new IllegalArgumentException(command);
        };
    inputs = List.of(WindowManager.getImageTitles());
  }

  @Benchmark
  public void run() {
    MacroRunner.run(macro, "");
  }

  @TearDown(Level.Iteration)
  public void closeResults() {
    for (String title : WindowManager.getImageTitles()) {
      if (!inputs.contains(title)) {
        WindowManager.getImage(title).close();
      }
    }
  }

  private static String after(String preparation, String line) {
    MacroRunner.run(preparation, "");
    return line;
  }

  private static String onMicroPulse(String line) {
    double[] rates = IntStream.rangeClosed(0, 25).asDoubleStream().toArray();
    double[] factors = Arrays.stream(rates).map(rate -> 1 / (1 - 0.02 * rate)).toArray();
    LidarImage day = Workloads.day(2880).withQuantity(Quantity.SIGNAL, "MHz");
    LidarImages.wrap("mpl", MplTable.DEAD_TIME.mark(day, Lookup.of(rates, factors))).show();
    return line;
  }
}
