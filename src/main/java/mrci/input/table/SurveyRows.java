package mrci.input.table;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Passes over what Qualtrics puts below the header: a row of questions, and a row of import ids.
 */
public final class SurveyRows implements Rows {
  private final Rows source;
  private final Deque<Snapshot> ahead = new ArrayDeque<>();
  private @Nullable Snapshot current;
  private int skipped = -1;

  /** Takes any rows. Those of other programs come through as they are. */
  public SurveyRows(Rows source) {
    this.source = source;
    source.header().spareColumn("ResponseId");
  }

  @Override
  public boolean next() throws IOException {
    if (skipped < 0) {
      lookAhead();
    }
    current = ahead.poll();
    return current != null || source.next();
  }

  private void lookAhead() throws IOException {
    skipped = 0;
    while (ahead.size() < 2 && source.next()) {
      Snapshot row = new Snapshot(source);
      ahead.add(row);
      // Its workbooks have only the row of questions.
      if (row.anyCell(cell -> cell.matches("\\{.ImportId.:.*") || cell.equals("Response ID"))) {
        skipped = ahead.size();
      }
    }
    for (int row = 0; row < skipped; row++) {
      ahead.remove();
    }
  }

  @Override
  public Header header() {
    return source.header();
  }

  @Override
  public long row() {
    return current == null ? source.row() : current.row();
  }

  @Override
  public long blanksBefore() {
    return current == null ? source.blanksBefore() : current.blanksBefore();
  }

  @Override
  public String cell(int column) {
    return current == null ? source.cell(column) : current.cell(column);
  }

  @Override
  public String peek(int column) {
    return current == null ? source.peek(column) : current.peek(column);
  }

  @Override
  public @Nullable Label label(int column) {
    return current == null ? source.label(column) : current.label(column);
  }

  @Override
  public boolean suggestsDecimalComma() {
    return source.suggestsDecimalComma();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(source.notes());
    if (skipped > 0) {
      notes.add(
          "skipped the "
              + (skipped == 1 ? "extra header row" : "two extra header rows")
              + " of a Qualtrics export.");
    }
    return notes;
  }
}
