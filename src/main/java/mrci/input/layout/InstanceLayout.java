package mrci.input.layout;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** The bare optimisation problem: each row lists the rules active at some observations. */
final class InstanceLayout implements Layout {
  private static final Pattern SPACES = Pattern.compile("[\\s\\h]+");

  private static final int RULES_IN_A_FILE = 5000;

  private final Rows rows;
  private final Columns columns;
  private final Set<String> rules = new HashSet<>();

  InstanceLayout(Rows rows, Mapping options) {
    Header header = rows.header();
    int active = header.column("active");
    this.rows = rows;
    this.columns =
        new Columns(
            MappedLayout.subjectColumn(header, options),
            -1,
            active,
            header.column(options.get(Mapping.Key.COUNT_COLUMN).orElse("count")),
            List.of(active),
            Map.of("repetitions", header.optionalColumn("repetitions")));
  }

  @Override
  public String name() {
    return "an instance table";
  }

  @Override
  public Dataset.Kind kind() {
    return Dataset.Kind.ACTIVE_SETS;
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public @Nullable String exclusion() {
    return null;
  }

  @Override
  public Menu menu() {
    int column = columns.choice();
    if (Cells.isMissing(rows.cell(column))) {
      throw rows.error(
          column, "no rule covers this observation. List its active rules, as in 'MMn SAL A1'.");
    }
    Map<String, Integer> active = new HashMap<>();
    for (String rule : SPACES.split(rows.cell(column), -1)) {
      if (rule.contains(",") || rule.contains("|") || rule.contains(";")) {
        throw rows.error(
            column,
            "separate the rules with spaces, as in 'MMn SAL A1'. A name cannot hold a comma, a"
                + " semicolon or |.");
      }
      active.put(rule, 0);
    }
    rules.addAll(active.keySet());
    if (active.size() > Limits.RULES || rules.size() > RULES_IN_A_FILE) {
      throw rows.error(
          column,
          "this passes the limit of "
              + Limits.RULES
              + " rules in an instance, or of "
              + RULES_IN_A_FILE
              + " in a table.");
    }
    return Menu.ofOptions(List.of("the observed option")).withRecommendations(active);
  }

  @Override
  public int choice(Menu menu) {
    return 0;
  }

  @Override
  public List<String> notes() {
    return RuleColumns.areIn(rows.header())
        ? List.of(
            "Warning: the rule: columns are not used. An instance table lists its rules in the"
                + " column active.")
        : List.of();
  }

  @Override
  public Set<String> ownRules() {
    return rules;
  }
}
