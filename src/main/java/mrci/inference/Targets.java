package mrci.inference;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import mrci.solver.Batch;
import mrci.solver.RuleSet;
import mrci.solver.Structure;

/**
 * For each draw of a batch, the least sum of squares at which it is as concentrated as the subject.
 */
final class Targets {
  private final Structure structure;
  private final boolean excess;
  private final boolean keepsSize;
  private final long observed;
  private final long observations;
  private final long[] targets = new long[Batch.CAPACITY];
  private final int[] sizes = new int[Batch.CAPACITY];
  private final int[] sums = new int[Batch.CAPACITY];
  private final Map<Integer, Long> rescaled = new HashMap<>();

  Targets(SubjectIndex index, Statistic statistic, Structure structure, boolean keepsSize) {
    this.structure = structure;
    this.excess = statistic == Statistic.EXCESS;
    this.keepsSize = keepsSize;
    this.observed =
        index.solution().sumOfSquares() - (excess ? index.floorSumOfSquares().orElseThrow() : 0);
    this.observations = index.subject().observations();
  }

  long[] of(Batch batch) {
    if (keepsSize) {
      Arrays.fill(targets, observed);
    } else {
      total(batch, structure.rules().all(), sizes);
      for (int draw = 0; draw < batch.size(); draw++) {
        targets[draw] = rescaled.computeIfAbsent(sizes[draw], this::rescale);
      }
      rescaled.clear();
    }
    if (excess) {
      for (int rule : RuleSet.members(structure.rules().attention())) {
        total(batch, 1L << rule, sums);
        for (int draw = 0; draw < batch.size(); draw++) {
          targets[draw] += (long) sums[draw] * sums[draw];
        }
      }
    }
    return targets;
  }

  /** The number of choices in one draw of the last batch. */
  long size(int draw) {
    return keepsSize ? observations : sizes[draw];
  }

  /** The ceiling of observed · size² / T², so that draws of another size compare exactly. */
  private long rescale(int size) {
    BigDecimal product =
        BigDecimal.valueOf(observed).multiply(BigDecimal.valueOf((long) size * size));
    return product
        .divide(BigDecimal.valueOf(observations * observations), 0, RoundingMode.CEILING)
        .longValueExact();
  }

  private void total(Batch batch, long rules, int[] totals) {
    Arrays.fill(totals, 0);
    for (int group = 0; group < structure.groups(); group++) {
      if ((structure.activeSet(group) & rules) != 0) {
        int[] counts = batch.counts(group);
        for (int draw = 0; draw < totals.length; draw++) {
          totals[draw] += counts[draw];
        }
      }
    }
  }
}
