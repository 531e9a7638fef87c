package mrci.solver.design;

import java.util.BitSet;
import java.util.Comparator;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Optional;
import mrci.solver.SolverException;
import mrci.solver.Status;
import mrci.solver.mip.OrTools;

/**
 * Pick some candidates, each on one of its two sides, so that the least covered target is covered
 * most often, and then the targets in total.
 *
 * @param candidates for each candidate and side, the targets that it covers
 * @param targets the targets that count
 * @param size how many candidates to pick
 */
public record Selection(List<List<BitSet>> candidates, BitSet targets, int size) {
  /** One candidate on one side. */
  public record Pick(int candidate, int side) {}

  /**
   * A solver's claim.
   *
   * @param picks what to pick
   * @param smallest the count of the least covered target
   * @param total the sum of the counts
   * @param status whether both are proved optimal
   * @param smallestBound a proven bound on the smallest count
   * @param totalBound a proven bound on the total, among answers whose smallest count is as high
   */
  public record Picked(
      List<Pick> picks,
      int smallest,
      long total,
      Status status,
      int smallestBound,
      long totalBound) {}

  /** How often some picks cover a target. */
  public int count(List<Pick> picks, int target) {
    return (int)
        picks.stream()
            .filter(pick -> candidates.get(pick.candidate()).get(pick.side()).get(target))
            .count();
  }

  /**
   * Solves with CP-SAT, and checks the answer with no code of the solver's. Where OR-Tools cannot
   * be loaded, it gives the greedy answer, without a proof.
   *
   * @throws IllegalStateException if the answer is wrong
   */
  public Picked solve(double timeLimitSeconds) {
    try {
      OrTools.load("of design");
    } catch (SolverException e) {
      return greedy();
    }
    Picked answer = new SelectionModel(this).solve(timeLimitSeconds);
    fault(answer)
        .ifPresent(
            fault -> {
              throw new IllegalStateException("CP-SAT gave a wrong design: " + fault);
            });
    return answer;
  }

  /** Its bounds let each target, and the total, have the best candidates to itself. */
  Picked greedy() {
    List<Pick> picks = new GreedySelection(this).picks();
    IntSummaryStatistics counts =
        targets.stream().map(target -> count(picks, target)).summaryStatistics();
    long scarcest =
        targets.stream()
            .mapToLong(
                target ->
                    candidates.stream()
                        .filter(sides -> sides.stream().anyMatch(side -> side.get(target)))
                        .count())
            .min()
            .orElseThrow();
    long totalBound =
        candidates.stream()
            .map(sides -> sides.stream().mapToInt(BitSet::cardinality).max().orElseThrow())
            .sorted(Comparator.reverseOrder())
            .limit(size)
            .mapToLong(count -> count)
            .sum();
    return new Picked(
        picks,
        counts.getMin(),
        counts.getSum(),
        Status.HEURISTIC,
        (int) Math.min(Math.min(size, scarcest), totalBound / targets.cardinality()),
        totalBound);
  }

  Optional<String> fault(Picked answer) {
    IntSummaryStatistics counts =
        targets.stream().map(target -> count(answer.picks(), target)).summaryStatistics();
    if (answer.picks().size() != size
        || answer.picks().stream().map(Pick::candidate).distinct().count() != size) {
      return Optional.of("it does not have " + size + " distinct problems");
    }
    if (counts.getMin() != answer.smallest() || counts.getSum() != answer.total()) {
      return Optional.of("its separations are not those claimed");
    }
    boolean gap =
        answer.smallestBound() > answer.smallest() || answer.totalBound() > answer.total();
    return answer.smallestBound() < answer.smallest()
            || answer.totalBound() < answer.total()
            || (gap && answer.status() == Status.OPTIMAL)
        ? Optional.of("its bounds do not fit its values and status")
        : Optional.empty();
  }
}
