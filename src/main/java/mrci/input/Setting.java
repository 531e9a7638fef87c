package mrci.input;

import java.util.Locale;

/** A way to say how files are read. Each has the name of its command-line option. */
public enum Setting {
  /**
   * The column of subject ids, or several joined by {@code +}; {@code @file} is the file's name.
   */
  SUBJECT_COLUMN,
  /** The left lottery, in a notation whose terms may name columns. */
  LEFT,
  /** The right lottery, in a notation whose terms may name columns. */
  RIGHT,
  /** The column of choices. */
  CHOICE_COLUMN,
  /** The value, or comma-separated values, that mean a choice of the left option. */
  LEFT_VALUE,
  /** The value, or comma-separated values, that mean a choice of the right option. */
  RIGHT_VALUE,
  /** The column that says how many choices a row stands for. */
  COUNT_COLUMN,
  /** The column that names the problem. */
  PROBLEM_COLUMN,
  /**
   * The options of every menu, such as {@code bus|car|train}, or a column that lists them; with
   * {@link #LOTTERY}, the choice value of each.
   */
  OPTIONS,
  /** The decimal mark: {@code point} or {@code comma}. */
  DECIMAL,
  /** The character encoding of text files. */
  ENCODING,
  /** The name or number of a workbook's sheet. */
  SHEET,
  /** {@code true} to take numbers as they stand, without removing floating-point noise. */
  EXACT_DIGITS,
  /** {@code true} if no file has a header. Columns are then named by position, as {@code #4}. */
  NO_HEADER,
  /** The number of the header's row in the choice files. */
  HEADER_ROW,
  /** A regular expression whose first group, in the subject's id, is the id. */
  SUBJECT_PATTERN,
  /** A table of the problems. Several, one on each line, stand side by side. */
  PROBLEM_FILE,
  /** The name or number of the sheet in a problem file that is a workbook. */
  PROBLEM_SHEET,
  /** The keys that join choices to problems, as {@code COL[=COL],...}; or {@code @order}. */
  JOIN,
  /**
   * The columns that hold one problem each: a glob or {@code FIRST:LAST}, or several, one on each
   * line.
   */
  WIDE_PROBLEMS,
  /** The columns that hold one subject each, selected in the same way. */
  WIDE_SUBJECTS,
  /** The column with the first row of a price list at which right is chosen. */
  SWITCH_COLUMN,
  /** The column that counts a row's left choices. */
  LEFT_COUNT,
  /** The column that counts a row's right choices. */
  RIGHT_COUNT,
  /** {@code true} to keep the CPC trials before feedback. */
  KEEP_NO_FEEDBACK,
  /** Conditions, one on each line, under which the two options were shown the other way round. */
  SWAP_WHERE,
  /**
   * The columns that hold the names of the options in the order shown, where a choice is a name.
   */
  CHOICE_NAMES,
  /** {@code true} if left in a CPC or BBS file is the side on the screen, and not option A. */
  SCREEN_SIDES,
  /** A table with a row for each subject. */
  SUBJECT_FILE,
  /** Its column of ids, if that is not the first. */
  SUBJECT_KEY,
  /** Its sheet, if it is a workbook. */
  SUBJECT_SHEET,
  /** The table of a z-Tree file. */
  TABLE,
  /** The column whose levels divide the choices into {@link Reading#groups}. */
  BY,
  /** The level of that column which comes first among the groups. */
  REFERENCE,
  /** The lotteries of a menu of any size, one on each line, in the order shown. */
  LOTTERY,
  /** The columns that say where each mapped option was shown. */
  POSITION_COLUMNS,
  /**
   * Where the order on the screen is given: whether a choice names a {@code lottery} as it is
   * mapped, or a {@code position}.
   */
  CHOICE_IS,
  /** A table of lotteries, with their names in its first column. */
  LOTTERY_FILE,
  /** The columns that each name one of those lotteries, in the order shown. */
  LOTTERY_NAMES,
  /** The value, or comma-separated values, that mark an empty place in a menu. */
  NO_LOTTERY,
  /** The column whose levels divide the groups into {@link Reading#strata}. */
  STRATA,
  /**
   * Conditions, one on each line, under which every mapped payoff changes its sign.
   *
   * @since 0.5.0
   */
  NEGATE_WHERE;

  /** The command-line option, such as {@code --subject-column}. */
  public String option() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
