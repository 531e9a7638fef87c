package mrci.report.content;

import java.util.Locale;
import java.util.Map;
import mrci.report.table.Table;
import mrci.solver.RuleSet;

/** What the short names in tables stand for. */
final class Glossary {
  private static final Map<String, String> RULES =
      Map.of(
          "MMn",
          "the better worst payoff",
          "MMx",
          "the better best payoff",
          "MAP",
          "the better most likely payoff",
          "SAL",
          "the winner in the most salient state",
          "REG",
          "the smaller worst regret",
          "DIS",
          "the smaller disappointment");

  private static final Map<String, String> NULL_LABELS =
      Map.of("permutation", "Permutation", "cpt-block", "CPT block");

  private static final Map<String, String> NULL_MEANINGS =
      Map.of(
          "permutation",
          "the subject's own choices, shuffled across menus",
          "ev",
          "expected value",
          "eu",
          "expected utility",
          "cpt",
          "cumulative prospect theory",
          "cpt-block",
          "CPT on resampled problems",
          "rd",
          "reference-dependent utility",
          "beast",
          "the baseline model of the choice prediction competitions");

  private Glossary() {}

  /** What a rule picks. */
  static String rule(String name) {
    return RuleSet.isAttention(name)
        ? "always option " + name.substring(1)
        : RULES.getOrDefault(name, "as given in the data");
  }

  /** A rule's name, with its meaning if it is one of the paper's. */
  static String explainedRule(String name) {
    return RULES.containsKey(name) ? name + " (pick " + RULES.get(name) + ")" : name;
  }

  static Table.Term nullModel(String name) {
    return new Table.Term(name, NULL_LABELS.getOrDefault(name, name.toUpperCase(Locale.ROOT)));
  }

  static String explainedNullModel(String name) {
    return nullModel(name).label()
        + (NULL_MEANINGS.containsKey(name) ? " (" + NULL_MEANINGS.get(name) + ")" : "");
  }
}
