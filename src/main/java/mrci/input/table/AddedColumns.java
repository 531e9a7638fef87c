package mrci.input.table;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Adds columns that stand in no cell, such as the file's name and the row's number. */
public final class AddedColumns extends Step {
  private final Header header;
  private final List<Supplier<String>> texts;
  private final Runnable onRow;
  private final boolean numbersRows;
  private long blanks;

  /** Takes the text of each new column, by name, and what to do on reaching a row. */
  public AddedColumns(Rows source, Map<String, Supplier<String>> columns, Runnable onRow) {
    super(source);
    SortedMap<String, Supplier<String>> sorted = new TreeMap<>(columns);
    this.header = source.header().with(List.copyOf(sorted.keySet()), true, added -> {});
    this.texts = List.copyOf(sorted.values());
    this.onRow = onRow;
    this.numbersRows = columns.containsKey("@row");
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    boolean more = source.next();
    if (more) {
      onRow.run();
      blanks += source.blanksBefore();
    }
    return more;
  }

  @Override
  String added(int added) {
    return texts.get(added).get();
  }

  @Override
  public List<String> notes() {
    return numbersRows && blanks > 0
        ? notesAnd(
            "@row counts rows whose cells are all empty, so that later rows keep their numbers."
                + " This file has "
                + blanks
                + ".")
        : source.notes();
  }
}
