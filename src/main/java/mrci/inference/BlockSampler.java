package mrci.inference;

import java.util.Arrays;
import java.util.stream.IntStream;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.solver.Batch;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The block bootstrap: the subject's problems with replacement, then independent choices at each.
 */
final class BlockSampler implements Sampler {
  private static final int WAITING = 128;

  private final BinomialSampler choices;
  private final int[] starts;
  private final boolean equalProblems;

  // For each problem, the draws that have picked it and wait for their choices, and how many.
  private final int[][] pickers;
  private final int[] picked;

  BlockSampler(Subject subject, BinomialSampler choices) {
    this.choices = choices;
    this.starts = subject.problemStarts();
    long[] sizes = new long[starts.length - 1];
    Arrays.setAll(
        sizes,
        problem ->
            IntStream.range(starts[problem], starts[problem + 1]).mapToLong(subject::trials).sum());
    long largest = Arrays.stream(sizes).max().orElseThrow();
    if (largest * sizes.length > Integer.MAX_VALUE) {
      throw new InputException(
          "Subject "
              + subject.id()
              + " has too many choices for the block bootstrap: a resample could exceed "
              + Integer.MAX_VALUE
              + ".");
    }
    this.equalProblems = largest * sizes.length == subject.observations();
    this.pickers = new int[sizes.length][WAITING];
    this.picked = new int[sizes.length];
  }

  /**
   * Picks wait in a queue for their problem, so that its menus are then drawn in one tight loop.
   */
  @Override
  public void draw(UniformRandomProvider random, Batch batch) {
    int problems = picked.length;
    for (int draw = 0; draw < batch.size(); draw++) {
      for (int pick = 0; pick < problems; pick++) {
        int problem = random.nextInt(problems);
        pickers[problem][picked[problem]++] = draw;
        if (picked[problem] == WAITING) {
          serve(random, batch, problem);
        }
      }
    }
    for (int problem = 0; problem < problems; problem++) {
      serve(random, batch, problem);
    }
  }

  private void serve(UniformRandomProvider random, Batch batch, int problem) {
    for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
      choices.addMenu(random, batch, menu, pickers[problem], picked[problem]);
    }
    picked[problem] = 0;
  }

  @Override
  public boolean keepsSize() {
    return equalProblems;
  }
}
