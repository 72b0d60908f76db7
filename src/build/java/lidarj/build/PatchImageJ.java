package lidarj.build;

import java.io.DataOutputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import javassist.CtClass;
import net.imagej.patcher.LegacyInjector;

/**
 * Patches ImageJ for headless use while the batch jar is built, and keeps the changed classes for
 * {@code lidarj.imagej.macro.HeadlessPatch}: their count, and then each one's length and bytes.
 */
public final class PatchImageJ {
  private PatchImageJ() {}

  /** Takes the file to write. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    Path target = Path.of(arguments[0]).toAbsolutePath();
    Path dump = Files.createTempDirectory(target.getParent(), "patched");
    // The patcher's own writeJar leaves out some of the patches that preinit makes.
    CtClass.debugDump = dump.toString();
    LegacyInjector.preinit(ClassLoader.getSystemClassLoader());
    List<Class<?>> patched = classesIn(dump);
    // Defining a class would load the unpatched form of a superclass that is not yet there.
    patched.sort(Comparator.comparingInt(PatchImageJ::depth));
    try (DataOutputStream out = new DataOutputStream(Files.newOutputStream(target))) {
      out.writeInt(patched.size());
      for (Class<?> type : patched) {
        byte[] bytes =
            Files.readAllBytes(dump.resolve(type.getName().replace('.', '/') + ".class"));
        out.writeInt(bytes.length);
        out.write(bytes);
      }
    }
  }

  private static List<Class<?>> classesIn(Path folder) throws IOException, ClassNotFoundException {
    List<Class<?>> classes = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String name =
            folder
                .relativize(file)
                .toString()
                .replace(".class", "")
                .replace(File.separatorChar, '.');
        classes.add(Class.forName(name, false, ClassLoader.getSystemClassLoader()));
      }
    }
    return classes;
  }

  private static int depth(Class<?> type) {
    return type == null ? 0 : 1 + depth(type.getSuperclass());
  }
}
