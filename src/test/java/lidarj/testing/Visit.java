package lidarj.testing;

import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What a new user does with one menu entry. In the lists below, "@/" stands for a folder.
 *
 * @param setup a macro that opens the images to work on
 * @param typed labels of fields, each followed by what is typed there
 * @param recorded part of the line that the recorder must write
 */
public record Visit(String entry, String setup, List<String> typed, String recorded) {
  private static final String FOG = simulate("fog");
  private static final String AEROSOL = simulate("aerosol");
  private static final String FOG_EXTINCTION = FOG + "run('Klett Inversion...', ' ');";
  private static final String FOG_FILE =
      FOG + "run('Export Lidar Data...', 'path=@/in/fog.nc'); close('*');";
  private static final String CHANNELS =
      AEROSOL
          + """
          run('Export Lidar Data...', 'path=@/channel.csv');
          run('Open Lidar Data...', 'path=@/channel.csv'); rename('photon');
          run('Open Lidar Data...', 'path=@/channel.csv'); rename('analog');
          run('Divide...', 'value=40');
          """;
  private static final String TWO_COLOURS =
      AEROSOL
          + """
          run('Raman Backscatter...', 'elastic=aerosol raman=[aerosol raman]'); rename('green');
          run('Duplicate...', 'title=infrared');
          run('Divide...', 'value=2');
          run('Set Lidar Geometry...', 'wavelength=1064');
          selectImage('green');
          """;
  private static final String SPLITTER =
      AEROSOL
          + """
            run('Duplicate...', 'title=cross');
            run('Multiply...', 'value=0.1');
            run('Set Lidar Geometry...', 'wavelength=532');
            Property.set('lidarj.attribute.channel', 'cross');
            """;
  private static final String VOLUME =
      SPLITTER
          + """
            run('Volume Depolarisation...', 'reflected=cross transmitted=aerosol gain=1');
            rename('volume');
            selectImage('cross total');
            run('Fernald Inversion...', 'backscatter');
            """;
  private static final String PARTICLE =
      VOLUME
          + """
            run('Particle Depolarisation...', 'volume=volume backscatter=[cross total backscatter]');
            rename('particle');
            """;
  private static final String VAPOUR =
      AEROSOL
          + """
            selectImage('aerosol raman');
            run('Duplicate...', 'title=vapour');
            run('Multiply...', 'value=0.01');
            run('Set Lidar Geometry...', 'wavelength=660');
            """;
  private static final String RATES =
      AEROSOL
          + """
            run('Export Lidar Data...', 'path=@/rates.csv');
            run('Open Lidar Data...', 'path=@/rates.csv');
            """;

  /**
   * A visit to each entry that has a dialog, with its files in a folder. Results go in its "out".
   */
  public static List<Visit> all(Path folder) {
    UnaryOperator<String> placed =
        text -> text.replace("@/", folder.toString().replace('\\', '/') + "/");
    return Stream.of(data(), inversions(), products(), others())
        .flatMap(List::stream)
        .map(
            visit ->
                new Visit(
                    visit.entry,
                    placed.apply(visit.setup),
                    visit.typed.stream().map(placed).toList(),
                    placed.apply(visit.recorded)))
        .toList();
  }

  /** The name of this visit's screenshots. */
  public String name() {
    return "tour-" + entry.replace("...", "").replace(' ', '-');
  }

  public static String simulate(String scene) {
    return "run('Simulate Lidar Data...', 'scene=" + scene + " profiles=24');";
  }

  private static List<Visit> data() {
    return List.of(
        of("Open Lidar Data...", FOG_FILE, "path=@/in/fog.nc", "File or folder", "@/in/fog.nc"),
        of(
            "Set Lidar Geometry...",
            "newImage('plain', '16-bit ramp', 200, 300, 1);",
            "bin_width=7.5",
            "Bin width",
            "7.5"),
        of("Simulate Lidar Data...", "", "scene=cirrus", "Scene", "cirrus"),
        of("Preprocess Lidar Signal...", AEROSOL, "background=mean"),
        of(
            "Glue Lidar Channels...",
            CHANNELS,
            "analog=analog photon=photon",
            "Rate from",
            "500",
            "Rate to",
            "20000"),
        of("Export Lidar Data...", FOG, "path=@/out/fog.csv", "File", "@/out/fog.csv"));
  }

  private static List<Visit> inversions() {
    return List.of(
        of("Klett Inversion...", FOG, "uncertainty=5", "Uncertainty", "5"),
        of("Fernald Inversion...", AEROSOL, "lidar_ratio=45", "Lidar ratio", "45"),
        of("Raman Extinction...", AEROSOL + "selectImage('aerosol raman');", "angstrom=1"),
        of(
            "Raman Backscatter...",
            simulate("cirrus") + AEROSOL + "selectImage('aerosol raman');",
            "elastic=aerosol raman=[aerosol raman]"),
        of("Estimate Overlap...", AEROSOL, "elastic=aerosol raman=[aerosol raman]"),
        of("Backscatter Colour Ratio...", TWO_COLOURS, "first=infrared second=green"),
        of("Compare Retrievals...", FOG_EXTINCTION, "first=[fog extinction] second=[fog truth]"),
        of("Cirrus Inversion...", simulate("cirrus"), "gate=1000"),
        of("Transmittance Inversion...", FOG, "k=1"),
        of("Haze-Cloud Inversion...", simulate("haze-cloud"), "method=continuous"),
        of("Automatic Lidar Inversion...", simulate("haze-cloud"), "uncertainty=0"),
        of("Slant Visibility...", FOG_EXTINCTION, "sight_angle=3"),
        of("Align Water Surface...", simulate("ocean-flight"), "refractive_index=1.33"),
        of(
            "Ocean Inversion...",
            simulate("ocean-flight") + "run('Align Water Surface...', ' ');",
            "spreading=60",
            "Spreading v",
            "60"));
  }

  private static List<Visit> products() {
    return List.of(
        of("Find Lidar Layers...", AEROSOL, "Find Lidar Layers..."),
        of("Calibrate Lidar...", AEROSOL, "method=rayleigh"),
        of("Normalise MPL Signal...", RATES, "pulse_energy=4", "Pulse energy", "4"),
        of(
            "Volume Depolarisation...",
            SPLITTER,
            "reflected=cross transmitted=aerosol",
            "Gain",
            "1"),
        of(
            "Calibrate Depolarisation...",
            SPLITTER,
            "reflected=cross transmitted=aerosol",
            "Plus",
            "1-12",
            "Minus",
            "13-24"),
        of(
            "Particle Depolarisation...",
            VOLUME,
            "volume=volume backscatter=[cross total backscatter]"),
        of(
            "Separate Dust...",
            PARTICLE,
            "depolarisation=particle backscatter=[cross total backscatter]"),
        of("Water Vapour...", VAPOUR, "vapour=vapour nitrogen=[aerosol raman]", "Constant", "100"));
  }

  private static List<Visit> others() {
    return List.of(
        of(
            "DIAL Tomography...",
            "run('Simulate DIAL Flight...', 'rays=@/rays.csv prior=@/prior.csv');",
            "prior=@/prior.csv",
            "Rays",
            "@/rays.csv",
            "Prior",
            "@/prior.csv"),
        of("Simulate DIAL Flight...", "", "rays=@/out/rays.csv", "Rays", "@/out/rays.csv"),
        of("Plot Lidar Profile...", AEROSOL, "scale=log"),
        of("Lidar Quicklook...", FOG_EXTINCTION, "scale=linear"),
        of("Plot Lidar Series...", FOG_EXTINCTION, "scale=linear"),
        of(
            "Lidar Report...",
            FOG_FILE,
            "output=@/out",
            "File or folder",
            "@/in/fog.nc",
            "Output folder",
            "@/out"),
        of(
            "Process Lidar Folder...",
            FOG_FILE + "File.saveString('run(\"Klett Inversion...\");', '@/each.ijm');",
            "format=csv",
            "Input folder",
            "@/in",
            "Output folder",
            "@/out",
            "Macro",
            "@/each.ijm",
            "Format",
            "csv"));
  }

  private static Visit of(String entry, String setup, String recorded, String... typed) {
    return new Visit(entry, setup, List.of(typed), recorded);
  }
}
