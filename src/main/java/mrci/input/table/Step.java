package mrci.input.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows made from other rows as they stream by, with the same columns and some more. */
abstract class Step implements Rows {
  final Rows source;
  private final int width;

  Step(Rows source) {
    this.source = source;
    this.width = source.header().names().size();
  }

  /**
   * The source column that an added column shows in the current row, or -1 if it has a text of its
   * own.
   */
  int origin(int added) {
    return -1;
  }

  /** The text of an added column that has no origin. */
  abstract String added(int added);

  /** The same without any check. */
  String peekAdded(int added) {
    return added(added);
  }

  String addedLocation(int added) {
    return Rows.super.location(width + added);
  }

  private int inSource(int column) {
    return column < width ? column : origin(column - width);
  }

  @Override
  public boolean next() throws IOException {
    return source.next();
  }

  @Override
  public final long row() {
    return source.row();
  }

  @Override
  public final String cell(int column) {
    return inSource(column) < 0 ? added(column - width) : source.cell(inSource(column));
  }

  @Override
  public final String peek(int column) {
    return inSource(column) < 0 ? peekAdded(column - width) : source.peek(inSource(column));
  }

  @Override
  public @Nullable Label label(int column) {
    return inSource(column) < 0 ? null : source.label(inSource(column));
  }

  @Override
  public boolean repeatsHeader(int column) {
    return inSource(column) >= 0 && source.repeatsHeader(inSource(column));
  }

  @Override
  public final String location(int column) {
    return inSource(column) < 0 ? addedLocation(column - width) : source.location(inSource(column));
  }

  @Override
  public boolean suggestsDecimalComma() {
    return source.suggestsDecimalComma();
  }

  @Override
  public List<String> notes() {
    return source.notes();
  }

  /** The source's notes and one more. */
  final List<String> notesAnd(String note) {
    return Stream.concat(source.notes().stream(), Stream.of(note)).toList();
  }
}
