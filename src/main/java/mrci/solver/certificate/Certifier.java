package mrci.solver.certificate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.LongStream;
import mrci.solver.Checker;
import mrci.solver.Instance;
import mrci.solver.Solution;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree that proves a bound. It has one node for each set of open groups that no cap
 * rules out.
 */
public final class Certifier {
  /**
   * Where the solver's own bound does not fit, the search for one that does ends within this share
   * of it.
   */
  private static final int CLOSE_ENOUGH = 100;

  /**
   * The best way found to leave the groups within {@code live} open. Its key is {@code count << 6 |
   * 63 - rule}.
   */
  private static final class Node implements Comparable<Node> {
    final long live;
    final long open;
    final List<Node> children = new ArrayList<>(0);
    @Nullable Node parent;
    long value = -1;
    long key;

    Node(long live, long open) {
      this.live = live;
      this.open = open;
    }

    /** Every way to a node starts from one with more open, so those come first. */
    @Override
    public int compareTo(Node other) {
      return open != other.open ? Long.compare(other.open, open) : Long.compare(live, other.live);
    }
  }

  private final Instance instance;
  private final long[] sets;
  private final long[] counts;
  private final long[] widest;

  private Certifier(Instance instance) {
    this.instance = instance;
    sets = new long[instance.groups()];
    counts = new long[sets.length];
    widest = new long[sets.length];
  }

  /**
   * Certifies a solution's value, and its bound. If that needs more than {@code mostNodes}, it
   * certifies a higher bound that fits.
   */
  public static Certificate certify(String subject, Solution solution, int mostNodes) {
    Instance instance = solution.instance();
    List<String> names = instance.rules().names();
    int[] order = solution.order().stream().mapToInt(names::indexOf).toArray();
    // The order of a heuristic's counts can be worth more than its assignment.
    long value =
        Solution.sumOfSquares(Solution.counts(instance, Solution.byPriority(instance, order)));
    Certifier certifier = new Certifier(instance);
    long failed = solution.upperBound();
    long bound = failed;
    int[] tree = certifier.tree(bound, mostNodes);
    if (tree == null) {
      // No observation can add more than the widest rule's coverage, which needs no tree.
      bound = instance.observations() * LongStream.of(instance.coverage()).max().orElseThrow();
      tree = new int[0];
      while (bound - failed > Math.max(1, failed / CLOSE_ENOUGH)) {
        long middle = failed + (bound - failed) / 2;
        int[] smaller = certifier.tree(middle, mostNodes);
        if (smaller == null) {
          failed = middle;
        } else {
          bound = middle;
          tree = smaller;
        }
      }
    }
    return new Certificate(subject, names, order, value, bound, tree);
  }

  private int @Nullable [] tree(long bound, int mostNodes) {
    Node root = new Node(instance.rules().all(), instance.observations());
    root.value = 0;
    root.key = Long.MAX_VALUE;
    Map<Long, Node> known = new HashMap<>();
    Queue<Node> waiting = new PriorityQueue<>(List.of(root));
    for (Node node = waiting.poll(); node != null; node = waiting.poll()) {
      Checker.requireNotInterrupted();
      if (node.parent != null) {
        node.parent.children.add(node);
      }
      expand(node, bound, known, waiting);
      if (node.value > bound || known.size() > mostNodes) {
        return null;
      }
    }
    int[] tree = new int[2 * known.size()];
    write(root, tree, 0);
    return tree;
  }

  private void expand(Node node, long bound, Map<Long, Node> known, Queue<Node> waiting) {
    long[] coverage = new long[instance.rules().size()];
    int size = 0;
    for (int group = 0; group < sets.length; group++) {
      if ((instance.activeSet(group) & ~node.live) == 0) {
        sets[size] = instance.activeSet(group);
        counts[size] = instance.count(group);
        for (long rest = sets[size]; rest != 0; rest &= rest - 1) {
          coverage[Long.numberOfTrailingZeros(rest)] += counts[size];
        }
        size++;
      }
    }
    for (int group = 0; group < size; group++) {
      widest[group] = 0;
      for (long rest = sets[group]; rest != 0; rest &= rest - 1) {
        widest[group] = Math.max(widest[group], coverage[Long.numberOfTrailingZeros(rest)]);
      }
    }
    long[] keys = new long[coverage.length];
    for (int rule = 0; rule < keys.length; rule++) {
      keys[rule] = coverage[rule] << 6 | (63 - rule);
    }
    Arrays.sort(keys);
    for (int rank = keys.length - 1; rank >= 0 && keys[rank] >>> 6 > 0; rank--) {
      if (keys[rank] < node.key) {
        long taken = keys[rank] >>> 6;
        long bit = 1L << (63 - (keys[rank] & 63));
        long cap = node.value;
        long live = 0;
        for (int group = 0; group < size; group++) {
          cap += counts[group] * Math.min(taken, widest[group]);
          live |= (sets[group] & bit) == 0 ? sets[group] : 0;
        }
        if (cap <= bound) {
          return;
        }
        Node child = known.get(live);
        if (child == null) {
          child = new Node(live, node.open - taken);
          known.put(live, child);
          waiting.add(child);
        }
        long value = node.value + taken * taken;
        if (value > child.value || (value == child.value && keys[rank] > child.key)) {
          child.parent = node;
          child.value = value;
          child.key = keys[rank];
        }
      }
    }
  }

  private static int write(Node node, int[] tree, int from) {
    int at = from;
    for (Node child : node.children) {
      tree[at] = 63 - (int) (child.key & 63);
      at = write(child, tree, at + 1);
      tree[at++] = -1;
    }
    return at;
  }
}
