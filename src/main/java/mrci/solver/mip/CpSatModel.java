package mrci.solver.mip;

import com.google.ortools.sat.BoolVar;
import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import com.google.ortools.sat.Literal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import mrci.solver.Instance;

/**
 * The grouped MIQP with a linear objective. The sum of squares is the sum, over observations, of
 * the count of the observation's rule, so one integer for each group stands in for the squares and
 * the size of the model does not depend on T.
 *
 * <p>Two valid restrictions make it fast: at an optimum a group is not split, and it is with its
 * largest active rule.
 */
final class CpSatModel {
  private final CpModel model = new CpModel();
  private final LinearArgument[] variables;
  private final IntVar[] counts;

  CpSatModel(Miqp miqp) {
    Instance instance = miqp.instance();
    counts = new IntVar[miqp.squared()];
    Arrays.setAll(counts, rule -> model.newIntVar(0, miqp.variables().get(rule).upper(), ""));
    variables = Arrays.copyOf(counts, miqp.variables().size(), LinearArgument[].class);
    Literal[][] outranks = rankRules();
    LinearExprBuilder objective = LinearExpr.newBuilder();
    Map<Integer, List<Miqp.Pick>> groups =
        miqp.picks().stream()
            .collect(Collectors.groupingBy(Miqp.Pick::group, TreeMap::new, Collectors.toList()));
    groups.forEach(
        (group, picks) ->
            objective.addTerm(
                addGroup(miqp, picks, instance.count(group), outranks), instance.count(group)));
    for (Miqp.Equation equation : miqp.equations()) {
      LinearExprBuilder sum = LinearExpr.newBuilder();
      equation.terms().forEach(term -> sum.addTerm(variables[term.variable()], term.coefficient()));
      model.addEquality(sum, equation.constant());
    }
    model.addEquality(LinearExpr.sum(counts), instance.observations());
    model.maximize(objective);
  }

  CpModel model() {
    return model;
  }

  /** The expression for a variable of the MIQP. */
  LinearArgument variable(int index) {
    return variables[index];
  }

  /**
   * For each pair of rules, whether the first has the larger count. Ties go to the earlier rule.
   */
  private Literal[][] rankRules() {
    Literal[][] outranks = new Literal[counts.length][counts.length];
    for (int first = 0; first < counts.length; first++) {
      for (int second = first + 1; second < counts.length; second++) {
        BoolVar larger = model.newBoolVar("");
        outranks[first][second] = larger;
        outranks[second][first] = larger.not();
        model.addGreaterOrEqual(counts[first], counts[second]).onlyEnforceIf(larger);
        model.addLessThan(counts[first], counts[second]).onlyEnforceIf(larger.not());
      }
    }
    return outranks;
  }

  /** Gives a group to one of its rules, and returns the count of that rule. */
  private IntVar addGroup(Miqp miqp, List<Miqp.Pick> picks, long size, Literal[][] outranks) {
    long largest =
        picks.stream()
            .mapToLong(pick -> miqp.variables().get(pick.rule()).upper())
            .max()
            .orElseThrow();
    IntVar count = model.newIntVar(size, largest, "");
    List<Literal> takers = new ArrayList<>();
    for (Miqp.Pick pick : picks) {
      BoolVar takes = model.newBoolVar("");
      takers.add(takes);
      variables[pick.variable()] = LinearExpr.term(takes, size);
      model.addLessOrEqual(count, counts[pick.rule()]).onlyEnforceIf(takes);
      model.addGreaterOrEqual(count, counts[pick.rule()]);
      model
          .addBoolAnd(
              picks.stream()
                  .filter(other -> other.rule() != pick.rule())
                  .map(other -> outranks[pick.rule()][other.rule()])
                  .toList())
          .onlyEnforceIf(takes);
    }
    model.addExactlyOne(takers);
    return count;
  }
}
