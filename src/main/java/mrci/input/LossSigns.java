package mrci.input;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import mrci.choice.Menu;
import mrci.input.signs.Responses;
import mrci.input.table.Cells;

/** Signs that losses are stored as positive amounts, in some columns or in some rows. */
final class LossSigns {
  private static final Pattern LOSS = Pattern.compile("(?i).*(loss|lose|verlust|perte).*");
  private static final int MOST_COLUMNS = 8;

  /**
   * The standard errors by which choices must fall with expected value, in rows that no word marks.
   */
  private static final double FALLING = 3;

  /** The same where a column calls those rows losses. */
  private static final double FALLING_WHERE_NAMED = 1;

  private final ReadOptions options;
  private final Clues clues;
  private final Trials trials;
  private final Remedies remedies;

  /** The columns of payoffs that are never negative. */
  private final List<String> unsigned;

  LossSigns(ReadOptions options, Clues clues, Trials trials) {
    this.options = options;
    this.clues = clues;
    this.trials = trials;
    this.remedies = new Remedies(options);
    this.unsigned =
        remedies.payoffColumns().stream()
            .filter(column -> !clues.signed.contains(Cells.nameKey(column)))
            .toList();
  }

  private static boolean namesALoss(String text) {
    return LOSS.matcher(text).matches() && !text.matches("(?i).*(close|gloss).*");
  }

  private List<String> withOthers(List<String> named) {
    return trials.losses(named, unsigned.stream().limit(MOST_COLUMNS).toList(), remedies::negated);
  }

  /** The columns whose change of sign explains the choices best, whatever their names. */
  Optional<Remedy> bestColumns() {
    return Optional.of(withOthers(List.of()))
        .filter(columns -> !columns.isEmpty())
        .map(remedies::negated);
  }

  /**
   * Every payoff as a loss, if none is one now. It turns the choices round, as reversed codes do.
   */
  Optional<Remedy> everyPayoff() {
    if (options.has(Setting.NEGATE_WHERE) || !areGains(clues.sample.rows())) {
      return Optional.empty();
    }
    return options.filters().stream()
        .filter(condition -> !condition.contains("!="))
        .findFirst()
        .map(condition -> Remedy.of(Setting.NEGATE_WHERE, condition))
        .or(
            () ->
                Optional.of(unsigned).filter(columns -> !columns.isEmpty()).map(remedies::negated));
  }

  /** That columns which are named as losses are never negative. The remedy has any others too. */
  Optional<Suspicion> columns() {
    List<String> named = unsigned.stream().filter(LossSigns::namesALoss).toList();
    if (named.isEmpty() || options.has(Setting.NEGATE_WHERE)) {
      return Optional.empty();
    }
    List<String> losses = withOthers(named);
    List<String> others = losses.subList(named.size(), losses.size());
    Remedy remedy = remedies.negated(losses);
    return Optional.of(
        new Suspicion(
            "unsigned_loss",
            (named.size() == 1
                    ? "Column " + named.get(0) + " is never negative, so it was read as a gain."
                    : "Columns "
                        + String.join(" and ", named)
                        + " are never negative, so they were read as gains.")
                + (others.isEmpty()
                    ? ""
                    : " By the choices, " + String.join(" and ", others) + " may hold losses too."),
            (losses.size() == 1 ? "If it is a loss, " : "If they are losses, ")
                + remedy.advice(options)
                + ".",
            remedy));
  }

  /** That a column marks rows in which people prefer the smaller amounts. */
  Optional<Suspicion> rows() {
    if (options.has(Setting.NEGATE_WHERE)) {
      return Optional.empty();
    }
    Optional<Suspicion> found = Optional.empty();
    double lowest = 0;
    for (SpareColumns.Column column : clues.spare.frames()) {
      for (String value : column.values) {
        boolean named =
            namesALoss(value) || (namesALoss(column.name) && value.matches("(?i)1|true|yes"));
        double strength = named || column.values.size() > 1 ? strengthOfGains(column, value) : 0;
        double beyondBar = strength + (named ? FALLING_WHERE_NAMED : FALLING);
        Remedy remedy = Remedy.of(Setting.NEGATE_WHERE, column.is(value));
        if (beyondBar < lowest
            && (named
                || (!column.speaksOfSides()
                    && !column.holdsCoordinates()
                    && othersRise(column, value)))
            && trials
                .attempt(remedy)
                .filter(trial -> trial.strength() > Math.max(0, trials.strength()))
                .isPresent()) {
          lowest = beyondBar;
          found =
              Optional.of(
                  new Suspicion(
                      "unsigned_rows",
                      "Where "
                          + column.name
                          + " is "
                          + Cells.quote(value)
                          + ", no payoff is negative, yet people took a lottery less often as its"
                          + " expected value rose.",
                      "If the amounts in those rows are losses, "
                          + remedy.advice(options)
                          + "."
                          + (named || column.values.size() > 2
                              ? ""
                              : " If instead the lotteries changed sides there, and a choice is the"
                                  + " key that was pressed, "
                                  + Remedy.of(Setting.SWAP_WHERE, column.is(value))
                                      .and(Setting.CHOICE_IS, "position")
                                      .advice(options)
                                  + "."),
                      remedy));
        }
      }
    }
    return found;
  }

  /** How strongly the rows with a value follow expected value; 0 if they hold a loss already. */
  private double strengthOfGains(SpareColumns.Column column, String value) {
    List<RowSample.Row> rows =
        clues.sample.rows().stream().filter(row -> column.in(row).equals(value)).toList();
    return areGains(rows) ? new Responses(RowSample.choices(rows)).strength() : 0;
  }

  /** Where all rows fall, the choice codes are the likelier fault. */
  private boolean othersRise(SpareColumns.Column column, String value) {
    List<RowSample.Row> rows =
        clues.sample.rows().stream().filter(row -> !column.in(row).equals(value)).toList();
    return !rows.isEmpty()
        && new Responses(RowSample.choices(rows)).strength() > Trials.CLEARLY_BETTER;
  }

  private static boolean areGains(List<RowSample.Row> rows) {
    return !rows.isEmpty()
        && rows.stream().allMatch(row -> row.menu().domain() == Menu.Domain.GAIN);
  }
}
