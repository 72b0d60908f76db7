package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.imagej.file.ImageImports;
import lidarj.io.file.InputFiles;
import lidarj.io.text.Curves;
import lidarj.testing.Macros;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PackedFilesTest {
  @TempDir private Path folder;

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  private Path zip(String name, Map<String, byte[]> members) throws IOException {
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(folder.resolve(name)))) {
      for (Map.Entry<String, byte[]> member : members.entrySet()) {
        out.putNextEntry(new ZipEntry(member.getKey()));
        out.write(member.getValue());
      }
    }
    return folder.resolve(name);
  }

  private static double[] minutes(Path path) {
    LidarImage image = LidarFiles.open(path, "BC0");
    return IntStream.range(0, image.profiles()).mapToDouble(p -> image.profile(p)[0]).toArray();
  }

  @Test
  void aFolderJoinsPlainAndPackedFilesAndTakesNoneTwice() throws IOException {
    Files.write(folder.resolve("a.1"), InstrumentFiles.licel(1, 4));
    Files.write(folder.resolve("a.1.gz"), gzip(InstrumentFiles.licel(1, 4)));
    Files.write(folder.resolve("a.2.gz"), gzip(InstrumentFiles.licel(2, 4)));
    zip(
        "backup",
        Map.of(
            "night/a.1",
            InstrumentFiles.licel(1, 4),
            "night/a.3.gz",
            gzip(InstrumentFiles.licel(3, 4)),
            "__MACOSX/._a.3",
            new byte[9],
            "read me",
            InstrumentFiles.bytes("Clear sky.")));
    assertThat(minutes(folder)).containsExactly(1, 2, 3);
  }

  @Test
  void messagesNameTheArchiveAndNoCopy() throws IOException {
    Path log =
        Files.write(
            folder.resolve("log.gz"),
            gzip(InstrumentFiles.bytes(InstrumentFiles.cl31(4) + "CL020221\n")));
    assertThat(InstrumentFiles.notes(() -> LidarFiles.open(log)))
        .startsWith(log + ": 1 of 2 messages");
    Path night =
        zip(
            "night.zip",
            Map.of(
                "a.1",
                InstrumentFiles.licel(1, 4),
                "a.2",
                Arrays.copyOf(InstrumentFiles.licel(2, 400), 900)));
    assertThatThrownBy(() -> LidarFiles.open(night))
        .hasMessageContainingAll("night.zip/a.2", "cut off");
  }

  @Test
  void aDamagedArchiveIsRefused() throws IOException {
    byte[] whole = gzip(InstrumentFiles.licel(1, 4000));
    Path cut = Files.write(folder.resolve("cut.gz"), Arrays.copyOf(whole, whole.length - 20));
    assertThatThrownBy(() -> LidarFiles.open(cut)).hasMessageContainingAll("cut.gz", "damaged");
    byte[] archive = Files.readAllBytes(zip("a.zip", Map.of("a", InstrumentFiles.licel(1, 4))));
    int directory = new String(archive, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    archive[directory + 16]++;
    Path wrongSum = Files.write(folder.resolve("a.zip"), archive);
    assertThatThrownBy(() -> LidarFiles.open(wrongSum)).hasMessageContainingAll("a.zip", "damaged");
  }

  @Test
  void anArchiveThatStatesTooMuchIsRefusedUnread() throws IOException {
    byte[] archive = Files.readAllBytes(zip("a.zip", Map.of("a", InstrumentFiles.licel(1, 4))));
    int directory = new String(archive, StandardCharsets.ISO_8859_1).indexOf("PK\1\2");
    ByteBuffer.wrap(archive).order(ByteOrder.LITTLE_ENDIAN).putInt(directory + 24, 1 << 30);
    Path large = Files.write(folder.resolve("a.zip"), archive);
    assertThatThrownBy(() -> LidarFiles.open(large)).hasMessageContainingAll("a.zip", "256 MB");
  }

  @Test
  void unpackingStopsAtTheLimitWhateverIsStated() throws IOException {
    byte[] megabyte = gzip(new byte[1 << 20]);
    Path endless = folder.resolve("endless.gz");
    try (OutputStream out = Files.newOutputStream(endless)) {
      for (int i = 0; i < 300; i++) {
        out.write(megabyte);
      }
    }
    try (InputStream in = InputFiles.open(endless)) {
      assertThatThrownBy(() -> in.transferTo(OutputStream.nullOutputStream()))
          .hasMessageContaining("256 MB");
    }
  }

  @Test
  void curvesAndExportsOpenPackedToo() throws IOException {
    assertThat(
            Curves.read(
                zip("overlap.zip", Map.of("o.csv", InstrumentFiles.bytes("100,0.5\n200,1\n"))))[1])
        .containsExactly(0.5, 1);
    Path export = folder.resolve("a.nc");
    Exports.write(LidarImage.ofProfiles(Geometry.vertical(10, 2), new double[] {3, 4}), export);
    Macros.run(
        "run('Open Lidar Data...', 'path=[%s]');",
        Files.write(folder.resolve("a.nc.gz"), gzip(Files.readAllBytes(export))));
    assertThat(Macros.current().profile(0)).containsExactly(3, 4);
  }

  @Test
  void onlyALidarsFileIsSurelyOne() throws IOException {
    assertThat(
            ImageImports.isSurelyLidar(
                Files.write(folder.resolve("a"), InstrumentFiles.licel(1, 4))))
        .isTrue();
    assertThat(ImageImports.isSurelyLidar(zip("b", Map.of("a", InstrumentFiles.mpl(4, 90)))))
        .isTrue();
    assertThat(
            ImageImports.isSurelyLidar(
                new NetcdfSketch(folder.resolve("c"), "range=3")
                    .add("range", "range", "m")
                    .add("beta_att", "range", "")
                    .write()))
        .isTrue();
    assertThat(
            ImageImports.isSurelyLidar(
                new NetcdfSketch(folder.resolve("d"), "depth=3")
                    .add("depth", "depth", "m")
                    .add("salinity", "depth", "")
                    .write()))
        .isFalse();
    assertThat(
            ImageImports.isSurelyLidar(
                Files.writeString(
                    folder.resolve("e"),
                    "from,to\n01/02/2020 10:00:00 01/02/2020 11:00:00\n1,2\n")))
        .isFalse();
    assertThat(ImageImports.isSurelyLidar(zip("f", Map.of("cells.roi", new byte[99])))).isFalse();
    assertThat(ImageImports.isSurelyLidar(folder.resolve("absent"))).isFalse();
  }
}
