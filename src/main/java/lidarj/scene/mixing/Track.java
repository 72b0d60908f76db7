package lidarj.scene.mixing;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The best path through the candidates of an unbroken series of columns, by dynamic programming.
 * After de Bruine, Apituley, Donovan, Klein Baltink and de Haij, "Pathfinder: applying graph theory
 * to consistent tracking of daytime mixed layer height with backscatter lidar", 2017.
 */
final class Track {
  /** In m/s: how fast the top moves from one minute to the next, and over longer times. */
  private static final double GUST = 2.5;

  private static final double GROWTH = 1;
  private static final double MINUTE = 60;

  /** In s: after so long without a candidate the path starts anew. */
  private static final double MEMORY = 900;

  /** In s: a jump to another layer must be borne out for this long. */
  private static final double JUMP = 600;

  /** The merit that a move at the greatest speed costs. */
  private static final double HASTE = 0.5;

  private final double seconds;
  private final double cellHeight;

  /** A candidate with the best path that ends on it. */
  private record Node(int column, Candidate candidate, double total, Optional<Node> before) {}

  /** For columns this many seconds apart, with cells of this height in m. */
  Track(double seconds, double cellHeight) {
    this.seconds = seconds;
    this.cellHeight = cellHeight;
  }

  /** For each column, the candidate that the path takes, if it takes one. */
  List<Optional<Candidate>> through(List<List<Candidate>> columns) {
    List<Optional<Candidate>> path = new ArrayList<>();
    List<Node> recent = new ArrayList<>();
    Optional<Node> best = Optional.empty();
    for (int column = 0; column < columns.size(); column++) {
      int now = column;
      path.add(Optional.empty());
      recent.removeIf(node -> (now - node.column()) * seconds > MEMORY);
      if (recent.isEmpty()) {
        trace(best, path);
        best = Optional.empty();
      }
      Optional<Node> bestBefore = best;
      for (Node node :
          columns.get(now).stream().map(c -> reach(now, c, recent, bestBefore)).toList()) {
        recent.add(node);
        best = best.filter(other -> other.total() >= node.total()).or(() -> Optional.of(node));
      }
    }
    trace(best, path);
    return path;
  }

  /** Whether the path stays with a column's candidate for a good part of the time around it. */
  boolean lasts(List<Optional<Candidate>> path, int column) {
    int reach = (int) (MEMORY / seconds);
    int first = Math.max(0, column - reach);
    int end = Math.min(path.size(), column + reach + 1);
    Candidate own = path.get(column).orElseThrow();
    long near =
        IntStream.range(first, end)
            .filter(
                c ->
                    path.get(c)
                        .filter(other -> Math.abs(haste(own, other, c - column)) <= 1)
                        .isPresent())
            .count();
    return 2 * near >= end - first;
  }

  /** A move over some columns, as a share of the farthest that is allowed. */
  private double haste(Candidate from, Candidate to, int columns) {
    double allowed = cellHeight + Math.max(GUST * MINUTE, GROWTH * Math.abs(columns) * seconds);
    return (to.edge().value() - from.edge().value()) * cellHeight / allowed;
  }

  private Node reach(int column, Candidate candidate, List<Node> recent, Optional<Node> best) {
    double jump = Math.max(1, JUMP / seconds);
    Optional<Node> before = best.filter(node -> node.total() > jump);
    double total = before.map(node -> node.total() - jump).orElse(0.0);
    for (Node node : recent) {
      double haste = haste(node.candidate(), candidate, column - node.column());
      double through = node.total() - HASTE * haste * haste;
      if (Math.abs(haste) <= 1 && through > total) {
        total = through;
        before = Optional.of(node);
      }
    }
    return new Node(column, candidate, total + candidate.merit(), before);
  }

  private static void trace(Optional<Node> end, List<Optional<Candidate>> path) {
    for (Optional<Node> node = end; node.isPresent(); node = node.get().before()) {
      path.set(node.get().column(), Optional.of(node.get().candidate()));
    }
  }
}
