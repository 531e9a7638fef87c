package mrci.input.layout;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import mrci.input.table.RowFilter;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the meaning of columns.
 *
 * @param values the text of each option that was given
 * @param ignoreShapes whether CPC options are read without their lottery shapes
 * @param keepNoFeedback whether CPC trials before feedback are kept
 * @param screenSides whether left in a CPC or BBS file is the side on the screen
 * @param named the lotteries of a lottery file, if there is one
 * @param negations the conditions under which every payoff changes its sign
 */
public record Mapping(
    Map<Mapping.Key, String> values,
    boolean ignoreShapes,
    boolean keepNoFeedback,
    boolean screenSides,
    @Nullable NamedLotteries named,
    List<RowFilter> negations) {
  /** The settings of the same names. */
  public enum Key {
    SUBJECT_COLUMN,
    LEFT,
    RIGHT,
    LOTTERY,
    CHOICE_COLUMN,
    LEFT_VALUE,
    RIGHT_VALUE,
    COUNT_COLUMN,
    PROBLEM_COLUMN,
    OPTIONS,
    CHOICE_NAMES,
    LOTTERY_NAMES,
    NO_LOTTERY;

    String option() {
      return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** This mapping with one value changed. */
  public Mapping with(Key key, String value) {
    Map<Key, String> changed = new HashMap<>(values);
    changed.put(key, value);
    return new Mapping(changed, ignoreShapes, keepNoFeedback, screenSides, named, negations);
  }

  Optional<String> get(Key key) {
    return Optional.ofNullable(values.get(key));
  }

  boolean has(Key key) {
    return values.containsKey(key);
  }
}
