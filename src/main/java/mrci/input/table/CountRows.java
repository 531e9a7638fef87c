package mrci.input.table;

import java.io.IOException;
import java.util.List;
import mrci.choice.Menu;

/**
 * Splits a row that holds both counts into two, with the columns {@code choice} and {@code count}.
 */
public final class CountRows extends Step {
  private final Header header;
  private final int[] counts;
  private int side = 1;

  /** Takes the columns that count left and right choices. */
  public CountRows(Rows source, String left, String right) {
    super(source);
    this.counts = new int[] {source.header().column(left), source.header().column(right)};
    if (counts[0] == counts[1]) {
      throw source
          .header()
          .error("--left-count and --right-count name the same column. Give each side its own.");
    }
    this.header = source.header().with(List.of("choice", "count"), true, added -> {});
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    side = 1 - side;
    return side == 1 || source.next();
  }

  @Override
  int origin(int added) {
    return added == 0 ? -1 : counts[side];
  }

  @Override
  String added(int added) {
    return Cells.isMissingOrNan(source.peek(counts[0]))
            && Cells.isMissingOrNan(source.peek(counts[1]))
        ? ""
        : Menu.SIDES.get(side);
  }

  @Override
  String addedLocation(int added) {
    return source.location(counts[side]);
  }

  @Override
  public boolean repeatsHeader(int column) {
    return source.repeatsHeader(counts[0]);
  }

  @Override
  public List<String> notes() {
    return notesAnd("each row was unfolded into one for each of its two counts.");
  }
}
