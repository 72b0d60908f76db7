package lidarj.commands;

import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import lidarj.core.Draw;
import lidarj.core.LidarException;
import lidarj.core.Require;
import lidarj.core.util.Keywords;
import lidarj.core.util.Progress;
import lidarj.imagej.bridge.Key;
import lidarj.inversion.Ocean;
import lidarj.inversion.ScatteringModel;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Runs {@link Ocean} on the current image. */
@Plugin(
    type = Command.class,
    label = "Ocean Inversion...",
    description = "Extinction in water, where small-angle scattering widens the beam.",
    headless = true,
    visible = false)
public final class OceanCommand extends CurrentImageInversion {
  private static final Ocean.Parameters USUAL = Ocean.Parameters.of(0);
  private static final String UNUSED = "an error, if the model needs it";

  /** The values of the key {@code model}. */
  enum Model {
    SELF_CONSISTENT("'spreading'"),
    NONE("nothing"),
    HOMOGENEOUS("'spreading' and 'scattering'"),
    LINEAR("'spreading', 'scattering' and 'gradient'"),
    EXPONENTIAL("'spreading', 'scattering' and 'rate'"),
    HARMONIC("'spreading', 'scattering', 'amplitude' and 'period'"),
    LORENTZ("'spreading', 'scattering', 'amplitude', 'layer_depth' and 'half_width'");

    /** The keys without a default that the model needs. */
    private final String keys;

    Model(String keys) {
      this.keys = keys;
    }
  }

  @Parameter(
      label = "Height",
      description = "The lidar's height above the water.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "from Align Water Surface")
  private Double height;

  @Parameter(label = "Refractive index", description = "That of the water.", persist = false)
  @Key(folded = true)
  private double refractiveIndex = USUAL.refractiveIndex();

  @Parameter(
      label = "Spreading v",
      description = "The rms scattering angle times the index, over the tangent of the divergence.",
      required = false,
      persist = false)
  @Key(omitted = "an error, unless the model is none")
  private Double spreading;

  @Parameter(
      label = "Absorption",
      description = "The part of the extinction that is not scattering.",
      persist = false)
  @Key(unit = "1/m")
  private double absorption = USUAL.absorption();

  @Parameter(
      label = "Exponent k",
      description = "The power of extinction to which the water's backscatter is proportional.",
      persist = false)
  @Key(folded = true)
  private double k = USUAL.k();

  @Parameter(
      label = "From",
      description = "The depth where the path begins.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = "below the surface return", source = Key.Source.SELECTION_FROM)
  private Double from;

  @Parameter(
      label = "To",
      description = "The depth where the path ends.",
      required = false,
      persist = false)
  @Key(
      unit = "m",
      omitted = "the bottom, or where noise takes over",
      source = Key.Source.SELECTION_TO)
  private Double to;

  @Parameter(
      label = "Boundary extinction",
      description = "The extinction in the deepest bin of the path.",
      required = false,
      persist = false)
  @Key(unit = "1/m", omitted = "from the signal's slope")
  private Double boundaryExtinction;

  @Parameter(
      label = "Model",
      description = "The scattering that spreads the beam. Self-consistent needs no shape.",
      persist = false)
  @Key(folded = true)
  private Model model = Model.SELF_CONSISTENT;

  @Parameter(
      label = "Scattering",
      description = "The scattering coefficient that each of the five models starts from.",
      required = false,
      persist = false)
  @Key(unit = "1/m", omitted = UNUSED, folded = true)
  private Double scattering;

  @Parameter(
      label = "Gradient",
      description = "Linear model: the change of scattering with each metre of depth.",
      required = false,
      persist = false)
  @Key(unit = "1/m²", omitted = UNUSED, folded = true)
  private Double gradient;

  @Parameter(
      label = "Rate",
      description = "Exponential model: the relative change of scattering with depth.",
      required = false,
      persist = false)
  @Key(unit = "1/m", omitted = UNUSED, folded = true)
  private Double rate;

  @Parameter(
      label = "Amplitude",
      description =
          "Harmonic and Lorentz models: the peak's excess as a multiple of the scattering.",
      required = false,
      persist = false)
  @Key(omitted = UNUSED, folded = true)
  private Double amplitude;

  @Parameter(
      label = "Period",
      description = "Harmonic model: the depth from one peak to the next.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = UNUSED, folded = true)
  private Double period;

  @Parameter(
      label = "Layer depth",
      description = "Lorentz model: the depth of the peak.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = UNUSED, folded = true)
  private Double layerDepth;

  @Parameter(
      label = "Half width",
      description = "Lorentz model: the distance from the peak at which its excess has halved.",
      required = false,
      persist = false)
  @Key(unit = "m", omitted = UNUSED, folded = true)
  private Double halfWidth;

  @Parameter(
      label = "Max iterations",
      description = "The sweeps after which a self-consistent profile is given up.",
      persist = false)
  @Key(folded = true)
  private int maxIterations = USUAL.maxIterations();

  @Parameter(
      label = "Spread of v",
      description = "The standard deviation of the spreading in the uncertainty.",
      persist = false)
  private double spreadingSpread;

  @Parameter(
      label = "Spread of the absorption",
      description = "The standard deviation of the absorption in the uncertainty.",
      persist = false)
  @Key(unit = "1/m")
  private double absorptionSpread;

  @Parameter(
      label = "Spread of k",
      description = "The standard deviation of k in the uncertainty.",
      persist = false)
  private double kSpread;

  @Parameter(
      label = "Spread of the boundary",
      description = "The standard deviation of a given boundary extinction in the uncertainty.",
      persist = false)
  @Key(unit = "1/m")
  private double boundaryExtinctionSpread;

  @Parameter(
      label = "Spread of the scattering",
      description = "The standard deviation of a model's scattering in the uncertainty.",
      persist = false)
  @Key(unit = "1/m")
  private double scatteringSpread;

  @Override
  Inversion inversion() {
    if (model != Model.NONE) {
      needed("spreading", spreading);
    }
    if (spreading != null) {
      Require.atLeast("spreading", spreading, 0);
    }
    boolean shaped =
        Stream.of(scattering, gradient, rate, amplitude, period, layerDepth, halfWidth)
            .anyMatch(Objects::nonNull);
    if (shaped && scatteringModel(Draw.NOMINAL).isEmpty()) {
      Progress.current()
          .note("model=" + Keywords.of(model) + " ignores 'scattering' and the keys of its shape.");
    }
    return (signals, draw) ->
        Ocean.invert(
            signals.get(0),
            new Ocean.Parameters(
                model == Model.NONE ? 0 : draw.positive(spreading, spreadingSpread),
                orNaN(height),
                refractiveIndex,
                draw.positive(absorption, absorptionSpread),
                draw.positive(k, kSpread),
                span(from, to),
                draw.positive(orNaN(boundaryExtinction), boundaryExtinctionSpread),
                scatteringModel(draw),
                maxIterations));
  }

  private Optional<ScatteringModel> scatteringModel(Draw draw) {
    DoubleSupplier base = () -> draw.positive(needed("scattering", scattering), scatteringSpread);
    return switch (model) {
      case SELF_CONSISTENT, NONE -> Optional.empty();
      case HOMOGENEOUS -> Optional.of(ScatteringModel.homogeneous(base.getAsDouble()));
      case LINEAR ->
          Optional.of(ScatteringModel.linear(base.getAsDouble(), needed("gradient", gradient)));
      case EXPONENTIAL ->
          Optional.of(ScatteringModel.exponential(base.getAsDouble(), needed("rate", rate)));
      case HARMONIC ->
          Optional.of(
              ScatteringModel.harmonic(
                  base.getAsDouble(), needed("amplitude", amplitude), needed("period", period)));
      case LORENTZ ->
          Optional.of(
              ScatteringModel.lorentz(
                  base.getAsDouble(),
                  needed("amplitude", amplitude),
                  needed("layer_depth", layerDepth),
                  needed("half_width", halfWidth)));
    };
  }

  private double needed(String key, Double value) {
    if (value == null) {
      throw new LidarException(
          "'" + key + "' is missing. model=" + Keywords.of(model) + " needs " + model.keys + ".");
    }
    return value;
  }
}
