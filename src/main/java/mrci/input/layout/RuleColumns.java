package mrci.input.layout;

import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import mrci.choice.Menu;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;

/** The columns {@code rule:NAME}, which hold what the user's own rules recommend, in any layout. */
public final class RuleColumns {
  private static final String PREFIX = "rule:";

  private final Rows rows;
  private final Map<String, Integer> columns;

  RuleColumns(Rows rows) {
    this.rows = rows;
    this.columns = find(rows.header());
  }

  /** The column of each rule, by its name. */
  public static Map<String, Integer> find(Header header) {
    Map<String, Integer> columns = new LinkedHashMap<>();
    for (String column : header.names()) {
      if (isRule(column)) {
        String rule = Cells.clean(column.substring(column.indexOf(':') + 1));
        if (rule.isEmpty() || columns.put(rule, header.column(column)) != null) {
          throw header.error(
              "column "
                  + Cells.quote(column)
                  + " needs a rule name of its own, as in rule:cheapest.");
        }
        if (columns.size() > Limits.RULES) {
          throw header.error(
              "column "
                  + Cells.quote(column)
                  + " is beyond the limit of "
                  + Limits.RULES
                  + " rules. Remove some rule columns.");
        }
      }
    }
    return columns;
  }

  /** Whether a header has any. */
  public static boolean areIn(Header header) {
    return header.names().stream().anyMatch(RuleColumns::isRule);
  }

  private static boolean isRule(String column) {
    return Cells.nameKey(column).startsWith(PREFIX);
  }

  Set<String> names() {
    return columns.keySet();
  }

  Collection<Integer> positions() {
    return columns.values();
  }

  /** A menu with the current row's recommendations. */
  Menu addTo(Menu menu, ChoiceValues values) {
    Map<String, Integer> recommendations = new HashMap<>();
    columns.forEach(
        (rule, column) -> {
          if (!values.isEmpty(column)) {
            recommendations.put(rule, values.position(column, menu));
          }
        });
    return recommendations.isEmpty() ? menu : menu.withRecommendations(recommendations);
  }

  Stream<String> warnings() {
    return rows.header().names().stream()
        .filter(column -> column.startsWith("rule."))
        .limit(1)
        .map(
            column ->
                "Warning: column "
                    + column
                    + " is not used. If it is a rule that R has renamed, call it "
                    + column.replaceFirst("\\.", ":")
                    + " again.");
  }
}
