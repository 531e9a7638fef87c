package mrci.study.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullModel;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.inference.TestResult;
import mrci.random.Seeds;
import mrci.solver.Status;
import mrci.study.Simulation;
import mrci.study.Workers;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * What subjects who follow a known truth show on one size of design.
 *
 * @param problems the number of problems that each faces
 * @param repetitions how often each is faced
 * @param subjects what each simulated subject showed
 * @param recovery how well prediction and the rule weights find the truth
 * @param status the worst status among the values
 */
public record Power(
    int problems, int repetitions, List<Outcome> subjects, Recovery recovery, Status status) {
  /** The draws in each test, unless the user gives another number. */
  public static final int DEFAULT_DRAWS = 199;

  /**
   * One simulated subject. What the truth does not define is NaN.
   *
   * @param mrci their index
   * @param excess their excess
   * @param concentration their Σw² under the Random Rule Model
   * @param recovered 1 if the rule with their highest weight is their only leading rule; else 0
   * @param pValues one for each null model
   */
  public record Outcome(
      double mrci, double excess, double concentration, double recovered, List<Double> pValues) {}

  /**
   * What to simulate.
   *
   * @param truth how subjects choose
   * @param available the problems from which each subject's are drawn afresh
   * @param problems the numbers of problems
   * @param repetitions the numbers of repetitions
   * @param subjects the subjects for each combination of those
   */
  public record Plan(
      Truth truth,
      List<List<Menu>> available,
      List<Integer> problems,
      List<Integer> repetitions,
      int subjects) {}

  /**
   * The whole studies that are simulated for each size of design.
   *
   * @param share their share of rule followers
   * @param size their subjects
   * @since 0.4.0
   */
  public record Studies(double share, int size) {
    /** What is simulated unless the user says otherwise. */
    public static final Studies DEFAULT = new Studies(1.0 / 3, 80);
  }

  /** A result for each number of problems and of repetitions, with the default studies. */
  public static List<Power> grid(
      Plan plan, MonteCarloTest test, List<NullModel> nullModels, Workers workers) {
    return grid(plan, test, nullModels, Studies.DEFAULT, workers);
  }

  /**
   * A result for each number of problems and of repetitions.
   *
   * @param test the library, solver, seed, draws and statistic
   * @param nullModels any null models, which are fitted afresh to each simulated subject
   * @since 0.4.0
   */
  public static List<Power> grid(
      Plan plan,
      MonteCarloTest test,
      List<NullModel> nullModels,
      Studies studies,
      Workers workers) {
    List<Simulation> sizes = new ArrayList<>();
    for (int problems : new TreeSet<>(plan.problems())) {
      for (int repetitions : new TreeSet<>(plan.repetitions())) {
        sizes.add(
            new Simulation(
                plan.subjects(),
                problems,
                problems,
                repetitions,
                Seeds.derive(test.indexer().seed(), "power", problems + "x" + repetitions)));
      }
    }
    // The largest design comes first, so that a refusal comes at once.
    sizes
        .get(sizes.size() - 1)
        .subject(1, plan.truth().behaviour(), plan.truth().rho(), plan.available());
    record Simulated(Outcome outcome, Status status) {}
    List<Simulated> all =
        workers.map(
            "power",
            Math.multiplyExact(sizes.size(), plan.subjects()),
            job -> {
              Simulation size = sizes.get(job / plan.subjects());
              int number = job % plan.subjects() + 1;
              Truth.Person person = person(plan, size, number);
              Subject subject =
                  size.subject(number, person.behaviour(), plan.truth().rho(), plan.available());
              List<TestResult> results =
                  nullModels.stream()
                      .map(model -> test.withSeed(size.seed()).decide(subject, model))
                      .toList();
              SubjectIndex index = results.get(0).observed();
              return new Simulated(
                  new Outcome(
                      index.mrci(),
                      index.excess(),
                      person.concentration(),
                      person
                          .leader()
                          .map(leader -> index.leaders().equals(List.of(leader)) ? 1.0 : 0.0)
                          .orElse(Double.NaN),
                      results.stream().map(TestResult::pValue).toList()),
                  Status.ofAll(results.stream().map(TestResult::status)));
            });
    Rehearsal rehearsal = new Rehearsal(plan, studies, test.indexer(), workers);
    return IntStream.range(0, sizes.size())
        .mapToObj(
            i -> {
              List<Simulated> own = all.subList(i * plan.subjects(), (i + 1) * plan.subjects());
              return new Power(
                  sizes.get(i).problems(),
                  sizes.get(i).repetitions(),
                  own.stream().map(Simulated::outcome).toList(),
                  rehearsal.of(sizes.get(i)),
                  Status.ofAll(own.stream().map(Simulated::status)));
            })
        .toList();
  }

  static Truth.Person person(Plan plan, Simulation size, int number) {
    return plan.truth().people().apply(Seeds.stream(size.seed(), "person", String.valueOf(number)));
  }

  /** The share of subjects who reject one of the null models. */
  public Share rejecting(int test, double level) {
    return new Share(
        (int) subjects.stream().filter(subject -> subject.pValues().get(test) <= level).count(),
        subjects.size());
  }

  /** A binomial share. */
  public record Share(int successes, int trials) {
    private static final double Z = 1.959963984540054;

    /** The share itself. */
    public double value() {
      return (double) successes / trials;
    }

    /** The start of Wilson's 95% interval. */
    public double low() {
      return successes == 0
          ? 0
          : (successes + Z * Z / 2 - Z * Math.sqrt(value() * (trials - successes) + Z * Z / 4))
              / (trials + Z * Z);
    }

    /** Its end. */
    public double high() {
      return 1 - new Share(trials - successes, trials).low();
    }
  }

  /** Each subject's excess. */
  public Sample excess() {
    return Sample.of(subjects, Outcome::excess);
  }

  /**
   * The subjects in each of two groups with which a two-sided test finds a difference in mean
   * excess; NaN without a spread.
   */
  public double subjectsPerGroup(double difference, double level, double power) {
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double critical = normal.inverseCumulativeProbability(1 - level / 2);
    double ratio =
        (critical + normal.inverseCumulativeProbability(power)) * excess().deviation() / difference;
    // Guenther's term makes the normal formula fit a t test.
    return ratio > 0
        ? Math.max(2, Math.ceil(2 * ratio * ratio + critical * critical / 4))
        : Double.NaN;
  }
}
