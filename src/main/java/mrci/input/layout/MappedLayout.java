package mrci.input.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Limits;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** Any layout with a row per choice. The lottery table and own rules are its default mapping. */
final class MappedLayout implements Layout {

  private final String name;
  private final Rows rows;
  private final LotteryParser notation;
  private final ChoiceValues values;
  private final Columns columns;
  private final RuleColumns rules;
  private final @Nullable MappedLotteries offered;
  private final List<String> notes = new ArrayList<>();
  private final List<Integer> lotteryColumns;
  private final int problemColumn;
  private final int optionsColumn;
  private final List<String> fixedOptions;

  /** A null name stands for the default mapping. */
  MappedLayout(@Nullable String name, Rows rows, Mapping options, NumberReader numbers) {
    Header header = rows.header();
    this.rows = rows;
    this.notation = new LotteryParser(numbers);
    this.rules = new RuleColumns(rows);
    boolean hasRules = !rules.names().isEmpty();
    List<String> list = MappedLotteries.listed(header, options);
    this.values =
        list.isEmpty()
                || (list.size() == 2
                    && options.named() != null
                    && options.has(Mapping.Key.LEFT_VALUE))
            ? ChoiceValues.of(rows, options)
            : ChoiceValues.ofList(
                rows,
                options,
                list.size(),
                options
                    .get(Mapping.Key.OPTIONS)
                    .map(given -> split(given, () -> "--options " + Cells.quote(given)))
                    .orElse(List.of()));
    int subject = subjectColumn(header, options);
    int choice = header.column(options.get(Mapping.Key.CHOICE_COLUMN).orElse("choice"), Advice::of);
    boolean mapsLotteries =
        options.has(Mapping.Key.LEFT)
            || options.has(Mapping.Key.RIGHT)
            || options.has(Mapping.Key.LOTTERY)
            || options.named() != null;
    boolean hasOptions =
        options.has(Mapping.Key.OPTIONS)
            || header.has("options")
            || (values.areNames() && hasRules);
    boolean lotteries =
        mapsLotteries
            || !list.isEmpty()
            || header.has("left")
            || header.has("right")
            || (!hasRules && !hasOptions);
    if (lotteries && list.isEmpty() && options.has(Mapping.Key.OPTIONS)) {
      throw header.error(
          "--options is for menus without lotteries, or for --lottery. Name the two sides with"
              + " --left-value and --right-value.");
    }
    this.offered = lotteries ? new MappedLotteries(rows, options, list, numbers, notation) : null;
    this.lotteryColumns =
        offered == null || offered.areNamed()
            ? List.of()
            : offered.columns().distinct().boxed().toList();
    if (offered != null && offered.areNamed()) {
      values.skipEmptyPlaces(offered::filled);
    }
    String listed = options.get(Mapping.Key.OPTIONS).orElse("options");
    this.fixedOptions =
        listed.contains("|") ? split(listed, () -> "--options " + Cells.quote(listed)) : Menu.SIDES;
    this.optionsColumn =
        lotteries || !hasOptions || listed.contains("|") || values.areNames()
            ? -1
            : header.column(listed);
    if (offered == null && !values.areNames()) {
      values.useOptions(this::listedOptions);
    }
    this.problemColumn =
        optionalColumn(Mapping.Key.PROBLEM_COLUMN, "problem", options, mapsLotteries);
    int count = optionalColumn(Mapping.Key.COUNT_COLUMN, "count", options, mapsLotteries);
    Set<Integer> menu = new TreeSet<>(rules.positions());
    if (offered != null) {
      offered.columns().forEach(menu::add);
      offered.signColumns().forEach(menu::add);
      offered.warnings().forEach(notes::add);
    }
    rules.warnings().forEach(notes::add);
    if (Layouts.BBS_NAME.equals(name) && !options.screenSides() && header.has("UpDown")) {
      notes.add(
          "left means lottery A, as in the paper. So the floor measures a taste for A or B, and not"
              + " for a place. Column UpDown says which was on top: to use it, give"
              + " --screen-sides.");
    }
    if (list.isEmpty()
        && !values.areNames()
        && MappedLotteries.haveColumns(header)
        && !mapsLotteries) {
      notes.add(
          "columns option1, option2... are not used, since "
              + (lotteries
                  ? "left and right hold the lotteries."
                  : "their first row holds no lotteries."));
    }
    menu.addAll(List.of(problemColumn, optionsColumn));
    menu.remove(-1);
    if (!lotteries || hasRules) {
      menu.addAll(values.nameColumns());
    }
    if (!lotteries && !hasRules) {
      notes.add(
          "Warning: no lotteries are mapped, and there is no rule: column. So only the attention"
              + " rules apply, and the excess is 0. If the options are lotteries, map each with"
              + " --lottery.");
    }
    this.columns =
        new Columns(
            subject,
            header.spareColumn(Header.SESSION),
            choice,
            count,
            List.copyOf(menu),
            Map.of());
    this.name = name != null ? name : lotteries ? "a lottery table" : "a table of own rules";
  }

  static int subjectColumn(Header header, Mapping options) {
    return header.column(
        options.get(Mapping.Key.SUBJECT_COLUMN).orElse("subject"),
        names ->
            " Name the column of ids with --subject-column. If each file is a subject, give @file;"
                + " if each row is, @row."
                + Advice.of(names));
  }

  /** In another lab's layout, a column called count or problem may mean anything. */
  private int optionalColumn(
      Mapping.Key setting, String defaultName, Mapping options, boolean foreignLayout) {
    Header header = rows.header();
    if (options.has(setting)) {
      return options
          .get(setting)
          .filter(name -> !name.isEmpty() || setting != Mapping.Key.PROBLEM_COLUMN)
          .map(header::column)
          .orElse(-1);
    }
    if (foreignLayout && header.has(defaultName)) {
      notes.add(
          "column '"
              + defaultName
              + "' is not used. To use it, give "
              + setting.option()
              + " "
              + defaultName
              + ".");
    }
    return foreignLayout ? -1 : header.optionalColumn(defaultName);
  }

  static List<String> split(String listed, Supplier<String> place) {
    List<String> options = Arrays.stream(listed.split("\\|", -1)).map(Cells::clean).toList();
    if (options.size() > Limits.RULES
        || options.stream().anyMatch(Cells::isMissing)
        || options.stream().map(Cells::valueKey).distinct().count() < options.size()) {
      throw NumberReader.error(
          place,
          "list up to "
              + Limits.RULES
              + " distinct options joined by |, as in bus|car|train. None may be empty, NA or a"
              + " dot.");
    }
    return options;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Dataset.Kind kind() {
    return offered == null ? Dataset.Kind.OPTIONS : Dataset.Kind.LOTTERIES;
  }

  @Override
  public int lotteries() {
    return offered == null ? 0 : offered.size();
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public @Nullable String exclusion() {
    return values.missing(columns.choice());
  }

  @Override
  public Menu menu() {
    Menu menu = offered != null ? offered.read() : Menu.ofOptions(options());
    String problem =
        problemColumn < 0 || Cells.isMissing(rows.cell(problemColumn))
            ? ""
            : Cells.identifier(rows.cell(problemColumn));
    return rules.addTo(menu, values).withProblem(problem);
  }

  private List<String> options() {
    if (values.areNames()) {
      return values.names();
    }
    return optionsColumn < 0
        ? fixedOptions
        : split(rows.cell(optionsColumn), () -> rows.location(optionsColumn));
  }

  /** The options of the current row, which need not be well formed yet. */
  private List<String> listedOptions() {
    return optionsColumn < 0 ? fixedOptions : List.of(rows.peek(optionsColumn).split("\\|", -1));
  }

  @Override
  public List<Integer> nameColumns() {
    return offered == null || !offered.areNamed() || values.areNames()
        ? List.of()
        : offered.columns().boxed().toList();
  }

  @Override
  public List<Integer> lotteryColumns() {
    return lotteryColumns;
  }

  @Override
  public Optional<String> padding() {
    return offered == null ? Optional.empty() : offered.padding();
  }

  @Override
  public ChoiceValues values() {
    return values;
  }

  @Override
  public int choice(Menu menu) {
    return values.position(columns.choice(), menu);
  }

  @Override
  public Set<String> ownRules() {
    return rules.names();
  }

  @Override
  public List<String> notes() {
    return Stream.of(
            notes.stream(),
            notation.note().stream(),
            Stream.ofNullable(offered).flatMap(MappedLotteries::notes))
        .flatMap(some -> some)
        .toList();
  }
}
