package mrci.study.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Chances;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.model.Model;
import mrci.model.types.TypeChances;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.study.Progress;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.Workers;
import mrci.study.mixture.Kind;
import mrci.study.mixture.Shares;
import mrci.study.mixture.TypePass;
import mrci.testing.Fixtures;
import mrci.testing.People;
import mrci.testing.RealStudies;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MixtureTest {
  private static final Dataset HOSTS = Fixtures.simulated(1, 40, 2);

  private static Mixture mixture(Dataset data) {
    return Mixture.of(Fixtures.study(data)).require();
  }

  private static double logLikelihood(double[][] logs, double... shares) {
    double sum = 0;
    for (double[] own : logs) {
      sum +=
          Math.log(
              IntStream.range(0, 4).mapToDouble(kind -> shares[kind] * Math.exp(own[kind])).sum());
    }
    return sum;
  }

  /** The best log-likelihood at a share of rules, by the EM algorithm. */
  private static double profile(double[][] logs, double rules) {
    double[][] likelihoods =
        Stream.of(logs)
            .map(own -> DoubleStream.of(own).map(Math::exp).toArray())
            .toArray(double[][]::new);
    double[] shares = {rules, (1 - rules) / 3, (1 - rules) / 3, (1 - rules) / 3};
    for (int step = 0; step < 300 && rules < 1; step++) {
      double[] members = new double[4];
      for (double[] own : likelihoods) {
        double total =
            shares[0] * own[0] + shares[1] * own[1] + shares[2] * own[2] + shares[3] * own[3];
        for (int kind = 1; kind < 4; kind++) {
          members[kind] += shares[kind] * own[kind] / total;
        }
      }
      for (int kind = 1; kind < 4; kind++) {
        shares[kind] = (1 - rules) * members[kind] / StatUtils.sum(members);
      }
    }
    return logLikelihood(logs, shares);
  }

  @Property(tries = 25, seed = "1")
  void theSharesAndTheirIntervalAreThoseOfAGrid(@ForAll long seed) {
    Random random = new Random(seed);
    double[] handicaps = random.doubles(4, 0, 2).toArray();
    boolean alike = random.nextInt(4) == 0;
    double[][] logs = new double[30][4];
    for (double[] own : logs) {
      Arrays.setAll(own, kind -> -6 * random.nextDouble() - handicaps[kind]);
      own[3] = alike ? own[2] : own[3];
    }
    double[] profile =
        IntStream.rangeClosed(0, 200).mapToDouble(x -> profile(logs, x / 200.0)).toArray();
    double best = StatUtils.max(profile);
    int[] inside = IntStream.rangeClosed(0, 200).filter(x -> profile[x] >= best - 1.92).toArray();
    Shares shares = new Shares(logs, null);
    double[] found = Stream.of(Kind.values()).mapToDouble(shares::of).toArray();
    assertThat(StatUtils.sum(found)).isCloseTo(1, within(1e-12));
    assertThat(logLikelihood(logs, found)).isBetween(best - 1e-6, best + 0.01);
    assertThat(shares.end(-1)).isCloseTo(inside[0] / 200.0, within(0.006));
    assertThat(shares.end(1)).isCloseTo(inside[inside.length - 1] / 200.0, within(0.006));
  }

  @Test
  void theJackknifeWidensEachSideInQuadrature() {
    // The jackknife variance of 1, 2, 3 is 4/3, and Student's point at two degrees is 4.303.
    Estimated wide = new Estimated(2, 1, 5).overProblems(new double[] {1, 2, 3});
    assertThat(wide.low()).isCloseTo(2 - Math.sqrt(1 + 4.302653 * 4.302653 * 4 / 3), within(1e-5));
    assertThat(wide.high()).isCloseTo(2 + Math.sqrt(9 + 4.302653 * 4.302653 * 4 / 3), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "0.51, 0.3, 0.9, UNRESPONSIVE",
    "0.5, 0.051, 0.1, SOME",
    "0, 0.05, 0.62, AT_MOST",
    "0, 0.05, 0.619, CANNOT_TELL"
  })
  void eachBarHasTwoSides(double position, double low, double separation, Mixture.Answer answer) {
    assertThat(Mixture.Answer.of(position, low, separation)).isEqualTo(answer);
  }

  @Test
  void tooFewSubjectsOrProblemsGetAReason() {
    assertThat(Mixture.of(Fixtures.study(Fixtures.simulated(9, 5, 1))).objection())
        .contains("it needs 10 subjects, and there are 9");
    assertThat(Mixture.of(Fixtures.study(Fixtures.simulated(10, 2, 1))).objection().orElseThrow())
        .contains("problems");
    assertThat(mixture(Fixtures.simulated(10, 3, 1)).separation()).isLessThan(Mixture.TELLING);
  }

  @Test
  void neitherTheSeedNorTheThreadsMatter() {
    Dataset data = People.study(HOSTS, 30, i -> i % 2 == 0 ? People.TK92 : People.RULE_MIX, 1);
    Mixture first = mixture(data);
    Mixture second =
        Mixture.of(
                new Study(
                    data,
                    new Indexer(Library.of(data), Solvers.exact(), 7),
                    new Workers(1, Progress.NONE)))
            .require();
    assertThat(
            List.of(
                second.rules(),
                second.separation(),
                second.ruleWeights(),
                second.prediction().scores()))
        .isEqualTo(
            List.of(
                first.rules(),
                first.separation(),
                first.ruleWeights(),
                first.prediction().scores()));
  }

  /** The quick form of the calibration. Its tolerance is tighter than the bar of 0.05. */
  @ParameterizedTest
  @EnumSource(
      names = {"RULE_MIX", "ONE_RULE", "S_SHAPED"},
      mode = EnumSource.Mode.EXCLUDE)
  void noStudyWithoutRulesComesNearTheBar(People people) {
    for (Dataset data :
        List.of(
            People.study(HOSTS, 80, i -> people, 2),
            People.study(People.withFewerProblems(HOSTS, 9, 1), 12, i -> people, 2))) {
      assertThat(mixture(data).rules().low()).isLessThan(0.02);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"RULE_MIX", "ONE_RULE"})
  void aThirdWhoFollowRulesAreFoundWellAboveTheBar(People people) {
    Mixture found = mixture(People.study(HOSTS, 80, i -> i % 3 == 0 ? people : People.PROBIT, 2));
    assertThat(found.rules().low()).isGreaterThan(0.1);
    assertThat(1 / 3.0).isBetween(found.rules().low(), found.rules().high());
  }

  @Test
  void coinsCountWithThoseWhoIgnoreTheLotteries() {
    Mixture found = mixture(People.study(HOSTS, 20, i -> People.COIN, 1));
    assertThat(found.position()).isGreaterThan(0.9);
    assertThat(found.answer()).isEqualTo(Mixture.Answer.UNRESPONSIVE);
  }

  @Tag("slow")
  @Test
  void lossAversionRoundTheBestWorstPayoffIsUtilityOnTheMenusOfBbs() {
    assertThat(
            mixture(People.study(RealStudies.data("bbs"), 139, i -> People.MAXMIN, 1))
                .rules()
                .value())
        .isLessThan(0.04);
  }

  @ParameterizedTest
  @CsvSource({"99,99", "100,100", "101,100"})
  void thereIsAFoldForEachProblemUpToAHundred(int problems, int folds) {
    assertThat(new ProblemIndex(Fixtures.simulated(1, problems, 1)).folds()).isEqualTo(folds);
  }

  @Test
  void largerMenusWork() {
    Dataset hosts =
        Fixtures.following(
            Fixtures.utility("ev", 0, Map.of()), 1, 2, Fixtures.randomProblems(3, 30, 2, 3, 5));
    assertThat(mixture(People.study(hosts, 20, i -> People.RULE_MIX, 1)).rules().low())
        .isGreaterThan(0.5);
    assertThat(mixture(People.study(hosts, 20, i -> People.TK92, 1)).rules().value())
        .isLessThan(0.1);
  }

  @Test
  void anIntervalOnScoresCoversSubjectsAndProblems() {
    Dataset data = People.study(Fixtures.simulated(1, 7, 1), 12, i -> People.PROBIT, 1);
    Prediction scores =
        Prediction.of(Fixtures.study(data), List.of(Averaged.RULES, Averaged.UTILITY), 10)
            .require();
    double[][] gaps = new double[12][7];
    for (int i = 0; i < 12; i++) {
      for (int menu = 0; menu < 7; menu++) {
        long left = data.subjects().get(i).count(menu, 0);
        gaps[i][menu] =
            Math.pow(left - scores.chances(i, Averaged.RULES).at(menu)[0], 2)
                - Math.pow(left - scores.chances(i, Averaged.UTILITY).at(menu)[0], 2);
      }
    }
    double mean = Stream.of(gaps).flatMapToDouble(DoubleStream::of).average().orElseThrow();
    double a =
        IntStream.range(0, 12)
                .mapToDouble(i -> Math.pow((StatUtils.sum(gaps[i]) - 7 * mean) / 84, 2))
                .sum()
            * 12
            / 11;
    double b =
        IntStream.range(0, 7)
                .mapToDouble(
                    menu ->
                        Math.pow(
                            Stream.of(gaps).mapToDouble(row -> (row[menu] - mean) / 84).sum(), 2))
                .sum()
            * 7
            / 6;
    double c =
        Stream.of(gaps)
            .flatMapToDouble(DoubleStream::of)
            .map(gap -> Math.pow((gap - mean) / 84, 2))
            .sum();
    Estimated found = scores.difference(Averaged.RULES, Averaged.UTILITY, Score::brier);
    assertThat(found.value()).isCloseTo(mean, within(1e-6));
    assertThat(found.high() - found.value())
        .isCloseTo(2.446912 * Math.sqrt(Math.max(a + b - c, Math.max(a, b))), within(1e-6));
  }

  @Test
  void theOnePassGivesWhatAFitForEachFoldGives() {
    Study study =
        Fixtures.study(People.study(Fixtures.simulated(1, 8, 3), 2, i -> People.PROBIT, 1));
    Prediction pass = Prediction.of(study, Averaged.BOTH, 10).require();
    Folds folds = new Folds(study.data().subjects().get(1), new ProblemIndex(study.data()));
    for (Model model : Averaged.BOTH) {
      assertThat(pass.chances(1, model).left())
          .zipSatisfy(
              folds.predict(model, study.fits()).left(),
              (fast, plain) -> assertThat(fast).isCloseTo(plain, within(1e-4)));
    }
  }

  @Test
  void aPredictionDoesNotSeeItsOwnChoice() {
    Dataset data = People.study(Fixtures.simulated(1, 8, 1), 1, i -> People.PROBIT, 1);
    long[] flipped = data.subjects().get(0).counts().clone();
    flipped[0] = 1 - flipped[0];
    flipped[1] = 1 - flipped[1];
    List<Chances> both =
        Stream.of(data, data.withSubjects(List.of(data.subjects().get(0).withCounts(flipped))))
            .map(
                own ->
                    Prediction.of(Fixtures.study(own), List.of(Averaged.UTILITY), 10)
                        .require()
                        .chances(0, Averaged.UTILITY))
            .toList();
    assertThat(both.get(1).at(0)).containsExactly(both.get(0).at(0), within(1e-5));
    assertThat(both.get(1).at(1)[0]).isNotCloseTo(both.get(0).at(1)[0], within(1e-4));
  }

  /** The reference figures come from a separate implementation, with other lists of types. */
  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "cpc18, 0, .68, .179, .208",
    "bbs, .24, .79, .186, .202",
    "gloeckner-pachur, 0, .93, .168, .221",
    "stewart, .03, .89, .103, .183",
    "decoy, 0, .80, .185, .277"
  })
  void realStudiesGiveTheReferenceFigures(
      String name, double share, double separation, double utility, double rules) {
    Mixture found = mixture(RealStudies.data(name));
    assertThat(found.rules().value()).isCloseTo(share, within(0.045));
    assertThat(found.separation()).isCloseTo(separation, within(0.045));
    assertThat(found.prediction().sample(Averaged.UTILITY, Score::brier).mean())
        .isCloseTo(utility, within(0.007));
    assertThat(found.prediction().sample(Averaged.RULES, Score::brier).mean())
        .isCloseTo(rules, within(0.007));
  }

  /** So many menus are valued in blocks, on spare threads, and twice, the second time in part. */
  @Test
  void oneLongSubjectGetsWhatEveryTypeWouldPredict() {
    Dataset data = new Simulation(1, 900, 900, 1, 1).run(Simulation.randomRule(Map.of()));
    Subject subject = data.subjects().get(0);
    ProblemIndex index = new ProblemIndex(data);
    TypePass pass = TypePass.of(Fixtures.study(data), index, TypePass.STANDARD, false);
    List<TypeChances> chances =
        TypePass.utilityTypes(TypePass.STANDARD, index.menus()).at(subject.menus());
    IntUnaryOperator fold = menu -> index.fold(index.of(subject.menus().get(menu)));
    for (int held : List.of(0, 899)) {
      double[] logs = new double[2048];
      for (int menu = 0; menu < 900; menu++) {
        float[] chosen = chances.get(menu).logs()[(int) subject.count(menu, 1)];
        if (fold.applyAsInt(menu) != fold.applyAsInt(held)) {
          Arrays.setAll(logs, type -> logs[type] + chosen[type]);
        }
      }
      double best = StatUtils.max(logs);
      double[] weights = DoubleStream.of(logs).map(log -> Math.exp(log - best)).toArray();
      assertThat(pass.of(0, Kind.UTILITY).heldOut().of(held, 0))
          .isCloseTo(
              IntStream.range(0, 2048)
                      .mapToDouble(type -> weights[type] * chances.get(held).chances()[0][type])
                      .sum()
                  / StatUtils.sum(weights),
              within(1e-3));
    }
  }

  /** The last subject's likelihood under the start is just below 0.001, just above, or 0. */
  @ParameterizedTest
  @CsvSource({"-6.92", "-6.9", "-800"})
  void theSharesDoNotDependOnWhereTheSearchStarts(double lastUnderRules) {
    double[] ofRules = {0, -800, -800, -800};
    double[][] logs = {ofRules, ofRules, ofRules, {lastUnderRules, 0, -800, -800}};
    Shares allRules = new Shares(new double[][] {ofRules}, null);
    // The maximum of 3 ln w + ln(w c + 1 - w).
    double best = 0.75 / (1 - Math.exp(lastUnderRules));
    assertThat(new Shares(logs, allRules).of(Kind.RULES)).isCloseTo(best, within(1e-8));
    assertThat(new Shares(logs, null).of(Kind.RULES)).isCloseTo(best, within(1e-8));
  }

  @Test
  void aLikelihoodThatIsNoNumberGivesNoShares() {
    double[][] logs = {{0, -1, -2, -3}, {0, Double.NaN, -1, -1}};
    assertThatThrownBy(() -> new Shares(logs, null)).hasMessageContaining("not all finite");
  }
}
