package lidarj.tomography;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.DoubleStream;
import lidarj.core.Grid;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RayPathTest {
  private static final Grid GRID = new Grid(0, 400, 200, 4, 2);

  private static double[] lengths(Grid grid, double x, double height, double angle) {
    double[] lengths = new double[grid.cells()];
    new RayPath.Tracer(grid).trace(new Ray(x, height, angle, 1, 2, 1)).spread(1, lengths);
    return lengths;
  }

  @Test
  void aDiagonalThroughCornersTouchesNoNeighbour() {
    double[] lengths = lengths(GRID, 100, 200, 45);
    double diagonal = 100 * Math.sqrt(2);
    assertThat(lengths)
        .containsExactly(new double[] {0, diagonal, 0, 0, 0, 0, diagonal, 0}, within(1e-4));
    assertThat(DoubleStream.of(lengths).filter(length -> length != 0)).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"0, 150", "100, 150", "400, 150", "400.1, 0", "-0.1, 0"})
  void aVerticalRayOnAnEdgeCountsOnce(double x, double total) {
    assertThat(DoubleStream.of(lengths(GRID, x, 150, 0)).sum()).isEqualTo(total);
  }

  @Property(tries = 60, seed = "1")
  void lengthsAreThoseOfAFineWalk(
      @ForAll @DoubleRange(min = -200, max = 600) double x,
      @ForAll @DoubleRange(min = 1, max = 400) double height,
      @ForAll @DoubleRange(min = -80, max = 80) double angle) {
    Grid grid = new Grid(-13.001, 410.002, 20, 230, 7, 5);
    int steps = 20_000;
    double step = height / Math.cos(Math.toRadians(angle)) / steps;
    double[] walked = new double[grid.cells()];
    for (int i = 0; i < steps; i++) {
      double across = x + (i + 0.5) * step * Math.sin(Math.toRadians(angle)) - grid.xFrom();
      int column = (int) Math.floor(across / grid.cellWidth());
      int layer = (int) Math.floor((height * (1 - (i + 0.5) / steps) - 20) / grid.cellHeight());
      if (column >= 0 && column < 7 && layer >= 0 && layer < 5) {
        walked[grid.index(column, layer)] += step;
      }
    }
    assertThat(lengths(grid, x, height, angle)).containsExactly(walked, within(2 * step + 1e-4));
  }
}
