package mrci.inference.pool;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.ToLongFunction;
import mrci.solver.Instance;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.solver.Sublibraries;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Some subjects' values under each candidate. Comparisons are exact, so no result depends on the
 * order of the subjects. For one thread.
 */
public final class Pool {
  /**
   * Sums in these units of the MRCI only narrow the field. Each subject adds an error below 2
   * units.
   */
  private static final double UNITS = 0x1p38;

  /** One subject's values, and the square of their number of choices. */
  public record Member(Sublibraries table, long squaredSize) {
    /** Solves every candidate on an instance. */
    public static Member of(Candidates candidates, Solver solver, Instance instance, long seed) {
      return new Member(
          candidates.solve(solver, instance, seed),
          instance.observations() * instance.observations());
    }
  }

  private final Candidates candidates;
  private final List<Member> members;
  private final Map<Long, List<Sublibraries>> tablesBySize = new HashMap<>();
  private final Status status;
  private long @Nullable [][] sums;
  private @Nullable BigDecimal wholeExcess;

  /** Pools some subjects. */
  public Pool(Candidates candidates, List<Member> members) {
    this.candidates = candidates;
    this.members = members;
    for (Member member : members) {
      tablesBySize
          .computeIfAbsent(member.squaredSize(), size -> new ArrayList<>())
          .add(member.table());
    }
    this.status = Status.ofAll(members.stream().map(member -> member.table().status()));
  }

  /** The candidate of a size with the highest mean. Ties go to earlier rules. */
  public int best(int size) {
    int[] close = closeToBest(size);
    int best = close[0];
    for (int i = 1; i < close.length; i++) {
      if ((i == 1 || best == close[i - 1])
          && status == Status.OPTIMAL
          && compare(best, candidates.count() - 1) == 0) {
        break;
      }
      best = compare(close[i], best) > 0 ? close[i] : best;
    }
    return best;
  }

  /** Whether another candidate of the same size has exactly the same mean as the best. */
  public boolean isTied(int size) {
    int best = best(size);
    return Arrays.stream(closeToBest(size))
        .anyMatch(other -> other != best && compare(other, best) == 0);
  }

  private int[] closeToBest(int size) {
    if (sums == null) {
      sums = sum();
    }
    long[][] rows = sums;
    IntToLongFunction sum = number -> rows[number / Sublibraries.ROW][number % Sublibraries.ROW];
    int[] ofSize = candidates.ofSize(size);
    long highest = Arrays.stream(ofSize).mapToLong(sum).max().orElseThrow();
    return Arrays.stream(ofSize)
        .filter(number -> sum.applyAsLong(number) >= highest - 2L * members.size())
        .toArray();
  }

  private long[][] sum() {
    long[][] total = Sublibraries.rows(candidates.count());
    long[][] own = Sublibraries.rows(candidates.count());
    for (Member member : members) {
      Sublibraries table = member.table();
      // A subject at the floor adds the same to every sublibrary.
      if (table.status() != Status.OPTIMAL
          || table.sumOfSquares(table.size() - 1) > table.sumOfSquares(0)) {
        table.write(own, 0, UNITS / (double) member.squaredSize());
        for (int row = 0; row < total.length; row++) {
          add(total[row], own[row]);
        }
      }
    }
    return total;
  }

  private static void add(long[] total, long[] part) {
    for (int i = 0; i < total.length; i++) {
      total[i] += part[i];
    }
  }

  private int compare(int first, int second) {
    // Most comparisons are settled by the signs alone.
    boolean above = false;
    boolean below = false;
    for (int i = 0; i < members.size() && !(above && below); i++) {
      Sublibraries table = members.get(i).table();
      long gap = table.sumOfSquares(first) - table.sumOfSquares(second);
      above |= gap > 0;
      below |= gap < 0;
    }
    if (!(above && below)) {
      return Boolean.compare(above, below);
    }
    BigFraction sum = BigFraction.ZERO;
    for (Map.Entry<Long, BigInteger> part :
        bySize(table -> table.sumOfSquares(first) - table.sumOfSquares(second)).entrySet()) {
      sum = sum.add(new BigFraction(part.getValue(), BigInteger.valueOf(part.getKey())));
    }
    return sum.getNumerator().signum();
  }

  /** The sum of a value over the subjects who share each T². */
  private Map<Long, BigInteger> bySize(ToLongFunction<Sublibraries> value) {
    Map<Long, BigInteger> parts = new TreeMap<>();
    tablesBySize.forEach(
        (squaredSize, tables) -> {
          // The halves of the values add up without overflow.
          long high = 0;
          long low = 0;
          for (Sublibraries table : tables) {
            long term = value.applyAsLong(table);
            high += term >> Integer.SIZE;
            low += term & 0xffffffffL;
          }
          parts.put(
              squaredSize,
              BigInteger.valueOf(high).shiftLeft(Integer.SIZE).add(BigInteger.valueOf(low)));
        });
    return parts;
  }

  /** The sum of a value over T², to twice the digits of a double, so that 4/5 comes out as 0.8. */
  private BigDecimal total(ToLongFunction<Sublibraries> value) {
    BigDecimal total = BigDecimal.ZERO;
    for (Map.Entry<Long, BigInteger> part : bySize(value).entrySet()) {
      total =
          total.add(
              new BigDecimal(part.getValue())
                  .divide(BigDecimal.valueOf(part.getKey()), 50, RoundingMode.HALF_EVEN));
    }
    return total;
  }

  /** The mean MRCI under a sublibrary. */
  public double mrci(int number) {
    return ratio(total(table -> table.sumOfSquares(number)), BigDecimal.valueOf(members.size()));
  }

  /**
   * The share of the whole library's mean excess that a sublibrary keeps; NaN if there is no
   * excess.
   */
  public double retention(int number) {
    if (wholeExcess == null) {
      wholeExcess = excess(candidates.count() - 1);
    }
    return ratio(excess(number), wholeExcess);
  }

  private BigDecimal excess(int number) {
    return total(table -> table.sumOfSquares(number) - table.sumOfSquares(0));
  }

  private static double ratio(BigDecimal part, BigDecimal whole) {
    return whole.signum() > 0
        ? part.divide(whole, MathContext.DECIMAL128).doubleValue()
        : Double.NaN;
  }

  /** The worst status among the values. */
  public Status status() {
    return status;
  }
}
