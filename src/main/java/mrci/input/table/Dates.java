package mrci.input.table;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The one rule for dates, whether they come from text, a workbook, Stata or a data frame. */
public final class Dates {
  private static final String DAY = "(?:(\\d{4}-\\d\\d-\\d\\d)|(\\d\\d)([a-z]{3})(\\d{4}))";
  private static final String MIDNIGHT = "[ t]00:00:00(?:\\.0+)?(?:z|[+-]\\d\\d:\\d\\d)?";
  private static final String MONTHS = "janfebmaraprmayjunjulaugsepoctnovdec";

  /** A day, as 2024-03-01 or as Stata's 01mar2024. */
  public static final String DAY_FORM = DAY + "(?:" + MIDNIGHT + ")?";

  /** A day and a time. */
  public static final String TIME_FORM = DAY + "[ t]\\d\\d:\\d\\d:\\d\\d.*";

  private static final Pattern DATE =
      Pattern.compile(
          DAY + "(?:" + MIDNIGHT + "|[ t](\\d\\d:\\d\\d:\\d\\d.*?)(?:\\.0+)?)?",
          Pattern.CASE_INSENSITIVE);

  private Dates() {}

  /** A date as 2024-03-01, with its time unless that is midnight. Other text has none. */
  public static Optional<String> standard(String text) {
    Matcher date = DATE.matcher(text);
    if (!date.matches()) {
      return Optional.empty();
    }
    String day = date.group(1);
    if (day == null) {
      int month = MONTHS.indexOf(Objects.requireNonNull(date.group(3)).toLowerCase(Locale.ROOT));
      if (month % 3 != 0) {
        return Optional.empty();
      }
      day = date.group(4) + (month < 27 ? "-0" : "-") + (month / 3 + 1) + "-" + date.group(2);
    }
    return Optional.of(date.group(5) == null ? day : day + " " + date.group(5));
  }
}
