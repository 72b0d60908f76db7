package lidarj.io.format.licel;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import lidarj.core.raster.Raster;
import lidarj.core.util.Progress;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileHead;
import lidarj.io.text.TextLines;

/**
 * A header and its data sets, of which a Licel file may hold several in a row.
 *
 * @param start the header's place in the file
 */
record Acquisition(LicelHeader header, long start) {
  /** The whole acquisitions of a file, of which there is at least one. */
  static List<Acquisition> allIn(Path file) throws IOException {
    long size = Files.size(file);
    LicelHeader first = LicelHeader.parse(FileHead.of(file));
    if (!first.isExport() && size < first.size() - LicelHeader.LINE_END) {
      throw BadFileException.cutOff(first.size() - LicelHeader.LINE_END, size);
    }
    List<Acquisition> all = new ArrayList<>(List.of(new Acquisition(first, 0)));
    long next = first.isExport() ? size : first.size();
    while (next < size) {
      Optional<LicelHeader> header = headerAt(file, next, size);
      if (header.isEmpty()) {
        break;
      }
      if (!layout(header.get()).equals(layout(first))) {
        throw new BadFileException(
            "its acquisition "
                + (all.size() + 1)
                + " differs from the first in channels, bins or bin shift. Split the file there.");
      }
      all.add(new Acquisition(header.get(), next));
      next += header.get().size();
    }
    return all;
  }

  /** Empty at padding, and where the rest is no whole acquisition, which the user is told. */
  private static Optional<LicelHeader> headerAt(Path file, long start, long size)
      throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(start);
      head = FileHead.of(in);
    }
    if (TextLines.decode(head).trim().isEmpty()) {
      return Optional.empty();
    }
    Optional<LicelHeader> header;
    try {
      header =
          Optional.of(LicelHeader.parse(head))
              .filter(
                  found ->
                      !found.isExport() && start + found.size() - LicelHeader.LINE_END <= size);
    } catch (BadFileException e) {
      header = Optional.empty();
    }
    if (header.isEmpty()) {
      Progress.current()
          .note(
              file
                  + ": the last "
                  + (size - start)
                  + " bytes start with no whole acquisition, and are left out.");
    }
    return header;
  }

  private static List<List<Object>> layout(LicelHeader header) {
    return header.dataSets().stream()
        .map(set -> List.<Object>of(set.channel(), set.bins(), set.binWidth(), set.delay()))
        .toList();
  }

  /** Reads a data set into a profile, and returns the bins in which the recorder overflowed. */
  BitSet read(Path file, int dataSet, Raster raster, int profile) throws IOException {
    LicelHeader.DataSet set = header.dataSets().get(dataSet);
    IntBuffer sums = sums(file, dataSet);
    double scale = set.scale();
    BitSet overflow = reportedOverflow(file, dataSet);
    for (int bin = 0; bin < set.bins(); bin++) {
      long sum = Integer.toUnsignedLong(sums.get(bin));
      raster.set(profile, bin, (float) (sum * scale));
      if (set.isClipped(sum)) {
        overflow.set(bin);
      }
    }
    return overflow;
  }

  private BitSet reportedOverflow(Path file, int dataSet) throws IOException {
    List<LicelHeader.DataSet> sets = header.dataSets();
    BitSet overflow = new BitSet();
    OptionalInt report =
        IntStream.range(0, sets.size()).filter(i -> sets.get(i).isOverflow()).findFirst();
    if (report.isPresent() && sets.get(dataSet).isAnalog()) {
      long bit = sets.stream().limit(dataSet).filter(LicelHeader.DataSet::isAnalog).count();
      IntBuffer bits = sums(file, report.getAsInt());
      IntStream.range(0, Math.min(bits.limit(), sets.get(dataSet).bins()))
          .filter(bin -> ((bits.get(bin) >>> bit) & 1) != 0)
          .forEach(overflow::set);
    }
    return overflow;
  }

  private IntBuffer sums(Path file, int dataSet) throws IOException {
    LicelHeader.DataSet set = header.dataSets().get(dataSet);
    int length = Integer.BYTES * set.bins();
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(start + header.offset(dataSet));
      bytes = in.readNBytes(length + LicelHeader.LINE_END);
    }
    if (bytes.length < length
        || (bytes.length == length + LicelHeader.LINE_END
            && (bytes[length] != '\r' || bytes[length + 1] != '\n'))) {
      throw new BadFileException(
          "the data of "
              + set.channel().id()
              + " do not end where the header says. Copy the file again, in binary mode.");
    }
    return ByteBuffer.wrap(bytes, 0, length).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
  }
}
