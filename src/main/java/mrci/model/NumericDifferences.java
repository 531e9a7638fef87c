package mrci.model;

import java.util.Arrays;
import java.util.List;
import mrci.model.value.Differences;
import mrci.model.value.Gap;

/** Any model's log-odds, with derivatives by finite differences. */
final class NumericDifferences implements Differences {
  private static final double RELATIVE_STEP = 1e-7;

  /** Stands for infinite log-odds, beyond the least chance that a double holds. */
  private static final double CERTAIN = 750;

  private final ChoiceModel model;
  private final ChoiceModel.LogOdds logOdds;
  private final List<ChoiceModel.Parameter> free;
  private final int[] positions;
  private final double[] values;
  private final double[] last;

  NumericDifferences(ChoiceModel model, List<Gap> gaps, List<ChoiceModel.Parameter> free) {
    List<ChoiceModel.Parameter> all = model.parameters();
    this.model = model;
    this.logOdds = model.logOdds(gaps.stream().map(Gap::pair).toList());
    this.free = free;
    this.positions = free.stream().mapToInt(all::indexOf).toArray();
    this.values = all.stream().mapToDouble(ChoiceModel.Parameter::typical).toArray();
    this.last = new double[gaps.size()];
  }

  @Override
  public void at(double[] point, double[] gains, double[] losses) {
    for (int i = 0; i < point.length; i++) {
      values[positions[i]] = point[i];
    }
    evaluate(last);
    System.arraycopy(last, 0, gains, 0, last.length);
  }

  @Override
  public void slopes(double onGains, double onLosses, double[][] slopes) {
    for (int i = 0; i < slopes.length; i++) {
      ChoiceModel.Parameter range = free.get(i);
      double value = values[positions[i]];
      double size = RELATIVE_STEP * (range.upper() - range.lower());
      double step = value + size > range.upper() ? -size : size;
      values[positions[i]] = value + step;
      evaluate(slopes[i]);
      values[positions[i]] = value;
      double factor = onGains / step;
      for (int menu = 0; menu < last.length; menu++) {
        slopes[i][menu] = factor * (slopes[i][menu] - last[menu]);
      }
    }
  }

  private void evaluate(double[] result) {
    logOdds.at(values, result);
    for (int menu = 0; menu < result.length; menu++) {
      if (Double.isNaN(result[menu])) {
        throw new IllegalStateException(
            "Model " + model.name() + " gave NaN at the parameters " + Arrays.toString(values));
      }
      if (Double.isInfinite(result[menu])) {
        result[menu] = Math.copySign(CERTAIN, result[menu]);
      }
    }
  }
}
