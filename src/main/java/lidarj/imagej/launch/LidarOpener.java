package lidarj.imagej.launch;

import java.io.File;
import lidarj.imagej.bridge.DroppedFiles;
import org.scijava.Priority;
import org.scijava.io.AbstractIOPlugin;
import org.scijava.io.IOPlugin;
import org.scijava.io.location.FileLocation;
import org.scijava.io.location.Location;
import org.scijava.plugin.Attr;
import org.scijava.plugin.Plugin;

/**
 * Lets Fiji's File &gt; Open and a drop on its toolbar open lidar files. Fiji asks the eager
 * plugins about every path before ImageJ sees it, and opens nothing if one of them cannot load.
 */
@Plugin(type = IOPlugin.class, priority = Priority.HIGH, attrs = @Attr(name = "eager"))
public final class LidarOpener extends AbstractIOPlugin<Object> {
  /** For SciJava. */
  public LidarOpener() {}

  @Override
  public Class<Object> getDataType() {
    return Object.class;
  }

  @Override
  public boolean supportsOpen(String source) {
    return JavaVersion.running() >= JavaVersion.NEEDED && DroppedFiles.isOurs(new File(source));
  }

  @Override
  public boolean supportsOpen(Location source) {
    return source instanceof FileLocation && supportsOpen(pathOf(source));
  }

  /** Shows the image too, since Fiji shows only its own kind. */
  @Override
  public Object open(String source) {
    // Null would hand a file that was refused on to ImageJ, which would make garbage of it.
    return DroppedFiles.open(new File(source)).map(Object.class::cast).orElseGet(Object::new);
  }

  @Override
  public Object open(Location source) {
    return open(pathOf(source));
  }

  private static String pathOf(Location local) {
    return new File(local.getURI()).getPath();
  }
}
