package lidarj.imagej.bridge;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.imagej.file.ImageImports;

/** Files and folders that come by Fiji's File &gt; Open, or by a drop on its toolbar. */
public final class DroppedFiles {
  private static final String OPEN = "Open Lidar Data...";

  /** A folder is judged by so many of its files. */
  private static final int SAMPLED = 5;

  private DroppedFiles() {}

  /** Opens and shows one, unless it is refused or the user cancels. */
  public static Optional<ImagePlus> open(File source) {
    ImagePlus before = WindowManager.getCurrentImage();
    String path = source.getAbsolutePath().replace(File.separatorChar, '/');
    if (IJ.isMacro() || GraphicsEnvironment.isHeadless() || EventQueue.isDispatchThread()) {
      IJ.run(OPEN, MacroOptions.word("path", path));
    } else {
      // A user gets to see what the file says of itself, and to choose its channels.
      CommandBridge.runWithFirst(MenuEntries.commands().get(OPEN), path);
    }
    return Optional.ofNullable(WindowManager.getCurrentImage()).filter(now -> !now.equals(before));
  }

  /** Whether a file, or most of a folder, is surely a lidar's. */
  public static boolean isOurs(File source) {
    if (source.isFile()) {
      return ImageImports.isSurelyLidar(source.toPath());
    }
    List<File> files =
        Stream.ofNullable(source.listFiles())
            .flatMap(Stream::of)
            .filter(file -> file.isFile() && !file.isHidden())
            .sorted()
            .toList();
    int count = Math.min(SAMPLED, files.size());
    long ours =
        IntStream.range(0, count)
            .filter(i -> isOurs(files.get((2 * i + 1) * files.size() / (2 * count))))
            .count();
    return 2 * ours > count;
  }
}
