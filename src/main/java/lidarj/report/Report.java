package lidarj.report;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;

/** What a report says, gathered while the commands run. */
public final class Report {
  /** Where a PNG file states its width and then its height. */
  private static final int PNG_SIZE = 16;

  final String name;
  final List<String> about = new ArrayList<>();
  final List<String> findings = new ArrayList<>();
  final Set<String> remedies = new LinkedHashSet<>();
  final Set<String> omissions = new LinkedHashSet<>();
  final List<Figure> figures = new ArrayList<>();
  final Set<String> assumptions = new LinkedHashSet<>();
  final Set<String> notes = new LinkedHashSet<>();
  final Set<Paper> papers = EnumSet.noneOf(Paper.class);
  final List<String> files = new ArrayList<>();
  final List<String> macro = new ArrayList<>();
  Optional<ProfileTable> table = Optional.empty();

  /**
   * A picture with what it shows.
   *
   * @param png the file in Base64
   */
  record Figure(String caption, int width, int height, String png) {}

  /** An empty report under a name. */
  public Report(String name) {
    this.name = name;
  }

  /** Adds a fact of the data, such as the site, to the line under the heading. */
  public void describe(String fact) {
    about.add(fact);
  }

  /** Adds the site, the period and a tilt of the beam to that line. */
  public void describe(LidarImage data) {
    Words.period(data.times()).ifPresent(period -> about.add(0, period));
    Optional.ofNullable(data.attributes().get("site")).ifPresent(site -> about.add(0, site));
    double zenith = data.geometry().zenith();
    if (Math.round(zenith) != 0) {
      about.add(Math.round(zenith) + "° from the zenith");
    }
  }

  /** Adds what was seen. */
  public void find(List<String> sentences) {
    findings.addAll(sentences);
  }

  /** Sets the table whose qualities the page counts. */
  public void judge(ProfileTable profiles) {
    table = Optional.of(profiles);
  }

  /** Adds what would improve all results. */
  public void advise(String remedy) {
    remedies.add(remedy);
  }

  /** Says why a product or a picture is missing. */
  public void omit(String product, String reason) {
    omissions.add(product + ": " + Words.ended(reason));
  }

  /** Adds a PNG picture. */
  public void show(String caption, byte[] png) {
    ByteBuffer size = ByteBuffer.wrap(png).position(PNG_SIZE);
    figures.add(
        new Figure(caption, size.getInt(), size.getInt(), Base64.getEncoder().encodeToString(png)));
  }

  /** Adds what the results rest on. */
  public void assume(String assumption) {
    assumptions.add(assumption);
  }

  /** Adds a paper whose method was used. */
  public void cite(Paper paper) {
    papers.add(paper);
  }

  /** Names a file that lies beside the page. */
  public void link(String fileName) {
    files.add(fileName);
  }

  /** Adds the lines that repeat the work, and what the commands logged. */
  public void repeatBy(List<String> lines, List<String> logged) {
    macro.addAll(lines);
    notes.addAll(logged);
  }
}
