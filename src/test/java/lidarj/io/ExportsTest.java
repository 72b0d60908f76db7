package lidarj.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import lidarj.core.Geometry;
import lidarj.core.Grid;
import lidarj.core.LidarImage;
import lidarj.core.Matter;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Status;
import lidarj.core.TimeAxis;
import lidarj.core.Tomogram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import ucar.ma2.ArrayChar;
import ucar.ma2.DataType;
import ucar.nc2.Variable;

/** Holds the exported netCDF to Unidata's library, which shares no code with LidarJ. */
class ExportsTest {
  private static final double T = 1_339_804_771;

  @TempDir private Path folder;

  private static LidarImage image(double... times) {
    double[][] profiles = new double[times.length][];
    Arrays.setAll(profiles, p -> new double[] {p, Double.NaN, -p * 0.25});
    return LidarImage.ofProfiles(new Geometry(5, 10, 3, 60, 100), profiles)
        .withTimes(TimeAxis.clock(times))
        .withWavelength(532)
        .withQuantity(Quantity.PARTICLE_EXTINCTION, "1/m");
  }

  private ucar.nc2.NetcdfFile export(LidarImage image) throws IOException {
    Exports.write(image, folder.resolve("out.nc"));
    return ucar.nc2.NetcdfFile.open(folder.resolve("out.nc").toString());
  }

  private static Variable variable(ucar.nc2.NetcdfFile file, String name) {
    return file.getRootGroup().findVariable(name);
  }

  private static double[] values(ucar.nc2.NetcdfFile file, String name) throws IOException {
    ucar.ma2.Array array = variable(file, name).read();
    return IntStream.range(0, (int) array.getSize()).mapToDouble(array::getDouble).toArray();
  }

  private static String text(ucar.nc2.NetcdfFile file, String variable, String attribute) {
    return file.findAttValueIgnoreCase(
        variable.isEmpty() ? null : variable(file, variable), attribute, "");
  }

  @Test
  void anIndependentLibraryReadsAnImage() throws IOException {
    double[] times = IntStream.range(0, 70).mapToDouble(p -> T + 30 * p).toArray();
    LidarImage image = Matter.AEROSOL.mark(image(times)).withStep("first\nsecond");
    try (ucar.nc2.NetcdfFile file = export(image)) {
      Variable main = variable(file, "extinction");
      assertThat(main.getDimensionsString()).isEqualTo("time range");
      assertThat(main.getDataType()).isEqualTo(DataType.FLOAT);
      assertThat(values(file, "extinction"))
          .containsExactly(
              IntStream.range(0, 70)
                  .mapToObj(image::profile)
                  .flatMapToDouble(Arrays::stream)
                  .toArray());
      assertThat(values(file, "time")).containsExactly(times);
      assertThat(values(file, "range")).containsExactly(5, 15, 25);
      assertThat(values(file, "altitude"))
          .containsExactly(new double[] {102.5, 107.5, 112.5}, within(1e-9));
      assertThat(values(file, "wavelength")).containsExactly(532);
      assertThat(text(file, "extinction", "units")).isEqualTo("m-1");
      assertThat(text(file, "extinction", "coordinates")).isEqualTo("altitude wavelength");
      assertThat(text(file, "extinction", "standard_name")).endsWith("ambient_aerosol_particles");
      assertThat(text(file, "", "Conventions")).isEqualTo("CF-1.8");
      assertThat(text(file, "", "history")).isEqualTo("first\nsecond");
      assertThat(file.findGlobalAttribute("lidarj_format_version").getNumericValue()).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"reported_cloud_base, m", "zenith, degree"})
  void aSeriesFromAnInstrumentHasItsUnit(String series, String unit) throws IOException {
    try (ucar.nc2.NetcdfFile file = export(image(T).withSeries(series, 5))) {
      assertThat(text(file, series, "units")).isEqualTo(unit);
    }
  }

  @Test
  void theTimeCoordinateRisesWhateverTheClockDid() throws IOException {
    double[] times = {Double.NaN, T, T, T - 60, Double.NaN, T + 30};
    try (ucar.nc2.NetcdfFile file = export(image(times))) {
      assertThat(values(file, "time"))
          .containsExactly(
              new double[] {T - 1e-3, T, T + 1e-3, T + 2e-3, T + 3e-3, T + 30}, within(1e-5));
      assertThat(values(file, "recorded_time")).containsExactly(times);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "AIR, ''",
    "CLOUD, volume_extinction_coefficient_in_air_due_to_cloud_particles",
    "WATER, volume_beam_attenuation_coefficient_of_radiative_flux_in_sea_water"
  })
  void theStandardNameFollowsTheMatterAndNotTheHistory(Matter matter, String name)
      throws IOException {
    LidarImage image = matter.mark(image(T)).withStep("run(\"Ocean Inversion...\");");
    try (ucar.nc2.NetcdfFile file = export(image)) {
      assertThat(text(file, "extinction", "standard_name")).isEqualTo(name);
    }
  }

  @Test
  void anIndependentLibraryReadsTheTableAndTheUncertainty() throws IOException {
    ProfileTable table =
        ProfileTable.of(List.of("ok", Status.doubt("ok", "rain"), "no signal"))
            .with("optical_depth", p -> 0.25 * p)
            .with("cloud_base_m", p -> 100 * p)
            .with("extinction", p -> -p)
            .withWords("method", p -> "m" + p)
            .withQuality();
    LidarImage image = image(T, T + 1, T + 2);
    try (ucar.nc2.NetcdfFile file = export(image.withTable(table).withUncertainty(image))) {
      assertThat(values(file, "optical_depth")).containsExactly(0, 0.25, 0.5);
      assertThat(text(file, "cloud_base_m", "units")).isEqualTo("m");
      assertThat(values(file, "profile_extinction")).containsExactly(0, -1, -2);
      assertThat(variable(file, "quality").getDimensionsString()).isEqualTo("time");
      assertThat(values(file, "quality")).containsExactly(0, 1, 2);
      assertThat(variable(file, "quality").findAttribute("flag_values").getLength()).isEqualTo(3);
      assertThat(text(file, "quality", "flag_meanings")).isEqualTo("good doubtful none");
      assertThat(((ArrayChar) variable(file, "status").read()).getString(2)).isEqualTo("no signal");
      assertThat(((ArrayChar) variable(file, "method").read()).getString(1)).isEqualTo("m1");
      assertThat(values(file, "extinction_uncertainty")).hasSize(9).endsWith(-0.5);
      assertThat(text(file, "extinction_uncertainty", "units")).isEqualTo("m-1");
      assertThat(text(file, "extinction", "ancillary_variables"))
          .isEqualTo("extinction_uncertainty quality");
    }
  }

  @Test
  void anIndependentLibraryReadsATomogram() throws IOException {
    Path path = folder.resolve("ozone.nc");
    Tomogram.Slice slice = new Tomogram.Slice("frame 1", new float[] {1, 2, 3, 4, 5, 6});
    Exports.write(
        new Tomogram(
            new Grid(0, 300, 2000, 3, 2), "differential absorption", "1/m", List.of(slice)),
        path);
    try (ucar.nc2.NetcdfFile file = ucar.nc2.NetcdfFile.open(path.toString())) {
      assertThat(values(file, "differential_absorption")).containsExactly(4, 5, 6, 1, 2, 3);
      assertThat(values(file, "height")).containsExactly(500, 1500);
      assertThat(values(file, "x_bounds")).containsExactly(0, 100, 100, 200, 200, 300);
    }
    assertThatThrownBy(() -> LidarFiles.open(path)).hasMessageContainingAll("ozone.nc", "tomogram");
  }

  @ParameterizedTest
  @ValueSource(strings = {".nc", ".csv"})
  void aFolderOfExportsIsASeries(String ending) {
    Exports.write(image(T + 30), folder.resolve("1" + ending));
    Exports.write(image(T), folder.resolve("2" + ending));
    assertThat(LidarFiles.open(folder).times().toArray()).containsExactly(T, T + 30);
  }

  @Test
  void refusesAnotherEnding() {
    assertThatThrownBy(() -> Exports.write(image(T), folder.resolve("a.txt")))
        .hasMessageContainingAll("a.txt", ".csv or .nc");
  }
}
