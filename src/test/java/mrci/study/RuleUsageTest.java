package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.RandomRuleModel;
import mrci.report.table.TableFormat;
import mrci.report.topic.nulls.FitTables;
import mrci.study.diagnostics.ModelFits;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

class RuleUsageTest {
  /**
   * Rule x recommends left at every problem, and y only at the first, where left is always chosen.
   */
  private static ModelFits fit(int problems) {
    Subject.Builder subject = Subject.builder("a");
    for (int problem = 0; problem < problems; problem++) {
      Menu menu =
          Menu.ofOptions(Menu.SIDES)
              .withProblem("p" + problem)
              .withRecommendations(problem == 0 ? Map.of("x", 1, "y", 0) : Map.of("x", 0));
      subject.add(menu, 0, problem == 0 ? 4 : 3).add(menu, 1, problem == 0 ? 0 : 1);
    }
    Dataset data = new Dataset(Dataset.Kind.OPTIONS, List.of(subject.build()), List.of("x", "y"));
    return ModelFits.of(Fixtures.study(data), List.of(RandomRuleModel.PLAIN)).get(0);
  }

  @Test
  void aRuleThatSeldomSpeaksHasNearlyAllTheWeightAndOnlyItsOwnChoices() {
    ModelFits fits = fit(20);
    assertThat(fits.rows().get(0).fit().parameter("weight_y")).isGreaterThan(0.9);
    assertThat(fits.usage("y").mean()).isCloseTo(1 / 20.0, within(1e-3));
    assertThat(fits.usage("A2").mean()).isCloseTo(19 / 80.0, within(1e-9));
    assertThat(fits.usage("x").mean() + fits.usage("A1").mean()).isCloseTo(57 / 80.0, within(1e-3));
    assertThat(Csv.parse(TableFormat.CSV.text(FitTables.subjects(List.of(fits)))).get(0))
        .containsKey("usage_y");
  }

  @Test
  void aNoteNamesTheRulesBelowATenthOfTheChoices() {
    assertThat(fit(10).seldomHeard()).isEmpty();
    assertThat(FitTables.notes(fit(11)).get(0)).startsWith("y speaks at fewer than 10%");
  }
}
