package mrci.inference;

import java.util.Arrays;
import mrci.choice.Subject;
import mrci.solver.Batch;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Independent choices: one binomial for each menu. */
final class BinomialSampler implements Sampler {

  private final CellGroups groups;
  private final int[] trials;
  private final CountTable[] tables;

  BinomialSampler(Subject subject, CellGroups groups, double[] leftProbabilities) {
    this.groups = groups;
    this.trials = new int[leftProbabilities.length];
    this.tables = new CountTable[trials.length];
    Arrays.setAll(trials, menu -> Math.toIntExact(subject.trials(menu)));
    Arrays.setAll(tables, menu -> CountTable.binomial(trials[menu], leftProbabilities[menu]));
  }

  @Override
  public void draw(UniformRandomProvider random, Batch batch) {
    for (int menu = 0; menu < tables.length; menu++) {
      addMenu(random, batch, menu, null, batch.size());
    }
  }

  /**
   * Adds the choices at one menu to the first {@code size} of the listed draws, or of all draws.
   */
  void addMenu(
      UniformRandomProvider random, Batch batch, int menu, int @Nullable [] draws, int size) {
    int[] lefts = batch.counts(groups.of(menu, 0));
    int[] rights = batch.counts(groups.of(menu, 1));
    CountTable table = tables[menu];
    int total = trials[menu];
    for (int i = 0; i < size; i++) {
      int draw = draws == null ? i : draws[i];
      int left = table.sample(random.nextLong());
      lefts[draw] += left;
      rights[draw] += total - left;
    }
  }
}
