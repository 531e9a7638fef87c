package mrci.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.input.ChoiceFiles;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

class SimulationTest {
  private static final Menu MENU = Fixtures.menu("3", "4@0.8|0@rest");

  @Test
  void aSeedGivesTheProblemsAndChoicesThatWereReleased() throws IOException {
    Dataset shipped = ChoiceFiles.read(Path.of("instances/simulated-study.csv"));
    assertThat(
            new Simulation(2, 26, 26, 20, Seeds.DEFAULT)
                .run(Simulation.randomRule(Map.of()))
                .subjects())
        .isEqualTo(shipped.subjects().subList(0, 2));
  }

  @Test
  void repetitionsAreSharedAmongTheMenusOfAProblem() {
    Simulation simulation = new Simulation(1, 1, 1, 5, 1);
    assertThat(
            IntStream.rangeClosed(1, 12)
                .mapToObj(
                    number ->
                        simulation.subject(
                            number,
                            random -> menu -> 1,
                            0,
                            List.of(List.of(MENU, MENU.reversed()))))
                .map(subject -> subject.count(0, 0) + " " + subject.count(1, 0))
                .distinct())
        .containsExactlyInAnyOrder("2 3", "3 2");
  }

  @Test
  void aFamilyThatBacksBothSidesSplitsItsWeight() {
    Library library =
        Library.ofLotteries(BigDecimal.ZERO, List.of("SAL"), Map.of("F", List.of("MMn", "MMx")));
    assertThat(
            Simulation.randomRule(library, Map.of("F", 2.0, "SAL", 1.0))
                .leftProbability(Seeds.stream(1))
                .applyAsDouble(MENU))
        .isCloseTo(2 / 3.0, within(1e-15));
    assertThat(Simulation.randomWeights(library.only(List.of("SAL")), Seeds.stream(1)))
        .isEqualTo(Map.of("SAL", 1.0));
  }

  @Test
  void parametersHaveTheirRanges() {
    assertThat(Simulation.utility(2, 1, 1).leftProbability(Seeds.stream(1)).applyAsDouble(MENU))
        .isCloseTo(1 / (1 + Math.exp(0.4)), within(1e-12));
    assertThatCode(() -> Simulation.utility(1e6, 5, 5)).doesNotThrowAnyException();
    assertThatCode(() -> Simulation.randomRule(Map.of("SAL", 0.0, "A1", 1.0)))
        .doesNotThrowAnyException();
    for (double[] bad :
        new double[][] {{-1, 1, 1}, {2e6, 1, 1}, {1, 0, 1}, {1, 6, 1}, {1, 1, 0}, {1, 1, 6}}) {
      assertThatThrownBy(() -> Simulation.utility(bad[0], bad[1], bad[2]))
          .isInstanceOf(InputException.class);
    }
    for (double weight : new double[] {0, -1, 1e30}) {
      assertThatThrownBy(() -> Simulation.randomRule(Map.of("SAL", weight)))
          .hasMessageContaining("--weights");
    }
    assertThatThrownBy(() -> new Simulation(1, 2, 1, 1, 1)).hasMessageContaining("--pool");
  }
}
