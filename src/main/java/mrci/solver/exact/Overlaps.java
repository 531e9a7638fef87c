package mrci.solver.exact;

import java.util.Arrays;
import mrci.solver.Instance;
import org.jspecify.annotations.Nullable;

/**
 * Where the rules of an instance overlap. Each rule has a bitmap over its own groups, and a mask on
 * it for every other rule, so a bit count gives what two rules share. Counts are kept as binary
 * planes. For one thread.
 */
final class Overlaps {
  /** Up to 64 groups of one rule. */
  private static final class Word {
    private final long[] masks;
    private final long[] planes;

    /** The rules that are active in any of them. */
    private long rules;

    private Word(int rules, int digits) {
      masks = new long[rules];
      planes = new long[digits];
    }

    private void add(int place, long set, long count) {
      rules |= set;
      for (long rest = set; rest != 0; rest &= rest - 1) {
        masks[Long.numberOfTrailingZeros(rest)] |= 1L << place;
      }
      for (long rest = count; rest != 0; rest &= rest - 1) {
        planes[Long.numberOfTrailingZeros(rest)] |= 1L << place;
      }
    }
  }

  /** A real subject's search takes each rule only a few times, which would not repay its masks. */
  private static final int FEW_USES = 4;

  private final Instance instance;
  private final int[] uses;
  private final int[] @Nullable [] groups;
  private final Word[] @Nullable [] words;

  Overlaps(Instance instance) {
    this.instance = instance;
    groups = new int[instance.rules().size()][];
    words = new Word[groups.length][];
    uses = new int[groups.length];
  }

  Instance instance() {
    return instance;
  }

  /** The groups in which a rule is active. */
  int[] groups(int rule) {
    if (groups[rule] == null) {
      int[] own = new int[instance.groups()];
      int size = 0;
      for (int group = 0; group < own.length; group++) {
        own[size] = group;
        size += (int) (instance.activeSet(group) >>> rule & 1);
      }
      groups[rule] = Arrays.copyOf(own, size);
    }
    return groups[rule];
  }

  private Word[] words(int rule) {
    if (words[rule] == null) {
      int[] own = groups(rule);
      long digits = 0;
      for (int group : own) {
        digits |= instance.count(group);
      }
      Word[] made = new Word[(own.length + Long.SIZE - 1) / Long.SIZE];
      for (int place = 0; place < own.length; place++) {
        if (place % Long.SIZE == 0) {
          made[place / Long.SIZE] =
              new Word(groups.length, Long.SIZE - Long.numberOfLeadingZeros(digits));
        }
        made[place / Long.SIZE].add(
            place, instance.activeSet(own[place]), instance.count(own[place]));
      }
      words[rule] = made;
    }
    return words[rule];
  }

  /**
   * Lowers some rules' coverages by what they share with one, among the groups that {@code used}
   * leaves open. It returns the rules that it may have lowered.
   */
  long subtract(int rule, long used, long others, long[] coverage) {
    if (words[rule] == null && ++uses[rule] <= FEW_USES) {
      return subtractByGroup(rule, used, coverage) & others;
    }
    long lowered = 0;
    for (Word word : words(rule)) {
      long[] masks = word.masks;
      long closed = 0;
      for (long rest = used & word.rules; rest != 0; rest &= rest - 1) {
        closed |= masks[Long.numberOfTrailingZeros(rest)];
      }
      long near = others & word.rules;
      lowered |= near;
      for (int power = 0; power < word.planes.length; power++) {
        long taken = word.planes[power] & ~closed;
        for (long rest = taken == 0 ? 0 : near; rest != 0; rest &= rest - 1) {
          int other = Long.numberOfTrailingZeros(rest);
          coverage[other] -= (long) Long.bitCount(taken & masks[other]) << power;
        }
      }
    }
    return lowered;
  }

  private long subtractByGroup(int rule, long used, long[] coverage) {
    long lowered = 0;
    for (int group : groups(rule)) {
      long set = instance.activeSet(group);
      for (long rest = (set & used) == 0 ? set ^ 1L << rule : 0; rest != 0; rest &= rest - 1) {
        coverage[Long.numberOfTrailingZeros(rest)] -= instance.count(group);
        lowered |= rest;
      }
    }
    return lowered;
  }
}
