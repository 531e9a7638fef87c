package mrci.input;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.input.file.FileOptions;
import mrci.input.file.HeaderSearch;
import mrci.input.file.InputFile;
import mrci.input.layout.Layout;
import mrci.input.layout.Layouts;
import mrci.input.layout.Mapping;
import mrci.input.layout.NamedLotteries;
import mrci.input.layout.NumberReader;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.JoinedRows;
import mrci.input.table.RowFilter;
import mrci.input.table.Rows;
import org.jspecify.annotations.Nullable;

/** Turns the user's options into what each stage of reading needs. */
final class Stages {
  private final ReadOptions options;
  private final Optional<Character> decimalMark;
  private final Reshaping reshaping;
  private final List<RowFilter> filters;
  private final List<RowFilter> swaps;
  private final List<RowFilter> negations;
  private @Nullable NamedLotteries named;

  /** With {@code bare}, a list of problems without choices is read too. */
  Stages(ReadOptions options, boolean bare) {
    this.options = options;
    this.decimalMark = options.get(Setting.DECIMAL).map(Stages::mark);
    this.reshaping = new Reshaping(options, bare);
    this.filters = conditions("--where", options.filters());
    this.swaps = conditions(Setting.SWAP_WHERE.option(), options.all(Setting.SWAP_WHERE));
    this.negations = conditions(Setting.NEGATE_WHERE.option(), options.all(Setting.NEGATE_WHERE));
  }

  ReadOptions options() {
    return options;
  }

  /** The stages for other options, with the same lottery file. */
  Stages with(ReadOptions other) {
    Stages stages = new Stages(other, false);
    stages.named = named;
    return stages;
  }

  private static char mark(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "point", "." -> '.';
      case "comma", "," -> ',';
      default ->
          throw new InputException(
              "--decimal is " + Cells.quote(name) + ", and must be point or comma.");
    };
  }

  Reshaping reshaping() {
    return reshaping;
  }

  InputFile choices(Path file, boolean oneOfSeveral) {
    return source(
        file,
        Setting.SHEET,
        new HeaderSearch(
            reshaping.signatures(Layouts.signatures(given())),
            reshaping.namedSelectors(),
            headerRow(),
            false),
        oneOfSeveral);
  }

  /** Whether a file has the columns that hold the choices. A run that broke off may not. */
  boolean hasChoices(Header header) {
    return reshaping.hasChoices(header).orElseGet(() -> Layouts.hasChoices(header, given()));
  }

  InputFile subjects(Path file) {
    return source(
        file,
        Setting.SUBJECT_SHEET,
        new HeaderSearch(
            options.get(Setting.SUBJECT_KEY).stream()
                .flatMap(key -> Stream.of(List.of(key), List.of(key.split("\\+", -1))))
                .toList(),
            List.of(),
            Math.min(0, headerRow()),
            true),
        false);
  }

  /** Any column that the mapping or the join names marks a problem file's header. */
  InputFile problems(Path file) {
    List<List<String>> names =
        Stream.concat(
                Stream.of(
                        options.get(Setting.LEFT).orElse("left"),
                        options.get(Setting.RIGHT).orElse("right"),
                        options.get(Setting.LOTTERY).orElse("option1"))
                    .flatMap(Reshaping::columnNames),
                reshaping.keys().stream().map(JoinedRows.Key::other))
            .filter(
                name ->
                    name.chars().anyMatch(Character::isLetter)
                        && !name.contains("#")
                        && !name.equals("rest"))
            .map(List::of)
            .toList();
    return source(
        file,
        Setting.PROBLEM_SHEET,
        new HeaderSearch(names, List.of(), Math.min(0, headerRow()), true),
        false);
  }

  InputFile lotteries(Path file) {
    return source(
        file,
        Setting.PROBLEM_SHEET,
        new HeaderSearch(
            Reshaping.columnNames(options.get(Setting.LOTTERY).orElse("lottery"))
                .filter(name -> name.matches("\\p{L}.*") && !name.equals("rest"))
                .map(List::of)
                .toList(),
            List.of(),
            Math.min(0, headerRow()),
            true),
        false);
  }

  FileSummary loadLotteries(InputFile source) throws IOException {
    Rows rows = source.open();
    NumberReader numbers = numbers();
    NamedLotteries loaded = new NamedLotteries(rows, options.all(Setting.LOTTERY), numbers);
    named = loaded;
    return new FileSummary(
        source.name(),
        "a lottery file",
        loaded.size(),
        Map.of(),
        Stream.concat(FileScan.formatNotes(rows).stream(), loaded.notes().stream()).toList(),
        source.finish());
  }

  boolean namesLotteries() {
    return named != null;
  }

  boolean choicesArePositions() {
    String meaning = options.get(Setting.CHOICE_IS).orElse("lottery");
    if (!meaning.matches("(?i)lottery|position")) {
      throw new InputException(
          "--choice-is is " + Cells.quote(meaning) + ", and must be position or lottery.");
    }
    return meaning.equalsIgnoreCase("position");
  }

  private InputFile source(Path file, Setting sheet, HeaderSearch search, boolean mayBreakOff) {
    return new InputFile(
        file,
        new FileOptions(
            options.get(Setting.ENCODING),
            options.get(sheet),
            sheet.option(),
            decimalMark.orElse('.'),
            options.digests(),
            search,
            options.get(Setting.TABLE),
            mayBreakOff));
  }

  private int headerRow() {
    String row = options.get(Setting.HEADER_ROW).orElse("");
    if (options.has(Setting.HEADER_ROW)
        && (!row.matches("[1-9][0-9]{0,5}") || options.isOn(Setting.NO_HEADER))) {
      throw new InputException(
          "--header-row is "
              + Cells.quote(row)
              + ". It must be a row's number, from 1, and cannot go with --no-header.");
    }
    return options.isOn(Setting.NO_HEADER)
        ? HeaderSearch.NONE
        : row.isEmpty() ? 0 : Integer.parseInt(row);
  }

  private List<RowFilter> conditions(String option, List<String> texts) {
    return texts.stream().map(condition -> new RowFilter(option, condition, repairs())).toList();
  }

  List<RowFilter> filters() {
    return filters;
  }

  Sides sides(Rows rows, Layout layout, NumberReader numbers) {
    if (choicesArePositions()
        && layout.lotteries() == 0
        && (options.has(Setting.OPTIONS) || rows.header().has("options"))) {
      throw rows.header()
          .error(
              "these choices name their options, and so cannot name a position. Drop --choice-is.");
    }
    return new Sides(
        rows,
        layout,
        numbers,
        swaps,
        options.isOn(Setting.SCREEN_SIDES),
        options.get(Setting.POSITION_COLUMNS).map(Cells::list).orElse(List.of()));
  }

  List<RowFilter> allConditions() {
    return Stream.of(filters, swaps, negations).flatMap(List::stream).toList();
  }

  NumberReader numbers() {
    return new NumberReader(decimalMark, repairs());
  }

  Optional<String> strata() {
    if (options.has(Setting.STRATA) && !options.has(Setting.BY)) {
      throw new InputException("--strata needs --by too.");
    }
    return options.get(Setting.STRATA);
  }

  Optional<String> by() {
    return options.get(Setting.BY);
  }

  /** What the columns of a reshaped file mean. */
  Mapping mapping(Header header) {
    return reshaping.completed(given(), header);
  }

  private Mapping given() {
    Map<Mapping.Key, String> values = new EnumMap<>(Mapping.Key.class);
    for (Mapping.Key key : Mapping.Key.values()) {
      options.get(Setting.valueOf(key.name())).ifPresent(value -> values.put(key, value));
    }
    return new Mapping(
        values,
        options.ignoreShapes(),
        options.isOn(Setting.KEEP_NO_FEEDBACK),
        options.isOn(Setting.SCREEN_SIDES),
        named,
        negations);
  }

  private boolean repairs() {
    return !options.isOn(Setting.EXACT_DIGITS);
  }
}
