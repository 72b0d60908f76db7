package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import lidarj.atmosphere.Atmosphere;
import lidarj.core.Grid;
import lidarj.core.Internal;
import lidarj.core.Require;
import lidarj.core.Tomogram;

/** The amount of gas behind a field of differential absorption. */
public final class Concentrations {
  /** No molecule absorbs this strongly, in m². */
  private static final double LARGEST_CROSS_SECTION = 1e-18;

  /** A weaker absorber would give number densities beyond a float's range. */
  private static final double SMALLEST_CROSS_SECTION = 1e-35;

  private Concentrations() {}

  /** Molecules in a cubic metre, from the on-line minus the off-line cross-section in m². */
  public static Tomogram numberDensity(Tomogram absorption, double crossSection) {
    checkCrossSection(crossSection);
    return scaled(absorption, "number density", "1/m^3", height -> 1 / crossSection);
  }

  /** The partial pressure in Pa, over ground at an altitude in m above sea level. */
  public static Tomogram partialPressure(Tomogram numberDensity, Atmosphere air, double altitude) {
    return scaled(
        numberDensity,
        "partial pressure",
        "Pa",
        height -> air.pressure(altitude + height) / air.numberDensity(altitude + height));
  }

  /** Refuses an impossible cross-section, so that a command can do so before a long run. */
  @Internal
  public static void checkCrossSection(double crossSection) {
    Require.between("cross_section", crossSection, SMALLEST_CROSS_SECTION, LARGEST_CROSS_SECTION);
  }

  private static Tomogram scaled(
      Tomogram source, String quantity, String unit, DoubleUnaryOperator factorAtHeight) {
    Grid grid = source.grid();
    List<Tomogram.Slice> slices = new ArrayList<>();
    for (Tomogram.Slice slice : source.slices()) {
      float[] pixels = new float[grid.cells()];
      for (int layer = 0; layer < grid.rows(); layer++) {
        double factor = factorAtHeight.applyAsDouble(grid.height(layer));
        int start = grid.index(0, layer);
        for (int cell = start; cell < start + grid.columns(); cell++) {
          pixels[cell] = (float) (factor * slice.pixels()[cell]);
        }
      }
      slices.add(new Tomogram.Slice(slice.label(), pixels));
    }
    return new Tomogram(grid, quantity, unit, slices, source.history());
  }
}
