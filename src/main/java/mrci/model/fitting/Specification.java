package mrci.model.fitting;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import mrci.choice.Menu;
import mrci.math.PortableMath;
import mrci.model.value.Contextual;
import mrci.model.value.Differences;
import mrci.model.value.Gap;
import mrci.model.value.Range;
import org.jspecify.annotations.Nullable;

/**
 * A logit model on given menus, ready to be fitted to anyone who faced them. For one thread.
 *
 * @param searched the parameters that are searched
 * @param profiled the loss aversion λ, if it is free and enters linearly
 * @param lambda its value otherwise
 */
public record Specification(
    Differences differences,
    List<Range> searched,
    @Nullable Range profiled,
    double lambda,
    boolean hasPrecision,
    boolean side) {
  public static final String LAMBDA = "lambda";
  public static final String PRECISION = "precision";
  public static final String SIDE = "side";
  public static final double MAX_SIDE = 10;

  /** The name of a position's term. */
  public static String sideTerm(int position) {
    return position == 0 ? SIDE : SIDE + "_" + (position + 1);
  }

  /**
   * A model whose values, with the parameters {@code shape}, are divided by each menu's range. λ is
   * {@code free}, or else fixed.
   */
  public static Specification contextual(
      List<Menu> menus,
      Function<List<Gap>, Differences> values,
      List<Range> shape,
      @Nullable Range free,
      double lambda,
      boolean side) {
    List<Range> searched = new ArrayList<>(shape);
    if (free != null) {
      searched.add(
          new Range(
              free.name(),
              PortableMath.log(free.lower()),
              PortableMath.log(free.upper()),
              PortableMath.log(free.typical())));
    }
    return new Specification(
        new Contextual(menus, values, shape.size(), free, lambda), searched, null, 0, true, side);
  }

  Specification withoutSide() {
    return new Specification(differences, searched, profiled, lambda, hasPrecision, false);
  }
}
