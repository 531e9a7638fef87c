package mrci.input.layout;

import java.util.List;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.input.table.Cells;
import mrci.input.table.CountRows;
import mrci.input.table.Rows;
import org.apache.commons.math3.fraction.BigFraction;

/** A count of choices that is a column, or arithmetic on columns such as {@code n*rate}. */
public final class CountFormula {
  /** A rate is printed with few digits, so its product may miss a whole number by this much. */
  private static final BigFraction SLACK = new BigFraction(1, 100);

  private CountFormula() {}

  /** Binds the text of an option to a file's rows. */
  public static CountRows.Count of(Rows rows, String option, String text, NumberReader numbers) {
    if (rows.header().has(text)) {
      return new CountRows.Count(List.of(rows.header().column(text)), null);
    }
    String given = option + " " + Cells.quote(text);
    Formula formula = new Formula(text, rows.header(), () -> given);
    if (formula.columns().isEmpty()) {
      throw new InputException(
          given + " names no column. Give a column, or arithmetic such as n*rate.");
    }
    return new CountRows.Count(
        formula.columns(),
        () -> {
          try {
            BigFraction count =
                formula.value(
                    (column, percent) -> {
                      String cell = rows.cell(column);
                      return cell.endsWith("%")
                          ? numbers
                              .share(cell, () -> rows.location(column))
                              .multiply(percent ? 100 : 1)
                          : numbers.amount(cell, () -> rows.location(column));
                    });
            long whole = Math.round(count.doubleValue());
            if (whole < 0 || count.subtract(whole).abs().compareTo(SLACK) > 0) {
              throw rows.error(
                  formula.columns().get(0),
                  given
                      + " gives "
                      + Lottery.format(count)
                      + ", and must be within 0.01 of a whole number, 0 or more. Correct it, or"
                      + " give the counts in columns of their own.");
            }
            return String.valueOf(whole);
          } catch (ArithmeticException e) {
            throw new InputException(
                rows.location(formula.columns().get(0))
                    + ": "
                    + given
                    + " divides by 0. Correct it, or leave the row out with --where.",
                e);
          }
        });
  }
}
