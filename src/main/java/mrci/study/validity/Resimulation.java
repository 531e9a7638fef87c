package mrci.study.validity;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.inference.NullDistribution;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.inference.TestResult;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import org.apache.commons.math3.stat.StatUtils;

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
        public NullDistribution distribution(Subject subject) {
          double[][] rates = new double[subject.menus().size()][];
          int[] starts = subject.problemStarts();
          for (int problem = 0; problem < subject.problems(); problem++) {
            Map<Integer, double[]> bySize = new HashMap<>();
            for (int menu = starts[problem]; menu < starts[problem + 1]; menu++) {
              rates[menu] = bySize.computeIfAbsent(subject.menus().get(menu).size(), double[]::new);
              for (int option = 0; option < rates[menu].length; option++) {
                rates[menu][subject.position(menu, option)] += (double) subject.count(menu, option);
              }
            }
          }
          return NullDistribution.of(
              subject,
              Chances.of(
                  subject.menus(),
                  menu -> {
                    double[] own = new double[rates[menu].length];
                    Arrays.setAll(
                        own,
                        option ->
                            rates[menu][subject.position(menu, option)]
                                / StatUtils.sum(rates[menu]));
                    return own;
                  }));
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
