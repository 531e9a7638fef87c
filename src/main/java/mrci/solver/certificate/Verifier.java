package mrci.solver.certificate;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.solver.Instance;

/**
 * Checks a certificate against the data, by the three conditions of docs/solvers.md. It takes only
 * the groups from an instance, and uses no code of any solver.
 */
public final class Verifier {
  /** A node's v and key. */
  private record Reach(long value, long taken, int rule) implements Comparable<Reach> {
    boolean hasHigherKeyThan(Reach other) {
      return taken != other.taken ? taken > other.taken : rule < other.rule;
    }

    @Override
    public int compareTo(Reach other) {
      return value != other.value
          ? Long.compare(value, other.value)
          : hasHigherKeyThan(other) ? 1 : other.hasHigherKeyThan(this) ? -1 : 0;
    }
  }

  /** The open groups are those with none of the rules in {@code used}. */
  private record Node(long used, Reach reach) {}

  private final Certificate claim;
  private final long[] active;
  private final long[] counts;
  private final Node root;

  private Verifier(Certificate claim, Instance data) {
    this.claim = claim;
    Certificate.require(
        Set.copyOf(claim.rules()).size() == claim.rules().size(), "it names a rule twice");
    active = new long[data.groups()];
    counts = new long[active.length];
    List<String> names = data.rules().names();
    int[] places = names.stream().mapToInt(claim.rules()::indexOf).toArray();
    for (int group = 0; group < active.length; group++) {
      counts[group] = data.count(group);
      for (int rule = 0; rule < places.length; rule++) {
        if ((data.activeSet(group) >>> rule & 1) == 1) {
          if (places[rule] < 0) {
            throw new IllegalArgumentException("it leaves out the rule " + names.get(rule));
          }
          active[group] |= 1L << places[rule];
        }
      }
    }
    root = new Node(0, new Reach(0, LongStream.of(counts).sum() + 1, 0));
  }

  /** Why a certificate does not prove its claim, if it does not. */
  public static Optional<String> objection(Certificate claim, Instance data) {
    try {
      Verifier verifier = new Verifier(claim, data);
      verifier.checkValue();
      verifier.checkBound();
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  private Node step(Node from, int rule) {
    Certificate.require(
        rule >= 0 && rule < claim.rules().size(), "it has an index that is no rule's");
    long taken = 0;
    for (int group = 0; group < active.length; group++) {
      taken +=
          (active[group] & from.used()) == 0 && (active[group] >>> rule & 1) == 1
              ? counts[group]
              : 0;
    }
    return new Node(
        from.used() | 1L << rule, new Reach(from.reach().value() + taken * taken, taken, rule));
  }

  /** Two nodes leave the same groups open exactly if the same rules are active in those. */
  private long stillActive(long used) {
    long rules = 0;
    for (long set : active) {
      rules |= (set & used) == 0 ? set : 0;
    }
    return rules;
  }

  private void checkValue() {
    Certificate.require(
        claim.order().length <= claim.rules().size(), "its order is longer than its list of rules");
    Node node = root;
    for (int rule : claim.order()) {
      node = step(node, rule);
    }
    Certificate.require(stillActive(node.used()) == 0, "its order leaves observations open");
    Certificate.require(
        node.reach().value() == claim.value(),
        "its order gives " + node.reach().value() + ", and not its value");
    Certificate.require(claim.value() <= claim.bound(), "its value is above its bound");
  }

  private void checkBound() {
    Set<Node> nodes = new LinkedHashSet<>(List.of(root));
    Map<Long, Reach> best = new HashMap<>();
    Deque<Node> path = new ArrayDeque<>(List.of(root));
    for (int rule : claim.tree()) {
      if (rule == -1) {
        path.pop();
        Certificate.require(!path.isEmpty(), "its tree goes above the root");
      } else {
        Node node = step(path.getFirst(), rule);
        Certificate.require(node.reach().taken() > 0, "a step of its tree takes nothing");
        Certificate.require(
            node.reach().value() <= claim.bound(), "a node of its tree is above its bound");
        path.push(node);
        nodes.add(node);
        best.merge(
            stillActive(node.used()),
            node.reach(),
            BinaryOperator.maxBy(Comparator.naturalOrder()));
      }
    }
    Certificate.require(path.size() == 1, "its tree does not return to the root");
    nodes.forEach(node -> checkBranches(node, best));
  }

  private void checkBranches(Node node, Map<Long, Reach> best) {
    int[] open =
        IntStream.range(0, active.length)
            .filter(group -> (active[group] & node.used()) == 0)
            .toArray();
    long[] coverage = new long[claim.rules().size()];
    for (int group : open) {
      for (long rest = active[group]; rest != 0; rest &= rest - 1) {
        coverage[Long.numberOfTrailingZeros(rest)] += counts[group];
      }
    }
    long[] largest = new long[open.length];
    for (int i = 0; i < open.length; i++) {
      for (long rest = active[open[i]]; rest != 0; rest &= rest - 1) {
        largest[i] = Math.max(largest[i], coverage[Long.numberOfTrailingZeros(rest)]);
      }
    }
    // A cap rises with its count, so one that holds settles all smaller counts.
    long settled = 0;
    for (int rule = 0; rule < coverage.length; rule++) {
      long taken = coverage[rule];
      Reach next = new Reach(node.reach().value() + taken * taken, taken, rule);
      if (taken > settled && node.reach().hasHigherKeyThan(next)) {
        long cap = node.reach().value();
        for (int i = 0; i < open.length; i++) {
          cap += counts[open[i]] * Math.min(taken, largest[i]);
        }
        if (cap <= claim.bound()) {
          settled = taken;
        } else {
          Reach other = best.get(stillActive(node.used() | 1L << rule));
          Certificate.require(
              other != null && other.compareTo(next) >= 0,
              "its tree lacks a branch that could pass its bound");
        }
      }
    }
  }
}
