package lidarj.io.netcdf;

import io.jhdf.HdfFile;
import io.jhdf.Superblock;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.nio.FileChannelFromSeekableByteChannel;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.IntStream;
import lidarj.io.file.BadFileException;
import lidarj.io.file.FileErrors;

/**
 * netCDF-4, which is HDF5 with named dimensions. A variable or dimension inside a group is named by
 * its path, such as "products/extinction".
 */
final class Hdf5Netcdf implements NetcdfFile {
  private static final byte[] SIGNATURE = {(byte) 0x89, 'H', 'D', 'F'};
  private static final int SMALLEST_USER_BLOCK = 512;
  private static final int LARGEST_USER_BLOCK = 1 << 24;
  private static final String BARE_DIMENSION =
      "This is a netCDF dimension but not a netCDF variable";

  /** Marks a variable that has a dimension's name without being its coordinate. */
  private static final String RENAMED = "_nc4_non_coord_";

  private final SeekableByteChannel channel;
  private final NetcdfAttributes attributes;
  private final List<NetcdfVariable> variables = new ArrayList<>();
  private final Map<Long, Dataset> datasets = new LinkedHashMap<>();

  /** The dimension of each length, or an empty name where there are several. */
  private final Map<Integer, String> scalesByLength = new HashMap<>();

  private Hdf5Netcdf(SeekableByteChannel channel) {
    this.channel = channel;
    // On a plain channel jhdf reads instead of mapping, so that closing frees the file at once.
    HdfFile root = new HdfFile(new FileChannelFromSeekableByteChannel(channel));
    attributes = Hdf5Attributes.of(root);
    collect(root, new HashSet<>());
    Map<Dataset, NetcdfAttributes> described = new LinkedHashMap<>();
    datasets.values().forEach(dataset -> described.put(dataset, Hdf5Attributes.of(dataset)));
    described.forEach(
        (dataset, own) -> {
          if (isScale(dataset, own)) {
            scalesByLength.merge(dataset.getDimensions()[0], name(dataset), (one, other) -> "");
          }
        });
    described.forEach(
        (dataset, own) -> {
          if (!own.text("NAME").startsWith(BARE_DIMENSION) && Hdf5Variable.canRead(dataset)) {
            variables.add(
                new Hdf5Variable(
                    dataset, name(dataset).replace(RENAMED, ""), dimensions(dataset, own), own));
          }
        });
  }

  static NetcdfFile open(Path file) throws IOException {
    requireWhole(file);
    SeekableByteChannel channel = Files.newByteChannel(file);
    try {
      return guarded(() -> new Hdf5Netcdf(channel));
    } catch (IOException e) {
      channel.close();
      throw e;
    }
  }

  static boolean recognises(byte[] head) {
    return IntStream.iterate(0, at -> at + SIGNATURE.length <= head.length, Hdf5Netcdf::nextPlace)
        .anyMatch(
            at -> Arrays.equals(head, at, at + SIGNATURE.length, SIGNATURE, 0, SIGNATURE.length));
  }

  /** Where the signature stands: at the start, or after a user block. */
  static OptionalInt start(InputStream in) throws IOException {
    int position = 0;
    try {
      for (int at = 0; at <= LARGEST_USER_BLOCK; at = nextPlace(at)) {
        in.skipNBytes((long) at - position);
        if (Arrays.equals(in.readNBytes(SIGNATURE.length), SIGNATURE)) {
          return OptionalInt.of(at);
        }
        position = at + SIGNATURE.length;
      }
      return OptionalInt.empty();
    } catch (EOFException e) {
      return OptionalInt.empty();
    }
  }

  private static int nextPlace(int place) {
    return Math.max(SMALLEST_USER_BLOCK, 2 * place);
  }

  /** jhdf would read whatever its buffer held for the bytes that are missing. */
  private static void requireWhole(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file);
        FileChannel channel = FileChannel.open(file)) {
      int start = start(in).orElse(0);
      Superblock superblock = guarded(() -> Superblock.readSuperblock(channel, start));
      long needed = superblock.getEndOfFileAddress() + start - superblock.getBaseAddressByte();
      if (channel.size() < needed) {
        throw BadFileException.cutOff(needed, channel.size());
      }
    }
  }

  /** Runs a call into jhdf, which meets a damaged file with any unchecked exception. */
  static <T> T guarded(FileErrors.Work<T> call) throws IOException {
    try {
      return call.run();
    } catch (RuntimeException | StackOverflowError e) {
      throw new BadFileException(
          "its netCDF-4 structure is damaged or cut off, or uses a feature that LidarJ cannot read."
              + " Copy the file again, or rewrite it with 'nccopy -k cdf5'.",
          e);
    }
  }

  @Override
  public List<NetcdfVariable> variables() {
    return variables;
  }

  @Override
  public NetcdfAttributes attributes() {
    return attributes;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  /** Links are not followed, since they may lead to other files. */
  private void collect(Group group, Set<Long> visited) {
    List<Node> children =
        group.getChildren().values().stream()
            .filter(node -> !node.isLink())
            .sorted(Comparator.comparingLong(Node::getAddress))
            .toList();
    for (Node child : children) {
      if (child instanceof Dataset dataset) {
        datasets.putIfAbsent(dataset.getAddress(), dataset);
      } else if (child instanceof Group inner && visited.add(inner.getAddress())) {
        collect(inner, visited);
      }
    }
  }

  private List<String> dimensions(Dataset dataset, NetcdfAttributes own) {
    int[] shape = dataset.getDimensions();
    double[] scales = own.numbers(Hdf5Attributes.DIMENSION_LIST);
    List<String> names = new ArrayList<>();
    for (int axis = 0; axis < shape.length; axis++) {
      Dataset scale = scales.length == shape.length ? datasets.get((long) scales[axis]) : null;
      if (scale != null) {
        names.add(name(scale));
      } else if (axis == 0 && isScale(dataset, own)) {
        names.add(name(dataset));
      } else {
        // Plain HDF5 names no dimensions, so their lengths must tell them apart.
        String alike = scalesByLength.getOrDefault(shape[axis], "");
        names.add(alike.isEmpty() ? "length_" + shape[axis] : alike);
      }
    }
    return names;
  }

  private static boolean isScale(Dataset dataset, NetcdfAttributes own) {
    return !dataset.isScalar() && own.text("CLASS").equals("DIMENSION_SCALE");
  }

  private static String name(Node node) {
    return node.getPath().substring(1);
  }
}
