package lidarj.benchmark;

import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.TimeUnit;
import lidarj.core.LidarImage;
import lidarj.plot.Picture;
import lidarj.plot.Quicklook;
import lidarj.plot.axis.Scale;
import lidarj.plot.chart.Shown;
import lidarj.plot.chart.View;
import lidarj.plot.field.Field;
import lidarj.plot.field.Palette;
import lidarj.plot.field.Viewport;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A whole day as a quicklook, and as one redrawing of the time-height view. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.SingleShotTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 20)
@Measurement(iterations = 15)
@Fork(
    value = 1,
    jvmArgsAppend = {Workloads.HEAP, Workloads.TOUCHED, "-Djava.awt.headless=true"})
public class PictureBenchmark {
  private LidarImage day;
  private Viewport whole;
  private Field field;

  @Setup
  public void simulate() {
    day = Workloads.day(2880);
    Shown shown = Shown.of(day, true);
    whole = Viewport.whole(shown);
    field = new Field(shown, whole, View.of(Scale.LOG), Palette.STANDARD, false);
  }

  @Benchmark
  public BufferedImage quicklook() {
    return Quicklook.of(day).draw().forScreen();
  }

  @Benchmark
  public BufferedImage redraw() {
    return new Picture(field.chart("", whole, List.of(), 1), Field.WIDTH, Field.HEIGHT)
        .render(1, null);
  }
}
