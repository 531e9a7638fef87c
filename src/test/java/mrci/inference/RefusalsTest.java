package mrci.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.rule.Rule;
import mrci.solver.Batch;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Session;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.Structure;
import mrci.solver.Sublibraries;
import mrci.solver.catalog.Solvers;
import mrci.study.Analysis;
import mrci.study.Progress;
import mrci.study.Workers;
import mrci.testing.Fixtures;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Public methods must refuse what they cannot answer. */
@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
class RefusalsTest {
  private static final Dataset DATA = Fixtures.simulated(2, 8, 5);
  private static final Subject SUBJECT = DATA.subjects().get(0);
  private static final Indexer INDEXER = new Indexer(Library.standard(), Solvers.exact());
  private static final NullModel PERMUTATION = new NullModels().named("permutation");

  private static Rule rule(String name, int position) {
    return new Rule() {
      @Override
      public String name() {
        return name;
      }

      @Override
      public OptionalInt recommend(Menu menu) {
        return OptionalInt.of(position);
      }
    };
  }

  @Test
  void aBatchWhoseTotalsOverflowIsStillRight() {
    Structure structure = new Structure(new RuleSet(List.of("A1", "A2")), 1, 2);
    Batch batch = new Batch(structure);
    batch.reset(1);
    batch.counts(0)[0] = 1_200_000_000;
    batch.counts(1)[0] = 1_200_000_000;
    Session session = Solvers.exact().session(structure);
    long[] values = new long[1];
    session.values(batch, 0, values);
    assertThat(values).containsExactly(2_880_000_000_000_000_000L);
    assertThat(session.atLeast(batch, 0, values).draws()).isEqualTo(1);
    batch.counts(0)[0] = -1;
    batch.counts(1)[0] = 5;
    assertThatIllegalArgumentException().isThrownBy(() -> session.values(batch, 0, values));
    batch.reset(1);
    assertThatIllegalArgumentException().isThrownBy(() -> session.values(batch, 0, values));
    assertThatThrownBy(() -> batch.instance(1)).isInstanceOf(IndexOutOfBoundsException.class);
  }

  @Test
  void aBatchIsSolvedOnItsOwnStructure() {
    RuleSet rules = new RuleSet(List.of("x", "A1", "A2"));
    Batch batch = new Batch(new Structure(rules, 3, 5));
    batch.reset(1);
    batch.counts(0)[0] = 2;
    batch.counts(1)[0] = 3;
    long[] values = new long[1];
    Solvers.exact().session(new Structure(rules, 2, 4)).values(batch, 0, values);
    assertThat(values).containsExactly(25);
  }

  @Test
  void anIndexFromAnotherLibraryIsRefused() {
    SubjectIndex index = INDEXER.index(SUBJECT);
    for (Library other :
        List.of(
            Library.standard().only(List.of("A1", "A2")),
            Library.standard().withThreshold(BigDecimal.TEN))) {
      Indexer indexer = new Indexer(other, Solvers.exact());
      assertThatIllegalArgumentException()
          .isThrownBy(() -> new MonteCarloTest(indexer).run(index, PERMUTATION))
          .withMessageContaining("another library");
      assertThatIllegalArgumentException().isThrownBy(() -> Attribution.of(indexer, index));
    }
    Indexer two = new Indexer(Library.standard().only(List.of("A1", "A2")), Solvers.exact());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SublibraryMeans.of(two, SUBJECT, index.solution().instance()));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> SublibraryMeans.of(INDEXER, SUBJECT).add(SublibraryMeans.of(two, SUBJECT)));
    assertThat(
            new MonteCarloTest(new Indexer(Library.standard(), Solvers.exact()))
                .run(index, PERMUTATION)
                .draws())
        .isEqualTo(500);
  }

  @Test
  void aRuleCannotPoseAsAnAttentionRuleOrPointOutsideTheMenu() {
    assertThatThrownBy(() -> Library.standard().with(rule("A3", 0)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("attention");
    for (int position : new int[] {-1, 2}) {
      assertThatIllegalStateException()
          .isThrownBy(() -> Library.standard().with(rule("x", position)).instance(SUBJECT));
    }
  }

  private static NullModel nullModel(String name, Function<Subject, Subject> whose) {
    return Fixtures.nullModel(name, subject -> NullDistribution.permutation(whose.apply(subject)));
  }

  @Test
  void aNullModelIsNotKnownByItsName() {
    assertThat(
            Analysis.run(
                    Fixtures.study(DATA),
                    new Analysis.Plan(
                        List.of(nullModel("rd-walk", subject -> subject)),
                        9,
                        Statistic.RAW,
                        List.of(),
                        false))
                .fits())
        .isEmpty();
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                new MonteCarloTest(INDEXER)
                    .run(SUBJECT, nullModel("x", subject -> DATA.subjects().get(1))));
  }

  /** Exact, with short cuts that are off by some amount. */
  private record ShortCuts(long error) implements Solver {
    @Override
    public String name() {
      return "mine";
    }

    @Override
    public Solution solve(Instance instance, long seed) {
      return Solvers.exact().solve(instance, seed);
    }

    @Override
    public Session session(Structure structure) {
      return new Session(this) {
        @Override
        public Status values(Batch batch, long seed, long[] values) {
          super.values(batch, seed, values);
          values[batch.size() - 1] += error;
          return Status.OPTIMAL;
        }
      };
    }

    @Override
    public Sublibraries sublibraries(Instance instance, long seed) {
      Sublibraries right = Solvers.exact().sublibraries(instance, seed);
      return new Sublibraries(
          IntStream.range(0, right.size())
              .mapToLong(picks -> right.sumOfSquares(picks) + (picks == 5 ? error : 0))
              .toArray(),
          Status.OPTIMAL);
    }
  }

  @Test
  void aUsersShortCutsAreChecked() {
    Indexer wrong = new Indexer(Library.standard(), new ShortCuts(1));
    assertThatIllegalStateException()
        .isThrownBy(() -> new MonteCarloTest(wrong).run(SUBJECT, PERMUTATION));
    assertThatIllegalStateException().isThrownBy(() -> SublibraryMeans.of(wrong, SUBJECT));
    Indexer right = new Indexer(Library.standard(), new ShortCuts(0));
    assertThat(new MonteCarloTest(right, 2100, Statistic.RAW).run(SUBJECT, PERMUTATION).reached())
        .isEqualTo(
            new MonteCarloTest(INDEXER, 2100, Statistic.RAW).run(SUBJECT, PERMUTATION).reached());
    assertThat(SublibraryMeans.of(right, SUBJECT).mrci(5))
        .isEqualTo(SublibraryMeans.of(INDEXER, SUBJECT).mrci(5));
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"exact", "cpsat", "greedy", "greedy-rules"})
  void anInterruptEndsTheSearch(String name) throws Exception {
    Solver solver = Solvers.create(name, SolverOptions.defaults().withRestarts(Integer.MAX_VALUE));
    CountDownLatch started = new CountDownLatch(2);
    CountDownLatch ended = new CountDownLatch(2);
    FutureTask<Throwable> task =
        new FutureTask<>(
            () ->
                catchThrowable(
                    () ->
                        new Workers(2, Progress.NONE)
                            .map(
                                "",
                                List.of(1, 2, 3),
                                seed -> {
                                  started.countDown();
                                  try {
                                    return solver.solve(RandomInstances.dense(seed), 0);
                                  } finally {
                                    ended.countDown();
                                  }
                                })));
    Thread thread = new Thread(task);
    thread.start();
    started.await();
    Thread.sleep(300);
    thread.interrupt();
    assertThat(task.get(1, TimeUnit.MINUTES)).isInstanceOf(CancellationException.class);
    assertThat(ended.await(1, TimeUnit.MINUTES)).isTrue();
  }

  @Test
  void instancesAndSubjectsAreValues() {
    List<Subject> again = Fixtures.simulated(2, 8, 5).subjects();
    assertThat(again.get(0))
        .isEqualTo(SUBJECT)
        .hasSameHashCodeAs(SUBJECT)
        .isNotEqualTo(again.get(1).withId(SUBJECT.id()));
    Instance instance = Library.standard().instance(SUBJECT);
    assertThat(Library.standard().instance(again.get(0)))
        .isEqualTo(instance)
        .hasSameHashCodeAs(instance)
        .isNotEqualTo(Library.standard().instance(again.get(1)));
  }

  @Test
  void samplesArePairedBySubjectAndNotByPosition() {
    Sample x = Sample.of(List.of(Double.NaN, 1.0, 2.0, 3.0, 9.0), value -> value);
    Sample y = Sample.of(List.of(9.0, 2.0, 4.0, 6.0, Double.NaN), value -> value);
    assertThat(x.correlation(y)).isCloseTo(1, within(1e-12));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> x.correlation(Sample.of(List.of(1.0), value -> value)));
  }

  @Test
  void aQValueOnTheLevelCounts() {
    double[] p = new double[25];
    Arrays.setAll(p, i -> i < 17 ? 34 / 1000.0 : 1);
    assertThat(Arrays.stream(FalseDiscovery.qValues(p)).filter(q -> q <= 0.05).count())
        .isEqualTo(17);
    assertThat(FalseDiscovery.qValues(new double[] {0, 1, 0.4})).containsExactly(0, 1, 0.6);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FalseDiscovery.qValues(new double[] {Double.NaN}));
  }
}
