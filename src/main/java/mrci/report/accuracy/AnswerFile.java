package mrci.report.accuracy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import mrci.choice.InputException;
import mrci.input.file.FileOptions;
import mrci.input.file.HeaderSearch;
import mrci.input.file.InputFile;
import mrci.input.layout.NumberReader;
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
                new HeaderSearch(List.of(List.of("solver", "subject")), List.of(), 0, true),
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
    int run = header.optionalColumn("run");
    NumberReader numbers = new NumberReader(Optional.empty(), true);
    List<Answer> answers = new ArrayList<>();
    while (rows.next()) {
      if (rows.cell(solver).isEmpty()) {
        throw rows.error(solver, "give the name of your program.");
      }
      answers.add(
          new Answer(
              header.file() + ", row " + rows.row(),
              Cells.identifier(rows.cell(solver)),
              Cells.identifier(rows.cell(subject)),
              order < 0 || Cells.isMissingOrNan(rows.cell(order))
                  ? List.of()
                  : List.of(rows.cell(order).split(" +", -1)),
              value(rows, value, numbers),
              seconds(rows, seconds),
              run < 0 ? "" : Cells.identifier(rows.cell(run))));
    }
    numbers.finish(rows.suggestsDecimalComma());
    if (answers.isEmpty()) {
      throw header.error("there are no answers below the header.");
    }
    return answers;
  }

  private static boolean isEmpty(Rows rows, int column) {
    return column < 0 || Cells.isMissingOrNan(rows.cell(column));
  }

  private static OptionalLong value(Rows rows, int column, NumberReader numbers) {
    try {
      return isEmpty(rows, column)
          ? OptionalLong.empty()
          : OptionalLong.of(
              numbers.whole(rows.cell(column), 0, Long.MAX_VALUE, () -> rows.location(column)));
    } catch (InputException e) {
      throw rows.error(
          column, "give the sum of the squared counts as a whole number, and not the MRCI.");
    }
  }

  /** A time has more digits than a payoff may, and never a mark for thousands. */
  private static double seconds(Rows rows, int column) {
    if (isEmpty(rows, column)) {
      return Double.NaN;
    }
    String text = rows.cell(column).replace(',', '.');
    if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][+-]?\\d{1,2})?")) {
      throw rows.error(column, "give a number of seconds, or nothing.");
    }
    return Double.parseDouble(text);
  }
}
