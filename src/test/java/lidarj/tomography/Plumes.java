package lidarj.tomography;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import lidarj.core.Grid;
import lidarj.core.Tomogram;

/** Fields and their rays, integrated apart from the product's simulator and matrix. */
enum Plumes {
  TWO(
      (x, z) ->
          -0.3 * bell(x - 4000, 900, z - 3000, 700) - 0.2 * bell(x - 10500, 1500, z - 7000, 1000)),
  LEANING((x, z) -> -0.3 * bell(x - 8000 + 0.8 * (z - 5000), 1200, z - 5000, 2000)),
  DISC((x, z) -> Math.hypot(x - 9000, z - 4000) < 1800 ? -0.25 : 0),
  ADDED((x, z) -> 0.3 * bell(x - 6000, 1000, z - 3500, 1500)),
  NONE((x, z) -> 0);

  static final Prior PRIOR =
      new Prior(
          List.of(new Prior.Level(0, background(0)), new Prior.Level(20000, background(20000))));

  private final DoubleBinaryOperator departure;

  Plumes(DoubleBinaryOperator departure) {
    this.departure = departure;
  }

  static double background(double z) {
    return 2e-5 + 4e-9 * z;
  }

  private static double bell(double x, double width, double z, double height) {
    return Math.exp(-(x * x / (width * width) + z * z / (height * height)) / 2);
  }

  double at(double x, double z) {
    return background(z) * (1 + departure.applyAsDouble(x, z));
  }

  /** Fans of 30 rays up to 50 degrees from 50 nodes, many of which leave 0 to 15 km. */
  List<Ray> rays(double height, double noise) {
    Random random = new Random(7);
    List<Ray> rays = new ArrayList<>();
    for (int i = 0; i < 1500; i++) {
      double x = 150 + 300 * Math.floorDiv(i, 30);
      double angle = -50 + 100 * (i % 30) / 29.0;
      double slope = Math.tan(Math.toRadians(angle));
      double mean =
          IntStream.range(0, 200)
              .mapToDouble(k -> (k + 0.5) * height / 200)
              .map(down -> at(x + slope * down, height - down))
              .average()
              .orElseThrow();
      double depth = mean * height * Math.hypot(1, slope) + noise * random.nextGaussian();
      rays.add(new Ray(x, height, angle, 3 * Math.exp(-2 * depth), 3, 1));
    }
    return rays;
  }

  /** The rms of a field's error relative to the true cell means. */
  double error(Tomogram field) {
    Grid grid = field.grid();
    double squares = 0;
    for (int layer = 0; layer < grid.rows(); layer++) {
      for (int column = 0; column < grid.columns(); column++) {
        double truth = 0;
        for (int k = 0; k < 36; k++) {
          truth +=
              at(
                      grid.x(column) + (k % 6 - 2.5) / 6 * grid.cellWidth(),
                      grid.height(layer) + (Math.floorDiv(k, 6) - 2.5) / 6 * grid.cellHeight())
                  / 36;
        }
        squares += Math.pow(field.value(0, column, layer) / truth - 1, 2);
      }
    }
    return Math.sqrt(squares / grid.cells());
  }
}
