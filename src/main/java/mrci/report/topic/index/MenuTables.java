package mrci.report.topic.index;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.input.file.RuleFile;
import mrci.report.table.Table;

/** Distinct menus under their keys, for rules that are written in another language. */
public final class MenuTables {
  private record Outcome(String key, int option, Lottery lottery, int outcome) {}

  private MenuTables() {}

  /** A row for each outcome of each distinct menu, with each lottery's lowest payoff first. */
  public static Table menus(Collection<Menu> menus) {
    Map<String, List<Lottery>> distinct = new LinkedHashMap<>();
    for (Menu menu : menus) {
      if (menu.offered().isEmpty()) {
        throw new InputException(
            "These data have no lotteries, so there are no menus for a rule to judge. Give your"
                + " rules as columns rule:NAME of the data.");
      }
      distinct.putIfAbsent(RuleFile.key(menu), menu.offered());
    }
    List<Outcome> rows = new ArrayList<>();
    distinct.forEach(
        (key, lotteries) -> {
          for (int option = 0; option < lotteries.size(); option++) {
            for (int outcome = 0; outcome < lotteries.get(option).size(); outcome++) {
              rows.add(new Outcome(key, option + 1, lotteries.get(option), outcome));
            }
          }
        });
    return Table.of("menus", "The distinct menus", rows)
        .column("menu", Outcome::key)
        .column("option", Outcome::option)
        .column("payoff", row -> row.lottery().payoff(row.outcome()))
        .column("chance", row -> row.lottery().probability(row.outcome()))
        .column("exact_payoff", row -> row.lottery().exactPayoff(row.outcome()).toString())
        .column("exact_chance", row -> row.lottery().exactProbability(row.outcome()).toString())
        .build("");
  }

  /** A rule file, as {@code --rule-file} reads it. */
  public static Table rules(String name, RuleFile rules) {
    Table.Builder<String> table =
        Table.of(name, "What your own rules recommend", rules.keys()).column("menu", key -> key);
    for (String rule : rules.names()) {
      table.column(
          "rule:" + rule,
          key ->
              rules.recommendation(rule, key).stream()
                  .mapToObj(place -> String.valueOf(place + 1))
                  .findAny()
                  .orElse(""));
    }
    return table.build("");
  }
}
