package lidarj.core;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A stack of fields on one {@link Grid}, with what they mean and how they were made.
 *
 * <p>The description is immutable. The slices' arrays are shared, never copied.
 *
 * @param grid where the cells lie
 * @param quantity what the values are, such as "differential absorption"
 * @param unit their unit, such as "1/m"
 * @param slices at least one
 * @param history the steps that produced it, oldest first
 */
public record Tomogram(
    Grid grid, String quantity, String unit, List<Slice> slices, List<String> history) {

  /** Checks that every slice fills the grid. */
  public Tomogram {
    slices = List.copyOf(slices);
    history = List.copyOf(history);
    if (slices.isEmpty() || slices.stream().anyMatch(s -> s.pixels().length != grid.cells())) {
      throw new LidarException(
          "A tomogram needs at least one slice, each of " + grid.cells() + " values.");
    }
  }

  /** One without a history. */
  public Tomogram(Grid grid, String quantity, String unit, List<Slice> slices) {
    this(grid, quantity, unit, slices, List.of());
  }

  /** One cell's value. All three count from 0, and the layers from the bottom. */
  public float value(int slice, int column, int layer) {
    return slices.get(slice).pixels()[grid.index(column, layer)];
  }

  /** A copy with the lines of a step added to its history. */
  public Tomogram withStep(String step) {
    return new Tomogram(
        grid, quantity, unit, slices, Stream.concat(history.stream(), step.lines()).toList());
  }

  /** One field of a stack. */
  public static final class Slice {
    private final String label;
    private final float[] pixels;

    /** Takes a label such as "frame 3", and the values without copying them. */
    public Slice(String label, float[] pixels) {
      this.label = Objects.requireNonNull(label);
      this.pixels = Objects.requireNonNull(pixels);
    }

    /** What tells this slice from the others. */
    public String label() {
      return label;
    }

    /** The values themselves, in the order of {@link Grid#index}. */
    public float[] pixels() {
      return pixels;
    }
  }
}
