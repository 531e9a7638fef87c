package mrci.input.table;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds the choice at each row of a price list, from the first row at which right is chosen. */
public final class SwitchRows extends Step {
  private final JoinedRows list;
  private final Header header;
  private final int switchColumn;
  private boolean admitted;

  private final @Nullable PriceLists guard;

  /**
   * Takes rows that have been unfolded into their list's problems.
   *
   * @param subject the column of ids, if the user has not said which list a row belongs to
   */
  public SwitchRows(JoinedRows list, String column, Optional<String> subject) {
    super(list);
    this.list = list;
    this.guard = subject.map(ids -> new PriceLists(list, ids)).orElse(null);
    this.switchColumn = list.header().column(column);
    this.header = list.header().with(List.of("choice"), true, added -> {});
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    boolean more = list.next();
    admitted &= list.listPosition() > 0;
    return more;
  }

  @Override
  String added(int added) {
    String cell = list.cell(switchColumn);
    if (Cells.isMissingOrNan(cell)) {
      return "";
    }
    if (guard != null && !admitted) {
      guard.admit(switchColumn);
      admitted = true;
    }
    String number = Cells.valueKey(cell);
    int first = number.matches("[0-9]{1,9}") ? Integer.parseInt(number) : 0;
    int never = list.listSize() + 1;
    if (first < 1 || first > never) {
      throw list.error(
          switchColumn,
          "the switch row is out of range. It is the first row at which right is chosen, from 1 to "
              + (never - 1)
              + ", or "
              + never
              + " for never. Correct it, or leave such rows out with "
              + RowFilter.excluding(list.header().names().get(switchColumn), cell)
              + ".");
    }
    return list.listPosition() + 1 < first ? "left" : "right";
  }

  @Override
  String peekAdded(int added) {
    return "";
  }

  @Override
  String addedLocation(int added) {
    return list.location(switchColumn);
  }

  @Override
  public boolean repeatsHeader(int column) {
    return list.repeatsHeader(switchColumn);
  }

  @Override
  public List<String> notes() {
    return Stream.concat(
            notesAnd("each switch row was unfolded into a row for each problem of its list.")
                .stream(),
            Stream.ofNullable(guard).flatMap(lists -> lists.note().stream()))
        .toList();
  }
}
