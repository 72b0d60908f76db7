package lidarj.inversion;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import lidarj.atmosphere.Atmosphere;
import lidarj.atmosphere.ClearAir;
import lidarj.core.Bins;
import lidarj.core.Geometry;
import lidarj.core.LidarImage;
import lidarj.core.ProfileTable;
import lidarj.core.Quantity;
import lidarj.core.Retrieval;
import lidarj.core.Span;
import lidarj.core.Status;
import lidarj.core.raster.Profiles;
import lidarj.core.raster.Raster;
import lidarj.core.raster.Signals;
import lidarj.core.sweep.Course;
import lidarj.core.sweep.Outcome;
import lidarj.core.sweep.ProfileSweep;
import lidarj.core.sweep.RowSweep;
import lidarj.core.util.Keywords;
import lidarj.inversion.clearair.ReferenceSearch;
import lidarj.inversion.fog.Diagnosis;
import lidarj.inversion.fog.Envelope;
import lidarj.inversion.fog.Identification;
import lidarj.inversion.fog.SignalFall;
import lidarj.inversion.fog.Situation;

/**
 * Extinction without a parameter. For each profile it finds the usable path, tells clear air, fog
 * and haze under a cloud apart, and inverts with the method that suits, as Kovalev, Rybakov and
 * Ignatenko urge in "Retrieving the profile of attenuation factor from data of one-angle lidar
 * sensing", 1991.
 *
 * <pre>{@code
 * Retrieval day = Automatic.invert(signal, Automatic.Parameters.DEFAULTS);
 * String situation = day.table().word("situation", 0);
 * }</pre>
 */
public final class Automatic {
  /** In nm. Without a wavelength, clear air is recognised by its shape at one of these. */
  private static final double[] USUAL_WAVELENGTHS = {532, 355, 1064};

  private static final HazeCloud.Parameters POWER_LAW = HazeCloud.Parameters.DEFAULTS;

  private final LidarImage signal;
  private final Parameters parameters;
  private final Geometry geometry;
  private final Bins allowed;
  private final Optional<ClearAir> air;

  /**
   * The settings of an automatic inversion.
   *
   * @param path the limits of the search; a near end also vouches for complete overlap
   * @param lidarRatio of the particles in clear air, in sr
   * @param atmosphere pressure and temperature
   */
  public record Parameters(Span path, double lidarRatio, Atmosphere atmosphere) {
    /** The whole profile, with 50 sr and the standard atmosphere for clear air. */
    public static final Parameters DEFAULTS =
        new Parameters(
            Span.AUTOMATIC, Fernald.Parameters.DEFAULTS.lidarRatio(), Atmosphere.standard());

    /** Checks each value. */
    public Parameters {
      Fernald.requireLidarRatio(lidarRatio);
    }

    /** With a path in m. */
    public Parameters withPath(double from, double to) {
      return new Parameters(new Span(from, to), lidarRatio, atmosphere);
    }

    /** With another lidar ratio in sr. */
    public Parameters withLidarRatio(double ratio) {
      return new Parameters(path, ratio, atmosphere);
    }
  }

  private Automatic(LidarImage signal, Parameters parameters) {
    this.signal = signal;
    this.parameters = parameters;
    this.geometry = signal.geometry();
    this.allowed = geometry.select(parameters.path(), "from", "to").intersect(geometry.afterShot());
    this.air =
        Double.isNaN(signal.wavelength())
            ? Optional.empty()
            : Optional.of(ClearAir.along(signal, parameters.atmosphere()));
  }

  /**
   * Gives particle extinction, and each profile's {@code situation}, {@code method}, {@code
   * optical_depth}, {@code from_m}, {@code to_m} and {@code interface_m}.
   */
  public static Retrieval invert(LidarImage signal, Parameters parameters) {
    Signals.requireSignal(signal);
    return new Automatic(signal, parameters).run();
  }

  private Retrieval run() {
    List<Bins> references = references();
    Diagnosis[] diagnoses = diagnose(references);
    RowSweep.Result clear = sweepClearAir(diagnoses, references);
    Outcome[] outcomes = clear.outcomes().toArray(Outcome[]::new);
    invertTheRest(diagnoses, clear.extinction(), outcomes);
    ProfileTable table =
        ProfileTable.of(Arrays.stream(outcomes).map(Outcome::status).toList())
            .withWords("situation", p -> Keywords.of(diagnoses[p].situation()))
            .withWords("method", p -> Keywords.of(diagnoses[p].method()))
            .with("optical_depth", p -> outcomes[p].opticalDepth())
            .with("from_m", p -> Math.max(0, edges(diagnoses[p].path()).from()))
            .with("to_m", p -> edges(diagnoses[p].path()).to())
            .with(
                "interface_m",
                p -> diagnoses[p].cloud().map(c -> c.interfaceRange(geometry)).orElse(Double.NaN));
    return new Retrieval(signal.derive(clear.extinction(), Quantity.PARTICLE_EXTINCTION), table);
  }

  private Span edges(Bins path) {
    return path.isEmpty() ? Span.AUTOMATIC : geometry.edges(path);
  }

  private List<Bins> references() {
    Bins searched =
        parameters.path().hasTo() ? allowed : ReferenceSearch.belowCeiling(geometry, allowed);
    if (air.isPresent()) {
      return ReferenceSearch.find(signal, air.get(), searched);
    }
    Bins[] found = new Bins[signal.profiles()];
    Arrays.fill(found, Bins.NONE);
    for (double wavelength : USUAL_WAVELENGTHS) {
      List<Bins> fits =
          ReferenceSearch.find(
              signal, ClearAir.along(geometry, parameters.atmosphere(), wavelength), searched);
      Arrays.setAll(found, p -> found[p].isEmpty() ? fits.get(p) : found[p]);
    }
    return List.of(found);
  }

  private Diagnosis[] diagnose(List<Bins> references) {
    ThreadLocal<Envelope> envelopes = ThreadLocal.withInitial(() -> new Envelope(signal));
    Diagnosis[] diagnoses = new Diagnosis[signal.profiles()];
    Profiles.forEach(
        signal,
        (p, samples) -> {
          Envelope envelope = envelopes.get().of(samples, allowed);
          Diagnosis diagnosis =
              envelope.bins().isEmpty()
                  ? Diagnosis.withoutMethod(Situation.NO_SIGNAL)
                  : new Identification(envelope, signal, parameters.path())
                      .diagnose(references.get(p));
          diagnoses[p] =
              diagnosis.situation() == Situation.CLEAR && air.isEmpty()
                  ? Diagnosis.withoutMethod(Situation.CLEAR)
                  : diagnosis;
        });
    return diagnoses;
  }

  /** Inverts the profiles that have a reference range, and leaves NaN in all others. */
  private RowSweep.Result sweepClearAir(Diagnosis[] diagnoses, List<Bins> references) {
    if (air.isEmpty()) {
      return RowSweep.over(signal).run(p -> Course.refused(Status.NO_SIGNAL));
    }
    return Fernald.sweep(
        signal,
        air.get(),
        Fernald.Parameters.DEFAULTS.withLidarRatio(parameters.lidarRatio()),
        p -> diagnoses[p].method() == Diagnosis.Method.FERNALD ? references.get(p) : Bins.NONE,
        p -> diagnoses[p].path().first());
  }

  private void invertTheRest(Diagnosis[] diagnoses, Raster extinction, Outcome[] outcomes) {
    double[] correction = Signals.rangeCorrection(signal);
    HazeCloudSweep underCloud = new HazeCloudSweep(geometry, POWER_LAW);
    Optional<CalibratedForward> forward =
        air.map(clear -> new CalibratedForward(geometry, clear, parameters.lidarRatio()));
    Profiles.mapInto(
        extinction,
        signal,
        p -> diagnoses[p].method() != Diagnosis.Method.FERNALD,
        (p, samples, result) -> {
          Diagnosis diagnosis = diagnoses[p];
          Bins path = diagnosis.path();
          for (int bin = 0; bin < samples.length; bin++) {
            samples[bin] *= correction[bin];
          }
          outcomes[p] =
              switch (diagnosis.method()) {
                case TRANSMITTANCE -> inFog(samples, path, result);
                case CONTINUOUS -> underCloud.run(samples, diagnosis.cloud().orElseThrow(), result);
                case CALIBRATED_FORWARD -> forward.orElseThrow().run(samples, path, result);
                default -> Outcome.failed(whyNot(diagnosis.situation()));
              };
        });
  }

  private Outcome inFog(double[] corrected, Bins path, double[] extinction) {
    SignalFall fall = SignalFall.along(bin -> corrected[bin], path);
    double mean = fall.opticalDepth() / (path.count() * geometry.binWidth());
    double k = mean < POWER_LAW.breakExtinction() ? POWER_LAW.kHaze() : 1;
    return ProfileSweep.run(corrected, geometry, k, fall.course(geometry), extinction);
  }

  private String whyNot(Situation situation) {
    if (situation == Situation.NO_SIGNAL) {
      return Status.NO_SIGNAL;
    }
    return air.isEmpty()
        ? "clear air needs a wavelength: give it to Open Lidar Data... or Set Lidar Geometry..."
        : "no fog or cloud, and no range fits the molecular signal: average more profiles";
  }
}
