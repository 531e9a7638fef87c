package mrci.input.table;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Looks at the first row, to tell columns option1, option2... that name the options from those that
 * hold lotteries. It adds the column {@link #MARK} if they are names.
 */
public final class OptionNames extends Step {
  /** The column whose presence says that the options are no lotteries. */
  public static final String MARK = "@names";

  private final Header header;
  private final boolean hasRow;
  private boolean started;

  /** Reads one row ahead. */
  public OptionNames(Rows source, Header file) throws IOException {
    super(source);
    // The layout has not yet asked for its columns.
    file.keepAll(true);
    hasRow = source.next();
    List<String> names = source.header().names();
    boolean lotteries =
        !hasRow
            || IntStream.range(0, names.size())
                .filter(column -> Cells.nameKey(names.get(column)).matches("option[12]"))
                .mapToObj(source::peek)
                .anyMatch(cell -> cell.contains("@") || Cells.isNumber(cell));
    file.keepAll(false);
    header = lotteries ? source.header() : source.header().with(List.of(MARK), true, added -> {});
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public boolean next() throws IOException {
    if (started) {
      return source.next();
    }
    started = true;
    return hasRow;
  }

  @Override
  String added(int added) {
    return "";
  }
}
