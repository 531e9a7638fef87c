package mrci.model.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.model.value.Gap;
import mrci.model.value.Range;
import mrci.model.value.Terms;
import mrci.model.value.Valuation;
import mrci.model.value.Weighting;
import mrci.study.Simulation;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SketchTest {
  private static final Range POWER = new Range("alpha", 0.05, 2, 0.8);
  private static final Range WEIGHTING = new Range("gamma", 0.2, 2, 0.7);

  private static Specification model(List<Menu> menus) {
    return new Specification(
        new Valuation(
            new Terms(Gap.of(menus), (lottery, menu, terms) -> terms.addRankDependent(lottery)),
            Weighting.Prelec::new),
        List.of(POWER, WEIGHTING),
        null,
        0,
        true,
        true);
  }

  @ParameterizedTest
  @CsvSource({"1999, false", "2000, true"})
  void onlyLongListsAreSampled(int count, boolean sampled) {
    List<Menu> menus =
        IntStream.range(0, count).mapToObj(i -> Fixtures.menu("" + i, "0@0.5|9@rest")).toList();
    assertThat(Sketch.of(menus, SketchTest::model) != null).isEqualTo(sampled);
  }

  /** Rule followers give rough and nearly flat likelihoods, which a sample alone would misrank. */
  @Test
  void fitsAreThoseOfTheWholeGrid() {
    List<Subject> subjects =
        new Simulation(25, 2500, 2500, 1, 1).run(Simulation.randomRule(Map.of())).subjects();
    List<Menu> menus = subjects.get(0).menus();
    Specification whole = model(menus);
    Sketch sketch = Sketch.of(menus, SketchTest::model);
    for (Subject subject : subjects) {
      assertThat(new Fitter(subject, whole, sketch).fit(List.of()).nll())
          .isCloseTo(new Fitter(subject, whole).fit(List.of()).nll(), within(1e-5));
    }
  }
}
