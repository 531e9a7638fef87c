package mrci.input.table;

import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mrci.choice.NaturalOrder;
import org.jspecify.annotations.Nullable;

/** The value labels of one column, or its form of dates. */
public final class ValueLabels {
  private final Map<String, String> byCode;
  private final @Nullable Pattern dates;
  private final boolean numbers;
  private final Map<String, String> firstCodes = new HashMap<>();
  private boolean readAsCodes;

  /** Takes the label of each code. */
  public ValueLabels(Map<String, String> byCode) {
    this(byCode, null);
  }

  private ValueLabels(Map<String, String> byCode, @Nullable Pattern dates) {
    this.byCode = byCode;
    this.dates = dates;
    byCode.forEach(
        (code, text) -> firstCodes.merge(text, code, BinaryOperator.minBy(NaturalOrder::compare)));
    this.numbers =
        byCode.entrySet().stream()
            .anyMatch(
                label ->
                    Cells.isNumber(label.getValue())
                        && !Cells.valueKey(label.getValue())
                            .equals(Cells.valueKey(label.getKey())));
  }

  /** For a column of dates, whose labels have this form. */
  public static ValueLabels ofDates(String form) {
    return new ValueLabels(Map.of(), Pattern.compile(form, Pattern.CASE_INSENSITIVE));
  }

  /** Whether a label is a number other than its code, so that a number may mean either. */
  boolean areNumbers() {
    return numbers;
  }

  boolean has(String text) {
    return firstCodes.containsKey(text);
  }

  boolean repeats(String code, String text) {
    return !firstCodes.getOrDefault(text, code).equals(code);
  }

  /** Whether a name is written so that it could match nothing in a column of dates. */
  boolean isMalformedDate(String name) {
    return dates != null
        && !dates.matcher(name).matches()
        && !Cells.isNumber(name)
        && !Cells.isMissing(name);
  }

  /** Names mean the labels if any of them is one, unless only the codes account for them all. */
  boolean areMeantBy(Set<String> names) {
    if (dates != null) {
      return names.stream()
          .anyMatch(dates.asMatchPredicate().or(name -> Dates.standard(name).isPresent()));
    }
    Set<String> labels = keys(byCode.values());
    Set<String> codes = keys(byCode.keySet());
    boolean codesMeant =
        Collections.disjoint(labels, names)
            ? !numbers || !Collections.disjoint(codes, names)
            : codes.containsAll(names) && !labels.containsAll(names);
    readAsCodes |= codesMeant;
    return !codesMeant;
  }

  private static Set<String> keys(Collection<String> texts) {
    return texts.stream().map(Cells::valueKey).collect(Collectors.toSet());
  }

  /** Says how the column was read, where that was open. */
  public Optional<String> note(String column) {
    return Optional.of(
            "column "
                + column
                + " has labels that are numbers. "
                + (readAsCodes
                    ? "The values that you named fit its codes, and were matched to those."
                    : "It was read by its labels, as they are shown."))
        .filter(note -> numbers);
  }
}
