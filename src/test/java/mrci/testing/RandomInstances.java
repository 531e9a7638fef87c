package mrci.testing;

import java.util.Random;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.generate.Generators;

/** Seeded families of instances, for tests and benchmarks. */
public final class RandomInstances {
  private RandomInstances() {}

  /**
   * Up to 6 rules and 9 observations, with or without attention rules: small enough for brute
   * force.
   */
  public static Instance tiny(long seed) {
    Random random = new Random(seed);
    RuleSet rules = rules(2 + random.nextInt(5), random.nextBoolean());
    Instance.Builder instance = Instance.builder(rules);
    for (int left = 1 + random.nextInt(9); left > 0; ) {
      int count = Math.min(left, 1 + random.nextInt(2));
      instance.add(activeSet(random, rules, 0.4), count);
      left -= count;
    }
    return instance.build();
  }

  /** Each rule is active in a group with chance 0.4. Attention rules may overlap or leave gaps. */
  public static Instance dense(long seed, int size, int groups, int maxCount) {
    Random random = new Random(seed);
    RuleSet rules = rules(size, size > 1 && random.nextBoolean());
    Instance.Builder instance = Instance.builder(rules);
    for (int group = 0; group < groups; group++) {
      instance.add(activeSet(random, rules, 0.4), 1 + random.nextInt(maxCount));
    }
    return instance.build();
  }

  public static Instance menus(long seed, int size, int menus, int trials) {
    return Generators.menus(seed, size, (long) menus * trials, trials);
  }

  /** The hard family: no attention rules, and 200 groups with three active rules each. */
  public static Instance hard(long seed, int size) {
    return Generators.sparse(seed, size, Long.MAX_VALUE, 3, 200);
  }

  /** Far beyond what any solver here can prove. */
  public static Instance dense(long seed) {
    Random random = new Random(seed);
    Instance.Builder instance = Instance.builder(rules(64, false));
    for (int group = 0; group < 3000; group++) {
      instance.add(
          random.ints(4, 0, 64).mapToLong(rule -> 1L << rule).reduce(0, (a, b) -> a | b), 1);
    }
    return instance.build();
  }

  public static Instance times(Instance instance, long copies) {
    Instance.Builder scaled = Instance.builder(instance.rules());
    for (int group = 0; group < instance.groups(); group++) {
      scaled.add(instance.activeSet(group), copies * instance.count(group));
    }
    return scaled.build();
  }

  public static RuleSet rules(int size, boolean attention) {
    return Generators.rules(size, attention);
  }

  private static long activeSet(Random random, RuleSet rules, double chance) {
    long set = 0;
    for (int rule = 0; rule < rules.size(); rule++) {
      set |= random.nextDouble() < chance ? 1L << rule : 0;
    }
    return set != 0 ? set : 1L << random.nextInt(rules.size());
  }
}
