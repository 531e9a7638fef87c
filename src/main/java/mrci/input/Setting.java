package mrci.input;

import java.util.Locale;

/**
 * A way to say how files are read. Each is described here alone: the command line, {@code --spec}
 * and the R and Python packages take it from here. docs/input.md explains them with examples.
 *
 * <p>A switch takes {@code true}. The values of one that is repeatable stand one on each line.
 */
public enum Setting {
  SUBJECT_COLUMN(
      "COL",
      "The column of subject ids, or several as A+B; @file is the file's name, and @row makes each"
          + " row a subject."),
  LEFT("LOTTERY", "The left lottery in terms of columns, such as 'x@p%|0@rest'."),
  RIGHT("LOTTERY", "The right lottery, such as 'endowment-loss@p|endowment@rest'."),
  LOTTERY(
      "LOTTERY*", "In place of --left and --right: one of 2 to 32 lotteries, in the order shown."),
  CHOICE_COLUMN("COL", "The column of choices."),
  LEFT_VALUE("VALUES", "What a choice of left looks like (default: left,L,A)."),
  RIGHT_VALUE("VALUES", "What a choice of right looks like (default: right,R,B)."),
  COUNT_COLUMN("COL", "The column that says how many choices a row stands for."),
  PROBLEM_COLUMN("COL", "The column that names the problem."),
  OPTIONS(
      "LIST|COL",
      "Without lotteries: every menu's options, as 'bus|car', or their column. With --lottery: the"
          + " choice value of each (default: 1|2|3... or A|B|C...)."),
  DECIMAL("point|comma", "The decimal mark, where numbers such as 1,000 leave it open."),
  ENCODING("NAME", "The encoding of text files, such as windows-1250."),
  SHEET("NAME", "The name or number of a workbook's sheet."),
  EXACT_DIGITS("Keep floating-point noise, as in 0.30000000000000004, instead of removing it."),
  NO_HEADER("No file has a header. Name columns by position, as #4, or STEM#4 in a problem file."),
  HEADER_ROW("N", "The row of the header in the choice files."),
  SUBJECT_PATTERN("REGEX", "The id is the first group of the match in it."),
  PROBLEM_FILE("FILE*", "A table with the lotteries. Several stand side by side."),
  PROBLEM_SHEET("NAME", "The sheet of a problem file or lottery file that is a workbook."),
  JOIN(
      "COL[=COL],...|@order",
      "The keys of the problem file (default: problem), or each subject's order of rows."),
  LOTTERY_FILE(
      "FILE",
      "A table of lotteries: their names first, and then a column lottery, or columns for one"
          + " --lottery."),
  LOTTERY_NAMES(
      "COL1,COL2,...", "The columns that each name a lottery of that file, in the order shown."),
  NO_LOTTERY("VALUES", "What marks an empty place in a menu, beside an empty cell."),
  WIDE_PROBLEMS("SEL*", "A column for each problem: a glob such as 'q*', or FIRST:LAST."),
  WIDE_SUBJECTS("SEL*", "A column for each subject, selected in the same way."),
  SWITCH_COLUMN("COL", "A price list: the first row of the problem file at which right is chosen."),
  LEFT_COUNT("COL", "The column that counts a row's left choices, or arithmetic such as n*rate."),
  RIGHT_COUNT("COL", "The column that counts a row's right choices."),
  KEEP_NO_FEEDBACK("Keep the first block of a CPC file, which has no feedback."),
  POSITION_COLUMNS(
      "COL1,COL2,...", "Where each mapped lottery was shown; the lowest value is first."),
  SWAP_WHERE(
      "CONDITION*",
      "Where this holds, written as for --where, the lotteries were shown the other way round."),
  CHOICE_IS(
      "position|lottery",
      "With --swap-where or --position-columns: whether a choice names a place on the screen, as a"
          + " key does, or a mapped lottery (default: lottery). With --lottery-names, position"
          + " confirms that choices are places."),
  CHOICE_NAMES(
      "COL1,COL2",
      "The choice is an option's name, and these columns hold the names in the order shown."),
  SCREEN_SIDES("In a CPC or BBS file, left is the side on the screen, and not option A."),
  SUBJECT_FILE(
      "FILE", "A table with a row for each subject, whose columns serve --by and --where."),
  SUBJECT_KEY("COL", "The subject file's column of ids (default: its first)."),
  SUBJECT_SHEET("NAME", "The sheet of a subject file that is a workbook."),
  TABLE("NAME", "The table of a z-Tree file (default: subjects)."),
  NEGATE_WHERE(
      "CONDITION*",
      "Where this holds, written as for --where, every mapped payoff changes its sign: for losses"
          + " that are stored as positive amounts."),
  RULE_FILE(
      "FILE*",
      "Your own rules: a column menu, with the keys from 'mrci export --as menus', and columns"
          + " rule:NAME with the number of the option that each recommends, or nothing."),
  /** The column whose levels divide the choices into {@link Reading#groups}. */
  BY,
  /** The level of that column which comes first among the groups. */
  REFERENCE,
  /** The column whose levels divide the groups into {@link Reading#strata}. */
  STRATA;

  private static final String REPEATABLE = "*";

  private final String value;
  private final String description;

  /** One that only some commands take, and that they describe themselves. */
  Setting() {
    this("");
  }

  /** A switch. */
  Setting(String description) {
    this("", description);
  }

  /** {@code value} is what the help calls its value, with a star if it is repeatable. */
  Setting(String value, String description) {
    this.value = value;
    this.description = description;
  }

  /** The command-line option, such as {@code --subject-column}. */
  public String option() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * What the help calls its value, such as COL; an empty string for a switch.
   *
   * @since 0.5.0
   */
  public String valueLabel() {
    return value.replace(REPEATABLE, "");
  }

  /**
   * Whether it takes several values.
   *
   * @since 0.5.0
   */
  public boolean isRepeatable() {
    return value.endsWith(REPEATABLE);
  }

  /**
   * What it does; an empty string for those that divide the choices into groups.
   *
   * @since 0.5.0
   */
  public String description() {
    return description;
  }
}
