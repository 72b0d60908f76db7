package lidarj.io;

import java.util.List;

/** The formats that instruments and networks write. */
final class InstrumentFormats {
  /** The first that recognises a file reads it. */
  static final List<LidarFormat> ALL = List.of(new NetcdfFormat(), new LicelFormat());

  private InstrumentFormats() {}
}
