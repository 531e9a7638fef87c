package mrci.solver.mip;

import java.util.ArrayList;
import java.util.List;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import mrci.solver.SolverException;

/**
 * The one description of the mixed-integer quadratic programme: maximise the sum of the squared
 * rule counts, subject to linear equations. It is the paper's model with shares scaled by T.
 */
public final class Miqp {
  /** A binary for every observation and rule takes too much memory beyond this. */
  private static final int MAX_LITERAL_OBSERVATIONS = 100_000;

  /** An integer variable from 0 to {@code upper}. */
  record Variable(String name, long upper) {}

  record Term(int variable, long coefficient) {}

  record Equation(String name, List<Term> terms, long constant) {}

  /** The variable that counts the observations of a group that go to a rule. */
  record Pick(int variable, int group, int rule) {}

  private final Instance instance;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Equation> equations = new ArrayList<>();
  private final List<Pick> picks = new ArrayList<>();

  /** Variable {@code f} is the count of rule {@code f}; the picks follow. */
  private Miqp(Instance instance, boolean literal) {
    this.instance = instance;
    long[] coverage = instance.coverage();
    for (int rule = 0; rule < coverage.length; rule++) {
      variables.add(new Variable("n" + (rule + 1), coverage[rule]));
    }
    for (int group = 0; group < instance.groups(); group++) {
      for (long copy = 0; copy < (literal ? instance.count(group) : 1); copy++) {
        addUnit(group, literal);
      }
    }
    for (int rule = 0; rule < coverage.length; rule++) {
      List<Term> terms = new ArrayList<>(List.of(new Term(rule, -1)));
      for (Pick pick : picks) {
        if (pick.rule() == rule) {
          terms.add(new Term(pick.variable(), 1));
        }
      }
      equations.add(new Equation("count" + (rule + 1), terms, 0));
    }
  }

  /**
   * An integer for each group and active rule: how many of the group's observations the rule takes.
   */
  public static Miqp grouped(Instance instance) {
    return new Miqp(instance, false);
  }

  /**
   * The paper's model: a binary for each observation and rule, fixed at 0 where the rule is not
   * active.
   */
  public static Miqp literal(Instance instance) {
    if (instance.observations() > MAX_LITERAL_OBSERVATIONS) {
      throw new SolverException(
          "The literal model takes at most "
              + MAX_LITERAL_OBSERVATIONS
              + " observations, not "
              + instance.observations()
              + ". Use the grouped model (--solver scip).");
    }
    return new Miqp(instance, true);
  }

  private void addUnit(int group, boolean literal) {
    int unit = equations.size() + 1;
    long size = literal ? 1 : instance.count(group);
    List<Term> terms = new ArrayList<>();
    for (int rule : RuleSet.members(literal ? instance.rules().all() : instance.activeSet(group))) {
      terms.add(new Term(variables.size(), 1));
      picks.add(new Pick(variables.size(), group, rule));
      variables.add(
          new Variable(
              "y" + unit + "_" + (rule + 1), size * (instance.activeSet(group) >>> rule & 1)));
    }
    equations.add(new Equation("assign" + unit, terms, size));
  }

  Instance instance() {
    return instance;
  }

  /** The number of variables, from the first, whose squares make up the objective. */
  int squared() {
    return instance.rules().size();
  }

  List<Variable> variables() {
    return variables;
  }

  List<Equation> equations() {
    return equations;
  }

  List<Pick> picks() {
    return picks;
  }
}
