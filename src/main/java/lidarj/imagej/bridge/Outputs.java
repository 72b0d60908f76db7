package lidarj.imagej.bridge;

import ij.ImagePlus;
import ij.WindowManager;
import ij.measure.ResultsTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.Retrieval;
import lidarj.core.TimeAxis;
import lidarj.core.Tomogram;
import lidarj.core.util.Keywords;
import lidarj.core.util.Progress;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.image.OpenImages;
import lidarj.imagej.image.ResultsTables;
import lidarj.imagej.image.TomogramConversion;
import lidarj.imagej.view.ViewedImage;

/**
 * What a command has made. Once the whole command has succeeded, the menu and macros show it, and
 * SciJava hands it to the caller.
 */
public final class Outputs {
  private final Supplier<String> step;
  private final List<Made> beside = new ArrayList<>();
  private final List<Runnable> actions = new ArrayList<>();
  private Optional<Made> main = Optional.empty();
  private Optional<ResultsTable> table = Optional.empty();

  /**
   * An image that has yet to get its title.
   *
   * @param title the title that it asks for
   * @param wrap makes it under a title
   * @param open makes and shows it under a title
   * @param deviation its standard deviation, which is titled after it
   */
  private record Made(
      String title,
      Function<String, ImagePlus> wrap,
      Consumer<String> open,
      Optional<LidarImage> deviation) {}

  Outputs(Supplier<String> step) {
    this.step = step;
  }

  /** The command with all its values, as a line of a macro. */
  public String step() {
    return step.get();
  }

  /** The main result, which becomes the current image. */
  public void main(String title, LidarImage image) {
    setMain(made(title, image, Optional.empty()));
  }

  /** A tomogram as the main result. */
  public void main(String title, Tomogram tomogram) {
    setMain(made(title, tomogram));
  }

  /** Any other image as the main result, with the way to show it. */
  public void main(ImagePlus image, Consumer<ImagePlus> show) {
    setMain(
        new Made(
            image.getTitle(),
            title -> image,
            title -> {
              image.setTitle(title);
              show.accept(image);
            },
            Optional.empty()));
  }

  /** New content for an input, which is then the main result. */
  public void inPlace(ImagePlus input, LidarImage content) {
    afterward(() -> ImageConversion.assign(input, content.withStep(step())));
    setMain(new Made(input.getTitle(), title -> input, title -> {}, Optional.empty()));
  }

  /** A further result. */
  public void beside(String title, LidarImage image) {
    beside.add(made(title, image, Optional.empty()));
  }

  /** A tomogram as a further result. */
  public void beside(String title, Tomogram tomogram) {
    beside.add(made(title, tomogram));
  }

  /** A retrieval's table alone. */
  public void table(Retrieval retrieval) {
    table(retrieval.table(), retrieval.image().times());
  }

  /** A table with a row for each profile. The Log gets the count of each quality. */
  public void table(ProfileTable rows, TimeAxis times) {
    table(ResultsTables.of(rows, times));
    summary(rows).ifPresent(Progress.current()::note);
  }

  /** Any other table. */
  public void table(ResultsTable rows) {
    table = Optional.of(ResultsTables.withDigits(rows));
  }

  /** A retrieval's images, titled after their source, and its table. */
  public void retrieval(String source, Retrieval retrieval) {
    retrieval(source, retrieval, List.of());
  }

  /** The same with no standard deviations, or those of the main and then each further image. */
  public void retrieval(String source, Retrieval retrieval, List<LidarImage> deviations) {
    List<LidarImage> images = retrieval.images();
    table(retrieval);
    for (int i = 0; i < images.size(); i++) {
      Optional<LidarImage> deviation = deviations.stream().skip(i).findFirst();
      LidarImage image = deviation.map(images.get(i)::withUncertainty).orElse(images.get(i));
      Made made = made(title(source, image), image, deviation);
      if (i == 0) {
        setMain(made);
      } else {
        beside.add(made);
      }
    }
  }

  /** Anything else that is to happen only if the command succeeds, after the images have opened. */
  public void afterward(Runnable action) {
    actions.add(action);
  }

  /** The title of a result, such as "night extinction". */
  public static String title(String source, LidarImage result) {
    return source + " " + result.quantity().shortLabel();
  }

  /** Opens the images and replaces the Results table. */
  void show() {
    table.ifPresent(ResultsTables::replace);
    beside.forEach(this::open);
    main.ifPresent(this::open);
    finish();
  }

  void finish() {
    actions.forEach(Runnable::run);
  }

  Optional<ImagePlus> result() {
    return main.map(Outputs::wrap);
  }

  List<ImagePlus> images() {
    return Stream.concat(
            main.flatMap(made -> deviation(made, made.title())).stream(),
            beside.stream()
                .flatMap(
                    made -> Stream.concat(Stream.of(made), deviation(made, made.title()).stream())))
        .map(Outputs::wrap)
        .toList();
  }

  Optional<ResultsTable> results() {
    return table;
  }

  /** Of several main results, the last stays the main one. */
  private void setMain(Made made) {
    main.ifPresent(beside::add);
    main = Optional.of(made);
  }

  private static ImagePlus wrap(Made made) {
    return made.wrap().apply(made.title());
  }

  private void open(Made made) {
    String title = OpenImages.freeTitle(made.title());
    deviation(made, title).ifPresent(this::open);
    made.open().accept(title);
  }

  private Optional<Made> deviation(Made made, String title) {
    return made.deviation().map(image -> made(title(title, image), image, Optional.empty()));
  }

  private Made made(String title, LidarImage image, Optional<LidarImage> deviation) {
    return viewed(title, free -> ImageConversion.wrap(free, image.withStep(step())), deviation);
  }

  private Made made(String title, Tomogram tomogram) {
    return viewed(
        title, free -> TomogramConversion.wrap(free, tomogram.withStep(step())), Optional.empty());
  }

  private static Made viewed(
      String title, Function<String, ImagePlus> plain, Optional<LidarImage> deviation) {
    Function<String, ImagePlus> wrap = plain.andThen(ViewedImage::of);
    return new Made(title, wrap, free -> openWindow(wrap.apply(free)), deviation);
  }

  private static void openWindow(ImagePlus shown) {
    shown.show();
    if (shown.getWindow() != null) {
      WindowManager.setCurrentWindow(shown.getWindow());
    }
  }

  private static Optional<String> summary(ProfileTable rows) {
    List<String> sentences = new ArrayList<>();
    if (rows.columns().contains(ProfileTable.QUALITY)) {
      sentences.add(
          Stream.of(Quality.values())
              .map(quality -> count(rows, quality) + " " + Keywords.of(quality))
              .collect(Collectors.joining(", ", "Quality of the profiles: ", ".")));
    }
    if (count(rows, Quality.NONE) == rows.size()) {
      sentences.add("No profile has a result. The first says: " + rows.status(0));
    }
    return sentences.stream().reduce((one, other) -> one + " " + other);
  }

  private static long count(ProfileTable rows, Quality quality) {
    return IntStream.range(0, rows.size()).filter(p -> rows.quality(p) == quality).count();
  }
}
