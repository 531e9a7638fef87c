package mrci.input.layout;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** How the rows of one file turn into choices. An instance is bound to that file's {@link Rows}. */
public interface Layout {
  /**
   * The positions of a layout's columns; -1 where it has none.
   *
   * @param subject the id, which every layout has
   * @param lab the place within which ids are unique
   * @param choice the column to blame for a choice that no rule covers
   * @param menu the columns that together determine the menu
   * @param traits the columns of facts about a subject, by the name of the fact
   */
  record Columns(
      int subject,
      int lab,
      int choice,
      int count,
      List<Integer> menu,
      Map<String, Integer> traits) {}

  /** The name for notes, as in "read as a lottery table". */
  String name();

  Dataset.Kind kind();

  Columns columns();

  /** Why the current row is not analysed, if it is not. */
  @Nullable String exclusion();

  /**
   * The menu of the current row. It is asked for once for each distinct content of the menu
   * columns.
   */
  Menu menu();

  /** The position of the option chosen in the current row. */
  int choice(Menu menu);

  /** The most lotteries that a row can offer. */
  default int lotteries() {
    return kind() == Dataset.Kind.LOTTERIES ? 2 : 0;
  }

  /** The columns that a mapping reads payoffs and chances from. */
  default List<Integer> lotteryColumns() {
    return List.of();
  }

  /**
   * Where the last of three or more lotteries has only zeros in its cells, if it has in the current
   * row.
   */
  default Optional<String> padding() {
    return Optional.empty();
  }

  /** The columns that name each place's lottery, where a choice is read as a place. */
  default List<Integer> nameColumns() {
    return List.of();
  }

  /** How its cells name options, if they do. */
  default @Nullable ChoiceValues values() {
    return null;
  }

  /** The user's own rules, as far as the rows so far have shown them. */
  default Set<String> ownRules() {
    return Set.of();
  }

  default List<String> notes() {
    return List.of();
  }
}
