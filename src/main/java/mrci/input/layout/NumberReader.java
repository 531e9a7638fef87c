package mrci.input.layout;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.input.table.Cells;
import mrci.input.table.FloatNoise;
import mrci.input.table.Limits;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * Reads the numbers of one file exactly. A form such as {@code 1,125} is taken as a decimal only if
 * the file's other numbers settle that its mark is the decimal mark, which {@link #finish} checks.
 */
public final class NumberReader {
  private static final Pattern DECIMAL =
      Pattern.compile("([+-]?)([0-9.,][0-9.,'\u2019 \u00a0\u202f]*)(?:[eE]([+-]?[0-9]+))?");
  private static final Pattern GROUPED = Pattern.compile("[1-9][0-9]{0,2}(_[0-9]{3})+");
  private static final Pattern AMBIGUOUS = Pattern.compile("[1-9][0-9]{0,2}[.,][0-9]{3}");
  private static final Pattern DIGITS = Pattern.compile("[0-9]*");
  private static final int MAX_CHARS = 200;
  private static final int CACHED_NUMBERS = 50_000;

  private final @Nullable Character declared;
  private final boolean repairs;
  private @Nullable String firstRepair;
  private final Map<String, BigFraction> amounts = new HashMap<>();
  private final Map<String, BigFraction> chances = new HashMap<>();
  private final Set<Character> marksSeen = new HashSet<>();
  private final Map<Character, String> firstAmbiguous = new TreeMap<>();

  /** {@code repairs} says whether floating-point noise is removed. */
  public NumberReader(Optional<Character> declaredMark, boolean repairs) {
    this.repairs = repairs;
    this.declared = declaredMark.orElse(null);
  }

  /** For numbers that a person typed into an option: a decimal point, and every digit meant. */
  public static NumberReader typed() {
    return new NumberReader(Optional.of('.'), false);
  }

  /** A payoff or a count: a decimal or a fraction. {@code place} says where it stands. */
  public BigFraction amount(String text, Supplier<String> place) {
    BigFraction known = amounts.get(text);
    return known != null ? known : keep(amounts, text, fraction(text, place, true));
  }

  /** Even where every menu is new, the numbers in them repeat. */
  private static BigFraction keep(Map<String, BigFraction> cache, String text, BigFraction number) {
    if (cache.size() == CACHED_NUMBERS) {
      cache.clear();
    }
    cache.put(text, number);
    return number;
  }

  /** A probability: a decimal, a fraction or a percentage. */
  BigFraction probability(String text, Supplier<String> place) {
    return inRange(share(text, place), text, place);
  }

  /** The same in any range, as part of a formula. */
  BigFraction share(String text, Supplier<String> place) {
    BigFraction known = chances.get(text);
    if (known != null) {
      return known;
    }
    boolean signed = text.endsWith("%");
    // No probability is in the thousands, so a lone mark is a decimal mark.
    BigFraction number =
        fraction(signed ? text.substring(0, text.length() - 1) : text, place, false);
    return keep(chances, text, signed ? number.divide(100) : number);
  }

  static BigFraction inRange(BigFraction probability, String text, Supplier<String> place) {
    if (probability.getNumerator().signum() < 0
        || probability.getNumerator().compareTo(probability.getDenominator()) > 0) {
      throw error(
          place,
          "the probability "
              + Cells.quote(text)
              + " is not between 0 and 1. Write a percentage with %, as in 80% or, in a mapping,"
              + " p%; or scale the column, as in p/10.");
    }
    return probability;
  }

  /** A whole number from {@code min} to {@code max}. */
  public long whole(String text, long min, long max, Supplier<String> place) {
    BigFraction number = amount(text, place);
    if (!number.getDenominator().equals(BigInteger.ONE)
        || number.compareTo(new BigFraction(min)) < 0
        || number.compareTo(new BigFraction(max)) > 0) {
      throw error(
          place,
          "expected a whole number from "
              + min
              + " to "
              + max
              + "."
              + (AMBIGUOUS.matcher(text).matches()
                  ? " If the mark groups thousands, say which mark is decimal with --decimal point"
                      + " or --decimal comma."
                  : ""));
    }
    return number.getNumeratorAsLong();
  }

  /** Fails if the file left the meaning of a number open. */
  public void finish(boolean suggestsDecimalComma) {
    firstAmbiguous.forEach(
        (mark, place) -> {
          boolean settled =
              marksSeen.isEmpty()
                  ? mark == '.' && !suggestsDecimalComma
                  : marksSeen.equals(Set.of(mark));
          if (!settled) {
            throw new InputException(
                place
                    + ": this number is ambiguous, since '"
                    + mark
                    + "' may mark decimals or group thousands. Say which mark is decimal with"
                    + " --decimal point or --decimal comma.");
          }
        });
  }

  /** What the user should know about how the numbers so far were read. */
  public List<String> notes() {
    return Stream.concat(markNote().stream(), Stream.ofNullable(firstRepair)).toList();
  }

  private Optional<String> markNote() {
    if (marksSeen.contains(',')) {
      return Optional.of("commas in numbers were read as decimal marks.");
    }
    return Optional.ofNullable(marksSeen.isEmpty() ? firstAmbiguous.get('.') : null)
        .map(
            place ->
                "the point was read as a decimal mark at "
                    + place
                    + ". If it groups thousands, give --decimal comma.");
  }

  private BigFraction fraction(String text, Supplier<String> place, boolean mayBeThousands) {
    if (text.length() > MAX_CHARS) {
      throw outOfRange(text, place);
    }
    int slash = text.indexOf('/');
    if (slash < 1 || Character.isLetter(text.charAt(slash - 1))) {
      return decimal(text, place, mayBeThousands);
    }
    BigFraction denominator = decimal(text.substring(slash + 1), place, true);
    if (denominator.getNumerator().signum() <= 0
        || denominator.getNumerator().bitLength() > Limits.DENOMINATOR_BITS
        || !denominator.getDenominator().equals(BigInteger.ONE)) {
      throw error(
          place,
          "the denominator of " + Cells.quote(text) + " must be a whole number from 1 to 10^12.");
    }
    return decimal(text.substring(0, slash), place, true).divide(denominator);
  }

  private BigFraction decimal(String text, Supplier<String> place, boolean mayBeThousands) {
    Matcher parts = DECIMAL.matcher(Cells.plainMinus(Cells.clean(text)));
    if (!parts.matches()) {
      throw notANumber(text, place);
    }
    String body = Objects.requireNonNull(parts.group(2));
    String exponent = parts.group(3);
    char mark =
        declared != null ? declared : inferMark(body, mayBeThousands && exponent == null, place);
    int point = body.indexOf(mark);
    String whole = (point < 0 ? body : body.substring(0, point)).replaceAll("[^0-9]", "_");
    String decimals = point < 0 ? "" : body.substring(point + 1);
    if (!(DIGITS.matcher(whole).matches() || GROUPED.matcher(whole).matches())
        || !DIGITS.matcher(decimals).matches()
        || (whole + decimals).isEmpty()) {
      throw notANumber(text, place);
    }
    if (exponent != null && exponent.length() > 5) {
      throw outOfRange(text, place);
    }
    BigDecimal value =
        new BigDecimal(
                parts.group(1)
                    + "0"
                    + whole.replace("_", "")
                    + "."
                    + decimals
                    + "e"
                    + (exponent == null ? "0" : exponent))
            .stripTrailingZeros();
    Optional<BigFraction> meant = repairs ? FloatNoise.repair(value) : Optional.empty();
    if (meant.isPresent()) {
      if (firstRepair == null) {
        firstRepair =
            "floating-point noise was removed from numbers, first at "
                + place.get()
                + ", where "
                + text
                + " was read as "
                + Lottery.format(meant.get())
                + ". To keep every digit, give --exact-digits.";
      }
      return meant.get();
    }
    if (value.precision() > Limits.DIGITS
        || Math.abs(value.precision() - value.scale() - 1) > Limits.EXPONENT) {
      throw outOfRange(text, place);
    }
    return Lottery.exact(value);
  }

  private char inferMark(String body, boolean mayBeThousands, Supplier<String> place) {
    int last = Math.max(body.lastIndexOf('.'), body.lastIndexOf(','));
    if (last < 0) {
      return '.';
    }
    char mark = body.charAt(last);
    if (AMBIGUOUS.matcher(body).matches() && mayBeThousands) {
      firstAmbiguous.computeIfAbsent(mark, key -> place.get());
      return mark;
    }
    // A mark that repeats can only group thousands.
    char decimalMark = body.indexOf(mark) == last ? mark : mark == '.' ? ',' : '.';
    marksSeen.add(decimalMark);
    return decimalMark;
  }

  private InputException notANumber(String text, Supplier<String> place) {
    return error(
        place,
        Cells.quote(text)
            + " is not a number"
            + (declared == null ? "" : " with the decimal mark '" + declared + "'")
            + ". Write it as 12, -0.5 or 1/3, without units.");
  }

  private static InputException outOfRange(String text, Supplier<String> place) {
    return error(
        place,
        Cells.quote(text)
            + " is beyond the limits for a number: "
            + Limits.DIGITS
            + " digits, and a size from 1e-"
            + Limits.EXPONENT
            + " to 1e"
            + Limits.EXPONENT
            + ". Round it or rescale it.");
  }

  static InputException error(Supplier<String> place, String problem) {
    return new InputException(place.get() + ": " + problem);
  }
}
