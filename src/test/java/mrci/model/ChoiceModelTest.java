package mrci.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.inference.Statistic;
import mrci.study.planning.Problems;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;

@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
class ChoiceModelTest {
  private static final List<Menu> MIXED = Problems.random(60, -50, 50, 1);

  /** A side bias, and a taste for the best and for the worst payoff, with no precision. */
  private static final class Linear implements ChoiceModel {
    @Override
    public String name() {
      return "linear";
    }

    @Override
    public String description() {
      return "a linear model";
    }

    @Override
    public boolean hasPrecision() {
      return false;
    }

    @Override
    public List<Parameter> parameters() {
      return Stream.of("bias", "best", "worst", "mean")
          .map(name -> new Parameter(name, -1, 1, 0))
          .toList();
    }

    @Override
    public LogOdds logOdds(List<LotteryPair> menus) {
      return (x, odds) ->
          Arrays.setAll(
              odds,
              i -> {
                Lottery left = menus.get(i).left();
                Lottery right = menus.get(i).right();
                return x[0]
                    + (x[1] * left.best().subtract(right.best()).doubleValue()
                            + x[2] * left.worst().subtract(right.worst()).doubleValue()
                            + x[3] * left.mean().subtract(right.mean()).doubleValue())
                        / 10;
              });
    }
  }

  private static List<LotteryPair> pairs(List<Menu> menus) {
    return menus.stream().map(menu -> menu.lotteries().orElseThrow()).toList();
  }

  private static Subject following(ChoiceModel model, List<Menu> menus, Map<String, Double> truth) {
    List<Double> chances = model.leftProbabilities(pairs(menus), truth);
    Subject.Builder subject = Subject.builder("a");
    for (int i = 0; i < menus.size(); i++) {
      long lefts = Math.round(100_000 * chances.get(i));
      subject.add(menus.get(i), 0, lefts).add(menus.get(i), 1, 100_000 - lefts);
    }
    return subject.build();
  }

  private static ChoiceModel tk92() {
    return ChoiceModels.all().stream()
        .filter(model -> model.name().equals("tk92"))
        .findFirst()
        .orElseThrow();
  }

  private static double weight(double p) {
    return Math.pow(p, 0.6) / Math.pow(Math.pow(p, 0.6) + Math.pow(1 - p, 0.6), 1 / 0.6);
  }

  @Test
  void tk92CumulatesGainsFromTheBestAndLossesFromTheWorst() {
    double value =
        3 * weight(0.1)
            + 2 * (weight(0.3) - weight(0.1))
            - 2 * (4 * weight(0.3) + 1 * (weight(0.7) - weight(0.3)));
    assertThat(
            tk92()
                .leftProbabilities(
                    pairs(List.of(Fixtures.menu("9@0.1|4@0.2|-1@0.4|-16@0.3", "-4"))),
                    Map.of("alpha", 0.5, "gamma", 0.6, "lambda", 2.0, "precision", 0.7))
                .get(0))
        .isCloseTo(1 / (1 + Math.exp(-0.7 * (value + 2 * 2))), within(1e-9));
  }

  @Test
  void knownParametersAreRecovered() {
    Map.of(
            tk92(),
            Map.of("alpha", 0.7, "gamma", 0.6, "lambda", 2.5, "precision", 0.3),
            new Linear(),
            Map.of("bias", 0.4, "best", -0.2, "worst", 0.3, "mean", 0.8))
        .forEach(
            (model, truth) -> {
              Estimate fit = model.fit(following(model, MIXED, truth));
              assertThat(fit.converged()).isTrue();
              assertThat(fit.parameters()).hasSameSizeAs(truth);
              truth.forEach(
                  (name, value) ->
                      assertThat(fit.parameter(name)).as(name).isCloseTo(value, within(0.01)));
            });
  }

  @Test
  void withoutLossesLambdaIsNotCounted() {
    Estimate fit = tk92().fit(following(tk92(), Problems.random(20, 0, 50, 1), Map.of()));
    assertThat(fit.unidentified()).containsExactly("lambda");
    assertThat(fit.aic()).isEqualTo(2 * fit.nll() + 6);
  }

  @Test
  void aNewModelGetsBothNulls() {
    Subject subject = Fixtures.simulated(1, 20, 10).subjects().get(0);
    NullModel plain = new NullModels().fitted(new Linear());
    assertThat(plain.distribution(subject).leftProbabilities())
        .contains(new Linear().fit(subject).leftProbabilities());
    assertThat(
            Fixtures.lotteries(subject)
                .test(plain.clustered(), 99, Statistic.RAW)
                .results()
                .get(0)
                .nullModel())
        .isEqualTo("linear-clustered");
  }

  @Test
  void aModelWithoutAPrecisionHasNoContextualForm() {
    assertThat(Models.forms(new Linear()).stream().map(Model::name))
        .containsExactly(
            new Linear().name(),
            new Linear().name() + "-side",
            new Linear().name() + "-dominance",
            new Linear().name() + "-side-dominance");
    assertThat(Models.forms(ChoiceModels.named("eu"))).hasSize(8);
  }
}
