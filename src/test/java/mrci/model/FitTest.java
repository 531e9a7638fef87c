package mrci.model;

import static mrci.testing.Fixtures.menu;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
class FitTest {
  @ParameterizedTest
  @ValueSource(strings = {"cpc18", "bbs"})
  void isAsGoodAsAnIndependentImplementation(String name) {
    Study study = Fixtures.study(RealData.study(name));
    Map<String, Map<String, String>> expected =
        RealData.rows("expected/" + name + ".csv").stream()
            .collect(Collectors.toMap(row -> row.get("subject"), row -> row));
    for (UtilityModel model : List.of(UtilityModel.EV, UtilityModel.EU, UtilityModel.CPT)) {
      assertThat(study.fits(model))
          .allSatisfy(
              fit ->
                  assertThat(fit.nll())
                      .isLessThanOrEqualTo(
                          Csv.number(expected.get(fit.subject()), "nll_" + model.label()) + 0.001));
    }
    if (name.equals("bbs")) {
      assertThat(study.fits(UtilityModel.RD))
          .allSatisfy(
              fit ->
                  assertThat(fit.aic())
                      .isLessThanOrEqualTo(
                          Csv.number(expected.get(fit.subject()), "aic_rd") + 0.002));
    }
  }

  @ParameterizedTest
  @CsvSource({"EV,0.3,1,1", "EU,0.6,0.7,1", "CPT,0.5,0.8,0.6"})
  void recoversKnownParameters(UtilityModel model, double precision, double power, double gamma) {
    Fit fit =
        model.fit(
            new Simulation(1, 60, 60, 20_000, 1)
                .run(Simulation.utility(precision, power, gamma))
                .subjects()
                .get(0));
    Map<String, Double> truth =
        Map.of("precision", precision, "r", power, "alpha", power, "gamma", gamma);
    fit.parameters()
        .forEach(
            (name, value) ->
                assertThat(value).as(name).isCloseTo(truth.get(name), withinPercentage(2)));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.atBound()).isEmpty();
  }

  /** The choices follow the paper's formula, written out here without the fitting code. */
  @ParameterizedTest
  @EnumSource(ReferencePoint.class)
  void recoversAKnownReferencePoint(ReferencePoint point) {
    Subject.Builder subject = Subject.builder("sim");
    for (Menu menu : Fixtures.simulated(1, 80, 1).subjects().get(0).menus()) {
      LotteryPair pair = menu.lotteries().orElseThrow();
      long lefts =
          Math.round(
              1e6
                  / (1
                      + Math.exp(
                          -0.1
                              * (value(pair, pair.left(), point)
                                  - value(pair, pair.right(), point)))));
      subject.add(menu, 0, lefts).add(menu, 1, 1_000_000 - lefts);
    }
    Fit fit = UtilityModel.RD.fit(subject.build());
    assertThat(fit.referencePoint()).hasValue(point);
    Map.of("precision", 0.1, "alpha", 0.8, "gamma", 0.6, "lambda", 2.0)
        .forEach(
            (name, truth) ->
                assertThat(fit.parameter(name)).as(name).isCloseTo(truth, withinPercentage(1)));
  }

  private static double value(LotteryPair menu, Lottery lottery, ReferencePoint point) {
    Lottery.Outcome a = menu.left().mode();
    Lottery.Outcome b = menu.right().mode();
    int likelier =
        a.probability().equals(b.probability())
            ? a.payoff().compareTo(b.payoff())
            : a.probability().compareTo(b.probability());
    return lottery.mean().doubleValue()
        + switch (point) {
          case STATUS_QUO -> gainLoss(lottery, 0);
          case MAXMIN ->
              gainLoss(
                  lottery,
                  Math.max(menu.left().worst().doubleValue(), menu.right().worst().doubleValue()));
          case MINMAX ->
              gainLoss(
                  lottery,
                  Math.min(menu.left().best().doubleValue(), menu.right().best().doubleValue()));
          case X_AT_MAX_P -> gainLoss(lottery, (likelier > 0 ? a : b).payoff().doubleValue());
          case EXPECTED_VALUE -> gainLoss(lottery, lottery.mean().doubleValue());
          case PROSPECT_ITSELF ->
              lottery.outcomes().stream()
                  .mapToDouble(
                      outcome ->
                          outcome.probability().doubleValue()
                              * gainLoss(lottery, outcome.payoff().doubleValue()))
                  .sum();
        };
  }

  private static double gainLoss(Lottery lottery, double reference) {
    ToDoubleFunction<DoublePredicate> weight =
        event ->
            Math.exp(
                -Math.pow(
                    -Math.log(
                        lottery.outcomes().stream()
                            .filter(outcome -> event.test(outcome.payoff().doubleValue()))
                            .map(Lottery.Outcome::probability)
                            .reduce(BigFraction.ZERO, BigFraction::add)
                            .doubleValue()),
                    0.6));
    return lottery.outcomes().stream()
        .mapToDouble(outcome -> outcome.payoff().doubleValue())
        .map(
            z ->
                z >= reference
                    ? Math.pow(z - reference, 0.8)
                        * (weight.applyAsDouble(x -> x >= z) - weight.applyAsDouble(x -> x > z))
                    : -2
                        * Math.pow(reference - z, 0.8)
                        * (weight.applyAsDouble(x -> x <= z) - weight.applyAsDouble(x -> x < z)))
        .sum();
  }

  @Test
  void oneMenuHasAClosedForm() {
    Menu menu = menu("5", "3");
    assertThat(
            UtilityModel.EV
                .fit(Subject.builder("a").add(menu, 0, 30).add(menu, 1, 10).build())
                .parameter("precision"))
        .isCloseTo(Math.log(3) / 2, within(1e-8));
    assertThat(
            UtilityModel.EV
                .fit(Subject.builder("a").add(menu, 0, 10).add(menu, 1, 30).build())
                .atBound())
        .containsExactly("precision");
  }

  @Test
  void roundingErrorIsNotFitted() {
    Subject subject = Subject.builder("a").add(menu("1@0.1|2@0.1|0@rest", "0.3"), 0, 20).build();
    assertThat(UtilityModel.EV.fit(subject).nll()).isCloseTo(20 * Math.log(2), within(1e-9));
  }

  @ParameterizedTest
  @EnumSource(UtilityModel.class)
  void staysFiniteForExtremeSubjectsAndScales(UtilityModel model) {
    for (String scale : List.of("e-28", "e-2", "", "e6", "e28")) {
      Subject.Builder oneSide = Subject.builder("one side");
      Subject.Builder separated = Subject.builder("separated");
      for (int sure = 1; sure < 10; sure++) {
        Menu menu = menu(sure + scale, "11" + scale + "@0.5|0@0.5");
        oneSide.add(menu, 0, 5);
        separated.add(menu, sure > 5 ? 0 : 1, 5);
      }
      for (Subject subject :
          List.of(
              oneSide.build(),
              separated.build(),
              Subject.builder("zeros").add(menu("0", "0"), 1, 3).build())) {
        Fit fit = model.fit(subject);
        assertThat(fit.nll()).isBetween(0.0, (double) subject.observations() * Math.log(2) + 1e-9);
        assertThat(fit.parameters().values()).allMatch(Double::isFinite);
        assertThat(fit.leftProbabilities()).allMatch(chance -> chance >= 0 && chance <= 1);
      }
      assertThat(model.fit(separated.build()).nll()).isLessThan(1e-6);
      assertThat(model.fit(separated.build()).atBound()).contains("precision");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"EV", "EU", "CPT"})
  void theUnitOfPayoffsDoesNotChangeTheLikelihood(UtilityModel model) {
    DoubleStream nlls =
        Stream.of("e-2", "", "e6")
            .mapToDouble(
                scale -> {
                  Subject.Builder subject = Subject.builder("a");
                  for (int sure = 1; sure < 10; sure++) {
                    Menu menu =
                        menu(
                            sure + scale,
                            "20" + scale + "@0." + (1 + sure % 4) + "|-1" + scale + "@rest");
                    subject.add(menu, 0, sure).add(menu, 1, 10 - sure);
                  }
                  return model.fit(subject.build()).nll();
                });
    DoubleSummaryStatistics range = nlls.summaryStatistics();
    assertThat(range.getMax() - range.getMin()).isLessThan(1e-5);
  }
}
