package lidarj.inversion;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import lidarj.core.Draw;
import lidarj.core.LidarException;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Require;
import lidarj.core.Retrieval;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;
import lidarj.inversion.uncertainty.NoisyCopy;
import lidarj.inversion.uncertainty.Scatter;
import lidarj.scene.Copies;

/**
 * The uncertainty of any inversion: it is repeated on copies of its signals with fresh noise of
 * their own size, and on fresh draws of what it assumes.
 *
 * <pre>{@code
 * MonteCarlo.Result aerosol = MonteCarlo.run(List.of(signal), 100, 1, (signals, draw) ->
 *     Fernald.invert(signals.get(0), defaults.withLidarRatio(draw.positive(50, 10))));
 * }</pre>
 */
public final class MonteCarlo {
  /** The table's columns that get one for their uncertainty. */
  private static final List<String> MEASURED = List.of("optical_depth", "lidar_ratio");

  private MonteCarlo() {}

  /** An inversion with its parameters set. */
  @FunctionalInterface
  public interface Method {
    /** Inverts the signals, taking each assumed value through the draw. */
    Retrieval apply(List<LidarImage> signals, Draw draw);
  }

  /**
   * A retrieval with its standard deviations.
   *
   * @param retrieval from the signals and values as given. Its table has gained {@code
   *     optical_depth_uncertainty} and {@code lidar_ratio_uncertainty} where they apply
   * @param deviations an image for the main result, then one for each further result
   */
  public record Result(Retrieval retrieval, List<LidarImage> deviations) {}

  /** Runs the method once as given and then {@code draws} times. A seed always gives one result. */
  public static Result run(List<LidarImage> signals, int draws, long seed, Method method) {
    Require.atLeast("uncertainty", draws, 1);
    Copies copies = new Copies();
    Retrieval nominal = copies.during(signals, signals, () -> method.apply(signals, Draw.NOMINAL));
    List<String> columns = MEASURED.stream().filter(nominal.table()::isNumeric).toList();
    List<Scatter> scatters = values(nominal, columns).stream().map(Scatter::new).toList();
    List<NoisyCopy> noise = signals.stream().map(NoisyCopy::new).toList();
    SplittableRandom random = new SplittableRandom(seed);
    Progress progress = Progress.current();
    int refused = 0;
    for (int done = 0; done < draws; ) {
      try {
        List<float[]> drawn =
            progress.quietly(() -> values(draw(signals, noise, random, copies, method), columns));
        IntStream.range(0, scatters.size()).forEach(i -> scatters.get(i).add(drawn.get(i)));
        progress.advance(++done, draws);
      } catch (LidarException e) {
        // A drawn value may fall outside what the method takes. Another draw replaces it.
        if (++refused > draws + MEASURED.size()) {
          throw new LidarException(
              "Most draws of 'uncertainty' fail. Give smaller spreads. The last says: "
                  + e.getMessage(),
              e);
        }
      }
    }
    return result(nominal, columns, scatters, draws);
  }

  private static Retrieval draw(
      List<LidarImage> signals,
      List<NoisyCopy> noise,
      SplittableRandom random,
      Copies copies,
      Method method) {
    List<LidarImage> noisy = noise.stream().map(each -> each.draw(random)).toList();
    SplittableRandom assumed = random.split();
    return copies.during(signals, noisy, () -> method.apply(noisy, assumed::nextGaussian));
  }

  /** Each image's pixels, and then each column. */
  private static List<float[]> values(Retrieval retrieval, List<String> columns) {
    List<float[]> values =
        new ArrayList<>(retrieval.images().stream().map(Raster::pixelsOf).toList());
    for (String column : columns) {
      float[] numbers = new float[retrieval.table().size()];
      for (int p = 0; p < numbers.length; p++) {
        numbers[p] = (float) retrieval.table().number(column, p);
      }
      values.add(numbers);
    }
    return values;
  }

  private static Result result(
      Retrieval nominal, List<String> columns, List<Scatter> scatters, int draws) {
    List<LidarImage> deviations = new ArrayList<>();
    for (LidarImage image : nominal.images()) {
      Scatter scatter = scatters.get(deviations.size());
      LidarImage deviation =
          image.withPixels(Raster.like(image)).withQuantity(Quantity.UNCERTAINTY, image.unit());
      float[] pixels = Raster.pixelsOf(deviation);
      for (int i = 0; i < pixels.length; i++) {
        pixels[i] = scatter.deviation(i, draws);
      }
      deviations.add(deviation);
    }
    ProfileTable table = nominal.table();
    for (int c = 0; c < columns.size(); c++) {
      Scatter scatter = scatters.get(deviations.size() + c);
      table = table.with(columns.get(c) + "_uncertainty", p -> scatter.deviation(p, draws));
    }
    List<LidarImage> images =
        IntStream.range(0, deviations.size())
            .mapToObj(i -> nominal.images().get(i).withUncertainty(deviations.get(i)))
            .toList();
    return new Result(
        new Retrieval(images.get(0), table, images.subList(1, images.size())),
        List.copyOf(deviations));
  }
}
