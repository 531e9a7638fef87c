package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.ChoiceModel;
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
        .isEqualTo("permutation ev eu cpt cpt-block rd beast");
    assertThat(routine(Fixtures.menu("1", "-1@0.5|3@0.5"), 2))
        .isEqualTo(
            "permutation ev eu cpt cpt-block rd beast tk92 permutation-problems cpt-clustered");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "permutation; Permutation|false||permutation-problems|; shuffled across menus",
        "permutation-problems; Problem shuffle|false|||; shuffled across problems",
        "EU; EU|true|eu|eu-clustered|; expected utility",
        "cpt-block; CPT block|true|cpt||; resampled problems",
        "tk92-clustered; TK92 clustered|true|tk92||Tversky and Kahneman (1992); TK92 with a lasting"
            + " shock",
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
}
