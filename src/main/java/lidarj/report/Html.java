package lidarj.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import lidarj.core.util.Release;

/**
 * A piece of a page. Whatever is put into one is escaped unless it is a piece itself, so a name
 * from a file or a user can never become markup.
 */
record Html(String markup) {
  static final Html NOTHING = new Html("");

  /** Fills each %s of some markup. */
  static Html of(String markup, Object... values) {
    return new Html(
        markup.formatted(
            IntStream.range(0, values.length)
                .mapToObj(i -> values[i] instanceof Html piece ? piece.markup : escape(values[i]))
                .toArray()));
  }

  static Html join(Collection<Html> pieces) {
    return new Html(pieces.stream().map(Html::markup).collect(Collectors.joining("\n")));
  }

  /** A list under a heading, or nothing if it is empty. */
  static Html section(String level, String heading, Collection<String> items) {
    return items.isEmpty() ? NOTHING : of("<%1$s>%2$s</%1$s>\n%3$s", level, heading, list(items));
  }

  static Html list(Collection<String> items) {
    return of(
        "<ul>\n%s\n</ul>", join(items.stream().map(item -> of("<li>%s</li>", item)).toList()));
  }

  /** A whole page, which the browser lets load nothing and run nothing. */
  static byte[] page(String title, Html head, Html body) {
    return of(
            """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            %s
            <title>%s</title>
            <style>
            %s</style>
            </head>
            <body>
            <main>
            %s
            </main>
            <footer>Made by %s.</footer>
            </body>
            </html>
            """,
            head, title, style(), body, Release.name())
        .markup
        .getBytes(StandardCharsets.UTF_8);
  }

  private static String escape(Object value) {
    return String.valueOf(value)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static Html style() {
    try (InputStream in = Html.class.getResourceAsStream("report.css")) {
      return new Html(new String(in.readAllBytes(), StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
