package mrci.solver.exact;

/**
 * What each rule would gain by joining a set that grows and shrinks like a stack. A rule never
 * gains more for joining later.
 */
interface Margins {
  /** By rule, for the empty set. */
  long[] start();

  /**
   * By rule, after {@code rule} has joined the first {@code size} rules to give {@code set}. Only
   * the margins of {@code wanted} need be right.
   */
  long[] join(int size, int rule, long set, long wanted);

  /** A set gains what it covers. */
  final class Covered implements Margins {
    private final OpenGroups[] bySize = new OpenGroups[Long.SIZE + 1];

    Covered(OpenGroups root) {
      bySize[0] = root;
    }

    @Override
    public long[] start() {
      return bySize[0].coverage();
    }

    @Override
    public long[] join(int size, int rule, long set, long wanted) {
      bySize[size + 1] = bySize[size].after(rule, wanted);
      return bySize[size + 1].coverage();
    }
  }

  /** A set loses the observations that lie wholly within it. */
  final class Inside implements Margins {
    private final Overlaps overlaps;
    private final long[][] bySize = new long[Long.SIZE + 1][Long.SIZE + 1];

    Inside(Overlaps overlaps) {
      this.overlaps = overlaps;
      for (int group = 0; group < overlaps.instance().groups(); group++) {
        charge(bySize[0], group, 0);
      }
    }

    @Override
    public long[] start() {
      return bySize[0];
    }

    @Override
    public long[] join(int size, int rule, long set, long wanted) {
      long[] margins = bySize[size + 1];
      System.arraycopy(bySize[size], 0, margins, 0, Long.SIZE);
      for (int group : overlaps.groups(rule)) {
        charge(margins, group, set);
      }
      return margins;
    }

    /** A group with only one rule outside the set is that rule's loss. */
    private void charge(long[] margins, int group, long set) {
      long outside = overlaps.instance().activeSet(group) & ~set;
      if ((outside & (outside - 1)) == 0) {
        margins[Long.numberOfTrailingZeros(outside)] -= overlaps.instance().count(group);
      }
    }
  }
}
