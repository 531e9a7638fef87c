package mrci.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.input.layout.NumberReader;
import mrci.input.table.Header;
import mrci.input.table.Label;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Some of the rows that were used, kept in memory so that a change to the mapping can be tried
 * without reading the files again. It thins out subjects first, and only then their rows, since the
 * signs look at each subject's choices together.
 */
final class RowSample {
  /** Enough to see a reversed or unsigned study at many standard errors. */
  static final int MOST_ROWS = 2400;

  /** Halving these leaves about twice the subjects that a sign needs. */
  private static final int MANY_SUBJECTS = 40;

  private static final long SPREAD = 0x9e3779b97f4a7c15L;

  /** What the rows of one file share. */
  record File(Header header, NumberReader numbers, boolean decimalComma) {}

  /** One row, with only the cells of some columns, and what it was read as. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Row(
      File file,
      long number,
      int[] columns,
      String[] cells,
      @Nullable Label[] labels,
      String subject,
      Menu menu,
      int option,
      long count,
      int luck) {

    String cell(int column) {
      int at = Arrays.binarySearch(columns, column);
      return at < 0 ? "" : cells[at];
    }

    @Nullable Label label(int column) {
      int at = Arrays.binarySearch(columns, column);
      return at < 0 ? null : labels[at];
    }
  }

  private final List<Row> rows = new ArrayList<>();
  private long seen;

  // Each of these halves what is kept.
  private int subjectHalvings;
  private int rowHalvings;

  /** How many halvings something survives: at least k of them with the chance 1 / 2^k. */
  private static int luck(long key) {
    long mixed = key * SPREAD;
    return Long.numberOfLeadingZeros((mixed ^ mixed >>> 29) * SPREAD);
  }

  private boolean keeps(String subject, int luck) {
    return luck >= rowHalvings && luck(subject.hashCode()) >= subjectHalvings;
  }

  /** Counts a row that was used, and says whether to add it. */
  boolean wants(String subject) {
    return keeps(subject, luck(++seen));
  }

  /** {@code columns} are in rising order. */
  void add(
      File file, Rows source, int[] columns, String subject, Menu menu, int option, long count) {
    String[] cells = new String[columns.length];
    @Nullable Label[] labels = new Label[columns.length];
    for (int i = 0; i < columns.length; i++) {
      try {
        cells[i] = source.cell(columns[i]);
        labels[i] = source.label(columns[i]);
      } catch (InputException e) {
        // The row was read without this cell.
        cells[i] = "";
      }
    }
    rows.add(
        new Row(
            file, source.row(), columns, cells, labels, subject, menu, option, count, luck(seen)));
    while (rows.size() > MOST_ROWS) {
      if (rows.stream().map(Row::subject).distinct().count() > MANY_SUBJECTS) {
        subjectHalvings++;
      } else {
        rowHalvings++;
      }
      rows.removeIf(row -> !keeps(row.subject(), row.luck()));
    }
  }

  List<Row> rows() {
    return rows;
  }

  /** The choices in some rows, as they were read. */
  static Dataset choices(List<Row> some) {
    Map<String, Subject.Builder> subjects = new HashMap<>();
    some.forEach(
        row ->
            subjects
                .computeIfAbsent(row.subject(), Subject::builder)
                .add(row.menu(), row.option(), row.count()));
    return new Dataset(
        Dataset.Kind.LOTTERIES,
        subjects.values().stream().map(Subject.Builder::build).toList(),
        List.of());
  }

  /** The rows of each file, to be read again. */
  List<Replay> replays() {
    Map<File, List<Row>> byFile = new LinkedHashMap<>();
    rows.forEach(row -> byFile.computeIfAbsent(row.file(), file -> new ArrayList<>()).add(row));
    return byFile.values().stream().map(Replay::new).toList();
  }

  /** A cursor over the kept rows of one file. */
  static final class Replay implements Rows {
    private final Iterator<Row> rest;
    private Row row;

    private Replay(List<Row> rows) {
      rest = rows.iterator();
      row = rows.get(0);
    }

    NumberReader numbers() {
      return row.file().numbers();
    }

    @Override
    public Header header() {
      return row.file().header();
    }

    @Override
    public boolean next() {
      boolean more = rest.hasNext();
      row = more ? rest.next() : row;
      return more;
    }

    @Override
    public long row() {
      return row.number();
    }

    @Override
    public String cell(int column) {
      return row.cell(column);
    }

    @Override
    public @Nullable Label label(int column) {
      return row.label(column);
    }

    @Override
    public boolean repeatsHeader(int column) {
      return false;
    }

    @Override
    public boolean suggestsDecimalComma() {
      return row.file().decimalComma();
    }

    @Override
    public List<String> notes() {
      return List.of();
    }
  }
}
