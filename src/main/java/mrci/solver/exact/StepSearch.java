package mrci.solver.exact;

import java.util.Arrays;
import java.util.Optional;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Sublibraries;

/**
 * Finds the optimum of every sublibrary without a table: each is the best priority order that uses
 * only its rules, and few orders beat what their own beginning reaches with the attention rules.
 * Exactly one attention rule must be active in every group.
 */
final class StepSearch {

  private final long attention;
  private final long all;

  private final int[] pickOfRule;

  private long nodesLeft;
  private int[] picks = new int[64];
  private long[] values = new long[64];
  private int steps;

  private StepSearch(Instance instance, long nodes) {
    RuleSet rules = instance.rules();

    attention = rules.attention();
    all = rules.all();

    pickOfRule = new int[rules.size()];
    int[] optional = RuleSet.members(rules.optional());
    for (int i = 0; i < optional.length; i++) {
      pickOfRule[optional[i]] = 1 << i;
    }

    nodesLeft = nodes;
  }

  /** Nothing if it takes more than some number of nodes. */
  static Optional<Sublibraries> of(Instance instance, long nodes) {
    StepSearch search = new StepSearch(instance, nodes);
    search.extend(
        new OpenGroups(new Overlaps(instance)),
        0,
        0,
        instance.observations(),
        instance.rules().all(),
        0);
    return search.nodesLeft < 0
        ? Optional.empty()
        : Optional.of(
            Sublibraries.ofSteps(
                instance.rules(),
                Arrays.copyOf(search.picks, search.steps),
                Arrays.copyOf(search.values, search.steps)));
  }

  /** {@code known} is reached by every sublibrary that holds the rules in use. */
  private void extend(
      OpenGroups groups, int used, long value, long open, long allowed, long known) {
    if (--nodesLeft < 0) {
      return;
    }
    long toBeat = Math.max(known, value + groups.squares(attention));
    if (toBeat > known) {
      add(used, toBeat);
    }
    long lower = all;
    for (long key = groups.largest(allowed); key > 0; key = groups.largest(lower & allowed)) {
      int rule = OpenGroups.rule(key);
      long taken = OpenGroups.count(key);
      if (value + OpenGroups.filled(open, taken) <= toBeat) {
        return;
      }
      lower = groups.below(lower, key);
      if (taken == open) {
        add(used | pickOfRule[rule], value + taken * taken);
      } else {

        extend(
            groups.after(rule),
            used | pickOfRule[rule],
            value + taken * taken,
            open - taken,
            lower,
            toBeat);
      }
    }
  }

  private void add(int used, long value) {
    if (steps == picks.length) {
      picks = Arrays.copyOf(picks, 2 * steps);
      values = Arrays.copyOf(values, 2 * steps);
    }
    picks[steps] = used;
    values[steps++] = value;
  }
}
