package lidarj.inversion.ocean;

import java.util.Arrays;
import java.util.Optional;
import lidarj.core.Bins;

/**
 * The top of a profile, where it shows the detector's ceiling or the surface's glint and not the
 * water.
 *
 * @param lastBin the deepest bin that it spoils
 * @param cause what it is, as the subject of a sentence
 */
record SurfaceFault(int lastBin, String cause) {
  /** A ceiling is level to this share, and to its noise. */
  private static final double LEVEL = 0.005;

  /** Without noise it is level to this share. */
  private static final double EXACTLY_LEVEL = 1e-4;

  /** The fall beneath a ceiling is taken down to this share of it. */
  private static final double KNEE = 0.8;

  /** Over the level stretch, that fall would be this much. The top of a smooth layer gives less. */
  private static final double SHARP_KNEE = 0.12;

  /** A glint lies within this many metres of the surface. */
  private static final double GLINT_REACH = 1.5;

  /** From one cell to the next a glint falls by this natural logarithm more than the water. */
  private static final double GLINT_FALL = 0.4;

  /** It ends where the excess is down to this. */
  private static final double FOOT_FALL = 0.06;

  /** Scattering in 1/m for the spreading at the very top, whose shape hardly depends on it. */
  private static final double USUAL_SCATTERING = 0.3;

  /** Looks at the cells down to a bin, which are those above any bottom. */
  static Optional<SurfaceFault> find(Echo echo, WaterBeam beam, int lastBin) {
    int cells = 0;
    while (cells < echo.cells()
        && echo.bins(cells).last() <= lastBin
        && echo.level(cells) > 10 * echo.noise(echo.level(cells))) {
      cells++;
    }
    int ceiling = ceilingCells(echo, cells);
    int glint = glintCells(echo, beam, ceiling, cells);
    if (glint == 0) {
      return Optional.empty();
    }
    return Optional.of(
        new SurfaceFault(
            echo.bins(glint - 1).last(),
            ceiling > 0 ? "a saturated signal" : "the surface's glint"));
  }

  /** The number of cells down to the end of a level top, which may follow a short rise. */
  private static int ceilingCells(Echo echo, int cells) {
    int first = 0;
    while (first + 1 < Math.min(cells, echo.cellsIn(GLINT_REACH / 2))
        && echo.level(first + 1) > echo.level(first) / KNEE) {
      first++;
    }
    if (first + 2 >= cells) {
      return 0;
    }
    double top = echo.level(first);
    int end = levelUntil(echo, first, cells, LEVEL * top + 3 * echo.noise(top));
    int knee = end;
    while (knee < cells - 1 && echo.level(knee) > KNEE * top) {
      knee++;
    }
    if (end - first < 2 || end == cells) {
      return 0;
    }
    double fall = Math.log(echo.level(end - 1) / echo.level(knee)) / (knee - end + 1);
    boolean exact = levelUntil(echo, first, cells, EXACTLY_LEVEL * top) - first >= 2;
    // The cell after the last level one is saturated in part.
    return fall > 0 && (exact || fall * (end - first - 1) > SHARP_KNEE) ? end + 1 : 0;
  }

  private static int levelUntil(Echo echo, int first, int cells, double tolerance) {
    int end = first + 1;
    while (end < cells && Math.abs(echo.level(end) - echo.level(first)) <= tolerance) {
      end++;
    }
    return end;
  }

  /** The number of cells down to the end of a steep fall that begins near a cell, or that cell. */
  private static int glintCells(Echo echo, WaterBeam beam, int from, int cells) {
    int reach = Math.max(2, echo.cellsIn(GLINT_REACH));
    double[] falls = falls(echo, beam, Math.min(cells, from + 4 * reach));
    Bins water = new Bins(from, falls.length - 1);
    if (water.count() < 3 || echo.range(0) > GLINT_REACH) {
      return from;
    }
    double[] sorted = Arrays.stream(falls, from, falls.length).sorted().toArray();
    double usual = Math.max(sorted[sorted.length / 2], 2 * beam.absorption() * echo.width());
    int end = from;
    for (int cell = Math.max(0, from - 1); cell < falls.length; cell++) {
      boolean begins = cell < from + reach && echo.level(cell) > echo.level(0) / 2;
      if (begins && falls[cell] > usual + GLINT_FALL) {
        end = cell + 1;
      } else if (end == cell && end > 0 && falls[cell] > usual + FOOT_FALL) {
        end++;
      }
    }
    return end;
  }

  /** The logarithm of each cell over the next, less what distance and spreading account for. */
  private static double[] falls(Echo echo, WaterBeam beam, int cells) {
    BeamSpreading spreading = new BeamSpreading(beam.spreading(), beam.airPath());
    spreading.advance(Math.max(0, echo.range(-0.5)), USUAL_SCATTERING);
    double[] falls = new double[Math.max(0, cells - 1)];
    double above = Double.NaN;
    for (int cell = 0; cell < cells; cell++) {
      double distance = beam.airPath() + echo.range(cell);
      double widening = spreading.overBin(echo.width(), USUAL_SCATTERING, USUAL_SCATTERING);
      double weighted = echo.level(cell) * distance * distance * widening;
      spreading.advance(echo.width(), USUAL_SCATTERING);
      if (cell > 0) {
        falls[cell - 1] = Math.log(above / weighted);
      }
      above = weighted;
    }
    return falls;
  }
}
