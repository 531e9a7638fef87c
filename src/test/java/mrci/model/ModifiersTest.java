package mrci.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import mrci.choice.Chances;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.study.Study;
import mrci.study.planning.Truth;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ModifiersTest {
  private static LogitModel model(String name) {
    return (LogitModel) Models.named(name);
  }

  private static double logOdds(String model, Menu menu, Map<String, Double> values) {
    Chances chances = model(model).chances(List.of(menu), values);
    return Math.log(chances.of(0, 0) / chances.of(0, menu.size() - 1));
  }

  @Test
  void theModifiersByHand() {
    Menu menu = Fixtures.menu("-4@0.5|16@0.5", "1");
    assertThat(logOdds("ev-side", menu, Map.of("precision", 0.1, "side", -2.0)))
        .as("the precision does not multiply the side term")
        .isCloseTo(0.5 - 2, within(1e-12));
    assertThat(logOdds("eu-contextual", menu, Map.of("precision", 3.0, "r", 0.5)))
        .isCloseTo(3 * (1 - 1) / 6.0, within(1e-12));
    assertThat(logOdds("tk92-contextual", menu, Map.of("alpha", 0.5, "gamma", 1.0, "lambda", 3.0)))
        .isCloseTo((2 - 3 - 1) / (4 + 3 * 2.0), within(1e-12));
    assertThat(logOdds("cpt-contextual", Fixtures.menu("2", "2"), Map.of())).isZero();
    Menu three = Fixtures.lotteryMenu("3", "11", "1");
    assertThat(
            model("ev-contextual-side")
                .chances(List.of(three), Map.of("precision", 5.0, "side", 1.0, "side_2", -4.0))
                .at(0))
        .containsExactly(
            MathArrays.normalizeArray(new double[] {Math.exp(1 + 1), Math.exp(5 - 4), 1}, 1),
            within(1e-12));
  }

  /** A general optimiser that knows only the model's chances, from several starts. */
  private static double searched(LogitModel model, Subject subject, Fitted fit, Random random) {
    List<String> names = List.copyOf(fit.parameters().keySet());
    Map<String, double[]> bounds =
        new HashMap<>(Map.of("precision", new double[] {0, model.contextual() ? 40 : 3}));
    model
        .base()
        .parameters()
        .forEach(range -> bounds.put(range.name(), new double[] {range.lower(), range.upper()}));
    double[][] box =
        names.stream()
            .map(name -> bounds.getOrDefault(name, new double[] {-3, 3}))
            .toArray(double[][]::new);
    double[] best = {Double.POSITIVE_INFINITY};
    MultivariateFunction nll =
        point -> {
          Map<String, Double> values = new HashMap<>();
          for (int i = 0; i < point.length; i++) {
            values.put(
                names.get(i),
                box[i][0] + (box[i][1] - box[i][0]) / (1 + Math.exp(-point[i])) * (1 - 1e-12));
          }
          double value = Fitted.of(subject, model.chances(subject.menus(), values), values).nll();
          best[0] = Math.min(best[0], value);
          return value;
        };
    for (int start = 0; start < 2; start++) {
      new SimplexOptimizer(new SimpleValueChecker(1e-9, 1e-9, 300))
          .optimize(
              MaxEval.unlimited(),
              new ObjectiveFunction(nll),
              GoalType.MINIMIZE,
              new InitialGuess(random.doubles(names.size(), -1, 1).toArray()),
              new NelderMeadSimplex(names.size()));
    }
    return best[0];
  }

  @ParameterizedTest
  @CsvSource({
    "cpt-side,2",
    "cpt-contextual-side,2",
    "tk92-side,2",
    "tk92-contextual-side,2",
    "cpt,3",
    "cpt-side,3",
    "tk92-side,4",
    "tk92-contextual-side,4"
  })
  void fitsAreAsGoodAsAGeneralOptimiserFinds(String name, int widest) {
    List<List<Menu>> problems =
        Fixtures.randomProblems(widest, 16, 2, widest, Math.max(2, widest - 1));
    Random random = new Random(1);
    for (Subject subject :
        Fixtures.following(
                Fixtures.utility("tk92-side", 0.2, Map.of("precision", 0.2, "side", 0.7)),
                3,
                8,
                problems)
            .subjects()) {
      Fitted fit = new Fits().fit(subject, model(name));
      assertThat(fit.converged()).isTrue();
      assertThat(
              Fitted.of(subject, model(name).chances(subject.menus(), fit.parameters()), Map.of())
                  .nll())
          .as("the parameters give the likelihood")
          .isCloseTo(fit.nll(), within(1e-6));
      assertThat(fit.nll()).isLessThan(searched(model(name), subject, fit, random) + 1e-4);
    }
  }

  @Property(tries = 60, seed = "1")
  void noFitIsWorseThanOneNestedInIt(@ForAll long seed) {
    Subject subject =
        Fixtures.following(
                Truth.randomRule(Library.standard(), Map.of(), 0.3),
                1,
                1 + Math.floorMod(seed, 7),
                Fixtures.randomProblems(seed, 6 + Math.floorMod(seed, 13), 2))
            .subjects()
            .get(0);
    Fits fits = new Fits();
    ToDoubleFunction<String> nll = name -> fits.fit(subject, Models.named(name)).nll();
    for (String base : List.of("eu", "cpt", "tk92")) {
      for (String noise : List.of("", "-contextual")) {
        assertThat(nll.applyAsDouble(base + noise + "-side"))
            .as(base + noise)
            .isLessThan(
                1e-3
                    + DoubleStream.of(
                            nll.applyAsDouble(base + noise),
                            nll.applyAsDouble("ev" + noise + "-side"),
                            nll.applyAsDouble("side"))
                        .min()
                        .orElseThrow());
      }
    }
  }

  @Test
  void someoneWhoOnlyHasASideGetsIt() {
    Subject leaning =
        Fixtures.subject("a", Fixtures.menu("1", "0"), 3, 1, Fixtures.menu("0", "1"), 3, 1);
    assertThat(new Fits().fit(leaning, model("ev-side")).parameters())
        .hasEntrySatisfying("side", side -> assertThat(side).isCloseTo(Math.log(3), within(1e-6)))
        .hasEntrySatisfying("precision", precision -> assertThat(precision).isLessThan(1e-6));
    Fitted always =
        new Fits()
            .fit(
                Fixtures.subject("b", Fixtures.menu("1", "0"), 4, 0, Fixtures.menu("0", "1"), 4, 0),
                model("cpt-side"));
    assertThat(always.parameter("side")).isCloseTo(10, within(1e-9));
    assertThat(always.atBound()).contains("side");
  }

  @Test
  void aUsersModelTakesTheModifiersButOnlyPairs() {
    ChoiceModel worst =
        new ChoiceModel() {
          @Override
          public String name() {
            return "worst";
          }

          @Override
          public String description() {
            return "the worst payoff";
          }

          @Override
          public List<ChoiceModel.Parameter> parameters() {
            return List.of();
          }

          @Override
          public ChoiceModel.LogOdds logOdds(List<LotteryPair> menus) {
            return (point, odds) ->
                Arrays.setAll(
                    odds, i -> menus.get(i).left().payoff(0) - menus.get(i).right().payoff(0));
          }
        };
    // The contextual differences are 1/2 and -1, and the log-odds ln 9 and 0.
    Fitted fit =
        new Fits()
            .fit(
                Fixtures.subject(
                    "a", Fixtures.menu("1", "0@0.5|2@0.5"), 9, 1, Fixtures.menu("0", "7"), 5, 5),
                new LogitModel(worst, true, true));
    assertThat(new double[] {fit.parameter("precision"), fit.parameter("side")})
        .containsExactly(new double[] {Math.log(9) / 1.5, Math.log(9) / 1.5}, within(1e-6));
    assertThat(new LogitModel(worst).objection(List.of(Fixtures.lotteryMenu("1", "2", "3"))))
        .hasValueSatisfying(reason -> assertThat(reason).contains("compares two lotteries"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"bbs", "cpc18"})
  void realFitsAreAsGoodAsAnIndependentImplementation(String name) {
    Study study = Fixtures.study(RealData.study(name));
    Map<String, Subject> subjects =
        study.data().subjects().stream().collect(Collectors.toMap(Subject::id, subject -> subject));
    assertThat(RealData.rows("expected/" + name + "-models.csv"))
        .hasSameSizeAs(study.data().subjects())
        .allSatisfy(
            row ->
                row.keySet().stream()
                    .filter(column -> column.startsWith("nll_"))
                    .forEach(
                        column ->
                            assertThat(
                                    study
                                        .fit(
                                            subjects.get(row.get("subject")),
                                            Models.named(column.substring(4)))
                                        .nll())
                                .as(row.get("subject") + " " + column)
                                .isLessThan(Csv.number(row, column) + 1e-3)));
  }
}
