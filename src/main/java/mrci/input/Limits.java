package mrci.input;

/**
 * What the readers refuse. Each limit is far above real use, and keeps a stray file from exhausting
 * the machine.
 */
final class Limits {
  static final int LINE_CHARS = 1_000_000;
  static final int CELL_CHARS = 32_767;
  static final int COLUMNS = 16_384;
  static final int LINES_ABOVE_HEADER = 50;

  /** These two match what a solver instance holds. */
  static final int RULES = 64;

  static final long OBSERVATIONS = 3_000_000_000L;

  static final int OUTCOMES = 256;
  static final int DIGITS = 40;
  static final int EXPONENT = 30;
  static final int DENOMINATOR_BITS = 40;

  static final int MEGABYTE = 1 << 20;
  static final long XLSX_UNPACKED_BYTES = 512L * MEGABYTE;

  /** The parts of a workbook other than its sheets, such as shared strings, are held in memory. */
  static final long XLSX_RESIDENT_BYTES = 32L * MEGABYTE;

  private Limits() {}
}
