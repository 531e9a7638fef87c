package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.inference.pool.Candidates;
import mrci.rule.Library;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.solver.Sublibraries;
import mrci.solver.catalog.Solvers;
import mrci.study.Study;
import mrci.testing.BruteForce;
import mrci.testing.Fixtures;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.Test;

class SublibraryMeansTest {
  /** Five lefts that every rule backs, and five rights of which x backs some and y others. */
  private static Subject gaining(String id, int x, int y) {
    return Fixtures.subject(
        id,
        Fixtures.own("1", "LL"),
        5,
        0,
        Fixtures.own("2", "R-"),
        0,
        x,
        Fixtures.own("3", "-R"),
        0,
        y,
        Fixtures.own("4", "--"),
        0,
        5 - x - y);
  }

  @Test
  void meansFollowEverySubjectThatIsAdded() {
    Study study = Fixtures.ownRules(2, gaining("a", 2, 1), gaining("b", 0, 4), gaining("c", 0, 0));
    List<SublibraryMeans> each =
        study.data().subjects().stream()
            .map(subject -> SublibraryMeans.of(study.indexer(), subject))
            .toList();
    SublibraryMeans means = new SublibraryMeans(study.rules());
    means.add(each.get(0));
    // A rule that gains g choices gives (5 + g)² + (5 - g)² = 50 + 2g².
    assertThat(List.of(means.best(1), means.mrci(0), means.mrci(1), means.retention(2)))
        .containsExactly(1, 0.5, 0.58, 0.25);
    means.add(each.get(1));
    assertThat(List.of(means.best(1), means.mrci(2), means.mrci(3), means.retention(1)))
        .containsExactly(2, 0.67, 0.7, 0.2);
    assertThat(means.status()).isEqualTo(Status.OPTIMAL);
    assertThat(each.get(2).retention(1)).isNaN();
    assertThatThrownBy(() -> means.add(new SublibraryMeans(Library.standard().rules())))
        .hasMessageContaining("another library");
    assertThatThrownBy(() -> new SublibraryMeans(RandomInstances.rules(19, true)))
        .hasMessageContaining("up to 16");
  }

  @Test
  void beyondSixteenRulesOnlySmallSublibrariesAreCandidates() {
    RuleSet rules = RandomInstances.rules(19, true);
    // There are 1 + 17 + 136 sets of up to two rules.
    assertThat(new Candidates(rules, 0).sizes()).containsExactly(0, 1, 17);
    assertThat(new Candidates(rules, 153).sizes()).containsExactly(0, 1, 17);
    Candidates candidates = new Candidates(rules, 154);
    assertThat(candidates.sizes()).containsExactly(0, 1, 2, 17);
    assertThat(IntStream.of(0, 1, 17, 18, 19, 20, 153, 154).mapToLong(candidates::rules))
        .containsExactly(0L, 1L, 1L << 16, 3L, 5L, 6L, 3L << 15, rules.optional());
    assertThat(new Candidates(RandomInstances.rules(18, true), 0).sizes()).hasSize(17);
    Instance instance = RandomInstances.menus(1, 19, 4, 2);
    Sublibraries values = candidates.solve(Solvers.exact(), instance, 0);
    for (int number : new int[] {0, 5, 100}) {
      assertThat(values.sumOfSquares(number))
          .isEqualTo(
              new BruteForce(instance.restrictedTo(rules.attention() | candidates.rules(number)))
                  .optimum());
    }
  }

  @Test
  void sublibrariesAreComparedUpToSixteenRules() {
    IntFunction<Optional<String>> objection =
        rules -> {
          Study study =
              Fixtures.study(
                  new Dataset(
                      Dataset.Kind.OPTIONS,
                      List.of(gaining("a", 1, 1)),
                      IntStream.range(0, rules).mapToObj(rule -> "r" + rule).toList()));
          return study.indexer().sublibraryObjection(study.data().subjects());
        };
    assertThat(objection.apply(16)).isEmpty();
    assertThat(objection.apply(17)).get().asString().contains("17 rules");
  }
}
