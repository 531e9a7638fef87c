package mrci.solver.mip;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.Solution;

/**
 * A model for CP-SAT with a rule for each place of a priority order. The counts fall from place to
 * place. Where two attention rules share out the observations, each place takes at least half of
 * what is open.
 */
final class PlacesModel {
  private final CpModel model = new CpModel();
  private final List<BoolVar[]> places = new ArrayList<>();

  PlacesModel(Instance instance) {
    int rules = instance.rules().size();
    long total = instance.observations();
    boolean halves =
        instance.structure().isPartitionedByAttention()
            && Long.bitCount(instance.rules().attention()) <= 2;
    int size =
        Math.min(
            Math.min(rules, instance.groups()),
            halves ? Long.SIZE - Long.numberOfLeadingZeros(total) : rules);
    long[] weights = IntStream.range(0, instance.groups()).mapToLong(instance::count).toArray();
    long[] coverage = instance.coverage();
    long widest = LongStream.of(coverage).max().orElseThrow();
    Literal[] open = new Literal[weights.length];
    Arrays.fill(open, model.trueLiteral());
    LinearArgument openCount = LinearExpr.constant(total);
    LinearArgument last = LinearExpr.constant(widest);
    LinearExprBuilder objective = LinearExpr.newBuilder();
    for (int place = 0; place < size; place++) {
      BoolVar[] holds = new BoolVar[rules];
      Arrays.setAll(holds, rule -> model.newBoolVar(""));
      places.add(holds);
      Literal[] before = open;
      open =
          IntStream.range(0, weights.length)
              .mapToObj(group -> staysOpen(before[group], instance.activeSet(group), holds))
              .toArray(Literal[]::new);
      long most = Math.min(widest, halves ? total >> place : total / (place + 1));
      IntVar taken = model.newIntVar(0, most, "");
      IntVar left =
          model.newIntVar(0, place + 1 == size ? 0 : halves ? total >> (place + 1) : total, "");
      model.addEquality(left, LinearExpr.weightedSum(open, weights));
      model.addEquality(LinearExpr.sum(new LinearArgument[] {taken, left}), openCount);
      model.addLessOrEqual(taken, last);
      if (halves) {
        model.addGreaterOrEqual(taken, left);
      }
      // A place is empty exactly if it takes nothing.
      BoolVar empty = model.newBoolVar("");
      model.addExactlyOne(Stream.<Literal>concat(Stream.of(holds), Stream.of(empty)).toList());
      model.addGreaterOrEqual(taken, 1).onlyEnforceIf(empty.not());
      IntVar square = model.newIntVar(0, most * most, "");
      model.addMultiplicationEquality(square, taken, taken);
      objective.add(square);
      openCount = left;
      last = taken;
    }
    model.maximize(objective);
  }

  private Literal staysOpen(Literal open, long active, BoolVar[] holds) {
    BoolVar stays = model.newBoolVar("");
    List<Literal> closers =
        Stream.concat(
                Stream.of(open.not()),
                IntStream.of(RuleSet.members(active)).mapToObj(rule -> holds[rule]))
            .toList();
    model.addBoolAnd(closers.stream().map(Literal::not).toList()).onlyEnforceIf(stays);
    model.addBoolOr(closers).onlyEnforceIf(stays.not());
    return stays;
  }

  CpModel model() {
    return model;
  }

  /** The value of each of the MIQP's picks, under the order that was found. */
  IntToLongFunction values(Miqp miqp, CpSolver solver) {
    IntUnaryOperator assignment =
        Solution.byPriority(
            miqp.instance(),
            places.stream()
                .flatMapToInt(
                    holds ->
                        IntStream.range(0, holds.length)
                            .filter(rule -> solver.booleanValue(holds[rule])))
                .toArray());
    long[] values = new long[miqp.variables().size()];
    for (Miqp.Pick pick : miqp.picks()) {
      values[pick.variable()] =
          assignment.applyAsInt(pick.group()) == pick.rule()
              ? miqp.instance().count(pick.group())
              : 0;
    }
    return variable -> values[variable];
  }
}
