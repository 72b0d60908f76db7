package lidarj.imagej.macro;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import lidarj.core.LidarException;
import lidarj.imagej.bridge.Call;

/** Runs a command on a shell's arguments, each of which is one key with its value. */
public final class CommandLine {
  private CommandLine() {}

  /** Runs Lidar Report... on a path with further arguments such as "channel=355 photon". */
  public static void report(String path, List<String> arguments) {
    Call call = Call.of("Lidar Report...").with("path", path);
    Set<String> seen = new HashSet<>(Set.of("path"));
    for (String argument : arguments) {
      String[] parts = argument.split("=", 2);
      String key = parts[0];
      if (!call.keys().contains(key)) {
        throw new LidarException(
            "There is no key '" + key + "'. The keys are: " + String.join(", ", call.keys()) + ".");
      }
      if (!seen.add(key)) {
        throw new LidarException("The key '" + key + "' is given twice.");
      }
      boolean flag = parts.length == 1 && call.values().getOrDefault(key, "").equals("false");
      // Brackets are a macro's way to keep blanks, and do no harm here.
      String value = parts.length == 1 ? "" : parts[1].replaceFirst("^\\[(.*)]$", "$1");
      if (value.isEmpty() && !flag) {
        throw new LidarException("'" + key + "' has no value. Write " + key + "=value.");
      }
      call.with(key, flag ? "true" : value);
    }
    call.runAlone();
  }
}
