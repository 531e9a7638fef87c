package mrci.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import mrci.solver.Batch;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Session;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.Structure;
import mrci.solver.Sublibraries;
import mrci.solver.catalog.Solvers;
import mrci.testing.BruteForce;
import mrci.testing.RandomInstances;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class ExactSolverTest {
  private final Solver solver = Solvers.exact();

  @Property(tries = 1000, seed = "1")
  void returnsTheCanonicalBruteForceOptimum(@ForAll long seed) {
    Instance instance = RandomInstances.tiny(seed);
    Function<long[], long[]> ranking =
        counts ->
            IntStream.range(0, counts.length)
                .mapToLong(rule -> -100 * counts[rule] + rule)
                .sorted()
                .toArray();
    long[] canonical =
        new BruteForce(instance)
            .optima().stream().min(Comparator.comparing(ranking, Arrays::compare)).orElseThrow();
    assertThat(Checker.solve(solver, instance, 0).counts()).isEqualTo(canonical);
    assertThat(LongSearch.solve(instance, 0, SolverOptions.defaults()).counts())
        .isEqualTo(canonical);
  }

  @Property(tries = 2000, seed = "2")
  void everyPathAgreesWithThePlainTable(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance =
        random.nextBoolean()
            ? RandomInstances.menus(
                seed, 2 + random.nextInt(11), 1 + random.nextInt(40), 1 + random.nextInt(3))
            : RandomInstances.dense(
                seed,
                1 + random.nextInt(12),
                1 + random.nextInt(60),
                random.nextBoolean() ? 2 : 2000);
    Solution solution = Checker.solve(solver, instance, 0);
    assertThat(solution.sumOfSquares())
        .isEqualTo(SubsetTable.of(instance)[(int) instance.rules().all()]);
    assertThat(solution.counts())
        .isEqualTo(LongSearch.solve(instance, 0, SolverOptions.defaults()).counts());
  }

  /** Proposition 1 (iii), across the limits of the packed and the int paths. */
  @Property(tries = 200, seed = "3")
  void copiesOfTheDataLeaveTheIndexAlone(@ForAll long seed) {
    Instance instance = RandomInstances.tiny(seed);
    long optimum = new BruteForce(instance).optimum();
    for (long size : new long[] {65_535, 65_545, 1_000_000_010, Instance.MAX_OBSERVATIONS}) {
      long copies = size / instance.observations();
      assertThat(Checker.solve(solver, RandomInstances.times(instance, copies), 0).sumOfSquares())
          .isEqualTo(copies * copies * optimum);
    }
  }

  /** Proposition 1 (i), (ii) and (iv), and Proposition 2. */
  @Property(tries = 500, seed = "4")
  void thePapersPropositionsHold(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance =
        RandomInstances.menus(
            seed, 3 + random.nextInt(6), 1 + random.nextInt(6), 1 + random.nextInt(3));
    Solution solution = solver.solve(instance, 0);
    long size = instance.observations();
    long lefts = instance.coverage()[instance.rules().size() - 2];
    assertThat(solution.sumOfSquares())
        .isBetween(lefts * lefts + (size - lefts) * (size - lefts), size * size);
    assertThat(solution.mrci() == 1)
        .isEqualTo(Arrays.stream(instance.coverage()).anyMatch(count -> count == size));
    for (int group = 0; group < instance.groups(); group++) {
      if (Long.bitCount(instance.activeSet(group)) == 1) {
        assertThat(1L << solution.assignment().applyAsInt(group))
            .isEqualTo(instance.activeSet(group));
      }
    }
    Solution without = solver.solve(instance.restrictedTo(instance.rules().all() - 1), 0);
    assertThat(solution.sumOfSquares()).isGreaterThanOrEqualTo(without.sumOfSquares());
    if (solution.sumOfSquares() > without.sumOfSquares()) {
      IntStream replaced =
          IntStream.range(0, instance.groups())
              .filter(group -> (instance.activeSet(group) & 1) != 0)
              .map(
                  group ->
                      without
                          .assignment()
                          .applyAsInt(
                              without
                                  .instance()
                                  .structure()
                                  .groupOf(instance.activeSet(group) - 1)));
      assertThat(replaced.distinct().count())
          .as("a rule that helps unifies two others")
          .isGreaterThanOrEqualTo(2);
    }
  }

  @Property(tries = 300, seed = "5")
  void batchShortCutsChangeNothing(@ForAll long seed) {
    Random random = new Random(seed);
    Structure structure =
        (random.nextInt(4) == 0
                ? RandomInstances.menus(seed, 11 + random.nextInt(10), 1 + random.nextInt(50), 9)
                : RandomInstances.dense(seed, 1 + random.nextInt(11), 1 + random.nextInt(80), 1))
            .structure();
    Session fast = solver.session(structure);
    Batch batch = new Batch(structure);
    for (int maxCount : new int[] {2, 20, 92_000 / structure.groups(), 1_000_000}) {
      batch.reset(1 + random.nextInt(150));
      for (int group = 0; group < structure.groups(); group++) {
        for (int draw = 0; draw < batch.size(); draw++) {
          batch.counts(group)[draw] = random.nextInt(maxCount) + (group == 0 ? 1 : 0);
        }
      }
      long[] expected = new long[batch.size()];
      long[] values = new long[batch.size()];
      new Session(solver).values(batch, 0, expected);
      assertThat(fast.values(batch, 0, values)).isEqualTo(Status.OPTIMAL);
      assertThat(values).isEqualTo(expected);
      long[] offsets = {-1_000_000, -1, 0, 1, 1L << 40};
      long[] targets =
          Arrays.stream(expected)
              .map(value -> value + offsets[random.nextInt(offsets.length)])
              .toArray();
      assertThat(fast.atLeast(batch, 0, targets))
          .isEqualTo(new Session(solver).atLeast(batch, 0, targets));
    }
  }

  @Property(tries = 100, seed = "6")
  void theTableGivesEachSublibraryItsOwnOptimum(@ForAll long seed) {
    Instance instance = RandomInstances.menus(seed, 7, 12, 5);
    Sublibraries table = solver.sublibraries(instance, 0);
    for (int picks = 0; picks < table.size(); picks++) {
      assertThat(table.sumOfSquares(picks))
          .isEqualTo(
              solver
                  .solve(instance.restrictedTo(instance.rules().attention() | picks), 0)
                  .sumOfSquares());
    }
  }

  @Test
  void aTimeOutBoundsTheTrueOptimum() {
    Solver hasty = Solvers.create("exact", SolverOptions.defaults().withTimeLimit(1e-9));
    for (int seed = 0; seed < 10; seed++) {
      Instance instance = RandomInstances.hard(seed, 18);
      Solution solution = Checker.solve(hasty, instance, 0);
      assertThat(solution.status()).isEqualTo(Status.TIME_LIMIT);
      assertThat(SubsetTable.of(instance)[(int) instance.rules().all()])
          .isEqualTo(solver.solve(instance, 0).sumOfSquares())
          .isBetween(solution.sumOfSquares(), solution.upperBound());
    }
  }

  @Test
  @Tag("slow")
  void agreesWithCpSatOnSixtyFourRules() {
    Instance instance = RandomInstances.menus(1, 64, 8, 3);
    assertThat(Checker.solve(solver, instance, 0).sumOfSquares())
        .isEqualTo(
            Solvers.create("cpsat", SolverOptions.defaults()).solve(instance, 0).sumOfSquares());
  }

  @Property(tries = 150, seed = "9")
  void sparseInstancesKeepTheirOptimumUpToTheLargestCounts(@ForAll long seed) {
    Instance instance = RandomInstances.hard(seed, 4 + new Random(seed).nextInt(12));
    long optimum = SubsetTable.of(instance)[(int) instance.rules().all()];
    long copies = Instance.MAX_OBSERVATIONS / instance.observations();
    assertThat(StructureTest.pass(instance, true).sumOfSquares()).isEqualTo(optimum);
    assertThat(StructureTest.pass(RandomInstances.times(instance, copies), true).sumOfSquares())
        .isEqualTo(copies * copies * optimum);
  }

  @Property(tries = 3000, seed = "7")
  void thePruningOfLongSearchesKeepsTheCanonicalOptimum(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance =
        random.nextBoolean()
            ? RandomInstances.tiny(seed)
            : RandomInstances.dense(
                seed, 2 + random.nextInt(11), 1 + random.nextInt(90), 1 + random.nextInt(3));
    Solution pruned = StructureTest.pass(instance, true);
    assertThat(pruned.sumOfSquares())
        .isEqualTo(SubsetTable.of(instance)[(int) instance.rules().all()]);
    assertThat(pruned.counts()).isEqualTo(StructureTest.pass(instance, false).counts());
  }

  @Property(tries = 60, seed = "8")
  void stepsGiveEverySublibraryWhatTheTableDoes(@ForAll long seed) {
    Instance instance = RandomInstances.menus(seed, 10 + new Random(seed).nextInt(3), 20, 4);
    long[] table = SubsetTable.of(instance);
    for (Sublibraries steps :
        List.of(
            StepSearch.of(instance, Long.MAX_VALUE).orElseThrow(),
            solver.sublibraries(instance, 0))) {
      assertThat(IntStream.range(0, steps.size()).mapToLong(steps::sumOfSquares).toArray())
          .isEqualTo(Arrays.copyOfRange(table, (int) instance.rules().attention(), table.length));
    }
    assertThat(StepSearch.of(instance, 0)).isEmpty();
  }
}
