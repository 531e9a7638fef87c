package mrci.solver.mip;

import java.util.ArrayList;
import java.util.List;
import mrci.solver.Instance;

/** The MIQP in the CPLEX LP format, which SCIP, Gurobi and CPLEX read. */
public final class LpFormat {
  /** Readers limit the length of a line. */
  private static final int TERMS_PER_LINE = 8;

  private LpFormat() {}

  /** The file's text. Users' names appear only in comments; variables have names of their own. */
  public static String write(Miqp model, String subject) {
    Instance instance = model.instance();
    List<Miqp.Variable> variables = model.variables();
    StringBuilder text = new StringBuilder();
    text.append("\\ Subject ")
        .append(comment(subject))
        .append(": MRCI = objective / ")
        .append(instance.observations())
        .append("^2\n");
    List<String> squares = new ArrayList<>();
    for (int rule = 0; rule < model.squared(); rule++) {
      text.append("\\ ")
          .append(variables.get(rule).name())
          .append(" counts rule ")
          .append(comment(instance.rules().names().get(rule)))
          .append('\n');
      squares.add((rule == 0 ? "2 " : "+ 2 ") + variables.get(rule).name() + " ^2");
    }
    text.append("Maximize\n sum_of_squares: [ ")
        .append(wrap(squares))
        .append(" ] / 2\nSubject To\n");
    for (Miqp.Equation equation : model.equations()) {
      List<String> terms =
          equation.terms().stream()
              .map(
                  term ->
                      (term.coefficient() < 0 ? "- " : "+ ")
                          + Math.abs(term.coefficient())
                          + " "
                          + variables.get(term.variable()).name())
              .toList();
      text.append(' ')
          .append(equation.name())
          .append(": ")
          .append(wrap(terms))
          .append(" = ")
          .append(equation.constant())
          .append('\n');
    }
    text.append("Bounds\n");
    for (Miqp.Variable variable : variables) {
      text.append(" 0 <= ")
          .append(variable.name())
          .append(" <= ")
          .append(variable.upper())
          .append('\n');
    }
    return text.append("General\n ")
        .append(wrap(variables.stream().map(Miqp.Variable::name).toList()))
        .append("\nEnd\n")
        .toString();
  }

  private static String wrap(List<String> terms) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < terms.size(); i++) {
      text.append(i == 0 ? "" : i % TERMS_PER_LINE == 0 ? "\n  " : " ").append(terms.get(i));
    }
    return text.toString();
  }

  private static String comment(String name) {
    return name.substring(0, Math.min(name.length(), 100)).replaceAll("[\\p{Cntrl}\\v]", " ");
  }
}
