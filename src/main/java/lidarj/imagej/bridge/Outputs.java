package lidarj.imagej.bridge;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import lidarj.core.LidarImage;
import lidarj.core.Retrieval;
import lidarj.imagej.image.Display;
import lidarj.imagej.image.ImageConversion;
import lidarj.imagej.image.OpenImages;
import lidarj.imagej.image.ResultsTables;

/** What a command has made. Nothing of it appears until the whole command has succeeded. */
public final class Outputs {
  private final String step;
  private final List<Runnable> beside = new ArrayList<>();
  private final List<Runnable> last = new ArrayList<>();

  Outputs(String step) {
    this.step = step;
  }

  /** The command with all its values, as a line of a macro. */
  public String step() {
    return step;
  }

  /** The main result, which becomes the current image. */
  public void main(String title, LidarImage image) {
    last.add(() -> open(title, image));
  }

  /** A further result. */
  public void beside(String title, LidarImage image) {
    beside.add(() -> open(title, image));
  }

  /** A retrieval's table alone. */
  public void table(Retrieval retrieval) {
    beside.add(() -> ResultsTables.show(retrieval.table(), retrieval.image().times()));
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
      LidarImage image = images.get(i);
      Optional<LidarImage> deviation = deviations.stream().skip(i).findFirst();
      (i == 0 ? last : beside)
          .add(
              () -> {
                String title = OpenImages.freeTitle(title(source, image));
                deviation.ifPresent(present -> open(title(title, present), present));
                open(title, image);
              });
    }
  }

  /** Anything else that changes ImageJ, to be done after the images have opened. */
  public void afterward(Runnable action) {
    last.add(action);
  }

  /** The title of a result, such as "night extinction". */
  public static String title(String source, LidarImage result) {
    return source + " " + result.quantity().shortLabel();
  }

  void show() {
    beside.forEach(Runnable::run);
    last.forEach(Runnable::run);
  }

  private void open(String title, LidarImage image) {
    ImagePlus shown = ImageConversion.wrap(OpenImages.freeTitle(title), image.withStep(step));
    shown.show();
    Display.frame(shown, image);
    if (shown.getWindow() != null) {
      WindowManager.setCurrentWindow(shown.getWindow());
    }
  }
}
