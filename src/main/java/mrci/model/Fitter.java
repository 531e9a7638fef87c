package mrci.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Chances;
import mrci.choice.InputException;
import mrci.choice.LotteryPair;
import mrci.choice.Subject;
import org.jspecify.annotations.Nullable;

/**
 * The maximum-likelihood fit of any model to one subject. The precision, and a loss aversion that
 * enters linearly, are profiled out; the rest is searched.
 */
final class Fitter implements Surface {
  /** At this utility gap, a choice is certain to double precision. */
  private static final double CERTAIN = 40;

  /** A parameter this near a bound, as a share of its range, is at the bound. */
  private static final double AT_BOUND = 1e-3;

  private static final double FINAL_TOLERANCE = 1e-12;

  private final Subject subject;
  private final Differences differences;
  private final List<ChoiceModel.Parameter> searched;
  private final ChoiceModel.@Nullable Parameter lossAversion;
  private final boolean hasPrecision;
  private final Logit logit;
  private final double[] gains;
  private final double[] losses;
  private final double[][] slopes;

  // The logit's columns are the differences at the lowest and the highest loss aversion, scaled.
  private final double lowest;
  private final double highest;
  private double firstScale = 1;
  private double secondScale;

  Fitter(
      Subject subject,
      Differences differences,
      List<ChoiceModel.Parameter> searched,
      boolean hasPrecision,
      ChoiceModel.@Nullable Parameter lossAversion) {
    int menus = subject.menus().size();

    this.subject = subject;
    this.differences = differences;
    this.searched = searched;
    this.lossAversion = lossAversion;
    this.hasPrecision = hasPrecision;
    this.logit = new Logit(subject);
    this.gains = new double[menus];
    this.losses = new double[menus];
    this.slopes = new double[searched.size()][menus];
    this.lowest = lossAversion == null ? 0 : lossAversion.lower();
    this.highest = lossAversion == null ? 0 : lossAversion.upper();
  }

  static List<Double> predict(
      ChoiceModel model, List<LotteryPair> menus, Map<String, Double> values) {
    Map<String, Double> unused = new TreeMap<>(values);
    double precision =
        model.hasPrecision()
            ? take(unused, model, ChoiceModel.PRECISION, 0, Double.MAX_VALUE, 1)
            : 1;
    double[] point =
        model.parameters().stream()
            .mapToDouble(
                range ->
                    take(
                        unused, model, range.name(), range.lower(), range.upper(), range.typical()))
            .toArray();
    if (!unused.isEmpty()) {
      throw new InputException(
          "The model "
              + model.name()
              + " has no parameter "
              + String.join(" or ", unused.keySet())
              + ". It has "
              + Stream.concat(
                      Stream.of(ChoiceModel.PRECISION).filter(name -> model.hasPrecision()),
                      model.parameters().stream().map(ChoiceModel.Parameter::name))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    double[] logOdds = new double[menus.size()];
    new NumericDifferences(model, menus, model.parameters()).at(point, logOdds, logOdds);
    return Arrays.stream(logOdds).mapToObj(gap -> Logit.logistic(precision * gap)).toList();
  }

  private static double take(
      Map<String, Double> values,
      ChoiceModel model,
      String name,
      double lower,
      double upper,
      double typical) {
    double value = Objects.requireNonNullElse(values.remove(name), typical);
    if (!(value >= lower && value <= upper)) {
      throw new InputException(
          "The "
              + name
              + " of "
              + model.name()
              + " is "
              + value
              + ", and must be "
              + (upper == Double.MAX_VALUE
                  ? "finite and 0 or more"
                  : "from " + lower + " to " + upper)
              + ".");
    }
    return value;
  }

  Fitted fit() {
    return estimate(search(BoxSearch.Effort.standard(searched), Double.POSITIVE_INFINITY));
  }

  /** An AIC above {@code aicBar} is of no interest. */
  Descent.End search(BoxSearch.Effort effort, double aicBar) {
    return new BoxSearch(this, searched).minimise(effort, aicBar / 2 - parameterCount());
  }

  private int parameterCount() {
    return searched.size() + (hasPrecision ? 1 : 0) + (lossAversion == null ? 0 : 1);
  }

  /** Akaike's criterion where a search ended. */
  double aic(Descent.End end) {
    return 2 * Math.min(end.value(), logit.chanceNll()) + 2 * parameterCount();
  }

  @Override
  public double value(double[] point, double tolerance) {

    differences.at(point, gains, losses);
    return profile(tolerance);
  }

  @Override
  public double valueOfCell(int cell, double[] point, double tolerance) {
    differences.atCell(cell, point, gains, losses);
    return profile(tolerance);
  }

  private double profile(double tolerance) {
    if (!hasPrecision) {
      System.arraycopy(gains, 0, logit.first, 0, gains.length);
      return logit.nll(1, 0);
    }
    firstScale = fill(logit.first, lowest);
    secondScale = lossAversion == null ? 0 : fill(logit.second, highest);
    return logit.profile(tolerance);
  }

  /** Writes the differences at one loss aversion, scaled to about 1, and returns the factor. */
  private double fill(double[] column, double lambda) {
    double sum = 0;
    for (int menu = 0; menu < column.length; menu++) {
      column[menu] = gains[menu] - lambda * losses[menu];
      sum += Math.abs(column[menu]);
    }
    double factor = sum > 0 ? column.length / sum : 0;
    for (int menu = 0; menu < column.length; menu++) {
      column[menu] *= factor;
    }
    return factor;
  }

  @Override
  public void derivatives(double[] gradient, double[][] information) {
    double[] on =
        !hasPrecision
            ? new double[] {1, 0}
            : logit.isFlat()
                ? logit.plateauCoefficients()
                : new double[] {logit.onFirst(), logit.onSecond()};
    double first = on[0] * firstScale;
    double second = on[1] * secondScale;
    differences.slopes(first + second, first * lowest + second * highest, slopes);
    logit.project(slopes, hasPrecision && on[0] > 0, on[1] > 0, gradient, information);
  }

  @Override
  public void expect(double[][] axes) {
    differences.expect(axes);
  }

  Fitted estimate(Descent.End end) {
    value(end.point(), FINAL_TOLERANCE);
    double first = logit.onFirst() * firstScale;
    double second = logit.onSecond() * secondScale;
    double lambda =
        second == 0
            ? lowest
            : first == 0 ? highest : (first * lowest + second * highest) / (first + second);
    double precision = hasPrecision ? first + second : 1;
    double[] gaps = logit.first;
    boolean separated = false;
    Map<String, Double> parameters = new LinkedHashMap<>();
    List<String> atBound = new ArrayList<>();
    if (hasPrecision) {
      Arrays.setAll(gaps, menu -> gains[menu] - lambda * losses[menu]);
      separated = precision > 0 && !logit.contradicts(gaps);
      if (separated) {
        precision =
            CERTAIN
                / Arrays.stream(gaps)
                    .map(Math::abs)
                    .filter(gap -> gap > 0)
                    .min()
                    .orElse(Double.POSITIVE_INFINITY);
      }
      parameters.put(ChoiceModel.PRECISION, precision);
      if (precision == 0 || separated) {
        atBound.add(ChoiceModel.PRECISION);
      }
    }
    for (int i = 0; i < searched.size(); i++) {
      ChoiceModel.Parameter range = searched.get(i);
      double value = end.point()[i];
      parameters.put(range.name(), value);
      if (Math.min(value - range.lower(), range.upper() - value)
          < AT_BOUND * (range.upper() - range.lower())) {
        atBound.add(range.name());
      }
    }
    if (lossAversion != null) {
      parameters.put(lossAversion.name(), lambda);
      if (first == 0 || second == 0) {
        atBound.add(lossAversion.name());
      }
    }
    double scale = precision;
    Chances chances = Chances.of(subject.menus(), menu -> Logit.chances(scale * gaps[menu]));
    return new Fitted(
        chances,
        logit.plainNll(precision),
        separated || (end.converged() && logit.converged()),
        Collections.unmodifiableMap(parameters),
        parameters.size(),
        List.copyOf(atBound),
        List.of());
  }
}
