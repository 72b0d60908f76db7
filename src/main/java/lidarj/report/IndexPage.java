package lidarj.report;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import lidarj.core.Quality;
import lidarj.io.file.FileHead;

/**
 * The list of a folder's reports. Each report holds its own row at its head, so any shard or later
 * run can write the list from the pages alone.
 */
public final class IndexPage {
  private static final Pattern ENTRY =
      Pattern.compile(
          "<meta name=\"lidarj-quality\" content=\"(\\d{1,9} \\d{1,9} \\d{1,9})?\">"
              + "<meta name=\"description\" content=\"([^\"<>]*)\">");

  private static final int FINDINGS_SHOWN = 3;

  private IndexPage() {}

  /**
   * The page's bytes.
   *
   * @param pages where each report is, or is to be
   * @param failures why some of them could not be made
   */
  public static byte[] of(String title, List<Path> pages, Map<Path, String> failures) {
    Html rows = Html.join(pages.stream().map(page -> row(page, failures)).toList());
    return Html.page(
        title + ": lidar reports",
        Html.NOTHING,
        Html.of(
            """
            <h1>%s</h1>
            <p>%s</p>
            <table>
            <tr><th>Report</th><th>Profiles</th><th>Good</th><th>What was seen</th></tr>
            %s
            </table>""",
            title,
            Html.join(
                Stream.of(Quality.values())
                    .map(quality -> Html.of("<span class=\"share\">%s</span>", Shares.key(quality)))
                    .toList()),
            rows));
  }

  static Html entry(Report report) {
    return Html.of(
        "<meta name=\"lidarj-quality\" content=\"%s\"><meta name=\"description\" content=\"%s\">",
        report.table.map(Shares::of).stream()
            .flatMap(shares -> shares.counts().stream())
            .map(String::valueOf)
            .collect(Collectors.joining(" ")),
        report.findings.stream().limit(FINDINGS_SHOWN).collect(Collectors.joining(" ")));
  }

  private static Html row(Path page, Map<Path, String> failures) {
    String file = page.getFileName().toString();
    String name = file.replaceFirst("\\.html$", "");
    Optional<Matcher> entry = failures.containsKey(page) ? Optional.empty() : entryOf(page);
    Optional<Shares> shares =
        entry
            .map(found -> found.group(1))
            .map(counts -> new Shares(Stream.of(counts.split(" ")).map(Integer::valueOf).toList()));
    return Html.of(
        "<tr><td class=\"name\">%s</td><td>%s</td><td class=\"short\">%s</td><td>%s</td></tr>",
        entry.isPresent() ? ReportPage.link(file, name) : name,
        shares.map(Shares::bar).orElse(Html.NOTHING),
        shares.map(found -> found.percent(Quality.GOOD)).orElse(""),
        // The description was escaped when it was written, and the pattern lets no markup pass.
        entry
            .map(found -> new Html(found.group(2)))
            .orElseGet(
                () ->
                    Html.of(
                        "%s",
                        failures.getOrDefault(
                            page, "No report yet. Its shard has failed, or is still to run."))));
  }

  private static Optional<Matcher> entryOf(Path page) {
    try {
      return Optional.of(ENTRY.matcher(new String(FileHead.of(page), StandardCharsets.UTF_8)))
          .filter(Matcher::find);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
