package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.solver.Batch;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.study.planning.Truth;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

class LeaveOutTest {
  private static final int MENUS = 12;

  private final Indexer indexer = new Indexer(Library.standard(), Solvers.exact());
  private final Subject subject =
      Fixtures.following(
              Truth.randomRule(Library.standard(), Map.of("MAP", 2.0, "SAL", 1.0), 0.2),
              1,
              4,
              Fixtures.randomProblems(1, MENUS, 2))
          .subjects()
          .get(0);

  private Subject without(int[] menus) {
    Subject.Builder rest = Subject.builder("rest");
    for (int menu : IntStream.range(0, MENUS).toArray()) {
      boolean stays = IntStream.of(menus).noneMatch(gone -> gone == menu);
      for (int option = 0; stays && option < subject.menus().get(menu).size(); option++) {
        rest.add(subject.menus().get(menu), option, subject.count(menu, option));
      }
    }
    return rest.build();
  }

  @Test
  void eachExcessIsThatOfTheMenusThatStay() {
    Random random = new Random(1);
    List<int[]> sets =
        IntStream.range(0, Batch.CAPACITY + 20)
            .mapToObj(set -> random.ints(set % 6, 0, MENUS).distinct().toArray())
            .toList();
    LeaveOut found = LeaveOut.of(indexer, indexer.index(subject), sets);
    assertThat(found.status()).isEqualTo(Status.OPTIMAL);
    assertThat(found.excesses()).hasSameSizeAs(sets).anyMatch(excess -> excess > 0);
    for (int set = 0; set < sets.size(); set++) {
      assertThat(found.excesses().get(set))
          .isCloseTo(indexer.index(without(sets.get(set))).excess(), within(1e-12));
    }
  }

  @Test
  void withoutEveryMenuThereIsNoExcess() {
    List<int[]> sets = List.of(IntStream.range(0, MENUS).toArray());
    assertThat(LeaveOut.of(indexer, indexer.index(subject), sets).excesses())
        .containsExactly(Double.NaN);
  }
}
