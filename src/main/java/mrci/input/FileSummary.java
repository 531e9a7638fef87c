package mrci.input;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import mrci.input.file.RuleFile;

/**
 * What became of one file.
 *
 * @param name the file as the user named it
 * @param layout the layout that it was read in
 * @param rows the number of rows below the header, empty ones aside
 * @param leftOut for each reason, the number of rows that were left out
 * @param notes whatever else the user should know about how it was read
 * @param sha256 the digest of its bytes, or an empty string if none was asked for
 */
public record FileSummary(
    String name,
    String layout,
    long rows,
    Map<String, Long> leftOut,
    List<String> notes,
    String sha256) {
  static final String BROKEN_OFF = "a run that broke off";

  /** Whether it is a file of problems, subjects, lotteries or rules, whose rows are no choices. */
  boolean isLookedUp() {
    return List.of("a problem file", "a subject file", "a lottery file", RuleFile.LAYOUT)
        .contains(layout);
  }

  /** The number of rows that were analysed. */
  public long used() {
    return rows - leftOut.values().stream().mapToLong(Long::longValue).sum();
  }

  /** A sentence on the rows that were read and left out. */
  public String describe() {
    StringJoiner reasons = new StringJoiner("; ", " (", ")").setEmptyValue("");
    leftOut.forEach((reason, count) -> reasons.add(count + " " + reason));
    return name
        + ": read "
        + rows
        + (rows == 1 ? " row" : " rows")
        + " as "
        + layout
        + "; used "
        + used()
        + ", left out "
        + (rows - used())
        + reasons
        + ".";
  }
}
