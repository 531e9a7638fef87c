package mrci.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.Instance;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * One instance of the accuracy study.
 *
 * @param id the name of the instance
 * @param repetitions how many repetitions of each problem it keeps, or {@link #ALL}
 * @param instance the instance
 */
public record AccuracyCase(String id, String repetitions, Instance instance) {
  /** Stands for a subject's choices as they are. */
  public static final String ALL = "all";

  /** The paper's numbers of repetitions. */
  public static final List<String> PAPER_REPETITIONS = List.of("1", "2", "3", "4", "5");

  /**
   * For each subject and each n, n repetitions of each problem, drawn without replacement. A
   * problem with fewer repetitions keeps them all. The rows of an instance table stay as they are.
   */
  public static List<AccuracyCase> of(Indexer indexer, Dataset data, List<String> repetitions) {
    Library library = indexer.library();
    List<AccuracyCase> cases = new ArrayList<>();
    for (Subject subject : data.subjects()) {
      if (data.kind() == Dataset.Kind.ACTIVE_SETS) {
        cases.add(
            new AccuracyCase(
                subject.id(), subject.trait("repetitions").orElse(ALL), library.instance(subject)));
        continue;
      }
      for (String level : new LinkedHashSet<>(repetitions)) {
        cases.add(
            level.equals(ALL)
                ? new AccuracyCase(subject.id(), ALL, library.instance(subject))
                : new AccuracyCase(
                    subject.id() + "/n" + level,
                    level,
                    library.instance(
                        subsample(
                            subject,
                            parse(level),
                            Seeds.stream(indexer.seed(), subject.id(), "repetitions", level)))));
      }
    }
    return cases;
  }

  private static int parse(String level) {
    if (!level.matches("[1-9][0-9]{0,5}")) {
      throw new InputException(
          "--repetitions has '"
              + level
              + "'. Give whole numbers from 1 to 999999, or "
              + ALL
              + ".");
    }
    return Integer.parseInt(level);
  }

  private static Subject subsample(Subject subject, int repetitions, UniformRandomProvider random) {
    Subject.Builder kept = Subject.builder(subject.id());
    int[] starts = subject.problemStarts();
    for (int problem = 0; problem + 1 < starts.length; problem++) {
      List<Cell> cells = new ArrayList<>();
      for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
        for (int option = 0; option < subject.menus().get(menu).size(); option++) {
          cells.add(new Cell(menu, option));
        }
      }
      long[] left =
          cells.stream().mapToLong(cell -> subject.count(cell.menu(), cell.option())).toArray();
      long total = Arrays.stream(left).sum();
      for (long drawn = 0; drawn < Math.min(repetitions, total); drawn++) {
        int pick = 0;
        for (long ticket = random.nextLong(total - drawn); ticket >= left[pick]; pick++) {
          ticket -= left[pick];
        }
        left[pick]--;
        kept.add(subject.menus().get(cells.get(pick).menu()), cells.get(pick).option(), 1);
      }
    }
    return kept.build();
  }

  private record Cell(int menu, int option) {}
}
