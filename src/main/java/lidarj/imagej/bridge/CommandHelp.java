package lidarj.imagej.bridge;

/** The page behind a dialog's Help button. It needs no network. */
final class CommandHelp {
  private CommandHelp() {}

  static String html(LidarCommand command) {
    StringBuilder page =
        new StringBuilder("<html><body style='width: 400px; font-family: sans-serif'>");
    page.append("<h2>")
        .append(escape(command.title()))
        .append("</h2><p>")
        .append(escape(command.summary()))
        .append(
            "</p><table cellpadding='3'><tr><th align='left'>Macro key</th><th align='left'>Meaning</th></tr>");
    for (Option option : command.options()) {
      if (option.hasKey()) {
        page.append("<tr><td valign='top'><code>")
            .append(option.key())
            .append("</code></td><td>")
            .append(escape(meaning(option)))
            .append("</td></tr>");
      }
    }
    return page.append(
            "</table><p>Plugins &gt; Macros &gt; Record... writes the line for a macro. The methods are described in LidarJ's <code>docs</code> folder.</p>")
        .toString();
  }

  private static String meaning(Option option) {
    return option.label()
        + ". "
        + option.description()
        + (option.unit().isEmpty() ? "" : " In " + option.unit() + ".")
        + (option.words().isEmpty() ? "" : " One of: " + String.join(", ", option.words()) + ".")
        + (option.omitted().isEmpty() ? "" : " Omitted: " + option.omitted() + ".");
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
