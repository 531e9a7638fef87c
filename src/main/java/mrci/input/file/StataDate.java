package mrci.input.file;

import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.input.table.Dates;
import mrci.input.table.ValueLabels;

/**
 * Stata's kinds of date, each a count from the start of 1960, in the form that it shows by default.
 */
enum StataDate {
  DAY("td|d", Dates.DAY_FORM),
  CLOCK("tc", Dates.TIME_FORM),
  WEEK("tw", "\\d{4}w[1-9]\\d?"),
  MONTH("tm", "\\d{4}m[1-9]\\d?"),
  QUARTER("tq", "\\d{4}q[1-4]"),
  HALF("th", "\\d{4}h[12]"),
  /**
   * Clock times with leap seconds, and business calendars, which need tables that the file lacks.
   */
  UNKNOWN("tC|tb", "(?!)");

  private static final LocalDateTime START = LocalDateTime.of(1960, 1, 1, 0, 0);

  private final String format;
  private final String form;

  StataDate(String format, String form) {
    this.format = format;
    this.form = form;
  }

  /** The kind of date that a display format shows, if it shows one. */
  static Optional<StataDate> of(String format) {
    return Stream.of(values())
        .filter(kind -> format.matches("%-?(" + kind.format + ").*"))
        .findFirst();
  }

  ValueLabels labels() {
    return ValueLabels.ofDates(form);
  }

  String show(long count) {
    if (Math.abs((double) count) > (this == CLOCK ? 2.5e14 : 2.9e6)) {
      return String.valueOf(count);
    }
    return switch (this) {
      case DAY -> show(START.plusDays(count), "ddMMMuuuu");
      case CLOCK -> show(START.plusSeconds(Math.floorDiv(count, 1000)), "ddMMMuuuu HH:mm:ss");
      case WEEK -> period(count, 52, "w");
      case MONTH -> period(count, 12, "m");
      case QUARTER -> period(count, 4, "q");
      case HALF -> period(count, 2, "h");
      case UNKNOWN -> String.valueOf(count);
    };
  }

  private static String show(LocalDateTime time, String pattern) {
    return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time).toLowerCase(Locale.ROOT);
  }

  private static String period(long count, int perYear, String letter) {
    return (START.getYear() + Math.floorDiv(count, perYear))
        + letter
        + (Math.floorMod(count, perYear) + 1);
  }
}
