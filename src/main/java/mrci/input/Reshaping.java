package mrci.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.input.file.InputFile;
import mrci.input.layout.CountFormula;
import mrci.input.layout.Layouts;
import mrci.input.layout.Mapping;
import mrci.input.layout.NumberReader;
import mrci.input.layout.RuleColumns;
import mrci.input.table.AddedColumns;
import mrci.input.table.Cells;
import mrci.input.table.ColumnSelector;
import mrci.input.table.CountRows;
import mrci.input.table.Header;
import mrci.input.table.IdColumn;
import mrci.input.table.JoinedRows;
import mrci.input.table.LookupTable;
import mrci.input.table.OptionNames;
import mrci.input.table.Rows;
import mrci.input.table.SurveyRows;
import mrci.input.table.SwitchRows;
import mrci.input.table.WideRows;

/** Chains the steps that turn a file's rows into a row for each choice, with its lotteries. */
final class Reshaping {
  /** The id that a bare list of problems gets. */
  static final String LIST_OF_PROBLEMS = "problems";

  private static final String FILE = "@file";
  private static final String PATH = "@path";

  private static final String ROW = "@row";

  private final ReadOptions options;
  private final boolean bare;
  private final List<ColumnSelector> selectors = new ArrayList<>();
  private final LookupTable problems = new LookupTable("problem");
  private final LookupTable subjects = new LookupTable("subject");

  /** Counted over all files, so that no two rows share an id. */
  private long rowNumber;

  Reshaping(ReadOptions options, boolean bare) {
    this.options = options;
    this.bare = bare;
    for (Setting wide : List.of(Setting.WIDE_PROBLEMS, Setting.WIDE_SUBJECTS)) {
      options.all(wide).forEach(text -> selectors.add(new ColumnSelector(wide.option(), text)));
    }
    needs(Setting.PROBLEM_FILE, Setting.JOIN, Setting.SWITCH_COLUMN);
    if (!options.has(Setting.LOTTERY_FILE)) {
      needs(Setting.PROBLEM_FILE, Setting.PROBLEM_SHEET);
    }
    needs(Setting.LOTTERY_FILE, Setting.LOTTERY_NAMES);
    needs(Setting.LOTTERY_NAMES, Setting.LOTTERY_FILE);
    refuse(
        "the lotteries",
        Setting.LOTTERY_NAMES,
        Setting.LEFT,
        Setting.RIGHT,
        Setting.SWAP_WHERE,
        Setting.POSITION_COLUMNS);
    if (options.has(Setting.CHOICE_IS)
        && !options.has(Setting.SWAP_WHERE)
        && !options.has(Setting.POSITION_COLUMNS)
        && !(options.has(Setting.LOTTERY_NAMES)
            && options.get(Setting.CHOICE_IS).orElse("").equalsIgnoreCase("position"))) {
      throw new InputException(
          "--choice-is needs --swap-where or --position-columns too. Without them, each lottery is"
              + " in the position where it is mapped.");
    }
    excludes(Setting.CHOICE_NAMES, Setting.CHOICE_IS);
    needs(Setting.LEFT_COUNT, Setting.RIGHT_COUNT);
    needs(Setting.SUBJECT_FILE, Setting.SUBJECT_KEY, Setting.SUBJECT_SHEET);
    excludes(
        Setting.CHOICE_NAMES,
        Setting.LEFT_VALUE,
        Setting.RIGHT_VALUE,
        Setting.OPTIONS,
        Setting.SWITCH_COLUMN,
        Setting.LEFT_COUNT);
    if (options.isOn(Setting.SCREEN_SIDES)
        && (options.has(Setting.SWAP_WHERE) || options.has(Setting.CHOICE_NAMES))) {
      throw new InputException(
          "--screen-sides already says where the sides are. Drop --swap-where and --choice-names.");
    }
    refuse("the lotteries", Setting.LOTTERY, Setting.LEFT, Setting.RIGHT);
    refuse("the order", Setting.POSITION_COLUMNS, Setting.SWAP_WHERE);
    if (options.isOn(Setting.SCREEN_SIDES)) {
      refuse("the order", Setting.SCREEN_SIDES, Setting.POSITION_COLUMNS);
    }
    // A glob names a column of switches for each list.

    options
        .get(Setting.SWITCH_COLUMN)
        .filter(name -> name.contains("*") && selectors.isEmpty())
        .ifPresent(glob -> selectors.add(new ColumnSelector(Setting.SWITCH_COLUMN.option(), glob)));
    needs(Setting.RIGHT_COUNT, Setting.LEFT_COUNT);
    excludes(Setting.WIDE_PROBLEMS, Setting.WIDE_SUBJECTS, Setting.CHOICE_COLUMN);
    excludes(Setting.WIDE_SUBJECTS, Setting.CHOICE_COLUMN);
    excludes(Setting.SWITCH_COLUMN, Setting.CHOICE_COLUMN, Setting.LEFT_VALUE, Setting.LEFT_COUNT);
    excludes(Setting.LEFT_COUNT, Setting.CHOICE_COLUMN, Setting.LEFT_VALUE, Setting.COUNT_COLUMN);
  }

  private void needs(Setting needed, Setting... users) {
    for (Setting user : users) {
      if (options.has(user) && !options.has(needed)) {
        throw new InputException(user.option() + " needs " + needed.option() + " too.");
      }
    }
  }

  private void excludes(Setting setting, Setting... others) {
    refuse("the choices", setting, others);
  }

  private void refuse(String what, Setting setting, Setting... others) {
    for (Setting other : others) {
      if (options.has(setting) && options.has(other)) {
        throw new InputException(
            setting.option()
                + " already says where "
                + what
                + (what.endsWith("s") ? " are" : " is")
                + ". Drop "
                + other.option()
                + ".");
      }
    }
  }

  LookupTable problems() {
    return problems;
  }

  LookupTable subjects() {
    return subjects;
  }

  /**
   * The words of a mapped lottery that may be columns, both as whole terms and as parts of a sum.
   */
  static Stream<String> columnNames(String lottery) {
    return Stream.of("[|@*/%\n]", "[-+()|@*/%\n]")
        .flatMap(signs -> Stream.of(lottery.split(signs, -1)))
        .map(name -> Cells.clean(name).replaceFirst("^-", ""));
  }

  /** Whether a file has the columns from which a step makes choices, if any step does. */
  Optional<Boolean> hasChoices(Header header) {
    if (!selectors.isEmpty()) {
      return Optional.of(selectors.stream().anyMatch(selector -> selector.finds(header)));
    }
    return options
        .get(Setting.SWITCH_COLUMN)
        .map(header::has)
        .or(
            () ->
                options
                    .get(Setting.LEFT_COUNT)
                    .map(count -> header.has(count) || columnNames(count).anyMatch(header::has)))
        .or(() -> Optional.of(true).filter(unused -> bare && isListOfProblems(header)));
  }

  /** The keys of the join; none if it is by order. */
  List<JoinedRows.Key> keys() {
    String join =
        options
            .get(Setting.JOIN)
            .orElse(options.has(Setting.SWITCH_COLUMN) ? JoinedRows.ORDER : "problem");
    return join.equals(JoinedRows.ORDER) ? List.of() : JoinedRows.Key.parse(join);
  }

  List<ColumnSelector> namedSelectors() {
    return selectors.stream().filter(selector -> !selector.isPositional()).toList();
  }

  /** The layouts' signatures, with only the names that stand in the file itself. */
  List<List<String>> signatures(List<List<String>> layouts) {
    List<String> instead =
        Stream.of(Setting.SWITCH_COLUMN, Setting.LEFT_COUNT)
            .flatMap(setting -> options.get(setting).stream())
            .filter(name -> selectors.isEmpty())
            .toList();
    List<List<String>> signatures = new ArrayList<>();
    // A count may be arithmetic on columns.
    options
        .get(Setting.LEFT_COUNT)
        .filter(count -> selectors.isEmpty() && count.matches(".*[-+*/].*"))
        .stream()
        .flatMap(Reshaping::columnNames)
        .filter(name -> name.matches("\\p{L}[^-+()]*"))
        .forEach(name -> signatures.add(List.of(name)));
    if (selectors.isEmpty() && instead.isEmpty()) {
      signatures.addAll(layouts);
    } else {
      signatures.add(
          Stream.concat(
                  instead.stream(),
                  options
                      .get(Setting.SUBJECT_COLUMN)
                      .filter(name -> !options.has(Setting.WIDE_SUBJECTS))
                      .stream())
              .toList());
    }
    // An id of several columns is a name of its own only in the rare file that has it.
    String id = options.get(Setting.SUBJECT_COLUMN).orElse("");
    if (id.contains("+")) {
      signatures.addAll(
          signatures.stream()
              .map(
                  names ->
                      names.stream()
                          .flatMap(
                              name ->
                                  name.equals(id)
                                      ? Stream.of(id.split("\\+", -1))
                                      : Stream.of(name))
                          .toList())
              .toList());
    }
    if (bare) {
      List<String> names =
          columnNames(
                  options
                      .get(Setting.LEFT)
                      .or(
                          () ->
                              options
                                  .get(Setting.LOTTERY_NAMES)
                                  .map(list -> list.replace(',', '|')))
                      .or(() -> options.get(Setting.LOTTERY))
                      .orElse("left|option1"))
              .filter(name -> name.matches("\\p{L}.*") && !name.equals("rest"))
              .toList();
      names.forEach(name -> signatures.add(List.of(name)));
      if (names.isEmpty()) {
        signatures.add(names);
      }
    }
    List<List<String>> own =
        signatures.stream()
            .map(
                names ->
                    names.stream().filter(name -> !name.matches("@[a-z]+|(#[0-9]+\\+?)+")).toList())
            .toList();
    return !own.isEmpty() && own.get(0).isEmpty() ? List.of(List.of()) : own;
  }

  Rows apply(Rows file, InputFile source, NumberReader numbers) throws IOException {
    Rows rows =
        !selectors.isEmpty()
                || options.has(Setting.SWITCH_COLUMN)
                || file.header().has("ResponseId")
            ? new SurveyRows(file)
            : file;
    rows = withAddedColumns(rows, source);
    WideRows wide = selectors.isEmpty() ? null : unfold(rows);
    rows = wide == null ? rows : wide;
    List<String> idColumns = idColumns(rows.header());
    if (idColumns.size() > 1 || options.has(Setting.SUBJECT_PATTERN)) {
      rows = new IdColumn(rows, idColumns, options.get(Setting.SUBJECT_PATTERN));
    }
    String id = rows.header().has(IdColumn.NAME) ? IdColumn.NAME : idColumns.get(0);
    if (options.has(Setting.SUBJECT_FILE)) {
      String own = rows.header().has(id) ? id : Layouts.subjectColumn(rows.header());
      rows.header().column(own, unused -> " Name the column of ids with --subject-column.");
      rows = new JoinedRows(rows, subjects, subjectKeys(rows.header(), own, idColumns), "", false);
    }
    if (options.has(Setting.PROBLEM_FILE)) {
      boolean lists = options.has(Setting.SWITCH_COLUMN);
      JoinedRows joined =
          new JoinedRows(rows, problems, keys(), lists || !keys().isEmpty() ? "" : id, lists);
      if (wide != null && options.has(Setting.WIDE_PROBLEMS) && !lists && keys().size() <= 1) {
        wide.orderAdvice(problems.size()).ifPresent(joined::advise);
      }
      rows =
          lists
              ? new SwitchRows(
                  joined,
                  options.get(Setting.SWITCH_COLUMN).orElseThrow(),
                  Optional.of(id).filter(unused -> !options.has(Setting.JOIN)))
              : joined;
    }
    if (options.has(Setting.LEFT_COUNT)) {
      rows =
          new CountRows(
              rows,
              CountFormula.of(
                  rows,
                  Setting.LEFT_COUNT.option(),
                  options.get(Setting.LEFT_COUNT).orElseThrow(),
                  numbers),
              CountFormula.of(
                  rows,
                  Setting.RIGHT_COUNT.option(),
                  options.get(Setting.RIGHT_COUNT).orElseThrow(),
                  numbers));
    }
    return rows.header().has("option2")
            && (RuleColumns.areIn(rows.header()) || rows.header().has("options"))
        ? new OptionNames(rows, file.header())
        : rows;
  }

  /** A key of several parts matches the id's own parts, or the session and the id. */
  private List<JoinedRows.Key> subjectKeys(Header header, String id, List<String> idColumns) {
    List<String> own =
        new ArrayList<>(
            idColumns.size() > 1 && !options.has(Setting.SUBJECT_PATTERN)
                ? idColumns
                : List.of(id));
    String key =
        options
            .get(Setting.SUBJECT_KEY)
            .orElse(
                own.size() > 1 && own.stream().allMatch(subjects::has)
                    ? String.join("+", own)
                    : "#1");
    List<String> parts = subjects.has(key) ? List.of(key) : List.of(key.split("\\+", -1));
    if (parts.size() == 1) {
      return List.of(new JoinedRows.Key(id, key));
    }
    if (parts.size() > own.size()) {
      JoinedRows.labColumn(header).ifPresent(lab -> own.add(0, lab));
    }
    if (parts.size() != own.size()) {
      throw header.error(
          "--subject-key "
              + key
              + " has "
              + parts.size()
              + " parts, and the ids have "
              + own.size()
              + ". Give --subject-column the same parts.");
    }
    // Parts of the same name belong together, and the others pair in their order.
    List<String> others = new ArrayList<>(parts);
    others.removeIf(part -> own.stream().anyMatch(part::equalsIgnoreCase));
    return own.stream()
        .map(
            part ->
                new JoinedRows.Key(
                    part,
                    parts.stream().anyMatch(part::equalsIgnoreCase) || others.isEmpty()
                        ? part
                        : others.remove(0)))
        .toList();
  }

  private Rows withAddedColumns(Rows rows, InputFile source) {
    String stem = source.stem();
    Map<String, Supplier<String>> added =
        new HashMap<>(
            Map.of(FILE, () -> stem, PATH, source::name, ROW, () -> String.valueOf(rowNumber)));
    added
        .keySet()
        .removeIf(
            name ->
                Stream.concat(options.settings().values().stream(), options.filters().stream())
                    .noneMatch(value -> value.contains(name)));
    boolean pooled =
        options.has(Setting.LEFT_COUNT)
            && !options.has(Setting.SUBJECT_COLUMN)
            && !options.has(Setting.WIDE_SUBJECTS)
            && !rows.header().has("subject");
    if (pooled) {
      added.put("subject", () -> stem);
    }
    if (bare && isListOfProblems(rows.header())) {
      String first =
          options.has(Setting.LEFT) || rows.header().has("left")
              ? "left"
              : options.get(Setting.OPTIONS).orElse("1").split("\\|", -1)[0];
      added.putAll(Map.of("subject", () -> LIST_OF_PROBLEMS, "choice", () -> first));
    }
    return added.isEmpty()
        ? rows
        : new AddedColumns(rows, added, () -> rowNumber += 1 + rows.blanksBefore());
  }

  private boolean isListOfProblems(Header header) {
    return hasLotteries(header)
        && !header.has("choice")
        && selectors.isEmpty()
        && Stream.of(Setting.CHOICE_COLUMN, Setting.SWITCH_COLUMN, Setting.LEFT_COUNT)
            .noneMatch(options::has);
  }

  private boolean hasLotteries(Header header) {
    return header.has("left")
        || header.has("option1")
        || options.has(Setting.LEFT)
        || options.has(Setting.LOTTERY)
        || options.has(Setting.LOTTERY_NAMES);
  }

  private WideRows unfold(Rows rows) {
    boolean ofSubjects = options.has(Setting.WIDE_SUBJECTS);
    List<String> reserved = new ArrayList<>(idColumns(rows.header()));
    reserved.addAll(List.of("problem", "left", "right"));
    options.get(Setting.PROBLEM_COLUMN).ifPresent(reserved::add);
    keys().forEach(key -> reserved.add(key.own()));
    return new WideRows(
        rows,
        selectors,
        ofSubjects ? "subject" : "problem",
        reserved,
        !ofSubjects
            && !options.has(Setting.SWITCH_COLUMN)
            && options.has(Setting.PROBLEM_FILE)
            && keys().isEmpty());
  }

  private List<String> idColumns(Header header) {
    String id = options.get(Setting.SUBJECT_COLUMN).orElse("subject");
    return header.has(id) ? List.of(id) : List.of(id.split("\\+", -1));
  }

  /** The user's mapping, with the columns that the steps have added. */
  Mapping completed(Mapping given, Header header) {
    Mapping mapping =
        header.has(IdColumn.NAME) ? given.with(Mapping.Key.SUBJECT_COLUMN, IdColumn.NAME) : given;
    if (options.has(Setting.LEFT_COUNT)) {
      mapping = mapping.with(Mapping.Key.COUNT_COLUMN, "count");
    }
    if (options.has(Setting.PROBLEM_COLUMN)) {
      return mapping;
    }
    if (header.has(JoinedRows.PROBLEM_NAME)
        && keys().size() <= 1
        && !(options.has(Setting.SWITCH_COLUMN) && !keys().isEmpty())) {
      return mapping.with(Mapping.Key.PROBLEM_COLUMN, JoinedRows.PROBLEM_NAME);
    }
    // Otherwise a key or a column's number may stand for several problems, and the lotteries say
    // more.
    boolean reshaped = options.has(Setting.PROBLEM_FILE) || options.has(Setting.WIDE_PROBLEMS);
    return reshaped && hasLotteries(header)
        ? mapping.with(Mapping.Key.PROBLEM_COLUMN, "")
        : mapping;
  }
}
