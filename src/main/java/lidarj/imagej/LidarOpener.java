package lidarj.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import java.awt.EventQueue;
import java.awt.GraphicsEnvironment;
import java.io.File;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import lidarj.core.Internal;
import lidarj.imagej.bridge.CommandBridge;
import lidarj.imagej.bridge.MacroOptions;
import lidarj.imagej.bridge.MenuEntries;
import lidarj.imagej.file.ImageImports;
import org.scijava.Priority;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/**
 * Lets Fiji's File &gt; Open and a drop on its toolbar open lidar files. Fiji asks the eager
 * plugins about every path before ImageJ sees it, so this claims only what is surely a lidar's.
 */
@Internal
@Plugin(type = IOPlugin.class, priority = Priority.HIGH, attrs = @Attr(name = "eager"))
public final class LidarOpener extends AbstractIOPlugin<Object> {
  private static final String OPEN = "Open Lidar Data...";

  /** A folder is judged by so many of its files, most of which must be a lidar's. */
  private static final int SAMPLED = 5;

  /** For SciJava. */
  public LidarOpener() {}

  @Override
  public Class<Object> getDataType() {
    return Object.class;
  }

  @Override
  public boolean supportsOpen(String source) {
    return isOurs(new File(source));
  }

  @Override
  public boolean supportsOpen(Location source) {
    return source instanceof FileLocation local && isOurs(local.getFile());
  }

  /** Shows the image, since Fiji shows only its own kind. */
  @Override
  public Object open(String source) {
    ImagePlus before = WindowManager.getCurrentImage();
    String path = new File(source).getAbsolutePath().replace(File.separatorChar, '/');
    if (IJ.isMacro() || GraphicsEnvironment.isHeadless() || EventQueue.isDispatchThread()) {
      IJ.run(OPEN, MacroOptions.word("path", path));
    } else {
      // A user gets to see what the file says of itself, and to choose its channels.
      CommandBridge.runWithFirst(MenuEntries.commands().get(OPEN), path);
    }
    ImagePlus opened = WindowManager.getCurrentImage();
    // Null would hand the file on to ImageJ, which would make garbage of it.
    return opened == null || opened.equals(before) ? new Object() : opened;
  }

  @Override
  public Object open(Location source) {
    return source instanceof FileLocation local ? open(local.getFile().getPath()) : null;
  }

  private static boolean isOurs(File source) {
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
