package mrci.model.fitting;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.model.value.Range;
import org.jspecify.annotations.Nullable;

/**
 * The maximum-likelihood fit of a logit model to one subject. The precision, the side terms, and a
 * loss aversion that enters linearly are profiled out; the rest is searched.
 */
public final class Fitter implements Surface {
  /** At this utility gap, a choice is certain to double precision. */
  private static final double CERTAIN = 40;

  /** A parameter this near a bound, as a share of its range, is at the bound. */
  private static final double AT_BOUND = 1e-3;

  private static final double FINAL_TOLERANCE = 1e-12;

  private final Subject subject;
  private final Specification model;
  private final @Nullable Sketch sketch;
  private final Likelihood likelihood;
  private final double[] gains;
  private final double[] losses;
  private final double[][] slopes;

  // The likelihood's columns are the differences at the lowest and the highest loss aversion,
  // scaled.
  private final double lowest;
  private final double highest;
  private double firstScale = 1;
  private double secondScale;

  public Fitter(Subject subject, Specification model) {
    this(subject, model, null);
  }

  public Fitter(Subject subject, Specification model, @Nullable Sketch sketch) {
    this.sketch = sketch;
    this.subject = subject;
    this.model = model;
    likelihood = Likelihood.of(subject, model.side(), model.hasPrecision());
    gains = new double[likelihood.first.length];
    losses = new double[gains.length];
    slopes = new double[model.searched().size()][gains.length];
    Range profiled = model.profiled();
    lowest = profiled == null ? model.lambda() : profiled.lower();
    highest = profiled == null ? model.lambda() : profiled.upper();
  }

  /** The fit, which is no worse than at the points where the model becomes a simpler one. */
  public Optimum fit(List<double[]> nested) {
    Descent.End end = search(BoxSearch.Effort.standard(model.searched()), Double.POSITIVE_INFINITY);
    for (double[] point : nested) {
      end = new BoxSearch(this, model.searched()).improve(end, point, BoxSearch.Effort.FINE);
    }
    return estimate(end);
  }

  /**
   * An AIC above {@code aicBar} is of no interest. A side term never makes the result worse than it
   * is without one. A fit that only predicts held-out menus is compared with no other, and is
   * spared that second search.
   */
  public Descent.End search(BoxSearch.Effort effort, double aicBar) {
    BoxSearch search = new BoxSearch(this, model.searched());
    double bar = aicBar / 2 - parameterCount();
    Descent.End end = search.minimise(effort, bar);
    if (!model.side()
        || IntStream.range(0, subject.menus().size()).anyMatch(menu -> subject.trials(menu) == 0)
        || sketchNeedsSide(end, effort)) {
      return end;
    }
    Descent.End without =
        new BoxSearch(
                new Fitter(
                    subject, model.withoutSide(), sketch == null ? null : sketch.withoutSide()),
                model.searched())
            .minimise(effort, Math.min(bar, end.value()));
    return search.improve(end, without.point(), effort.tolerance());
  }

  /** Whether, on the sketch, every fit without a side term is far behind a search's end. */
  private boolean sketchNeedsSide(Descent.End end, BoxSearch.Effort effort) {
    Fitter part = sketch();
    if (sketch == null || part.sketch != null) {
      return false;
    }
    double bar = part.value(end.point(), effort.tolerance()) + BoxSearch.FAR_BEHIND;
    Fitter without = new Fitter(part.subject, part.model.withoutSide());
    return new BoxSearch(without, model.searched()).minimise(effort, bar).value() > bar;
  }

  private int parameterCount() {
    return model.searched().size()
        + (model.hasPrecision() ? 1 : 0)
        + (model.profiled() == null ? 0 : 1)
        + likelihood.coefficients.length
        - 2;
  }

  /** Akaike's criterion where a search ended. */
  public double aic(Descent.End end) {
    return 2 * Math.min(end.value(), likelihood.plateauNll()) + 2 * parameterCount();
  }

  @Override
  public double value(double[] point, double tolerance) {
    model.differences().at(point, gains, losses);
    return profile(tolerance);
  }

  @Override
  public double valueOfCell(int cell, double[] point, double tolerance) {
    model.differences().atCell(cell, point, gains, losses);
    return profile(tolerance);
  }

  private double profile(double tolerance) {
    if (model.hasPrecision()) {
      firstScale = fill(likelihood.first, lowest);
      secondScale = model.profiled() == null ? 0 : fill(likelihood.second, highest);
    } else {
      System.arraycopy(gains, 0, likelihood.first, 0, gains.length);
    }
    return likelihood.profile(tolerance);
  }

  /** Writes the differences at one loss aversion, scaled to about 1, and returns the factor. */
  private double fill(double[] column, double lambda) {
    double sum = 0;
    for (int gap = 0; gap < column.length; gap++) {
      column[gap] = gains[gap] - lambda * losses[gap];
      sum += Math.abs(column[gap]);
    }
    double factor = sum > 0 ? column.length / sum : 0;
    for (int gap = 0; gap < column.length; gap++) {
      column[gap] *= factor;
    }
    return factor;
  }

  @Override
  public void derivatives(double[] gradient, double[][] information) {
    double[] on = likelihood.leverage();
    double first = on[0] * firstScale;
    double second = on[1] * secondScale;
    model.differences().slopes(first + second, first * lowest + second * highest, slopes);
    likelihood.project(slopes, model.hasPrecision() && on[0] > 0, on[1] > 0, gradient, information);
  }

  @Override
  public void expect(double[][] axes) {
    model.differences().expect(axes);
  }

  @Override
  public Fitter sketch() {
    Sketch own = sketch;
    return own == null
        ? this
        : own.of(subject).map(part -> new Fitter(part, own.model())).orElse(this);
  }

  public Optimum estimate(Descent.End end) {
    value(end.point(), FINAL_TOLERANCE);
    double first = likelihood.coefficients[0] * firstScale;
    double second = likelihood.coefficients[1] * secondScale;
    double lambda = lowest;
    if (second > 0) {
      lambda = first == 0 ? highest : (first * lowest + second * highest) / (first + second);
    }
    double[] gaps = new double[gains.length];
    for (int gap = 0; gap < gaps.length; gap++) {
      gaps[gap] = gains[gap] - lambda * losses[gap];
    }
    double precision = first + second;
    double margin =
        model.hasPrecision() && precision > 0
            ? new Utilities(subject.menus(), gaps, 1, new double[0]).margin(subject)
            : 0;
    boolean separated = margin > 0;
    double[] sides = Arrays.copyOfRange(likelihood.coefficients, 2, likelihood.coefficients.length);
    if (separated) {
      precision = (CERTAIN + (model.side() ? 2 * Specification.MAX_SIDE : 0)) / margin;
    }

    Map<String, Double> parameters = new LinkedHashMap<>();
    Set<String> atBound = new LinkedHashSet<>();
    if (model.hasPrecision()) {
      note(parameters, atBound, Specification.PRECISION, precision, precision == 0 || separated);
    }
    for (int i = 0; i < model.searched().size(); i++) {
      Range range = model.searched().get(i);
      double value = end.point()[i];
      note(
          parameters,
          atBound,
          range.name(),
          model.differences().reported(i, value),
          Math.min(value - range.lower(), range.upper() - value)
              < AT_BOUND * (range.upper() - range.lower()));
    }
    if (model.profiled() != null) {
      note(parameters, atBound, Specification.LAMBDA, lambda, first == 0 || second == 0);
    }
    for (int position = 0; position < sides.length; position++) {
      sides[position] =
          Math.max(-Specification.MAX_SIDE, Math.min(Specification.MAX_SIDE, sides[position]));
      note(
          parameters,
          atBound,
          Specification.sideTerm(position),
          sides[position],
          Math.abs(sides[position]) > Specification.MAX_SIDE * (1 - AT_BOUND));
    }
    Utilities utilities = new Utilities(subject.menus(), gaps, precision, sides);
    return new Optimum(
        utilities.chances(),
        utilities.nll(subject),
        separated || (end.converged() && likelihood.converged()),
        Collections.unmodifiableMap(parameters),
        List.copyOf(atBound));
  }

  private static void note(
      Map<String, Double> parameters,
      Set<String> atBound,
      String name,
      double value,
      boolean bounded) {
    parameters.put(name, value);
    if (bounded) {
      atBound.add(name);
    }
  }
}
