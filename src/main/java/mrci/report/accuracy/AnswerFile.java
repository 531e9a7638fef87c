package mrci.report.accuracy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import mrci.input.file.FileOptions;
import mrci.input.file.HeaderSearch;
import mrci.input.file.InputFile;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Rows;
import mrci.study.Answer;

/** Reads the results of other programs, from any kind of table. */
public final class AnswerFile {
  private AnswerFile() {}

  public static List<Answer> read(Path file) throws IOException {
    try (InputFile source =
        new InputFile(
            file,
            new FileOptions(
                Optional.empty(),
                Optional.empty(),
                "--sheet",
                '.',
                false,
                new HeaderSearch(List.of(), List.of(), 0, true),
                Optional.empty(),
                false))) {
      try {
        return answers(source.open());
      } catch (IOException e) {
        throw source.failure(e);
      }
    }
  }

  private static List<Answer> answers(Rows rows) throws IOException {
    Header header = rows.header();
    int solver = header.column("solver");
    int subject = header.column("subject");
    int order = header.optionalColumn("order");
    int value =
        order < 0
            ? header.column("sum_of_squares", unused -> " Give that, or a column order.")
            : header.optionalColumn("sum_of_squares");
    int seconds = header.optionalColumn("seconds");
    List<Answer> answers = new ArrayList<>();
    while (rows.next()) {
      if (rows.cell(solver).isEmpty()) {
        throw rows.error(solver, "give the name of your program.");
      }
      answers.add(
          new Answer(
              header.file() + ", row " + rows.row(),
              rows.cell(solver),
              Cells.identifier(rows.cell(subject)),
              order < 0 || Cells.isMissing(rows.cell(order))
                  ? List.of()
                  : List.of(rows.cell(order).split(" +", -1)),
              number(rows, value, true).stream().mapToLong(BigDecimal::longValue).findFirst(),
              number(rows, seconds, false).map(BigDecimal::doubleValue).orElse(Double.NaN)));
    }
    if (answers.isEmpty()) {
      throw header.error("there are no answers below the header.");
    }
    return answers;
  }

  private static Optional<BigDecimal> number(Rows rows, int column, boolean whole) {
    if (column < 0 || Cells.isMissingOrNan(rows.cell(column))) {
      return Optional.empty();
    }
    try {
      BigDecimal number = new BigDecimal(rows.cell(column));
      if ((whole ? (double) number.longValueExact() : number.doubleValue()) >= 0) {
        return Optional.of(number);
      }
    } catch (NumberFormatException | ArithmeticException e) {
      // The message below serves for every such fault.
    }
    throw rows.error(
        column,
        whole
            ? "give the sum of the squared counts as a whole number, and not the MRCI."
            : "give a number of seconds, or nothing.");
  }
}
