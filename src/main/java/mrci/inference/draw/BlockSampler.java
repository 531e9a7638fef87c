package mrci.inference.draw;

import java.util.Optional;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.solver.Batch;
import mrci.solver.Structure;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The block bootstrap: the subject's problems with replacement, then independent choices at each.
 */
public final class BlockSampler implements Sampler {
  private static final int WAITING = 128;

  private final ChoiceSampler choices;

  private final boolean equalProblems;

  // For each problem, the draws that have picked it and wait for their choices, and how many.
  private final int[][] pickers;
  private final int[] picked;

  public BlockSampler(Subject subject, ChoiceSampler choices) {
    this.choices = choices;

    objection(subject)
        .ifPresent(
            reason -> {
              throw new InputException(
                  "The block bootstrap does not suit these data: " + reason + ".");
            });
    this.equalProblems = largestResample(subject) == subject.observations();
    this.pickers = new int[subject.problems()][WAITING];
    this.picked = new int[subject.problems()];
  }

  public static Optional<String> objection(Subject subject) {
    return largestResample(subject) > Integer.MAX_VALUE
        ? Optional.of(
            "a resample of the problems of subject "
                + subject.id()
                + " could exceed "
                + Integer.MAX_VALUE
                + " choices")
        : Optional.empty();
  }

  private static long largestResample(Subject subject) {
    int[] starts = subject.problemStarts();
    long largest = 0;
    for (int problem = 0; problem + 1 < starts.length; problem++) {
      long size = 0;
      for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
        size += subject.trials(menu);
      }
      largest = Math.max(largest, size);
    }
    return largest * subject.problems();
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
    choices.addProblem(random, batch, problem, pickers[problem], picked[problem]);
    picked[problem] = 0;
  }

  @Override
  public Structure structure() {
    return choices.structure();
  }

  @Override
  public boolean keepsSize() {
    return equalProblems;
  }
}
