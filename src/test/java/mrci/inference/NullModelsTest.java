package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.ChoiceModel;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.study.Study;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NullModelsTest {
  private final NullModels nulls = new NullModels();

  private String routine(Menu menu, int trials) {
    Dataset data = Fixtures.lotteries(Fixtures.subject("a", menu, trials, 0)).data();
    return nulls.all().stream()
        .filter(model -> model.isRoutineFor(data))
        .map(NullModel::name)
        .collect(Collectors.joining(" "));
  }

  @Test
  void safeguardsAreRoutineWhereProblemsRepeatAndTk92WhereLotteriesAreMixed() {
    assertThat(routine(Fixtures.menu("1", "0@0.5|3@0.5"), 1))
        .isEqualTo("permutation ev eu cpt cpt-block rd beast utility");
    assertThat(routine(Fixtures.menu("1", "-1@0.5|3@0.5"), 2))
        .isEqualTo(
            "permutation ev eu cpt cpt-block rd beast tk92 permutation-problems cpt-clustered"
                + " utility");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "permutation; Permutation|false||permutation-problems|; shuffled across menus",
        "permutation-problems; Problem shuffle|false|||; shuffled across problems",
        "EU; Expected utility|true|eu|eu-clustered|; expected utility",
        "cpt-block; Prospect theory, block|true|cpt||; resampled problems",
        "tk92-clustered; Prospect theory (1992), clustered|true|tk92||Tversky and Kahneman (1992);"
            + " with a lasting shock",
        "beast; BEAST|true||beast-clustered|Erev, Ert, Plonsky, Cohen and Cohen (2017);"
            + " competitions"
      })
  void eachSaysWhatItIsAndWhatItNeeds(String name, String facts, String description) {
    NullModel model = nulls.named(name);
    assertThat(
            String.join(
                "|",
                model.label(),
                "" + model.needsLotteries(),
                model.fitted().map(ChoiceModel::name).orElse(""),
                model.safeguard().orElse(""),
                model.source()))
        .isEqualTo(facts);
    assertThat(model.description()).contains(description);
  }

  @Test
  void beastsChancesAreThoseOfTheSubjectsMenusInTheirOrder() {
    Subject subject =
        Fixtures.subject(
            "a",
            Fixtures.menu("1", "2"),
            1,
            0,
            Fixtures.menu("4", "3"),
            1,
            0,
            Fixtures.menu("5", "6"),
            1,
            0);
    assertThat(nulls.afresh().named("beast").distribution(subject).leftProbabilities())
        .hasValue(List.of(0.0, 1.0, 0.0));
    assertThatThrownBy(() -> nulls.named("nope"))
        .hasMessageContaining("Choose from permutation, ev");
  }

  @Test
  void aResampleMustFitAnInt() {
    IntFunction<Subject> uneven =
        trials ->
            Fixtures.subject(
                "a", Fixtures.menu("1", "2"), trials, 0, Fixtures.menu("4", "3"), 1, 0);
    NullModel block = nulls.named("cpt-block");
    assertThat(block.objection(uneven.apply((1 << 30) - 1))).isEmpty();
    assertThat(block.clustered().objection(uneven.apply(1 << 30)))
        .get()
        .asString()
        .contains("could exceed");
  }

  private static String objection(
      Library library, Subject subject, String name, Statistic statistic) {
    return new MonteCarloTest(new Indexer(library, Solvers.exact()), 9, statistic)
        .objection(subject, new NullModels().named(name))
        .orElse("");
  }

  @Test
  void aTestSaysWhyItCannotRun() {
    Menu menu = Fixtures.menu("3", "4@0.8|0@rest");
    Subject left = Fixtures.subject("a", menu, 2, 0);
    Library all = Library.standard();
    assertThat(
            objection(
                all, Fixtures.subject("a", menu, Integer.MAX_VALUE, 0), "ev", Statistic.EXCESS))
        .isEmpty();
    assertThat(
            objection(all, Fixtures.subject("a", menu, Integer.MAX_VALUE, 1), "ev", Statistic.RAW))
        .contains("more than");
    assertThat(
            objection(
                all,
                Fixtures.subject("a", menu, 1 << 30, 0, menu.withProblem("2"), 1, 0),
                "cpt-block",
                Statistic.RAW))
        .contains("resample");
    assertThat(
            objection(
                all,
                Subject.builder("a").add(Menu.ofOptions(List.of("x")), 0, 1).build(),
                "permutation",
                Statistic.RAW))
        .contains("holds no menus");
    assertThat(
            objection(
                all, Fixtures.subject("a", Fixtures.own("1", "L"), 1, 0), "ev", Statistic.RAW))
        .contains("no lotteries");
    assertThat(objection(all.only(List.of("MMn")), left, "ev", Statistic.RAW))
        .contains("may choose right");
    Library unfloored = all.only(List.of("MMn", "MMx"));
    assertThat(objection(unfloored, left, "ev", Statistic.RAW)).isEmpty();
    assertThat(objection(unfloored, left, "ev", Statistic.EXCESS)).contains("needs a floor");
    Indexer indexer = new Indexer(unfloored, Solvers.exact());
    MonteCarloTest test = new MonteCarloTest(indexer, 9, Statistic.EXCESS);
    assertThatThrownBy(() -> test.run(left, nulls.named("ev")))
        .hasMessageContaining("The null model ev does not suit");
    assertThatThrownBy(() -> test.decide(left, nulls.named("ev")))
        .hasMessageContaining("The null model ev does not suit");
    assertThat(indexer.sublibraryObjection(List.of(left)))
        .get()
        .asString()
        .contains("do not cover every choice of subject a");
    assertThat(indexer.index(left).floor()).isNaN();
  }

  @Test
  void everyDrawIsCountedOnce() {
    Subject subject = Fixtures.subject("a", Fixtures.own("1", "-"), 3, 1);
    Study study = Fixtures.ownRules(1, subject);
    for (int draws : new int[] {1000, 2500}) {
      TestResult result =
          new MonteCarloTest(study.indexer(), draws, Statistic.RAW)
              .run(subject, nulls.named("permutation"));
      assertThat(
              List.of(
                  result.reached(),
                  result.shape().smallestP(),
                  result.observed().floor(),
                  result.observed().effectiveRules()))
          .containsExactly(draws, 1.0, 0.625, 1.6);
    }
    // Four even tosses fall alike with chance 1/8, and the subject's split is less concentrated.
    assertThat(
            new MonteCarloTest(study.indexer(), 2000, Statistic.RAW)
                .run(
                    subject,
                    Fixtures.nullModel(
                        "coin", of -> NullDistribution.independent(of, List.of(0.5))))
                .shape()
                .smallestP())
        .isCloseTo(0.125, within(0.025));
    assertThat(Statistic.EXCESS.label()).isEqualTo("excess");
    assertThatThrownBy(() -> FalseDiscovery.qValues(new double[] {1.5}))
        .hasMessageContaining("from 0 to 1");
  }
}
