package lidarj.imagej.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import lidarj.core.ProfileTable;
import lidarj.core.Quality;
import lidarj.core.raster.Strip;
import lidarj.core.util.Keywords;
import lidarj.imagej.bridge.Call;
import lidarj.report.Findings;
import lidarj.report.Report;

/** Chooses a report's pictures, and says what each shows. */
final class Figures {
  private static final String QUICKLOOK = "Lidar Quicklook...";
  private static final String SERIES = "Plot Lidar Series...";
  private static final List<String> HEIGHTS =
      List.of("cloud_base_m", "cloud_top_m", "mixing_height_m");

  private static final Map<String, String> SKIES =
      Map.of("clear", "clear sky", "haze-cloud", "haze under cloud", "fog", "fog");

  /** Few aerosols have a greater optical depth. */
  private static final double CLOUD_DEPTH = 2;

  private final Gallery gallery;
  private final Report report;
  private final Map<String, String> keys;

  Figures(Gallery gallery, Report report, Map<String, String> keys) {
    this.gallery = gallery;
    this.report = report;
    this.keys = keys;
  }

  /** The one picture of an image from which nothing is retrieved. */
  void alone(Step opened) {
    Call call = opened.image().getWidth() > 1 ? titled(QUICKLOOK, "none") : profile("none");
    show("As the file holds it. LidarJ has not checked it.", gallery.draw("values", call, opened));
  }

  /** The signal's quicklook, with the layers that were found in it. */
  private void signal(Step signal, Step layers) {
    gallery.keep(layers);
    String heights = heights(layers);
    show(
        "The range-corrected signal"
            + (heights.isEmpty() ? "." : ", with the layers that were found."),
        gallery.draw("signal", marked("Signal", heights, layers).with("screen", "true"), signal));
  }

  /**
   * The quicklooks, and the numbers over time. They are drawn in the order in which a macro has
   * their Results tables. The signal keeps its own resolution, and so has layers of its own.
   */
  void overTime(Step signal, Step itsLayers, Step extinction, Step layers) {
    boolean several = extinction.image().getWidth() > 1;
    gallery.keep(extinction);
    Optional<byte[]> depth =
        several && hasAny(extinction.numbers(), "optical_depth")
            ? gallery.draw(
                "optical-depth",
                series("Optical depth", "optical_depth", extinction)
                    .with("scale", scale(extinction)),
                extinction)
            : Optional.empty();
    signal(signal, itsLayers);
    gallery.keep(layers);
    String heights = heights(layers);
    if (hasAny(extinction.numbers(), "optical_depth")) {
      show(
          "Particle extinction. The strip gives each profile's quality.",
          gallery.draw(
              "extinction",
              marked("Extinction", heights, layers).with("scale", "log"),
              extinction));
    }
    show("Particle optical depth over each profile's path, with any cloud on it.", depth);
    if (several && !heights.isEmpty()) {
      show(
          "Heights above the lidar.",
          gallery.draw("layers", series("Layers", heights, layers), layers));
    }
  }

  /** Depolarisation, a mean profile for each kind of sky and product, and the Rayleigh fit. */
  void profiles(Step signal, Step extinction, Map<String, Step> further) {
    Optional.ofNullable(further.get(Extras.DEPOLARISATION)).ifPresent(this::depolarisation);
    ProfileTable table = extinction.lidar().table().orElseThrow();
    for (String sky : SKIES.keySet().stream().sorted().toList()) {
      mean(sky, "Extinction in " + SKIES.get(sky), extinction, p -> Findings.shows(table, p, sky));
    }
    Optional.ofNullable(further.get(Extras.CIRRUS))
        .ifPresent(cirrus -> mean("cirrus", "Extinction in cirrus", cirrus, p -> true));
    Optional.ofNullable(further.get(Extras.RAMAN))
        .ifPresent(raman -> mean("raman", "Raman extinction", raman, p -> true));
    IntPredicate good = p -> table.quality(p) == Quality.GOOD;
    IntPredicate clear = p -> Findings.shows(table, p, "clear");
    Strip fitted =
        longestRun(table, clear.and(good))
            .or(() -> longestRun(table, clear))
            .orElseGet(() -> new Strip(0, table.size()));
    Call fit = profile("Rayleigh fit");
    if (keys.containsKey("sounding")) {
      fit.with("sounding", keys.get("sounding"));
    }
    show(
        "The mean signal. Where it reaches clear air, the dashed line is that of molecules alone.",
        gallery.draw("rayleigh-fit", fit, signal, fitted));
  }

  private void depolarisation(Step ratio) {
    String title = "Depolarisation" + (Findings.goodShare(ratio.numbers()) > 0 ? "" : ", doubtful");
    Call call =
        ratio.image().getWidth() > 1
            ? titled(QUICKLOOK, title).with("screen", "true")
            : profile(title);
    show(
        "Volume depolarisation. It is low in droplets and haze, and high in dust and ice.",
        gallery.draw("depolarisation", call.with("min", "0").with("max", "0.5"), ratio));
  }

  /** Doubtful profiles are shown only if there is no good one, and then the title says so. */
  private void mean(String name, String title, Step result, IntPredicate chosen) {
    ProfileTable table = result.numbers();
    Quality quality = Findings.goodShare(table) > 0 ? Quality.GOOD : Quality.DOUBTFUL;
    Call call =
        profile(quality == Quality.GOOD ? title : title + ", doubtful")
            .with("scale", name.equals("haze-cloud") ? "log" : "linear");
    longestRun(table, chosen.and(p -> table.quality(p) == quality))
        .ifPresent(
            run ->
                show(
                    title
                        + ": the mean of the longest run of "
                        + Keywords.of(quality)
                        + " profiles.",
                    gallery.draw(name + "-profile", call, result, run)));
  }

  private void show(String caption, Optional<byte[]> picture) {
    picture.ifPresent(png -> report.show(caption, png));
  }

  /** A cloud's optical depth would flatten the aerosol's on a linear scale. */
  private static String scale(Step extinction) {
    ProfileTable table = extinction.numbers();
    double[] depths =
        IntStream.range(0, table.size())
            .mapToDouble(p -> table.number("optical_depth", p))
            .toArray();
    return Arrays.stream(depths).anyMatch(depth -> depth > CLOUD_DEPTH)
            && Arrays.stream(depths).anyMatch(depth -> depth < CLOUD_DEPTH / 2)
        ? "log"
        : "linear";
  }

  private static String heights(Step layers) {
    ProfileTable found = layers.numbers();
    return String.join(",", HEIGHTS.stream().filter(column -> hasAny(found, column)).toList());
  }

  private static Call marked(String title, String heights, Step layers) {
    Call call = titled(QUICKLOOK, title).with(layers.results());
    return heights.isEmpty() ? call : call.with("mark", heights);
  }

  private static Call series(String title, String columns, Step source) {
    return titled(SERIES, title).with("columns", columns).with(source.results());
  }

  /** The rectangle is to choose the profiles, and not the ranges. */
  private static Call profile(String title) {
    return titled("Plot Lidar Profile...", title).with("from", "auto").with("to", "auto");
  }

  private static Call titled(String label, String title) {
    return Call.of(label).with("title", title);
  }

  private static boolean hasAny(ProfileTable table, String column) {
    return table.isNumeric(column)
        && IntStream.range(0, table.size()).anyMatch(p -> Double.isFinite(table.number(column, p)));
  }

  private static Optional<Strip> longestRun(ProfileTable table, IntPredicate chosen) {
    Strip longest = new Strip(0, 0);
    int length = 0;
    for (int p = 0; p < table.size(); p++) {
      length = chosen.test(p) ? length + 1 : 0;
      if (length > longest.width()) {
        longest = new Strip(p + 1 - length, length);
      }
    }
    return Optional.of(longest).filter(run -> run.width() > 0);
  }
}
