package mrci.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import mrci.choice.Subject;
import mrci.solver.Batch;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Session;
import mrci.solver.Status;
import mrci.solver.Structure;

/**
 * A subject's excess without some of their menus, for many such sets at once.
 *
 * @param excesses one for each set; NaN where no choice is left, or there is no floor
 * @param status the worst status among them
 * @since 0.4.0
 */
public record LeaveOut(List<Double> excesses, Status status) {
  /**
   * Solves each case. Its cost does not grow with the menus that stay.
   *
   * @param sets the places, among the subject's menus, of those to leave out
   * @throws ArithmeticException if the subject has more than 2,147,483,647 choices
   */
  public static LeaveOut of(Indexer indexer, SubjectIndex index, List<int[]> sets) {
    Subject subject = index.subject();
    Instance whole = index.solution().instance();
    Structure structure = whole.structure();
    if (!structure.isPartitionedByAttention()) {
      return new LeaveOut(Collections.nCopies(sets.size(), Double.NaN), Status.OPTIMAL);
    }
    long[] active = indexer.library().activeSets(subject);
    long[] counts = subject.counts();
    int[] starts = subject.menuStarts();
    Session session = Checker.session(indexer.solver(), structure);
    Batch batch = new Batch(structure, Math.min(Batch.CAPACITY, sets.size()));
    List<Double> excesses = new ArrayList<>(sets.size());
    Status status = Status.OPTIMAL;
    for (int done = 0; done < sets.size(); done += Batch.CAPACITY) {
      batch.reset(Math.min(Batch.CAPACITY, sets.size() - done));
      for (int group = 0; group < structure.groups(); group++) {
        Arrays.fill(batch.counts(group), Math.toIntExact(whole.count(group)));
      }
      long[] left = new long[batch.size()];
      for (int draw = 0; draw < left.length; draw++) {
        int[] menus = sets.get(done + draw);
        left[draw] = subject.observations();
        for (int menu : menus) {
          left[draw] -= subject.trials(menu);
        }
        // A draw cannot be empty, so one that would be stays whole.
        for (int i = 0; left[draw] > 0 && i < menus.length; i++) {
          for (int cell = starts[menus[i]]; cell < starts[menus[i] + 1]; cell++) {
            if (counts[cell] > 0) {
              batch.counts(structure.groupOf(active[cell]))[draw] -= (int) counts[cell];
            }
          }
        }
      }
      long[] values = new long[left.length];
      long[] floors = new long[left.length];
      status = status.and(session.values(batch, indexer.solverSeed(subject.id()) + done, values));
      batch.floors(floors);
      for (int draw = 0; draw < left.length; draw++) {
        excesses.add(
            left[draw] == 0
                ? Double.NaN
                : (double) (values[draw] - floors[draw]) / (double) (left[draw] * left[draw]));
      }
    }
    return new LeaveOut(excesses, status);
  }
}
