package mrci.input.layout;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Rows;

/**
 * The columns {@code model:NAME}, which hold the chances of the user's own models, in any layout.
 */
public final class ModelColumns {
  private static final String PREFIX = "model:";
  private static final Pattern PLAIN =
      Pattern.compile("([0-9]+\\.?[0-9]*|\\.[0-9]+)([eE][+-]?[0-9]{1,3})?");
  private static final int CACHED_CELLS = 20_000;

  /** A chance that was rounded to two decimals is off by at most this much. */
  private static final double ROUNDING = 0.005 + 1e-12;

  private final Rows rows;
  private final NumberReader numbers;
  private final Map<String, Integer> columns = new TreeMap<>();
  private final Map<String, double[]> known = new HashMap<>();
  private final Map<String, String> notes = new TreeMap<>();

  /** Finds the columns. */
  public ModelColumns(Rows rows, Layout layout, NumberReader numbers) {
    this.rows = rows;
    this.numbers = numbers;
    Header header = rows.header();
    for (String column : header.names()) {
      if (column.startsWith("model.") && !header.isAsked(header.names().indexOf(column))) {
        notes.putIfAbsent(
            "",
            "column "
                + column
                + " is not used. If it holds a model's chances and R has renamed it, call it "
                + column.replaceFirst("\\.", ":")
                + " again.");
      } else if (Cells.nameKey(column).startsWith(PREFIX)) {
        String model = Cells.clean(column.substring(column.indexOf(':') + 1));
        if (layout.kind() == Dataset.Kind.ACTIVE_SETS) {
          notes.put(
              model, "column " + column + " is not used, since an instance table has no menus.");
        } else if (model.isEmpty()
            || model.contains(",")
            || columns.put(model, header.column(column)) != null) {
          throw header.error(
              "column "
                  + Cells.quote(column)
                  + " needs a model name of its own, without a comma, as in model:mine.");
        }
      }
    }
  }

  public Set<String> names() {
    return columns.keySet();
  }

  /**
   * Gives a subject the current row's chances.
   *
   * @param order for each place on the screen, the mapped option that was there; empty if they are
   *     as mapped
   */
  public void give(Subject.Builder subject, Menu shown, List<Integer> order, long count) {
    columns.forEach(
        (model, column) -> {
          double[] mapped = chances(column, shown.size());
          double[] chances =
              order.isEmpty()
                  ? mapped
                  : order.stream().mapToDouble(option -> mapped[option]).toArray();
          if (subject.give(model, shown, chances, count) && !notes.containsKey(model)) {
            notes.put(
                model,
                "the chances of model "
                    + model
                    + " differ between rows of one subject and menu, first at "
                    + rows.location(column)
                    + ". Their mean is used.");
          }
        });
  }

  private double[] chances(int column, int options) {
    String cell = rows.cell(column);
    double[] given = known.get(cell);
    if (given == null) {
      if (known.size() == CACHED_CELLS) {
        known.clear();
      }
      given = parse(column, cell);
      known.put(cell, given);
    }
    if (given.length != options) {
      throw rows.error(
          column,
          "this menu has "
              + options
              + " options. Give "
              + (options == 2
                  ? "the chance of the one that is mapped as left."
                  : "a chance for each, in the order in which they are mapped, joined by |."));
    }
    return given;
  }

  /** One chance stands for a pair. An empty place in a menu may have an empty chance. */
  private double[] parse(int column, String cell) {
    String[] parts = cell.split("\\|", -1);
    double[] chances =
        Stream.of(parts)
            .map(Cells::clean)
            .filter(part -> !Cells.isMissingOrNan(part))
            .mapToDouble(part -> chance(column, part))
            .toArray();
    if (chances.length == 0 || (chances.length == 1 && parts.length > 1)) {
      throw rows.error(
          column,
          "the model's chance is missing. Give one in every row that is analysed, or leave such"
              + " rows out with --where.");
    }
    if (chances.length == 1) {
      return new double[] {chances[0], 1 - chances[0]};
    }
    double sum = Arrays.stream(chances).sum();
    if (Math.abs(sum - 1) > ROUNDING * chances.length) {
      throw rows.error(
          column,
          "these chances sum to "
              + (float) sum
              + ", and must sum to 1. Give a chance for each option.");
    }
    return Arrays.stream(chances).map(chance -> chance / sum).toArray();
  }

  /** A model's chances need not be exact, and have more digits than those of a lottery may. */
  private double chance(int column, String text) {
    String plain = text.replace(',', '.');
    double chance =
        PLAIN.matcher(plain).matches()
            ? Double.parseDouble(plain)
            : numbers.share(text, () -> rows.location(column)).doubleValue();
    if (!(chance >= 0 && chance <= 1)) {
      throw rows.error(
          column,
          "a model's chance must be from 0 to 1. Write a percentage with %, and turn log-odds into"
              + " chances.");
    }
    return chance;
  }

  public Collection<String> notes() {
    return notes.values();
  }
}
