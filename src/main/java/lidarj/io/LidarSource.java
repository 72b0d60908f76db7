package lidarj.io;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import lidarj.core.LidarImage;

/** An open file of lidar profiles. */
interface LidarSource extends Closeable {
  /** At least one channel, the default first. */
  List<Channel> channels();

  /** Reads one of its channels. */
  LidarImage read(Channel channel) throws IOException;

  @Override
  default void close() throws IOException {}
}
