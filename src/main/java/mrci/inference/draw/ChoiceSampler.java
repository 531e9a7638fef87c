package mrci.inference.draw;

import java.util.Objects;
import mrci.solver.Batch;
import mrci.solver.Structure;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Choices at given chances, with or without a shock for each problem. */
public final class ChoiceSampler implements Sampler {
  private final LastingShocks shocks;
  private final CellGroups groups;
  private final long[] counts;

  public ChoiceSampler(LastingShocks shocks, CellGroups groups) {
    this.shocks = shocks;
    this.groups = groups;
    this.counts = shocks.subject.counts();
  }

  @Override
  public Structure structure() {
    return groups.structure();
  }

  @Override
  public void draw(UniformRandomProvider random, Batch batch) {
    for (int problem = 0; problem < shocks.joint.length; problem++) {
      addProblem(random, batch, problem, null, batch.size());
    }
  }

  /**
   * Adds the choices at one problem to the first {@code size} of the listed draws, or of all draws.
   */
  void addProblem(
      UniformRandomProvider random, Batch batch, int problem, int @Nullable [] draws, int size) {
    LastingShocks.Joint joint = shocks.joint[problem];
    int first = shocks.problemStarts[problem];
    int end = shocks.problemStarts[problem + 1];
    for (int menu = first; joint == null && menu < end; menu++) {
      addMenu(
          random,
          Objects.requireNonNull(shocks.lefts[menu]),
          Math.toIntExact(shocks.subject.trials(menu)),
          batch.counts(groups.of(menu, 0)),
          batch.counts(groups.of(menu, 1)),
          draws,
          size);
    }
    if (joint != null) {
      int[][] byCell = new int[shocks.menuStarts[end] - shocks.menuStarts[first]][];
      for (int menu = first, cell = 0; menu < end; menu++) {
        for (int option = 0; option < shocks.subject.menus().get(menu).size(); option++) {
          byCell[cell++] = batch.counts(groups.of(menu, option));
        }
      }
      for (int i = 0; i < size; i++) {
        joint.draw(random, counts);
        addCounts(byCell, shocks.menuStarts[first], draws == null ? i : draws[i]);
      }
    }
  }

  private void addCounts(int[][] byCell, int firstCell, int draw) {
    for (int cell = 0; cell < byCell.length; cell++) {
      byCell[cell][draw] += (int) counts[firstCell + cell];
    }
  }

  private static void addMenu(
      UniformRandomProvider random,
      CountTable table,
      int trials,
      int[] lefts,
      int[] rights,
      int @Nullable [] draws,
      int size) {
    for (int i = 0; i < size; i++) {
      int draw = draws == null ? i : draws[i];
      int left = table.sample(random.nextLong());
      lefts[draw] += left;
      rights[draw] += trials - left;
    }
  }
}
