package mrci.cli.option;

import java.lang.reflect.Field;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import mrci.choice.InputException;
import picocli.CommandLine.Model.OptionSpec;

/**
 * Holds the sizes that commands take to their limits, so that a slip of a few zeros ends at once.
 */
public final class Sizes {
  private static final int VALUES_IN_A_LIST = 100;

  private Sizes() {}

  public static OptionalInt limit(OptionSpec option) {
    AtMost limit =
        option.userObject() instanceof Field field ? field.getAnnotation(AtMost.class) : null;
    return limit == null ? OptionalInt.empty() : OptionalInt.of(limit.value());
  }

  public static void check(OptionSpec option) {
    Object given = option.getValue();
    List<?> values = given instanceof List<?> list ? list : Stream.ofNullable(given).toList();
    if (!option.splitRegex().isEmpty() && values.size() > VALUES_IN_A_LIST) {
      throw new InputException(
          option.longestName()
              + " has "
              + values.size()
              + " values, beyond the limit of "
              + VALUES_IN_A_LIST
              + ". Give fewer.");
    }
    for (Object value : values) {
      if (value instanceof Integer size && limit(option).isPresent()) {
        if (size < 1) {
          throw new InputException(
              option.longestName() + " is " + size + ", and must be at least 1.");
        }
        require(option.longestName(), limit(option).getAsInt(), size);
      }
    }
  }

  /** Limits a size, or the product of several. */
  public static void require(String what, long limit, long... factors) {
    double size = LongStream.of(factors).asDoubleStream().reduce(1, (a, b) -> a * b);
    if (size > (double) limit) {
      throw new InputException(
          String.format(
              Locale.ROOT,
              "%s is %,.0f, beyond the limit of %,d. Ask for less.",
              what,
              size,
              limit));
    }
  }
}
