package lidarj.io.file;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.UnaryOperator;
import lidarj.core.LidarException;
import lidarj.core.util.Progress;

/** One file to read, which may lie on the disk as it is, in gzip, or in a zip archive. */
public final class InputFile {
  private static final int MOST_LAYERS = 3;
  private final String path;
  private final String name;
  private final Storage storage;
  private final Optional<Path> onDisk;

  /** Where the bytes lie. */
  interface Storage {
    /** The file on the disk, which may be an archive. */
    Path file();

    InputStream open() throws IOException;

    /** The room that they take on the disk. */
    long packedSize() throws IOException;

    /** The size that the packing states, which may be too small. */
    long statedSize() throws IOException;
  }

  /** Work on a file that is not packed. */
  public interface Use<T> {
    /** Does the work. */
    T apply(Path file) throws IOException;
  }

  InputFile(String path, String name, Storage storage, Optional<Path> onDisk) {
    this.path = path;
    this.name = name;
    this.storage = storage;
    this.onDisk = onDisk;
  }

  static InputFile of(Path file) {
    return new InputFile(
        file.toString(), String.valueOf(file.getFileName()), new Disk(file), Optional.of(file));
  }

  /** The name without folders. */
  public String name() {
    return name;
  }

  /** The file on the disk that holds it. */
  public Path origin() {
    return storage.file();
  }

  /** The name that it has when unpacked. */
  public String plainName() {
    return name.replaceFirst("(?i)\\.gz$", "");
  }

  /** The path by which the user knows it. */
  @Override
  public String toString() {
    return path;
  }

  /** The unpacked content, which fails where it outgrows {@link Unpacking}'s limit. */
  public InputStream open() throws IOException {
    InputStream in = new BufferedInputStream(storage.open());
    try {
      boolean packed = onDisk.isEmpty();
      for (int layer = 0; layer < MOST_LAYERS && Unpacking.isGzip(in); layer++) {
        in = new BufferedInputStream(Unpacking.gunzip(in));
        packed = true;
      }
      return packed ? Unpacking.limited(in, storage.packedSize(), storage.statedSize()) : in;
    } catch (IOException e) {
      in.close();
      throw e;
    }
  }

  /** The first bytes of the unpacked content. */
  public byte[] head() throws IOException {
    try (InputStream in = open()) {
      return FileHead.of(in);
    }
  }

  /** The file itself, unless it is packed. */
  public Optional<Path> plain() throws IOException {
    if (onDisk.isEmpty()) {
      return onDisk;
    }
    try (InputStream in = new BufferedInputStream(storage.open(), Short.BYTES)) {
      return Unpacking.isGzip(in) ? Optional.empty() : onDisk;
    }
  }

  /** Runs work on the file, or on an unpacked copy that lasts as long as the work. */
  public <T> T use(Use<T> work) throws IOException {
    Optional<Path> plain = plain();
    if (plain.isPresent()) {
      return work.apply(plain.get());
    }
    Path copy = Files.createTempFile("lidarj", ".unpacked");
    UnaryOperator<String> renamed =
        text -> text.replace(copy.toString(), path).replace(copy.getFileName().toString(), name);
    Notes notes = new Notes();
    try {
      try (InputStream in = open();
          OutputStream out = Files.newOutputStream(copy)) {
        in.transferTo(out);
      }
      return notes.during(() -> work.apply(copy));
    } catch (LidarException e) {
      throw new LidarException(renamed.apply(e.getMessage()), e);
    } finally {
      Files.deleteIfExists(copy);
      notes.all().stream().map(renamed).forEach(Progress.current()::note);
    }
  }

  /** Runs work on this file, and names the file in any failure. */
  public <T> T reading(FileErrors.Work<T> work) {
    return onDisk.isPresent()
        ? FileErrors.reading(onDisk.get(), work)
        : FileErrors.naming(path, work);
  }

  private record Disk(Path file) implements Storage {
    @Override
    public InputStream open() throws IOException {
      return Files.newInputStream(file);
    }

    @Override
    public long packedSize() throws IOException {
      return Files.size(file);
    }

    /** A gzip file ends with its size modulo 4 GiB, unless it is cut off. */
    @Override
    public long statedSize() throws IOException {
      try (InputStream in = open()) {
        in.skipNBytes(packedSize() - Integer.BYTES);
        long stated =
            Integer.toUnsignedLong(
                ByteBuffer.wrap(in.readNBytes(Integer.BYTES))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .getInt());
        return stated <= Unpacking.TIGHTEST_DEFLATE * packedSize() ? stated : 0;
      }
    }
  }
}
