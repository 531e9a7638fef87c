package mrci.inference.draw;

import java.util.Arrays;
import mrci.choice.Subject;
import mrci.solver.Batch;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** Splits a subject's choices into random halves, which become neighbouring draws of a batch. */
public final class HalfSampler {
  private final Subject subject;
  private final CellGroups groups;

  /** Takes a subject with at least two choices. */
  public HalfSampler(Subject subject, CellGroups groups) {
    this.subject = subject;
    this.groups = groups;
  }

  /** Halves the problems, or else the repetitions of each. An odd one goes to either half. */
  public void draw(UniformRandomProvider random, Batch batch, boolean wholeProblems) {
    int[] starts = subject.problemStarts();
    int problems = subject.problems();
    // For each split, what its first half still lacks: in problems, and in one problem's trials.
    int[] lacking = new int[batch.size() / 2];
    int[] wanted = new int[lacking.length];
    Arrays.setAll(lacking, split -> (problems + random.nextInt(2)) / 2);
    for (int problem = 0; problem < problems; problem++) {
      int open = 0;
      for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
        open += (int) subject.trials(menu);
      }
      int shared = wholeProblems ? 0 : open / 2;
      for (int split = 0; split < lacking.length; split++) {
        int taken = (random.nextInt(problems - problem) - lacking[split]) >>> 31;
        lacking[split] -= taken;
        wanted[split] = shared + taken * (open - 2 * shared);
      }
      for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
        for (int option = 0; option < subject.menus().get(menu).size(); option++) {
          int count = (int) subject.count(menu, option);
          if (count > 0) {
            deal(random, batch.counts(groups.of(menu, option)), count, open, wanted);
            open -= count;
          }
        }
      }
    }
  }

  /** Shares out one cell's choices, which are among the {@code open} ones of their problem. */
  private static void deal(
      UniformRandomProvider random, int[] counts, int count, int open, int[] wanted) {
    // Most splits want the same number, or one more.
    @Nullable CountTable[] tables = new CountTable[2];
    int[] tabulated = new int[2];
    for (int split = 0; split < wanted.length; split++) {
      int sample = wanted[split];
      int taken = Math.min(count, sample);
      if (sample < open && LargeCounts.isWide(open, count, sample)) {
        taken = LargeCounts.hypergeometric(random, open, count, sample);
      } else if (count < open && sample % open != 0) {
        CountTable table = tables[sample & 1];
        if (table == null || tabulated[sample & 1] != sample) {
          table = CountTable.hypergeometric(open, count, sample);
          tables[sample & 1] = table;
          tabulated[sample & 1] = sample;
        }
        taken = table.sample(random.nextLong());
      }
      counts[2 * split] += taken;
      counts[2 * split + 1] += count - taken;
      wanted[split] -= taken;
    }
  }
}
