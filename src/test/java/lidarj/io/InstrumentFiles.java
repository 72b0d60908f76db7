package lidarj.io;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.util.Progress;

/** Writes the files of instruments from their specifications, with nothing from the readers. */
final class InstrumentFiles {
  private InstrumentFiles() {}

  /** Runs work, and returns what it told the user. */
  static String notes(Runnable work) {
    List<String> notes = new ArrayList<>();
    new Progress() {
      @Override
      public void note(String message) {
        notes.add(message);
      }
    }.watch(work);
    return String.join("\n", notes);
  }

  static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }

  /** The header of an analog and a photon channel, taken this many minutes after midnight. */
  static String licelHeader(int minute, long bins) {
    return String.format(
        Locale.ROOT,
        """
        a20201.0000
        Mount Some Where 01/02/2020 %02d:%02d:00 01/02/2020 23:59:00 0120 010.0 050.0 -60
        0000601 0010 0000000 0010 02
        1 0 1 %3$d 1 0800 7.50 00532.p 0 0 00 000 13 000601 0.500 BT0
        1 1 1 %3$d 1 0800 7.50 00532.p 0 0 00 000 00 000600 3.174 BC0
        """,
        minute / 60,
        minute % 60,
        bins);
  }

  /** Every bin holds 12.65672 mV, and as many MHz as the minute. */
  static byte[] licel(int minute, int bins) {
    byte[] header = bytes(licelHeader(minute, bins) + "\n");
    ByteBuffer file =
        ByteBuffer.allocate(header.length + 2 * (4 * bins + 2))
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(header);
    for (int value : new int[] {124628, 30 * minute}) {
      IntStream.range(0, bins).forEach(bin -> file.putInt(value));
      file.put(bytes("\r\n"));
    }
    return file.array();
  }

  /** Bin i holds i + 0.5 mV and 10 i MHz. */
  static String licelExport(int bins) {
    return licelHeader(0, bins)
        + "532.000 .p Analog 0 \t532.000 .p Photon Counting 0 \n"
        + IntStream.range(0, bins)
            .mapToObj(bin -> bin + ".5\t" + 10 * bin + "\n")
            .collect(Collectors.joining());
  }

  /** Bin i holds i - 2 units. */
  static String hex(int bins, int digits) {
    return IntStream.range(0, bins)
        .mapToObj(bin -> String.format(Locale.ROOT, "%08x", bin - 2).substring(8 - digits))
        .collect(Collectors.joining());
  }

  /** A message as it is sent, with its checksum. */
  static String message(String id, String... lines) {
    String body = id + "\2\r\n" + String.join("\r\n", lines) + "\r\n\3";
    int crc = 0xffff;
    for (char code : body.toCharArray()) {
      crc ^= code << 8;
      for (int bit = 0; bit < 8; bit++) {
        crc = ((crc << 1) ^ ((crc & 0x8000) != 0 ? 0x1021 : 0)) & 0xffff;
      }
    }
    return String.format(Locale.ROOT, "\1%s%04x\4\r\n", body, crc ^ 0xffff);
  }

  /** A CL31's message 2 with a cloud base at 1000 ft. */
  static String cl31(int bins) {
    return message(
        "CL020221",
        "10 01000 ///// ///// 000000000000",
        "  8 010  0 ///  0 ///  0 ///  0 ///",
        String.format(Locale.ROOT, "00100 10 %04d 098 +24 100 03 0003 L0016HN15 002", bins),
        hex(bins, 5));
  }

  static String ct25k() {
    String digits = hex(256, 4);
    return "\1CT02023\2\r\n40 00060 00200 ///// 00000100\r\n100 N  99 +22  85  200  -2    6 LF7HN1 172\r\n"
        + IntStream.range(0, 16)
            .mapToObj(
                i ->
                    String.format(
                        Locale.ROOT, "%03d%s\r\n", 16 * i, digits.substring(64 * i, 64 * i + 64)))
            .collect(Collectors.joining())
        + "\3\r\n";
  }

  /** A record of two channels, whose bin i holds i and 1000 + i. The shot comes before bin 2. */
  static ByteBuffer mplRecord(int second, int bins, float elevation) {
    ByteBuffer record = ByteBuffer.allocate(163 + 8 * bins).order(ByteOrder.LITTLE_ENDIAN);
    record.position(4);
    IntStream.of(2020, 2, 1, second / 3600, second / 60 % 60, second % 60)
        .forEach(field -> record.putShort((short) field));
    record
        .putInt(16, 2500)
        .putShort(56, (short) 2)
        .putInt(58, bins)
        .putFloat(62, 1e-7f)
        .putFloat(80, elevation)
        .putFloat(104, -999)
        .put(109, (byte) 5)
        .putShort(119, (short) 2)
        .putShort(126, (short) 163);
    record.position(163);
    IntStream.range(0, 2 * bins).forEach(i -> record.putFloat(i < bins ? i : 1000 + i - bins));
    return record;
  }

  static byte[] mpl(int bins, float... elevations) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    for (int i = 0; i < elevations.length; i++) {
      file.writeBytes(mplRecord(i, bins, elevations[i]).array());
    }
    return file.toByteArray();
  }
}
