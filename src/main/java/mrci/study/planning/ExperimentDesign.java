package mrci.study.planning;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.solver.design.Selection;

/**
 * The problems, and the side of each lottery, that best tell a library's rules apart. A problem
 * separates two rules if both recommend there, and differently.
 *
 * @param menus the chosen problems, as they should be shown
 * @param pairs each pair of rules
 * @param smallest the number of problems that separate the least separated pair
 * @param smallestBound a proven bound on that
 * @param total the sum of the separations
 * @param totalBound a proven bound on that
 * @param status whether both are proved optimal
 */
public record ExperimentDesign(
    List<Menu> menus,
    List<Pair> pairs,
    long smallest,
    long smallestBound,
    long total,
    long totalBound,
    Status status) {
  /**
   * Two rules.
   *
   * @param first the earlier one
   * @param second the later one
   * @param separation the number of chosen problems that separate them
   * @param separable whether any candidate does, either way round; if not, the pair is left out
   */
  public record Pair(String first, String second, int separation, boolean separable) {}

  /** Picks some of the candidates. */
  public static ExperimentDesign of(
      Library library, List<Menu> candidates, int size, double timeLimitSeconds) {
    return ofSides(
        library,
        candidates.stream().map(menu -> List.of(menu, menu.reversed())).toList(),
        size,
        timeLimitSeconds);
  }

  /**
   * The same, for candidates that are each given both ways round.
   *
   * @since 0.5.0
   */
  public static ExperimentDesign ofSides(
      Library library, List<List<Menu>> sides, int size, double timeLimitSeconds) {
    if (size < 1 || size > sides.size()) {
      throw new InputException(
          "--problems is "
              + size
              + ", and must be from 1 to the "
              + sides.size()
              + " distinct problems that there are.");
    }
    if (sides.stream().anyMatch(menus -> menus.get(0).size() != 2)) {
      throw new InputException(
          "A design chooses pairs of lotteries and their sides, and these menus have more options."
              + " Give problems of two.");
    }
    List<String> names = library.rules().names();

    List<List<BitSet>> separated =
        sides.stream()
            .map(menus -> menus.stream().map(menu -> separated(library, menu)).toList())
            .toList();
    BitSet separable = new BitSet();
    separated.forEach(both -> both.forEach(separable::or));
    if (separable.isEmpty()) {
      throw new InputException(
          "At no candidate is there any disagreement among the rules "
              + String.join(", ", names)
              + ". Give other problems, or other --rules.");
    }
    Selection selection = new Selection(separated, separable, size);
    Selection.Picked answer = selection.solve(timeLimitSeconds);
    List<Pair> pairs = new ArrayList<>();
    for (int first = 0; first < names.size(); first++) {
      for (int second = first + 1; second < names.size(); second++) {
        int pair = first * names.size() + second;
        pairs.add(
            new Pair(
                names.get(first),
                names.get(second),
                selection.count(answer.picks(), pair),
                separable.get(pair)));
      }
    }
    return new ExperimentDesign(
        answer.picks().stream().map(pick -> sides.get(pick.candidate()).get(pick.side())).toList(),
        pairs,
        answer.smallest(),
        answer.smallestBound(),
        answer.total(),
        answer.totalBound(),
        answer.status());
  }

  /** A family that backs both sides is separated from nothing. */
  private static BitSet separated(Library library, Menu menu) {
    long left = library.activeSet(menu, 0);
    long right = library.activeSet(menu, 1);
    BitSet pairs = new BitSet();
    for (int one : RuleSet.members(left & ~right)) {
      for (int other : RuleSet.members(right & ~left)) {
        pairs.set(Math.min(one, other) * library.rules().size() + Math.max(one, other));
      }
    }
    return pairs;
  }
}
