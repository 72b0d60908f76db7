package lidarj.testing;

import net.imagej.patcher.LegacyInjector;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;

/** Patches ImageJ before any test class can load it, as the batch jar does. */
public final class HeadlessImageJ implements LauncherSessionListener {
  @Override
  public void launcherSessionOpened(LauncherSession session) {
    LegacyInjector.preinit();
  }
}
