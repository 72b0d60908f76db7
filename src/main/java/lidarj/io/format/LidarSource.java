package lidarj.io.format;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import lidarj.core.LidarImage;

/** An open file of lidar profiles. */
public interface LidarSource extends Closeable {
  /** The series that holds the lowest cloud base that a ceilometer reports. */
  String REPORTED_CLOUD_BASE = "reported_cloud_base";

  /** The attribute of an image whose file states no bin width, so that its ranges count bins. */
  String RANGE_IN_BINS = "range_in_bins";

  /** At least one channel, the default first. */
  List<StoredChannel> channels();

  /** Reads one of its channels. */
  LidarImage read(StoredChannel channel) throws IOException;

  @Override
  default void close() throws IOException {}
}
