package lidarj.io.series;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import java.util.function.Supplier;
import lidarj.core.raster.Strip;
import lidarj.core.util.Progress;
import lidarj.io.file.Notes;

/** Works on many files on all threads, with the results, notes and failure that one would give. */
final class InOrder {
  private static final int FILES_IN_A_TASK = 32;

  private InOrder() {}

  /** The result for each item. A remark that several give rise to is passed on once. */
  static <T, R> List<R> map(List<T> items, Set<String> noted, Function<T, R> work) {
    if (items.isEmpty()) {
      return List.of();
    }
    Progress progress = Progress.current();
    AtomicReferenceArray<Outcome<R>> outcomes = new AtomicReferenceArray<>(items.size());
    AtomicInteger firstFailure = new AtomicInteger(items.size());
    Strip.forEach(
        items.size(),
        FILES_IN_A_TASK,
        strip -> {
          for (int i = strip.first(); i < Math.min(strip.end(), firstFailure.get()); i++) {
            T item = items.get(i);
            outcomes.set(i, Outcome.of(progress, () -> work.apply(item)));
            if (outcomes.get(i).failure() != null) {
              firstFailure.accumulateAndGet(i, Math::min);
            }
          }
        });
    List<R> results = new ArrayList<>();
    for (int i = 0; i < items.size(); i++) {
      Outcome<R> outcome = outcomes.get(i);
      outcome.notes().stream().filter(noted::add).forEach(progress::note);
      if (outcome.failure() != null) {
        throw outcome.failure();
      }
      results.add(outcome.result());
    }
    return results;
  }

  /** Has either a result or a failure. */
  private record Outcome<R>(R result, RuntimeException failure, List<String> notes) {
    static <R> Outcome<R> of(Progress progress, Supplier<R> work) {
      Notes notes = new Notes(progress);
      AtomicReference<R> result = new AtomicReference<>();
      try {
        notes.watch(() -> result.set(work.get()));
        return new Outcome<>(result.get(), null, notes.all());
      } catch (RuntimeException e) {
        return new Outcome<>(null, e, notes.all());
      }
    }
  }
}
