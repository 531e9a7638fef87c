package mrci.inference.draw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.solver.Batch;
import mrci.solver.Structure;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/**
 * Shuffles the chosen positions among a subject's menus of one size. The counts are multivariate
 * hypergeometric, and are dealt out one kind of menu at a time.
 */
public final class PermutationSampler implements Sampler {
  /** For each menu size, how often each position was chosen. */
  private final Map<Integer, int[]> chosen = new TreeMap<>();

  private final List<Hand> hands = new ArrayList<>();
  private final Structure structure;

  public PermutationSampler(Subject subject, CellGroups groups) {
    this.structure = groups.structure();
    // Menus whose options fall into the same groups are interchangeable.
    Map<List<Integer>, Integer> trials = new LinkedHashMap<>();
    for (int index = 0; index < subject.menus().size(); index++) {
      int menu = index;
      int size = subject.menus().get(menu).size();
      trials.merge(
          IntStream.range(0, size).mapToObj(option -> groups.of(menu, option)).toList(),
          Math.toIntExact(subject.trials(menu)),
          Integer::sum);
      int[] positions = chosen.computeIfAbsent(size, int[]::new);
      for (int option = 0; option < size; option++) {
        positions[option] += Math.toIntExact(subject.count(menu, option));
      }
    }
    trials.forEach(
        (optionGroups, count) ->
            hands.add(
                new Hand(optionGroups.stream().mapToInt(Integer::intValue).toArray(), count)));
  }

  @Override
  public Structure structure() {
    return structure;
  }

  @Override
  public void draw(UniformRandomProvider random, Batch batch) {
    chosen.forEach(
        (size, positions) -> {
          int[][] undealt = new int[size][batch.size()];
          for (int option = 0; option < size; option++) {
            Arrays.fill(undealt[option], positions[option]);
          }
          int population = Arrays.stream(positions).sum();
          for (Hand hand : hands) {
            if (hand.groups.length == size) {
              hand.deal(random, batch, undealt, population);
              population -= hand.trials;
            }
          }
        });
  }

  /** The trials at one kind of menu, with the tables that recent draws needed. */
  private static final class Hand {
    private static final int CACHE_SLOTS = 256;

    private static final int MAX_CACHED_TABLE = 1024;

    private record Cached(int population, int marked, int sample, CountTable table) {
      boolean isFor(int population, int marked, int sample) {
        return this.marked == marked && this.sample == sample && this.population == population;
      }
    }

    private final int[] groups;
    private final int trials;
    private final @Nullable Cached[] cache = new Cached[CACHE_SLOTS];

    Hand(int[] groups, int trials) {
      this.groups = groups;
      this.trials = trials;
    }

    void deal(UniformRandomProvider random, Batch batch, int[][] undealt, int population) {
      int last = groups.length - 1;
      int[] pools = new int[batch.size()];
      int[] wanted = new int[batch.size()];
      Arrays.fill(pools, population);
      Arrays.fill(wanted, trials);
      for (int option = 0; option <= last; option++) {
        int[] counts = batch.counts(groups[option]);
        int[] marked = undealt[option];
        for (int draw = 0; draw < pools.length; draw++) {
          int taken =
              option == last ? wanted[draw] : take(random, pools[draw], marked[draw], wanted[draw]);
          counts[draw] += taken;
          pools[draw] -= marked[draw];
          marked[draw] -= taken;
          wanted[draw] -= taken;
        }
      }
    }

    private int take(UniformRandomProvider random, int population, int marked, int sample) {
      return LargeCounts.isWide(population, marked, sample)
          ? LargeCounts.hypergeometric(random, population, marked, sample)
          : table(population, marked, sample).sample(random.nextLong());
    }

    private CountTable table(int population, int marked, int sample) {
      int hash = marked + 31 * sample + 521 * population;
      Cached cached = cache[hash & (CACHE_SLOTS - 1)];
      if (cached != null && cached.isFor(population, marked, sample)) {
        return cached.table();
      }
      cached =
          new Cached(
              population, marked, sample, CountTable.hypergeometric(population, marked, sample));
      if (cached.table().size() <= MAX_CACHED_TABLE) {
        cache[hash & (CACHE_SLOTS - 1)] = cached;
      }
      return cached.table();
    }
  }
}
