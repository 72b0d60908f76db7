package lidarj.io.format.vaisala;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The CRC-16 that ends a ceilometer's message. */
final class MessageChecksum {
  private static final int POLYNOMIAL = 0x1021;
  private static final int ONES = 0xffff;
  private static final int[] TABLE =
      IntStream.range(0, 256).map(MessageChecksum::remainder).toArray();

  /** The sky condition's width on a CL31, and on a CL51 or CS135. */
  private static final int[] SKY_WIDTHS = {35, 40};

  private MessageChecksum() {}

  /** Whether a message had this checksum as it was sent, before a logger stripped its blanks. */
  static boolean holds(MessageId id, List<String> lines, int checksum) {
    if (of(id, lines) == checksum) {
      return true;
    }
    List<String> sent = new ArrayList<>(lines.stream().map(String::trim).toList());
    for (int width : SKY_WIDTHS) {
      if (id.parameterLine() > 1) {
        sent.set(1, " ".repeat(Math.max(0, width - sent.get(1).length())) + sent.get(1));
      }
      if (of(id, sent) == checksum) {
        return true;
      }
    }
    return false;
  }

  private static int of(MessageId id, List<String> lines) {
    int crc = update(ONES, id.text() + "\2\r\n");
    for (String line : lines) {
      crc = update(update(crc, line), "\r\n");
    }
    return update(crc, "\3") ^ ONES;
  }

  private static int update(int start, String text) {
    int crc = start;
    for (int i = 0; i < text.length(); i++) {
      crc = ((crc << 8) ^ TABLE[((crc >> 8) ^ text.charAt(i)) & 0xff]) & ONES;
    }
    return crc;
  }

  private static int remainder(int octet) {
    int crc = octet << 8;
    for (int bit = 0; bit < Byte.SIZE; bit++) {
      crc = (crc << 1) ^ ((crc & 0x8000) == 0 ? 0 : POLYNOMIAL);
    }
    return crc & ONES;
  }
}
