package mrci.input.table;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import mrci.choice.Menu;
import org.jspecify.annotations.Nullable;

/**
 * Splits a row that holds both counts into two, with the columns {@code choice} and {@code count}.
 */
public final class CountRows extends Step {
  /**
   * Where a count comes from.
   *
   * @param columns the columns that it reads, at least one
   * @param computed its text in the current row; null if it is the one column itself
   */
  public record Count(List<Integer> columns, @Nullable Supplier<String> computed) {}

  private final Header header;
  private final List<Count> counts;
  private int side = 1;

  /** Takes the counts of left and of right choices. */
  public CountRows(Rows source, Count left, Count right) {
    super(source);
    this.counts = List.of(left, right);
    if (left.equals(right)) {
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
    return added == 0 || counts.get(side).computed() != null ? -1 : column(side);
  }

  private int column(int of) {
    return counts.get(of).columns().get(0);
  }

  private boolean isMissing(Count count) {
    for (int column : count.columns()) {
      if (Cells.isMissingOrNan(source.peek(column))) {
        return true;
      }
    }
    return false;
  }

  @Override
  String added(int added) {
    if (added == 1) {
      return Objects.requireNonNull(counts.get(side).computed()).get();
    }
    return isMissing(counts.get(0)) && isMissing(counts.get(1)) ? "" : Menu.SIDES.get(side);
  }

  @Override
  String addedLocation(int added) {
    return source.location(column(side));
  }

  @Override
  public boolean repeatsHeader(int column) {
    return source.repeatsHeader(column(0));
  }

  @Override
  public List<String> notes() {
    return notesAnd("each row was unfolded into one for each of its two counts.");
  }
}
