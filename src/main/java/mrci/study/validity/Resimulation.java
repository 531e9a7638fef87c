package mrci.study.validity;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mrci.choice.Subject;
import mrci.inference.NullDistribution;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.TestResult;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;

/**
 * The index when each subject is redrawn from their own rate at each problem.
 *
 * @param results for each subject, the observed index and the means of the redrawn ones
 */
public record Resimulation(List<TestResult> results) {
  /** The redraws of each subject, unless the user gives another number. */
  public static final int DEFAULT_DRAWS = 100;

  private static final NullModel OWN_RATES =
      new NullModel() {
        @Override
        public String name() {
          return "own-rates";
        }

        @Override
        public boolean needsLotteries() {
          return false;
        }

        @Override
        public Optional<String> objection(Subject subject) {
          return Check.when(
              subject.menus().stream().anyMatch(menu -> menu.size() != 2),
              "it needs menus of two options");
        }

        @Override
        public NullDistribution distribution(Subject subject) {
          List<Double> rates = new ArrayList<>();
          int[] starts = subject.problemStarts();
          for (int problem = 0; problem < subject.problems(); problem++) {
            double lefts = 0;
            double trials = 0;
            for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
              lefts += (double) subject.count(menu, subject.isMirrored(menu) ? 1 : 0);
              trials += (double) subject.trials(menu);
            }
            for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
              rates.add((subject.isMirrored(menu) ? trials - lefts : lefts) / trials);
            }
          }
          return NullDistribution.independent(subject, rates);
        }
      };

  /** The check, with some number of redraws. */
  public static Check<Resimulation> of(Study study, int draws) {
    return new Check<>(
        "resimulation",
        study
            .objection(OWN_RATES, Statistic.RAW)
            .or(() -> Check.when(!study.data().repeatsProblems(), "no problem is repeated")),
        () -> new Resimulation(study.test(OWN_RATES, draws, Statistic.RAW).results()),
        Resimulation::status);
  }

  /** Each subject's MRCI. */
  public Sample observed() {
    return Sample.of(results, result -> result.observed().mrci());
  }

  /** Each subject's mean MRCI over the redraws. */
  public Sample redrawn() {
    return Sample.of(results, TestResult::nullMean);
  }

  /** The worst status among the values. */
  public Status status() {
    return Status.ofAll(results.stream().map(TestResult::status));
  }
}
