package mrci.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.catalog.Solvers;
import mrci.solver.generate.Generators;
import mrci.testing.InstanceLibrary;
import mrci.testing.RandomInstances;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StructureTest {
  /** Copies, interchangeable rules, and parts that a hub may join. */
  static Instance structured(long seed) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(11);
    int block = 2 + random.nextInt(size - 1);
    int[] names = random.ints(0, size).distinct().limit(size).toArray();
    boolean hub = random.nextBoolean();
    boolean mirrored = random.nextBoolean();
    boolean copied = random.nextInt(4) == 0;
    Instance.Builder instance = Instance.builder(RandomInstances.rules(size, false));
    for (int group = 2 + random.nextInt(30); group > 0; group--) {
      int first = random.nextInt(size) / block * block;
      long set =
          random
              .ints(1 + random.nextInt(3), first, Math.min(size, first + block))
              .mapToLong(rule -> 1L << rule)
              .reduce(hub && random.nextInt(4) == 0 ? 1L << (size - 1) : 0, (a, b) -> a | b);
      set |= copied && (set & 12) != 0 ? 12 : 0;
      int count = 1 + random.nextInt(2);
      for (long own :
          mirrored
              ? new long[] {set, Long.bitCount(set & 3) == 1 ? set ^ 3 : set}
              : new long[] {set}) {
        instance.add(
            IntStream.of(RuleSet.members(own)).mapToLong(rule -> 1L << names[rule]).sum(), count);
      }
    }
    return instance.build();
  }

  private static WideSearch search(Instance instance, boolean forced) {
    Overlaps overlaps = new Overlaps(instance);
    return new WideSearch(
        overlaps, Effort.unlimited(), forced ? new WideSearch.Tools(overlaps) : null, null);
  }

  /** The steps of long searches may be forced on from the first node. */
  static Solution pass(Instance instance, boolean forced) {
    WideSearch search = search(instance, forced);
    assertThat(search.run(0, Long.MAX_VALUE)).isTrue();
    return new Solution(
        instance,
        Solution.byPriority(instance, search.order()),
        search.toBeat(),
        Status.OPTIMAL,
        search.toBeat());
  }

  @Property(tries = 3000, seed = "1")
  void everyStepKeepsTheCanonicalOptimumAndEveryBoundHolds(@ForAll long seed) {
    Instance instance = structured(seed);
    long optimum = SubsetTable.of(instance)[(int) instance.rules().all()];
    long[] canonical = pass(instance, false).counts();
    assertThat(Solution.sumOfSquares(canonical)).isEqualTo(optimum);
    assertThat(pass(instance, true).counts()).isEqualTo(canonical);

    List<Long> bounds = new ArrayList<>();
    assertThat(
            LongSearch.byParts(
                    instance,
                    Effort.unlimited(),
                    (soFar, seconds) -> bounds.add(soFar.upperBound()))
                .counts())
        .isEqualTo(canonical);
    assertThat(bounds)
        .isSortedAccordingTo(Comparator.reverseOrder())
        .allMatch(bound -> bound >= optimum);
  }

  /** A few heavy rules, tied by one observation to a ring that is too large to be set aside. */
  @Property(tries = 150, seed = "3")
  void aPartThatIsSetAsideLimitsNothingInTheRest(@ForAll long seed) {
    Random random = new Random(seed);
    int heavy = 3;
    int ring = 13;
    Instance.Builder builder = Instance.builder(RandomInstances.rules(heavy + ring, false));
    // Rule 2 is the widest, but the other two share out all that it covers.
    builder.add(0b001, 30 + random.nextInt(20)).add(0b010, 30 + random.nextInt(20));
    builder.add(0b101, 40 + random.nextInt(20)).add(0b110, 40 + random.nextInt(20));
    builder.add(1L << random.nextInt(heavy) | 1L << heavy, 1);
    for (int at = 0; at < ring; at++) {
      builder.add((1L << at | 1L << (at + 1) % ring) << heavy, 1 + random.nextInt(3));
    }
    Instance instance = builder.build();
    assertThat(pass(instance, true).sumOfSquares())
        .isEqualTo(SubsetTable.of(instance)[(int) instance.rules().all()]);
  }

  @Property(tries = 30, seed = "4")
  void aPartOfTwelveRulesIsSolvedToTheEnd(@ForAll long seed) {
    Instance instance = RandomInstances.hard(seed, 12);
    assertThat(new Parts(new Overlaps(instance)).solve(instance.rules().all()).value())
        .isEqualTo(SubsetTable.of(instance)[(int) instance.rules().all()]);
  }

  @Test
  void aPassCountsItsNodesAndStopsAtItsLimit() {
    Instance instance = RandomInstances.hard(1, 24);
    WideSearch whole = search(instance, true);
    WideSearch limited = search(instance, true);
    assertThat(whole.run(0, Long.MAX_VALUE)).isTrue();
    assertThat(limited.run(0, whole.nodes() - 1)).isFalse();
    assertThat(search(instance, true).run(0, whole.nodes())).isTrue();
  }

  @Test
  void aLongSolveShowsAValueThatRisesAndABoundThatFalls() {
    Instance instance = RandomInstances.hard(1, 32);
    List<Solution> shown = new ArrayList<>();
    List<Double> times = new ArrayList<>();
    long start = System.nanoTime();
    Solution last =
        LongSearch.byParts(
            instance,
            Effort.unlimited(),
            (soFar, seconds) -> {
              shown.add(soFar);
              times.add(seconds);
            });
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    assertThat(last.status()).isEqualTo(Status.OPTIMAL);
    assertThat(shown).hasSizeGreaterThan(5).allMatch(one -> one.status() == Status.TIME_LIMIT);
    assertThat(shown).map(Solution::sumOfSquares).isSorted();
    assertThat(shown).map(Solution::upperBound).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(times).isSorted().allMatch(time -> time >= 0 && time <= seconds);
  }

  /** A pass that is cut short may well have found an order, and that proves nothing. */
  @Test
  void aPassThatRanOutOfTimeProvesNothing() {
    Instance instance = RandomInstances.hard(1, 32);
    Effort whole = Effort.unlimited();
    long optimum = LongSearch.byParts(instance, whole, SolverOptions.Watcher.NONE).sumOfSquares();
    LongFunction<Solution> within =
        nodes ->
            LongSearch.byParts(
                instance,
                new Effort(SolverOptions.defaults().withNodeLimit(nodes)),
                SolverOptions.Watcher.NONE);
    assertThat(within.apply(whole.nodes()).status()).isEqualTo(Status.OPTIMAL);
    assertThat(within.apply(whole.nodes() - 1).status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(within.apply(whole.nodes() - 1).upperBound()).isGreaterThan(optimum);
  }

  @Test
  void moreNodesNeverGiveAWorseAnswerAndTheSameNodesGiveTheSame() {
    Instance instance = InstanceLibrary.randomGraph(48, 0.5);
    List<Solution> answers =
        LongStream.of(1, 30_000, 100_000, 100_000, 400_000)
            .mapToObj(nodes -> new ExactSolver(SolverOptions.defaults().withNodeLimit(nodes)))
            .map(solver -> Checker.solve(solver, instance, 0))
            .toList();
    assertThat(answers).map(Solution::sumOfSquares).isSorted();
    assertThat(answers).map(Solution::upperBound).isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(answers.get(2).counts()).isEqualTo(answers.get(3).counts());
    assertThat(answers.get(2).upperBound()).isEqualTo(answers.get(3).upperBound());
    // Without the coverage profile, the gap here is above a quarter.
    assertThat(answers.get(4).upperBound()).isLessThan(answers.get(4).sumOfSquares() * 110 / 100);
  }

  @Test
  void rulesWithTheSameCoverageAndNeighboursMayDifferInTheirCounts() {
    Instance.Builder builder =
        Instance.builder(RandomInstances.rules(4, false)).add(0b0101, 1).add(0b1001, 2);
    assertThat(new Symmetry(builder.add(0b0110, 1).add(0b1010, 2).build()).earlierEquals(1))
        .isEqualTo(1);
    assertThat(new Symmetry(builder.add(0b0101, 1).add(0b1010, 1).build()).earlierEquals(1))
        .isZero();
  }

  @Test
  void seenSetsForgetFewAndInventNone() {
    SeenSets seen = new SeenSets();
    long[] sets = new Random(1).longs(50_000).toArray();
    assertThat(LongStream.of(sets).allMatch(set -> seen.improves(set, 5))).isTrue();
    assertThat(LongStream.of(sets).filter(set -> seen.improves(set, 5)).count()).isLessThan(500);
    assertThat(LongStream.of(sets).allMatch(set -> seen.improves(set, 6))).isTrue();
  }

  @Test
  void structuredGraphsHaveTheirClosedForms() {
    assertThat(
            Checker.solve(Solvers.exact(), Generators.graph(63, (a, b) -> a / 3 == b / 3), 0)
                .sumOfSquares())
        .isEqualTo(21 * 5);
    assertThat(
            Checker.solve(Solvers.exact(), Generators.graph(64, (a, b) -> true), 0).sumOfSquares())
        .isEqualTo(63 * 64 * 127 / 6);
  }

  @Test
  void aTimeOutIsNoWorseThanTheHeuristics() {
    for (Instance instance :
        Stream.concat(
                Stream.of(RandomInstances.dense(1), InstanceLibrary.all().get("uniform-48")),
                LongStream.range(0, 8).mapToObj(seed -> RandomInstances.hard(seed, 24)))
            .toList()) {
      SolverOptions options = SolverOptions.defaults().withTimeLimit(1e-9);
      Solution found = Checker.solve(new ExactSolver(options), instance, 5);
      assertThat(found.status()).isEqualTo(Status.TIME_LIMIT);
      assertThat(List.of("greedy", "greedy-rules", "greedy-widest"))
          .allMatch(
              name ->
                  Solvers.create(name, options).solve(instance, 5).sumOfSquares()
                      <= found.sumOfSquares());
    }
  }

  @Property(tries = 2000, seed = "2")
  void theWidestRuleFirstKeepsItsGuarantees(@ForAll long seed) {
    Random random = new Random(seed);
    Instance any = structured(seed);
    Instance sided =
        RandomInstances.menus(
            seed, 3 + random.nextInt(8), 1 + random.nextInt(12), 1 + random.nextInt(3));
    Solver widest = Solvers.create("greedy-widest", SolverOptions.defaults());
    assertThat(2 * Checker.solve(widest, any, 0).sumOfSquares())
        .isGreaterThanOrEqualTo(pass(any, true).sumOfSquares());
    assertThat(10 * Checker.solve(widest, sided, 0).sumOfSquares())
        .isGreaterThanOrEqualTo(9 * pass(sided, true).sumOfSquares());
  }

  @ParameterizedTest
  @CsvSource({"100000, true", "100001, false"})
  void timeOutsAreHeldToThePapersGreedyUnlessThatWouldTakeLong(long observations, boolean held) {
    Instance instance = Instance.builder(new RuleSet(List.of("a"))).add(1, observations).build();
    List<String> names =
        LongSearch.heuristics(instance, SolverOptions.defaults()).map(Solver::name).toList();
    assertThat(names).contains("greedy-widest", "greedy-rules");
    assertThat(names.contains("greedy")).isEqualTo(held);
  }
}
