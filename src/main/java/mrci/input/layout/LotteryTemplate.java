package mrci.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.input.table.Cells;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * One side of a column mapping: lottery notation in which a payoff or a probability may name a
 * column.
 */
final class LotteryTemplate implements Place {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?[0-9.]+([eE][+-]?[0-9]+)?(/[0-9]+)?%?");

  /** Either a formula or a constant; with neither, it is {@code rest}. */
  private record Slot(@Nullable Formula formula, @Nullable BigFraction constant) {
    List<Integer> columns() {
      return formula == null ? List.of() : formula.columns();
    }

    boolean isRead() {
      return !columns().isEmpty();
    }

    /** The first of its columns that is empty in the current row, or -1. */
    int gapIn(Rows rows) {
      for (int column : columns()) {
        if (Cells.isMissingOrNan(rows.cell(column))) {
          return column;
        }
      }
      return -1;
    }

    boolean isEmptyIn(Rows rows) {
      return gapIn(rows) >= 0;
    }
  }

  private record TermSlots(Slot payoff, Slot probability) {}

  private final String text;
  private final Rows rows;
  private final NumberReader numbers;
  private final LotteryParser notation;
  private final List<TermSlots> terms = new ArrayList<>();

  LotteryTemplate(
      Mapping.Key side, String text, Rows rows, NumberReader numbers, LotteryParser notation) {
    this.text = text;
    this.rows = rows;
    this.numbers = numbers;
    this.notation = notation;
    Supplier<String> place = () -> side.option() + " " + Cells.quote(text);
    NumberReader constants = NumberReader.typed();
    for (String[] parts : LotteryParser.split(Cells.plainMinus(text), place)) {
      Slot payoff =
          NUMBER.matcher(parts[0]).matches()
              ? constant(constants.amount(parts[0], place))
              : formula(parts[0], place);
      Slot probability = parts.length == 1 ? constant(BigFraction.ONE) : chance(parts[1], place);
      terms.add(new TermSlots(payoff, probability));
    }
  }

  private static Slot constant(@Nullable BigFraction value) {
    return new Slot(null, value);
  }

  private Slot chance(String term, Supplier<String> place) {
    if (LotteryParser.isRest(term)) {
      return constant(null);
    }
    return NUMBER.matcher(term).matches()
        ? constant(NumberReader.typed().probability(term, place))
        : formula(term, place);
  }

  private Slot formula(String term, Supplier<String> place) {
    return new Slot(new Formula(term, rows.header(), place), null);
  }

  @Override
  public IntStream columns() {
    return terms.stream()
        .flatMap(
            term ->
                Stream.concat(
                    term.payoff().columns().stream(), term.probability().columns().stream()))
        .mapToInt(Integer::intValue)
        .distinct();
  }

  @Override
  public Lottery read() {
    Formula first = terms.get(0).payoff().formula();
    if (!text.contains("@") && first != null && first.isColumn()) {
      // A lone column may hold a whole lottery.
      int column = first.columns().get(0);
      return notation.parse(rows.cell(column), () -> rows.location(column));
    }
    List<LotteryParser.Term> filled = new ArrayList<>();
    for (TermSlots term : terms) {
      readTerm(term).ifPresent(filled::add);
    }
    requireNoGap();
    return notation.assemble(filled, this::location);
  }

  /**
   * An empty probability is padding only beside a slot that the row does fill. Otherwise 'rest'
   * would turn the gap into a sure thing.
   */
  private void requireNoGap() {
    boolean chanceGiven = false;
    boolean payoffGiven = false;
    for (TermSlots term : terms) {
      if (!term.probability().isEmptyIn(rows)) {
        chanceGiven |= term.probability().isRead();
        payoffGiven |= term.payoff().isRead() && !term.payoff().isEmptyIn(rows);
      }
    }
    for (TermSlots term : terms) {
      if (term.probability().isEmptyIn(rows)
          && !chanceGiven
          && !(payoffGiven && isPadding(term.payoff()))) {
        throw rows.error(
            term.probability().gapIn(rows),
            "the probability is missing. Fill it in, or leave such rows out with "
                + RowFilter.excluding(
                    rows.header().names().get(term.probability().gapIn(rows)),
                    rows.cell(term.probability().gapIn(rows)))
                + ".");
      }
    }
  }

  private boolean isPadding(Slot payoff) {
    return payoff.isRead() && (payoff.isEmptyIn(rows) || payoff(payoff).equals(BigFraction.ZERO));
  }

  /** Nothing for an unused slot, which is empty or padded with zeros. */
  private Optional<LotteryParser.Term> readTerm(TermSlots term) {
    BigFraction payoff = term.payoff().isEmptyIn(rows) ? null : payoff(term.payoff());
    if (term.probability().isEmptyIn(rows)) {
      if (payoff == null || payoff.equals(BigFraction.ZERO) || !term.payoff().isRead()) {
        return Optional.empty();
      }
      throw rows.error(
          term.probability().gapIn(rows),
          "the payoff "
              + Lottery.format(payoff)
              + " has no probability. Fill it in, or empty both cells.");
    }
    BigFraction probability = probability(term.probability());
    if (payoff != null) {
      return Optional.of(new LotteryParser.Term(payoff, probability));
    }
    // Without its 'rest' term, the lottery passes only if nothing was left for it.
    if (probability == null || probability.equals(BigFraction.ZERO)) {
      return Optional.empty();
    }
    throw rows.error(
        term.payoff().gapIn(rows),
        "the probability "
            + Lottery.format(probability)
            + " has no payoff. Fill it in, or leave the row out with --where.");
  }

  private BigFraction payoff(Slot slot) {
    if (slot.formula() == null) {
      return Objects.requireNonNull(slot.constant());
    }
    return value(
        slot.formula(),
        (column, percent) -> numbers.amount(rows.cell(column), () -> rows.location(column)));
  }

  private @Nullable BigFraction probability(Slot slot) {
    Formula formula = slot.formula();
    if (formula == null) {
      return slot.constant();
    }
    List<Integer> columns = formula.columns();
    if (columns.size() == 1 && LotteryParser.isRest(rows.cell(columns.get(0)))) {
      return null;
    }
    // A cell with its own % sign is not divided twice.
    BigFraction chance =
        value(
            formula,
            (column, percent) ->
                numbers
                    .share(rows.cell(column), () -> rows.location(column))
                    .multiply(percent && rows.cell(column).endsWith("%") ? 100 : 1));
    return NumberReader.inRange(
        chance,
        formula.isColumn() ? rows.cell(columns.get(0)) : Lottery.format(chance),
        () -> columns.size() == 1 ? rows.location(columns.get(0)) : location());
  }

  private BigFraction value(Formula formula, Formula.Values values) {
    try {
      return formula.value(values);
    } catch (ArithmeticException e) {
      throw new InputException(
          location()
              + ": "
              + Cells.quote(text)
              + " divides by 0, or gives a number with too many digits. Correct it, or leave the"
              + " row out with --where.",
          e);
    }
  }

  private String location() {
    List<String> cells = columns().mapToObj(rows::location).toList();
    String row = rows.header().file() + ", row " + rows.row() + ", ";
    // Cells of one row need its place only once. Those of a problem file bring their own.
    String first =
        cells.isEmpty() ? row : cells.get(0).substring(0, cells.get(0).indexOf(", column ") + 2);
    return cells.isEmpty()
        ? row + "lottery " + text
        : first
            + "columns "
            + cells.stream()
                .map(
                    cell ->
                        cell.startsWith(first)
                            ? cell.substring(first.length() + "column ".length())
                                .replaceFirst(", value '", " '")
                            : cell)
                .collect(Collectors.joining(", "));
  }
}
