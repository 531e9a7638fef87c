package mrci.input;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.input.layout.ChoiceValues;
import mrci.input.layout.Layout;
import mrci.input.layout.Layouts;
import mrci.input.layout.NumberReader;
import mrci.input.table.Header;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** Gathers clues from the rows of one file, as they are counted. */
final class ClueScan {
  private final Clues clues;
  private final Rows rows;
  private final Header file;
  private final Layout layout;
  private final List<Integer> nameColumns;
  private final int period;

  /** The choice values, unless the layout has fixed columns. */
  private final @Nullable ChoiceValues values;

  private final RowSample.@Nullable File sampled;
  private int[] keptColumns = {};
  private int watched = -1;

  /**
   * @param file the file's own header, before any reshaping
   * @param conditions the columns that filter or group the rows
   * @param sidesAreGiven whether the options say where the lotteries were shown
   */
  ClueScan(
      Clues clues,
      Rows rows,
      Header file,
      Layout layout,
      NumberReader numbers,
      Set<Integer> conditions,
      boolean sidesAreGiven) {
    this.clues = clues;
    this.rows = rows;
    this.file = file;
    this.layout = layout;
    this.nameColumns = layout.nameColumns();
    this.period = rows.header().has(Header.SESSION) ? rows.header().spareColumn("Period") : -1;
    boolean published = layout.name().startsWith("CPC") || layout.name().equals(Layouts.BBS_NAME);
    this.values = published ? null : layout.values();
    this.sampled =
        values != null && layout.kind() == Dataset.Kind.LOTTERIES
            ? new RowSample.File(rows.header(), numbers, rows.suggestsDecimalComma())
            : null;
    clues.sidesAreGiven |= sidesAreGiven;
    if (values != null) {
      clues.spare.watch(rows, file, layout, conditions);
    }
  }

  /** Looks at the cells of a menu, the first time that they appear. */
  void observeMenu() {
    clues.observeMenu(rows, layout);
  }

  /** Looks at a row that was counted. */
  void observe(String subject, Menu menu, int option, long count) {
    if (period >= 0) {
      clues.periods.add(List.of("Period=" + rows.peek(period), "@treatment=" + rows.peek(1)));
    }
    if (values == null) {
      return;
    }
    clues.spare.observe(rows, file, subject, option, values);
    if (!nameColumns.isEmpty()) {
      clues.observeNames(rows, nameColumns, layout.columns().choice(), option);
    }
    if (sampled != null && clues.sample.wants(subject)) {
      clues.sample.add(sampled, rows, keptColumns(), subject, menu, option, count);
    }
  }

  /** The columns that the mapping reads, and the spare ones that a remedy may yet name. */
  private int[] keptColumns() {
    List<Integer> spare = clues.spare.watchedPositions();
    if (spare.size() != watched) {
      watched = spare.size();
      Header header = rows.header();
      keptColumns =
          IntStream.concat(
                  IntStream.range(0, header.names().size()).filter(header::isAsked),
                  spare.stream().mapToInt(column -> column))
              .distinct()
              .sorted()
              .toArray();
    }
    return keptColumns;
  }
}
