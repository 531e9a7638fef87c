package mrci.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.solver.Instance;

/** The definition of the MRCI: every assignment of every single observation. */
public final class BruteForce {
  private final long[] sets;
  private final long[] counts;
  private final List<long[]> optima = new ArrayList<>();
  private long best;

  public BruteForce(Instance instance) {
    sets =
        IntStream.range(0, instance.groups())
            .boxed()
            .flatMapToLong(
                group ->
                    LongStream.range(0, instance.count(group))
                        .map(copy -> instance.activeSet(group)))
            .toArray();
    counts = new long[instance.rules().size()];
    assign(0);
  }

  public long optimum() {
    return best;
  }

  /** The rule counts of every optimal assignment. */
  public List<long[]> optima() {
    return optima;
  }

  private void assign(int observation) {
    if (observation == sets.length) {
      long value = 0;
      for (long count : counts) {
        value += count * count;
      }
      if (value > best) {
        optima.clear();
      }
      if (value >= best) {
        optima.add(counts.clone());
      }
      best = Math.max(best, value);
      return;
    }
    for (int rule = 0; rule < counts.length; rule++) {
      if ((sets[observation] >>> rule & 1) != 0) {
        counts[rule]++;
        assign(observation + 1);
        counts[rule]--;
      }
    }
  }
}
