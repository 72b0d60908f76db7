package lidarj.imagej.macro;

import java.io.DataInputStream;
import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import net.imagej.patcher.LegacyInjector;

/**
 * Makes ImageJ run without a display. Patching takes longer than most macros do, so the batch jar
 * brings the patched classes with it. They lie apart from the plain ones, which a program that has
 * the jar on its class path still gets.
 */
public final class HeadlessPatch {
  private static final String PATCHED = "META-INF/headless-imagej.bin";
  private static final String PLAIN = "ij/IJ.class";

  private HeadlessPatch() {}

  /** Must precede the first use of ImageJ. */
  public static void apply() {
    System.setProperty("java.awt.headless", "true");
    ClassLoader loader = HeadlessPatch.class.getClassLoader();
    URL patched = loader.getResource(PATCHED);
    if (patched == null
        || !belongsTo(patched, loader.getResource(PLAIN))
        || !define(patched, loader)) {
      LegacyInjector.preinit();
    }
  }

  /** Another ImageJ may come earlier on the class path. */
  private static boolean belongsTo(URL patched, URL plain) {
    return patched.toString().replace(PATCHED, PLAIN).equals(String.valueOf(plain));
  }

  /** Returns false if ImageJ is loaded already, which the patcher knows how to judge. */
  private static boolean define(URL patched, ClassLoader loader) {
    try (DataInputStream in = new DataInputStream(patched.openStream())) {
      if (opened("findLoadedClass", String.class).invoke(loader, "ij.IJ") != null) {
        return false;
      }
      Method define = opened("defineClass", String.class, byte[].class, int.class, int.class);
      for (int left = in.readInt(); left > 0; left--) {
        byte[] bytes = new byte[in.readInt()];
        in.readFully(bytes);
        define.invoke(loader, null, bytes, 0, bytes.length);
      }
      return true;
    } catch (IOException | ReflectiveOperationException e) {
      throw new IllegalStateException("Cannot load the headless ImageJ from " + patched, e);
    }
  }

  /** The jar's manifest opens java.lang, as the patcher needs too. */
  private static Method opened(String name, Class<?>... parameters) throws NoSuchMethodException {
    Method method = ClassLoader.class.getDeclaredMethod(name, parameters);
    method.setAccessible(true);
    return method;
  }
}
