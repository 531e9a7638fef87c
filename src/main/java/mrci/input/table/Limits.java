package mrci.input.table;

/**
 * What the readers refuse. Each limit is far above real use, and keeps a stray file from exhausting
 * the machine.
 */
public final class Limits {
  public static final int LINE_CHARS = 1_000_000;
  public static final int CELL_CHARS = 32_767;
  public static final int COLUMNS = 16_384;
  public static final int LINES_ABOVE_HEADER = 50;

  /** These two match what a solver instance holds. */
  public static final int RULES = 64;

  public static final long OBSERVATIONS = 3_000_000_000L;

  public static final int OUTCOMES = 256;
  public static final int DIGITS = 40;
  public static final int EXPONENT = 30;
  public static final int DENOMINATOR_BITS = 40;

  public static final int MEGABYTE = 1 << 20;
  public static final long COPIED_BYTES = 2048L * MEGABYTE;
  public static final int MERGED_RANGES = 1_000_000;
  public static final long PROBLEM_CELLS = 2_000_000;
  public static final int ZTREE_CHARS = 64 * MEGABYTE;
  public static final int FORMULA_CHARS = 1000;
  public static final int FORMULA_DEPTH = 20;
  public static final int FORMULA_BITS = 512;
  public static final int LEVELS = 100;

  /**
   * A Stata file's value labels are held in memory, and an index of its long strings if they are
   * used.
   */
  public static final long LABEL_BYTES = 32L * MEGABYTE;

  public static final int LONG_STRINGS = 8_000_000;
  public static final long XLSX_UNPACKED_BYTES = 512L * MEGABYTE;

  /** The parts of a workbook other than its sheets, such as shared strings, are held in memory. */
  public static final long XLSX_RESIDENT_BYTES = 32L * MEGABYTE;

  private Limits() {}
}
