package lidarj.io.file;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** The files that a path stands for: itself, or those in a folder or in a zip archive. */
public final class InputFiles implements Closeable {
  private static final byte[] ZIP = {'P', 'K', 3, 4};

  /** Spreadsheets and other documents are zip archives that hold one of these. */
  private static final List<String> DOCUMENT = List.of("[Content_Types].xml", "mimetype");

  private final List<InputFile> files = new ArrayList<>();
  private final List<ZipFile> archives = new ArrayList<>();
  private boolean folder;

  private InputFiles() {}

  /** Lists them by name, without the hidden ones. */
  public static InputFiles in(Path path) throws IOException {
    InputFiles found = new InputFiles();
    try {
      if (Files.isDirectory(path)) {
        found.addFolder(path);
      } else {
        found.add(path);
      }
      return found;
    } catch (IOException | RuntimeException e) {
      found.close();
      throw e;
    }
  }

  /** The unpacked content of a path that must stand for one file. */
  public static InputStream open(Path file) throws IOException {
    try (InputFiles found = in(file)) {
      if (found.isSeveral()) {
        throw new BadFileException(
            "it is a folder, or an archive of several files. Give one file.");
      }
      return found.files.get(0).open();
    }
  }

  /** In the order of their names. */
  public List<InputFile> files() {
    return Collections.unmodifiableList(files);
  }

  /** Whether the path is a folder, or an archive that counts as one. */
  public boolean isSeveral() {
    return folder || files.size() != 1;
  }

  @Override
  public void close() throws IOException {
    for (ZipFile archive : archives) {
      archive.close();
    }
  }

  private void addFolder(Path path) {
    folder = true;
    List<Path> listed = Folders.visibleIn(path).stream().filter(Files::isRegularFile).toList();
    Set<String> names =
        listed.stream().map(file -> file.getFileName().toString()).collect(Collectors.toSet());
    for (Path file : listed) {
      int before = files.size();
      addOrDefer(file);
      // An archive often lies beside what was unpacked from it.
      files
          .subList(before, files.size())
          .removeIf(
              each ->
                  !each.plainName().equals(file.getFileName().toString())
                      && names.contains(each.plainName()));
    }
  }

  /** A damaged archive fails only if it turns out to belong to the series. */
  private void addOrDefer(Path file) {
    try {
      add(file);
    } catch (IOException e) {
      files.add(InputFile.of(file));
    }
  }

  private void add(Path file) throws IOException {
    if (!isZip(file)) {
      files.add(InputFile.of(file));
      return;
    }
    ZipFile zip = openZip(file);
    archives.add(zip);
    if (DOCUMENT.stream().anyMatch(name -> zip.getEntry(name) != null)) {
      files.add(InputFile.of(file));
      return;
    }
    List<? extends ZipEntry> entries =
        zip.stream()
            .filter(entry -> !entry.isDirectory() && !nameOf(entry).startsWith("."))
            .sorted(Comparator.comparing(ZipEntry::getName))
            .toList();
    Unpacking.requireProportion(
        Files.size(file), entries.stream().mapToLong(ZipEntry::getSize).sum());
    for (ZipEntry entry : entries) {
      files.add(
          new InputFile(
              file + "/" + entry.getName(),
              nameOf(entry),
              new Member(file, entry),
              Optional.empty()));
    }
    // While one instance is open, Java shares its directory with those that the members open.
    if (entries.size() < 2) {
      archives.remove(archives.size() - 1).close();
    }
  }

  private static boolean isZip(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(ZIP.length), ZIP);
    }
  }

  private static String nameOf(ZipEntry entry) {
    return entry.getName().replaceFirst("(?s).*[/\\\\]", "");
  }

  private static ZipFile openZip(Path file) throws IOException {
    try {
      return new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1);
    } catch (ZipException | EOFException e) {
      throw Unpacking.damaged(e);
    }
  }

  private record Member(Path file, ZipEntry entry) implements InputFile.Storage {
    @Override
    public InputStream open() throws IOException {
      ZipFile zip = openZip(file);
      try {
        return new Verified(zip, entry);
      } catch (ZipException e) {
        zip.close();
        throw Unpacking.damaged(e);
      }
    }

    @Override
    public long packedSize() {
      return entry.getCompressedSize();
    }

    @Override
    public long statedSize() {
      return entry.getSize();
    }
  }

  /** Java checks the sum of a gzip stream, but not that of a zip file's member. */
  private static final class Verified extends CheckedInputStream {
    private final ZipFile zip;
    private final long expected;

    Verified(ZipFile zip, ZipEntry entry) throws IOException {
      super(zip.getInputStream(entry), new CRC32());
      this.zip = zip;
      this.expected = entry.getCrc();
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = super.read(bytes, offset, length);
      if (count < 0 && getChecksum().getValue() != expected) {
        throw new ZipException("wrong checksum");
      }
      return count;
    }

    @Override
    public void close() throws IOException {
      zip.close();
    }
  }
}
