package mrci.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import mrci.input.ReadOptions;
import mrci.input.Setting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** How to read files. Each option sets the {@link Setting} of the same name. */
@SuppressWarnings("UnusedVariable") // The settings are read by name, through the command's spec.
final class InputOptions {

  @Option(
      names = "--where",
      order = 40,
      paramLabel = "CONDITION",
      description =
          "Keep only rows with COL=V1,V2 or COL!=V, or where two columns agree, COL==COL2, or"
              + " differ, COL!==COL2. Repeatable. Lotteries bring the columns domain and"
              + " dominance.")
  private List<String> filters = new ArrayList<>();

  @Option(
      names = "--ignore-shapes",
      order = 41,
      description = "Read each CPC option as (H, pH; L), which reproduces the paper's figures.")
  private boolean ignoreShapes;

  @Option(
      names = "--subject-column",
      order = 42,
      paramLabel = "COL",
      description =
          "The column of subject ids, or several as A+B; @file is the file's name, and @row makes"
              + " each row a subject.")
  private @Nullable String subjectColumn;

  @Option(
      names = "--left",
      order = 43,
      paramLabel = "LOTTERY",
      description = "The left lottery in terms of columns, such as 'x@p%%|0@rest'.")
  private @Nullable String left;

  @Option(
      names = "--right",
      order = 44,
      paramLabel = "LOTTERY",
      description = "The right lottery, such as 'endowment-loss@p|endowment@rest'.")
  private @Nullable String right;

  @Option(
      names = "--lottery",
      order = 44,
      paramLabel = "LOTTERY",
      description =
          "In place of --left and --right: one of 2 to 32 lotteries, in the order shown."
              + " Repeatable.")
  private List<String> lottery = new ArrayList<>();

  @Option(
      names = "--position-columns",
      order = 67,
      paramLabel = "COL1,COL2,...",
      description = "Where each mapped lottery was shown; the lowest value is first.")
  private @Nullable String positionColumns;

  @Option(
      names = "--choice-column",
      order = 45,
      paramLabel = "COL",
      description = "The column of choices.")
  private @Nullable String choiceColumn;

  @Option(
      names = "--left-value",
      order = 46,
      paramLabel = "VALUES",
      description = "What a choice of left looks like (default: left,L,A).")
  private @Nullable String leftValue;

  @Option(
      names = "--right-value",
      order = 47,
      paramLabel = "VALUES",
      description = "What a choice of right looks like (default: right,R,B).")
  private @Nullable String rightValue;

  @Option(
      names = "--count-column",
      order = 48,
      paramLabel = "COL",
      description = "The column that says how many choices a row stands for.")
  private @Nullable String countColumn;

  @Option(
      names = "--problem-column",
      order = 49,
      paramLabel = "COL",
      description = "The column that names the problem.")
  private @Nullable String problemColumn;

  @Option(
      names = "--options",
      order = 50,
      paramLabel = "LIST|COL",
      description =
          "Without lotteries: every menu's options, as 'bus|car', or their column. With --lottery:"
              + " the choice value of each (default: 1|2|3... or A|B|C...).")
  private @Nullable String options;

  @Option(
      names = "--decimal",
      order = 51,
      paramLabel = "point|comma",
      description = "The decimal mark, where numbers such as 1,000 leave it open.")
  private @Nullable String decimal;

  @Option(
      names = "--encoding",
      order = 52,
      paramLabel = "NAME",
      description = "The encoding of text files, such as windows-1250.")
  private @Nullable String encoding;

  @Option(
      names = "--sheet",
      order = 53,
      paramLabel = "NAME",
      description = "The name or number of a workbook's sheet.")
  private @Nullable String sheet;

  @Option(
      names = "--exact-digits",
      order = 54,
      description = "Keep floating-point noise, as in 0.30000000000000004, instead of removing it.")
  private boolean exactDigits;

  @Option(
      names = "--no-header",
      order = 55,
      description =
          "No file has a header. Name columns by position, as #4, or STEM#4 in a problem file.")
  private boolean noHeader;

  @Option(
      names = "--header-row",
      order = 56,
      paramLabel = "N",
      description = "The row of the header in the choice files.")
  private @Nullable String headerRow;

  @Option(
      names = "--subject-pattern",
      order = 57,
      paramLabel = "REGEX",
      description = "The id is the first group of the match in it.")
  private @Nullable String subjectPattern;

  @Option(
      names = "--problem-file",
      order = 58,
      paramLabel = "FILE",
      description = "A table with the lotteries. Repeatable: several stand side by side.")
  private List<String> problemFile = new ArrayList<>();

  @Option(
      names = "--problem-sheet",
      order = 59,
      paramLabel = "NAME",
      description = "The sheet of a problem file or lottery file that is a workbook.")
  private @Nullable String problemSheet;

  @Option(
      names = "--join",
      order = 60,
      paramLabel = "COL[=COL],...|@order",
      description =
          "The keys of the problem file (default: problem), or each subject's order of rows.")
  private @Nullable String join;

  @Option(
      names = "--wide-problems",
      order = 61,
      paramLabel = "SEL",
      description = "A column for each problem: a glob such as 'q*', or FIRST:LAST. Repeatable.")
  private List<String> wideProblems = new ArrayList<>();

  @Option(
      names = "--wide-subjects",
      order = 62,
      paramLabel = "SEL",
      description = "A column for each subject, selected in the same way. Repeatable.")
  private List<String> wideSubjects = new ArrayList<>();

  @Option(
      names = "--switch-column",
      order = 63,
      paramLabel = "COL",
      description = "A price list: the first row of the problem file at which right is chosen.")
  private @Nullable String switchColumn;

  @Option(
      names = "--left-count",
      order = 64,
      paramLabel = "COL",
      description = "The column that counts a row's left choices, or arithmetic such as n*rate.")
  private @Nullable String leftCount;

  @Option(
      names = "--right-count",
      order = 65,
      paramLabel = "COL",
      description = "The column that counts a row's right choices.")
  private @Nullable String rightCount;

  @Option(
      names = "--keep-no-feedback",
      order = 66,
      description = "Keep the first block of a CPC file, which has no feedback.")
  private boolean keepNoFeedback;

  @Option(
      names = "--swap-where",
      order = 67,
      paramLabel = "CONDITION",
      description =
          "Where this holds, written as for --where, the lotteries were shown the other way round."
              + " Repeatable.")
  private List<String> swapWhere = new ArrayList<>();

  @Option(
      names = "--negate-where",
      order = 67,
      paramLabel = "CONDITION",
      description =
          "Where this holds, written as for --where, every mapped payoff changes its sign: for"
              + " losses that are stored as positive amounts. Repeatable.")
  private List<String> negateWhere = new ArrayList<>();

  @Option(
      names = "--choice-is",
      order = 67,
      paramLabel = "position|lottery",
      description =
          "With --swap-where or --position-columns: whether a choice names a place on the screen,"
              + " as a key does, or a mapped lottery (default: lottery). With --lottery-names,"
              + " position confirms that choices are places.")
  private @Nullable String choiceIs;

  @Option(
      names = "--lottery-file",
      order = 60,
      paramLabel = "FILE",
      description =
          "A table of lotteries: their names first, and then a column lottery, or columns for one"
              + " --lottery.")
  private @Nullable String lotteryFile;

  @Option(
      names = "--lottery-names",
      order = 60,
      paramLabel = "COL1,COL2,...",
      description = "The columns that each name a lottery of that file, in the order shown.")
  private @Nullable String lotteryNames;

  @Option(
      names = "--no-lottery",
      order = 60,
      paramLabel = "VALUES",
      description = "What marks an empty place in a menu, beside an empty cell.")
  private @Nullable String noLottery;

  @Option(
      names = "--choice-names",
      order = 68,
      paramLabel = "COL1,COL2",
      description =
          "The choice is an option's name, and these columns hold the names in the order shown.")
  private @Nullable String choiceNames;

  @Option(
      names = "--screen-sides",
      order = 69,
      description = "In a CPC or BBS file, left is the side on the screen, and not option A.")
  private boolean screenSides;

  @Option(
      names = "--subject-file",
      order = 70,
      paramLabel = "FILE",
      description = "A table with a row for each subject, whose columns serve --by and --where.")
  private @Nullable String subjectFile;

  @Option(
      names = "--subject-key",
      order = 71,
      paramLabel = "COL",
      description = "The subject file's column of ids (default: its first).")
  private @Nullable String subjectKey;

  @Option(
      names = "--subject-sheet",
      order = 72,
      paramLabel = "NAME",
      description = "The sheet of a subject file that is a workbook.")
  private @Nullable String subjectSheet;

  @Option(
      names = "--table",
      order = 73,
      paramLabel = "NAME",
      description = "The table of a z-Tree file (default: subjects).")
  private @Nullable String table;

  @Option(
      names = "--spec",
      order = 39,
      paramLabel = "FILE",
      description = "Input options from a text file, as on the command line.")
  private List<Path> spec = new ArrayList<>();

  /** Every file that is read, beside the choice files. */
  List<Path> otherFiles() {
    return Stream.concat(
            Stream.concat(
                    problemFile.stream(),
                    Stream.of(subjectFile, lotteryFile).filter(Objects::nonNull))
                .map(Main::path),
            spec.stream())
        .toList();
  }

  ReadOptions options(CommandSpec command, boolean digests) {
    Map<Setting, String> settings = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      OptionSpec option = command.findOption(setting.option());
      // To predict, the reference is a model, and no level.
      boolean other = setting == Setting.REFERENCE && !command.mixins().containsKey("comparison");
      Object value = option == null || other ? null : option.getValue();
      if (value instanceof List<?> values) {
        values.forEach(
            one ->
                settings.merge(setting, one.toString(), (first, second) -> first + "\n" + second));
      } else if (value != null) {
        settings.put(setting, value.toString());
      }
    }
    return new ReadOptions(settings, filters, ignoreShapes, digests);
  }
}
