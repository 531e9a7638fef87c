package mrci.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.model.fitting.Specification;
import mrci.model.fitting.Utilities;

/** A logit model's chances at parameters that a user gives. */
final class GivenParameters {
  private final LogitModel model;
  private final Map<String, Double> unused;
  private final List<String> known = new ArrayList<>();

  private GivenParameters(LogitModel model, Map<String, Double> values) {
    this.model = model;
    this.unused = new TreeMap<>(values);
  }

  /** {@code ranges} are the model's parameters, with the bounds that the values must keep. */
  static Chances chances(
      LogitModel model,
      List<Menu> menus,
      Map<String, Double> values,
      List<ChoiceModel.Parameter> ranges) {
    GivenParameters given = new GivenParameters(model, values);
    ChoiceModel base = model.base();
    double precision =
        base.hasPrecision() ? given.take(ChoiceModel.PRECISION, 0, Double.MAX_VALUE, 1) : 1;
    double[] point =
        ranges.stream()
            .mapToDouble(
                range -> given.take(range.name(), range.lower(), range.upper(), range.typical()))
            .toArray();
    int terms = model.side() ? menus.stream().mapToInt(Menu::size).max().orElse(2) - 1 : 0;
    double[] sides =
        IntStream.range(0, terms)
            .mapToDouble(
                position ->
                    given.take(
                        Specification.sideTerm(position),
                        -Specification.MAX_SIDE,
                        Specification.MAX_SIDE,
                        0))
            .toArray();
    given.requireAllUsed();

    Specification specification =
        base instanceof ProspectModel builtIn
            ? model.specification(
                menus, builtIn::valuation, builtIn.shape(), null, point.length > 2 ? point[2] : 0)
            : model.specification(
                menus,
                gaps -> new NumericDifferences(base, gaps, base.parameters()),
                base.parameters(),
                null,
                0);
    double[] gains = new double[menus.stream().mapToInt(menu -> menu.size() - 1).sum()];
    double[] losses = new double[gains.length];
    specification
        .differences()
        .at(Arrays.copyOf(point, specification.searched().size()), gains, losses);
    Arrays.setAll(gains, gap -> gains[gap] - specification.lambda() * losses[gap]);
    return new Utilities(menus, gains, precision, sides).chances();
  }

  private double take(String name, double lower, double upper, double typical) {
    known.add(name);
    double value = Objects.requireNonNullElse(unused.remove(name), typical);
    if (!(value >= lower && value <= upper)) {
      throw new InputException(
          "The "
              + name
              + " of "
              + model.name()
              + " is "
              + value
              + ", and must be "
              + range(lower, upper)
              + ".");
    }
    return value;
  }

  private void requireAllUsed() {
    if (!unused.isEmpty()) {
      throw new InputException(
          "The model "
              + model.name()
              + " has no parameter "
              + String.join(" or ", unused.keySet())
              + ". It has "
              + String.join(", ", known)
              + ".");
    }
  }

  private static String range(double lower, double upper) {
    if (upper == Double.MAX_VALUE) {
      return "finite and 0 or more";
    }
    return (lower == Double.MIN_VALUE ? "above 0 and at most " : "from " + lower + " to ") + upper;
  }
}
