package lidarj.scene;

import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import lidarj.core.LidarImage;

/**
 * Noisy copies of signals, which share their originals' scenes while some work runs. Fresh noise
 * moves no cloud and no reference range, so only the levels are measured again.
 */
public final class Copies {
  private static final ThreadLocal<Copies> CURRENT = ThreadLocal.withInitial(Copies::new);

  private final IdentityHashMap<Object, LidarImage> originals = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Map<List<Object>, Scene>> scenes = new IdentityHashMap<>();

  /** Knows no copy yet. */
  public Copies() {}

  /** Runs work in which each copy stands for the original at the same place in its list. */
  public <T> T during(List<LidarImage> signals, List<LidarImage> copies, Supplier<T> work) {
    Copies outer = CURRENT.get();
    for (int i = 0; i < signals.size(); i++) {
      originals.put(copies.get(i).data(), signals.get(i));
    }
    CURRENT.set(this);
    try {
      return work.get();
    } finally {
      originals.clear();
      CURRENT.set(outer);
    }
  }

  /** A signal's scene, which is its original's if it is a known copy. */
  static Scene sceneOf(
      LidarImage signal, List<Object> settings, Function<LidarImage, Scene> analysis) {
    Copies copies = CURRENT.get();
    LidarImage original = copies.originals.get(signal.data());
    if (original == null || !original.geometry().equals(signal.geometry())) {
      return analysis.apply(signal);
    }
    Scene scene =
        copies
            .scenes
            .computeIfAbsent(original, unused -> new HashMap<>())
            .computeIfAbsent(settings, unused -> analysis.apply(original));
    return original.data() == signal.data() ? scene : scene.in(signal);
  }
}
