package mrci.report.content;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Lottery;
import mrci.report.table.CellText;
import mrci.report.table.Quoted;
import mrci.study.prediction.Estimated;

/** Numbers and lists inside sentences. */
public final class Words {
  private Words() {}

  public static String number(double value, int decimals) {
    return CellText.rounded(value, decimals);
  }

  /**
   * An index or an excess. Wherever it stands it has three decimals, and a tiny one is as good as
   * none.
   */
  public static Quoted index(Estimated estimate) {
    return Quoted.number(estimate, 3);
  }

  /** The same without an interval. */
  public static Quoted index(double value) {
    return index(new Estimated(value, Double.NaN, Double.NaN));
  }

  /** Whole percentages, except where they would hide that a share is not quite none or all. */
  public static String percent(double share) {
    return Quoted.share(share).value();
  }

  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }

  public static String list(List<String> items) {
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The sentences that are not empty, as one text. */
  public static String sentences(String... sentences) {
    return Stream.of(sentences)
        .filter(sentence -> !sentence.isEmpty())
        .collect(Collectors.joining(" "));
  }

  /** A significance level, with all its digits. */
  public static String level(double level) {
    return CellText.full(100 * level) + "%";
  }

  /** Best payoff first, each with its chance, as in "4 (80%), 0 (20%)". */
  public static String lottery(Lottery lottery) {
    return lottery.size() == 1
        ? lottery + " for sure"
        : IntStream.range(0, lottery.size())
            .map(k -> lottery.size() - 1 - k)
            .mapToObj(
                k ->
                    lottery.exactPayoff(k)
                        + " ("
                        + new BigDecimal(100 * lottery.probability(k), new MathContext(3))
                            .stripTrailingZeros()
                            .toPlainString()
                        + "%)")
            .collect(Collectors.joining(", "));
  }
}
