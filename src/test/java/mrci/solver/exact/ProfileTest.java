package mrci.solver.exact;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;
import mrci.solver.SolverOptions;
import mrci.solver.generate.Generators;
import mrci.testing.RandomInstances;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** The coverage profile and the long search's steps, against tables of all subsets. */
class ProfileTest {
  /** Dense graphs, sets of three, and structured instances; a third of them with large counts. */
  private static Instance instance(long seed) {
    Random random = new Random(seed);
    int size = 5 + random.nextInt(10);
    double density = 0.4 + 0.6 * random.nextDouble();
    Instance plain =
        switch (random.nextInt(4)) {
          case 0 -> Generators.graph(size, (a, b) -> b == 1 || random.nextDouble() < density);
          case 1 -> RandomInstances.hard(seed, size);
          case 2 -> RandomInstances.dense(seed, size, 1 + random.nextInt(150), 3);
          default -> StructureTest.structured(seed);
        };
    long scale = random.nextInt(3) > 0 ? 1 : Instance.MAX_OBSERVATIONS / plain.observations();
    Instance.Builder scaled = Instance.builder(plain.rules());
    for (int group = 0; group < plain.groups(); group++) {
      scaled.add(
          plain.activeSet(group), plain.count(group) * scale - random.nextLong(1 + scale / 3));
    }
    return scaled.build();
  }

  /** U(k), from every set of rules. */
  private static long[] exactLimits(Instance instance) {
    long live = new OpenGroups(new Overlaps(instance)).live();
    long[] limits = new long[Long.bitCount(live) + 1];
    long[] uncovered = instance.uncoveredBySubset();
    for (int set = 0; set < uncovered.length; set++) {
      int size = Long.bitCount(set & live);
      limits[size] = Math.max(limits[size], instance.observations() - uncovered[set]);
    }
    return limits;
  }

  @Property(tries = 400, seed = "1")
  void theLimitsHoldAtEveryStageAndEndExact(@ForAll long seed) {
    Instance instance = instance(seed);
    long[] exact = exactLimits(instance);
    CoverageProfile cut = new CoverageProfile(new Overlaps(instance));
    cut.tighten(
        Long.MAX_VALUE / 2,
        new Effort(SolverOptions.defaults().withNodeLimit(1 + Math.floorMod(seed, 300))));
    CoverageProfile profile = new CoverageProfile(new Overlaps(instance));
    do {
      for (long[] limits : List.of(profile.limits(), cut.limits())) {
        assertThat(IntStream.range(0, exact.length).allMatch(size -> limits[size] >= exact[size]))
            .as("%s above %s", Arrays.toString(limits), Arrays.toString(exact))
            .isTrue();
      }
    } while (profile.tighten(50, Effort.unlimited()));
    assertThat(profile.limits()).isEqualTo(exact);
  }

  @Test
  void theTableIsThatOnPaper() {
    // At most 5, 8, 10 and 12: the counts 5, 3, 2, 2. Under a cap of 4 they are 4, 4, 2, 2.
    ProfileTable table = new ProfileTable(new long[] {0, 5, 8, 10, 12}, ProfileTable.MOST_CELLS);
    assertThat(table.rootBound()).isEqualTo(25 + 9 + 4 + 4);
    assertThat(table.bound(0, 0, 4, 12)).isEqualTo(16 + 16 + 4 + 4);
    assertThat(table.bound(1, 3, 3, 9)).isEqualTo(9 + 9 + 9);
    // The counts must fall, so 6, 1, 5 is no order, and 6, 1, 1 ... loses to 4, 3, 3, 2.
    assertThat(new ProfileTable(new long[] {0, 6, 7, 12}, 1000).bound(1, 6, 6, 6)).isEqualTo(6);
  }

  @Test
  void largeCountsCostLittleOfTheBound() {
    long million = 1_000_000;
    long[] limits = LongStream.of(0, 5, 8, 10, 12).map(limit -> limit * million).toArray();
    assertThat(new ProfileTable(limits, ProfileTable.MOST_CELLS).rootBound())
        .isBetween(42 * million * million, 43 * million * million);
  }

  /** Fails at the very step that would cut off the canonical optimum. */
  private static final class Escort extends WideSearch {
    private final int[] optimum;
    private final long[] counts;

    /** By depth: whether the path so far is the optimum's, but for the parts set aside. */
    private final boolean[] onTrack = new boolean[Long.SIZE + 1];

    private int checks;

    Escort(Overlaps overlaps, int fewGroups, ProfileTable table, Solution canonical) {
      super(
          overlaps,
          Effort.unlimited(),
          new Tools(
              new Symmetry(overlaps.instance()),
              new Parts(overlaps),
              new WidestRule(overlaps.instance(), fewGroups)),
          table);
      optimum =
          canonical.order().stream()
              .mapToInt(overlaps.instance().rules().names()::indexOf)
              .toArray();
      counts = canonical.counts();
      onTrack[0] = true;
    }

    private IntStream toCome(OpenGroups groups) {
      return IntStream.of(optimum).filter(rule -> (groups.live() >>> rule & 1) == 1);
    }

    private boolean isNext(int depth, OpenGroups groups, int rule) {
      return onTrack[depth] && toCome(groups).findFirst().orElseThrow() == rule;
    }

    @Override
    boolean isNeedless(int depth, OpenGroups groups, int rule) {
      boolean needless = super.isNeedless(depth, groups, rule);
      assertThat(needless && isNext(depth, groups, rule)).as("skipped at %d", depth).isFalse();
      return needless;
    }

    @Override
    long mostToAdd(int depth, OpenGroups groups, long open, long covered, long cap, long enough) {
      long most = super.mostToAdd(depth, groups, open, covered, cap, enough);
      if (onTrack[depth] && toCome(groups).allMatch(rule -> counts[rule] <= cap)) {
        checks++;
        assertThat(most)
            .as("the bound at %d", depth)
            .isGreaterThanOrEqualTo(
                toCome(groups).mapToLong(rule -> counts[rule] * counts[rule]).sum());
      }
      return most;
    }

    @Override
    boolean mayFollow(int depth, OpenGroups groups, OpenGroups next, int rule, long value) {
      boolean may = super.mayFollow(depth, groups, next, rule, value);
      onTrack[depth + 1] = isNext(depth, groups, rule);
      assertThat(may || !onTrack[depth + 1]).as("dropped at %d", depth).isTrue();
      return may;
    }
  }

  @Property(tries = 700, seed = "2")
  void noStepCutsOffTheOptimum(@ForAll long seed) {
    Instance instance = instance(seed);
    long optimum = SubsetTable.of(instance)[(int) instance.rules().all()];
    Solution canonical = StructureTest.pass(instance, false);
    assertThat(canonical.sumOfSquares()).isEqualTo(optimum);
    // The tightest limits, in a table that is exact and in one that must round.
    for (int cells : new int[] {100_000, 300}) {
      ProfileTable table = new ProfileTable(exactLimits(instance), cells);
      assertThat(table.rootBound()).isGreaterThanOrEqualTo(optimum);
      Escort search = new Escort(new Overlaps(instance), cells > 300 ? 0 : 100, table, canonical);
      assertThat(search.run(optimum - 1, Long.MAX_VALUE)).isTrue();
      assertThat(Solution.counts(instance, Solution.byPriority(instance, search.order())))
          .isEqualTo(canonical.counts());
      if (new Parts(new Overlaps(instance)).of(1, -1L) == instance.rules().all()) {
        assertThat(search.checks).isPositive();
      }
    }
  }

  @Property(tries = 100, seed = "3")
  void bitmapsGiveTheCoveragesOfAPlainCount(@ForAll long seed) {
    Random random = new Random(seed);
    Instance instance = RandomInstances.dense(seed, 12, 400, random.nextBoolean() ? 1 : 5_000_000);
    OpenGroups root = new OpenGroups(new Overlaps(instance));
    for (int walk = 0; walk < 12; walk++) {
      for (OpenGroups node = root; node.live() != 0; ) {
        int[] live = RuleSet.members(node.live());
        node = node.after(live[random.nextInt(live.length)]);
        long[] plain = new long[12];
        for (int group = 0; group < instance.groups(); group++) {
          long set = instance.activeSet(group);
          for (int rule : RuleSet.members((set & node.used()) == 0 ? set : 0)) {
            plain[rule] += instance.count(group);
          }
        }
        assertThat(node.coverage()).isEqualTo(plain);
      }
    }
  }
}
