package mrci.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.solver.Batch;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.Solver;
import mrci.solver.SolverOptions;
import mrci.solver.Status;
import mrci.solver.Structure;
import mrci.solver.Sublibraries;
import mrci.testing.RandomInstances;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A short cut that is never taken, or a bound that never bites, gives right answers too. These
 * tests see them directly.
 */
class ShortCutsTest {
  private static final Solver EXACT = new ExactSolver(SolverOptions.defaults());

  /** What a batch search falls back on. */
  private static final Solver REFUSING =
      new Solver() {
        @Override
        public String name() {
          return "refusing";
        }

        @Override
        public Solution solve(Instance instance, long seed) {
          throw new UnsupportedOperationException();
        }
      };

  private static Structure structure(int rules, boolean attention, long... sets) {
    return new Structure(RandomInstances.rules(rules, attention), sets);
  }

  private static Batch batch(Structure structure, int... counts) {
    Batch batch = new Batch(structure, 1);
    batch.reset(1);
    for (int group = 0; group < counts.length; group++) {
      batch.counts(group)[0] = counts[group];
    }
    return batch;
  }

  private static long searched(Structure structure, Batch batch) {
    long[] values = new long[1];
    new BatchSearch(REFUSING, structure).values(batch, 0, values);
    return values[0];
  }

  @Test
  void eachPathTakesWhatItsLimitsAllow() {
    IntPredicate twoSided = rules -> BatchSearch.fits(structure(rules, true, 1L << (rules - 1)));
    assertThat(
            List.of(
                BatchSearch.fits(structure(10, false, 1)),
                BatchSearch.fits(structure(11, false, 1)),
                twoSided.test(32),
                twoSided.test(33)))
        .containsExactly(true, false, true, false);
    IntPredicate groups =
        count ->
            BatchSearch.fits(
                structure(
                    13, true, LongStream.range(0, count).map(set -> set | 1L << 12).toArray()));
    assertThat(List.of(groups.test(1024), groups.test(1025))).containsExactly(true, false);
    assertThat(EXACT.session(structure(10, false, 1))).isInstanceOf(BatchSearch.class);
    BiPredicate<Integer, Integer> packed =
        (rules, count) ->
            PackedSearch.fits(
                Instance.builder(RandomInstances.rules(rules, false)).add(1, count).build());
    assertThat(List.of(packed.test(8, 65_535), packed.test(9, 1), packed.test(8, 65_536)))
        .containsExactly(true, false, false);
    assertThat(EXACT.name()).isEqualTo("exact");
  }

  @Test
  void aBatchIsSearchedOnlyWhileItsSquaresFitAnInt() {
    Structure two = structure(2, false, 1, 2, 3);
    assertThat(searched(two, batch(two, 1, 0, 0))).isEqualTo(1);
    assertThat(searched(two, batch(two, 46_000, 300, 40))).isEqualTo(46_040L * 46_040 + 300 * 300);
    Batch empty = batch(two);
    empty.reset(0);
    assertThat(searched(two, empty)).isZero();
    for (Batch other :
        List.of(batch(two, 46_000, 300, 41), batch(structure(2, false, 1, 2), 1, 1))) {
      assertThatThrownBy(() -> searched(two, other))
          .isInstanceOf(UnsupportedOperationException.class);
    }
    // Totals of these look small, or are no instance at all.
    for (Batch bad :
        List.of(
            batch(two, Integer.MAX_VALUE, Integer.MAX_VALUE, 5),
            batch(two, 5, -1, 0),
            batch(two, 0, 0, 0))) {
      assertThatThrownBy(() -> searched(two, bad)).isInstanceOf(IllegalArgumentException.class);
    }
  }

  @Test
  void aBatchOfManyGroupsNeedsNoOtherSolver() {
    Instance instance = RandomInstances.menus(1, 9, 90, 3);
    assertThat(instance.groups()).isGreaterThan(Long.SIZE);
    assertThat(
            searched(
                instance.structure(),
                batch(
                    instance.structure(),
                    IntStream.range(0, instance.groups())
                        .map(group -> (int) instance.count(group))
                        .toArray())))
        .isEqualTo(SubsetTable.of(instance)[511]);
  }

  @Test
  void aDrawStaysInABranchWhileItsBoundCanWin() {
    assertThat(Lanes.union(new int[] {1, 5, 8}, 2)).isEqualTo(5);
    int[] caps = new int[5];
    // The bound is the value, and each open choice at the count taken or at the number that are
    // open.
    Lanes.keepPromising(
        new int[] {3, 3, 5, 5, 5},
        new int[] {4, 4, 2, 2, 2},
        new int[] {9, 9, 25, 25, 25},
        new int[] {20, 21, 28, 29, 0},
        new int[] {3, 9, 9, 9, 4},
        caps,
        5);
    assertThat(caps).containsExactly(3, 0, 5, 0, 0);
  }

  @Test
  void theBoundsAreThoseOnPaper() {
    assertThat(OpenGroups.filled(11, 4)).isEqualTo(16 + 16 + 9);
    // The rules cover 7, 5 and 2.
    Instance three =
        Instance.builder(RandomInstances.rules(3, false))
            .add(1, 4)
            .add(3, 3)
            .add(2, 2)
            .add(4, 2)
            .build();
    OpenGroups groups = new OpenGroups(new Overlaps(three));
    MissedGains missed = new MissedGains(3);
    long[] limits = new long[Long.SIZE + 1];
    // If rule 0 may take only 6 of its 7, an optimum gives it at most 5.
    assertThat(missed.limit(0, groups, 6, limits)).isTrue();
    assertThat(limits).startsWith(5, 5, 2);
    for (int fewGroups : new int[] {0, 2}) {
      WidestRule widest = new WidestRule(three, fewGroups);
      assertThat(widest.bound(0, groups, limits, 11, 49)).isEqualTo(9 * 5 + 2 * 2);
      assertThat(widest.bound(0, groups, limits, 11, 48)).isGreaterThan(48);
    }
    assertThat(missed.limit(0, groups, 3, limits)).isFalse();
    // After rule 1, rule 0 takes 4: 25 + 16 is below 49 + 4.
    OpenGroups after = groups.after(1);
    assertThat(missed.descend(0, groups, after, 5)).isTrue();
    assertThat(missed.gainsEarlier(1, 0)).isTrue();
    // It missed 12, so its count is at most 5 - √(1 + 12), and it is a whole number.
    missed.limit(1, after, 5, limits);
    assertThat(limits[0]).isEqualTo(1);
    assertThat(
            LongStream.of(0, 1, 2, 9, 10, 2_999_999_999L * 2_999_999_999L + 1)
                .map(MissedGains::rootUp))
        .containsExactly(0L, 1L, 2L, 3L, 4L, 3_000_000_000L);
    missed.descend(0, groups, groups.after(0), 7);
    assertThat(missed.gainsEarlier(1, 1)).isFalse();
    // Two rules that cover 5 each, and share 3, tie in either order.
    OpenGroups tied =
        new OpenGroups(
            new Overlaps(
                Instance.builder(RandomInstances.rules(2, false))
                    .add(1, 2)
                    .add(3, 3)
                    .add(2, 2)
                    .build()));
    MissedGains none = new MissedGains(2);
    none.descend(0, tied, tied.after(0), 5);
    assertThat(none.gainsEarlier(1, 1)).isFalse();
  }

  @Test
  void aSetIsWorthAnotherVisitOnlyWithAHigherValue() {
    SeenSets seen = new SeenSets();
    assertThat(LongStream.rangeClosed(1, 100)).allMatch(set -> seen.improves(set, 10));
    assertThat(LongStream.rangeClosed(1, 100))
        .noneMatch(set -> seen.improves(set, 10) || seen.improves(set, 9));
    assertThat(seen.improves(1, 11)).isTrue();
  }

  private static void assertSublibraries(Instance instance) {
    RuleSet rules = instance.rules();
    Sublibraries table = EXACT.sublibraries(instance, 0);
    assertThat(table.size()).isEqualTo(1 << Long.bitCount(rules.optional()));
    long[] plain = SubsetTable.of(instance);
    assertThat(IntStream.range(0, table.size()).mapToLong(table::sumOfSquares).toArray())
        .isEqualTo(
            IntStream.range(0, table.size())
                .mapToLong(
                    picks ->
                        plain[(int) (rules.attention() | RuleSet.select(rules.optional(), picks))])
                .toArray());
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 11})
  void sublibrariesWithOverlappingOrThreeAttentionRules(int size) {
    Random random = new Random(size);
    RuleSet rules =
        new RuleSet(
            Stream.concat(
                    Stream.of("A1", "A2", "A3"),
                    IntStream.range(3, size).mapToObj(rule -> "R" + rule))
                .toList());
    for (int sides : new int[] {3, 7}) {
      Instance.Builder instance = Instance.builder(rules);
      for (int group = 0; group < 30; group++) {
        instance.add(
            (long) random.nextInt(1 << (size - 3)) << 3
                | (sides == 3 ? 1 << random.nextInt(3) : 1 + random.nextInt(7)),
            1 + random.nextInt(9));
      }
      assertThat(SubsetTable.hasTwoSides(instance.build())).isFalse();
      assertSublibraries(instance.build());
    }
  }

  @Test
  void sublibrariesOfTwoSides() {
    assertThat(SubsetTable.hasTwoSides(RandomInstances.menus(1, 6, 9, 3))).isTrue();
    Instance many = RandomInstances.menus(2, 14, 12, 1);
    assertThat(StepSearch.of(many, Long.MAX_VALUE)).isPresent();
    assertSublibraries(many);
    // Here a search has one node.
    Instance alone = Instance.builder(RandomInstances.rules(3, true)).add(2, 1).build();
    assertThat(StepSearch.of(alone, 1)).isPresent();
    assertThatThrownBy(
            () ->
                EXACT.sublibraries(
                    Instance.builder(RandomInstances.rules(3, true)).add(1, 1).build(), 0))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aLongSearchHeedsItsLimitAndAnInterrupt() {
    Instance instance = RandomInstances.hard(1, 18);
    assertThat(LongSearch.solve(instance, 0, SolverOptions.defaults().withTimeLimit(600)).status())
        .isEqualTo(Status.OPTIMAL);
    Structure one = structure(1, false, 1);
    Thread.currentThread().interrupt();
    try {
      assertThatThrownBy(
              () -> LongSearch.solve(instance, 0, SolverOptions.defaults().withTimeLimit(600)))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> searched(one, batch(one, 1)))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }
}
