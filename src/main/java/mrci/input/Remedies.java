package mrci.input;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The cheap alternatives to a mapping. */
final class Remedies {
  private static final List<Setting> LOTTERIES =
      List.of(Setting.LEFT, Setting.RIGHT, Setting.LOTTERY);

  /** A payoff that is one column, at the start of a term. */
  private static final Pattern PAYOFF =
      Pattern.compile("(?m)(?<=^|\\|)\\s*([\\p{L}#][^-+*/()@|\\n]*?)\\s*(?=@|$)");

  private static final Pattern TWO_TERMS =
      Pattern.compile("(?m)^([^@|\\n]+)@([^@|\\n]+)\\|([^@|\\n]+)@([^@|\\n]+)$");

  private final ReadOptions options;

  Remedies(ReadOptions options) {
    this.options = options;
  }

  /** The choice codes the other way round. */
  Remedy reversed() {
    if (options.has(Setting.LEFT_COUNT)) {
      return exchanged(Setting.LEFT_COUNT, "", Setting.RIGHT_COUNT, "");
    }
    if (options.has(Setting.SWITCH_COLUMN)) {
      return exchanged(Setting.LEFT, "left", Setting.RIGHT, "right");
    }
    for (Setting list : List.of(Setting.CHOICE_NAMES, Setting.OPTIONS)) {
      if (options.has(list)) {
        String separator = list == Setting.OPTIONS ? "|" : ",";
        List<String> values =
            Arrays.asList(options.get(list).orElseThrow().split(Pattern.quote(separator), -1));
        Collections.reverse(values);
        return Remedy.of(list, String.join(separator, values));
      }
    }
    return exchanged(Setting.LEFT_VALUE, "left,L,A", Setting.RIGHT_VALUE, "right,R,B");
  }

  private Remedy exchanged(Setting left, String leftDefault, Setting right, String rightDefault) {
    return Remedy.of(left, options.get(right).orElse(rightDefault))
        .and(right, options.get(left).orElse(leftDefault));
  }

  /** The choice as a position where it was a lottery, or the reverse; if the sides are given. */
  Optional<Remedy> otherMeaning() {
    return Optional.of(
            Remedy.of(
                Setting.CHOICE_IS,
                options.get(Setting.CHOICE_IS).orElse("").equalsIgnoreCase("position")
                    ? "lottery"
                    : "position"))
        .filter(unused -> options.has(Setting.SWAP_WHERE) || options.has(Setting.POSITION_COLUMNS));
  }

  /** The columns that are whole payoffs of the mapped lotteries. */
  List<String> payoffColumns() {
    return LOTTERIES.stream()
        .flatMap(setting -> options.get(setting).stream())
        .flatMap(text -> PAYOFF.matcher(text).results())
        .map(found -> found.group(1))
        .distinct()
        .toList();
  }

  /** Some of those columns as losses. */
  Remedy negated(List<String> columns) {
    return rewritten(
        text ->
            PAYOFF
                .matcher(text)
                .replaceAll(
                    found ->
                        Matcher.quoteReplacement(
                            columns.contains(found.group(1))
                                ? "-" + found.group(1)
                                : found.group())));
  }

  /** The choices as the names that some columns hold. */
  static Remedy byNames(String columns) {
    return Remedy.of(Setting.CHOICE_NAMES, columns)
        .and(Setting.LEFT_VALUE, "")
        .and(Setting.RIGHT_VALUE, "")
        .and(Setting.OPTIONS, "");
  }

  /** The chances as they stand, if the mapping takes them for percentages. */
  Optional<Remedy> unscaled() {
    return Optional.of(
            rewritten(text -> text.replaceAll("(?<![0-9.@])%|(?<=\\p{L}\\d{1,3})%|/100\\b", "")))
        .filter(remedy -> !remedy.changes().isEmpty());
  }

  /**
   * The chances exchanged within each lottery of two outcomes, within one of them, or between the
   * two.
   */
  List<Remedy> crossed() {
    Remedy within = rewritten(text -> TWO_TERMS.matcher(text).replaceAll("$1@$4|$3@$2"));
    List<Remedy> remedies = new ArrayList<>(List.of(within));
    within.changes().forEach((setting, value) -> remedies.add(Remedy.of(setting, value)));
    Matcher left = TWO_TERMS.matcher(options.get(Setting.LEFT).orElse(""));
    Matcher right = TWO_TERMS.matcher(options.get(Setting.RIGHT).orElse(""));
    if (left.matches()
        && right.matches()
        && !left.replaceAll("$2").equals(right.replaceAll("$2"))) {
      remedies.add(
          Remedy.of(Setting.LEFT, withChances(left, right))
              .and(Setting.RIGHT, withChances(right, left)));
    }
    return remedies.stream().filter(remedy -> !remedy.changes().isEmpty()).distinct().toList();
  }

  private static String withChances(Matcher payoffs, Matcher chances) {
    return payoffs.replaceAll("$1@")
        + chances.replaceAll("$2|")
        + payoffs.replaceAll("$3@")
        + chances.replaceAll("$4");
  }

  private Remedy rewritten(UnaryOperator<String> change) {
    Map<Setting, String> changes = new EnumMap<>(Setting.class);
    for (Setting setting : LOTTERIES) {
      options
          .get(setting)
          .filter(text -> !change.apply(text).equals(text))
          .ifPresent(text -> changes.put(setting, change.apply(text)));
    }
    return new Remedy(changes, List.of());
  }
}
