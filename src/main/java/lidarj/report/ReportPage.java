package lidarj.report;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import lidarj.core.ProfileTable;

/**
 * Lays a report out as one HTML file: the result first, then the pictures, then how to repeat it.
 */
public final class ReportPage {
  private ReportPage() {}

  /** The page's bytes. */
  public static byte[] of(Report report) {
    List<Html> parts =
        List.of(
            Html.of("<h1>%s</h1>", report.name),
            Html.of("<p class=\"about\">%s</p>", String.join(" · ", report.about)),
            Html.of(
                "<h2>What was seen</h2>\n<div class=\"findings\">%s</div>",
                Html.list(report.findings)),
            report.table.map(ReportPage::quality).orElse(Html.NOTHING),
            Html.section("h3", "What would help", report.remedies),
            Html.section("h3", "Left out", report.omissions),
            figures(report.figures),
            Html.section("h2", "Assumptions", report.assumptions),
            Html.section("h3", "What the commands noted", report.notes),
            Html.section(
                "h2", "Papers to cite", report.papers.stream().map(Paper::citation).toList()),
            files(report.files),
            Html.of(
                "<h2>The macro that repeats it</h2>\n<pre id=\"macro\">%s</pre>",
                String.join("\n", report.macro)));
    return Html.page(report.name + ": lidar report", IndexPage.entry(report), Html.join(parts));
  }

  static Html link(String fileName, String text) {
    return Html.of(
        "<a href=\"%s\">%s</a>",
        URLEncoder.encode(fileName, StandardCharsets.UTF_8).replace("+", "%20"), text);
  }

  private static Html quality(ProfileTable table) {
    Shares shares = Shares.of(table);
    List<Html> rows =
        Reasons.of(table).stream()
            .map(
                reason ->
                    Html.of(
                        "<tr><td class=\"short\">%s</td><td class=\"short\">%s</td><td>%s</td></tr>",
                        Shares.key(reason.quality()), reason.profiles(), reason.text()))
            .toList();
    return Html.of(
        "<h2>How far the extinction can be trusted</h2>\n%s\n%s\n%s",
        shares.bar(),
        shares.legend(),
        rows.isEmpty()
            ? Html.NOTHING
            : Html.of(
                "<table>\n<tr><th>Quality</th><th>Profiles</th><th>Reason and remedy</th></tr>\n%s\n</table>",
                Html.join(rows)));
  }

  private static Html figures(List<Report.Figure> figures) {
    return figures.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<h2>Pictures</h2>\n<div class=\"figures\">\n%s\n</div>",
            Html.join(figures.stream().map(ReportPage::figure).toList()));
  }

  private static Html figure(Report.Figure figure) {
    return Html.of(
        "<figure class=\"%s\"><img width=\"%s\" height=\"%s\" alt=\"%s\" src=\"data:image/png;base64,%s\">\n<figcaption>%s</figcaption></figure>",
        figure.height() > figure.width() ? "tall" : "wide",
        figure.width(),
        figure.height(),
        figure.caption().replaceFirst("\\. .*", "."),
        figure.png(),
        figure.caption());
  }

  private static Html files(List<String> names) {
    return names.isEmpty()
        ? Html.NOTHING
        : Html.of(
            "<h2>The numbers</h2>\n<ul>%s</ul>",
            Html.join(
                names.stream().map(name -> Html.of("<li>%s</li>", link(name, name))).toList()));
  }
}
