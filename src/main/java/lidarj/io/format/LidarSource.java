package lidarj.io.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import lidarj.core.LidarImage;

/** An open file of lidar profiles. */
public interface LidarSource extends Closeable {
  /** The series that holds the lowest cloud base that a ceilometer reports. */
  String REPORTED_CLOUD_BASE = "reported_cloud_base";

  /** At least one channel, the default first. */
  List<StoredChannel> channels();

  /** Reads one of its channels. */
  LidarImage read(StoredChannel channel) throws IOException;

  @Override
  default void close() throws IOException {}
}
