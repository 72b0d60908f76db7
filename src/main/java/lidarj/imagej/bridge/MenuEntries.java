package lidarj.imagej.bridge;

import ij.IJ;
import ij.Menus;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/** The lines of plugins.config, for an ImageJ that did not find LidarJ in its plugins folder. */
public final class MenuEntries {
  private static final String PLUGIN = "lidarj.imagej.launch.MenuEntry";
  private static final Pattern ENTRY =
      Pattern.compile("Plugins>LidarJ[^,]*, \"(.+)\", lidarj[\\w.]+\\(\"(.+)\"\\)");

  private MenuEntries() {}

  /** Each label with its command's class name, in the menu's order. */
  public static Map<String, String> commands() {
    Map<String, String> commands = new LinkedHashMap<>();
    try {
      for (URL config :
          Collections.list(MenuEntries.class.getClassLoader().getResources("plugins.config"))) {
        try (InputStream in = config.openStream()) {
          ENTRY
              .matcher(new String(in.readAllBytes(), StandardCharsets.UTF_8))
              .results()
              .forEach(entry -> commands.put(entry.group(1), entry.group(2)));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return commands;
  }

  /** Makes the labels known to {@code run}. */
  public static void install() {
    if (Menus.getCommands() == null) {
      // ImageJ builds its table of commands when the first one runs.
      IJ.run("Close All");
    }
    // ImageJ declares its table of labels and class names without types.
    @SuppressWarnings("unchecked")
    Map<String, String> table = Menus.getCommands();
    commands().forEach((label, type) -> table.putIfAbsent(label, PLUGIN + "(\"" + type + "\")"));
  }
}
