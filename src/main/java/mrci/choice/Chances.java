package mrci.choice;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A chance for each option of each of some menus.
 *
 * @since 0.3.0
 */
public final class Chances {
  private final double[] cells;
  private final int[] starts;

  private Chances(double[] cells, int[] starts) {
    for (int menu = 0; menu + 1 < starts.length; menu++) {
      double sum = 0;
      for (int cell = starts[menu]; cell < starts[menu + 1]; cell++) {
        sum += cells[cell] >= 0 && cells[cell] <= 1 ? cells[cell] : Double.NaN;
      }
      if (!(Math.abs(sum - 1) < 1e-9)) {
        throw new IllegalArgumentException(
            "The chances at a menu must be from 0 to 1 and sum to 1, unlike "
                + Arrays.toString(Arrays.copyOfRange(cells, starts[menu], starts[menu + 1])));
      }
    }
    this.cells = cells;
    this.starts = starts;
  }

  /** Takes the chances of the options of each menu, by its number. */
  public static Chances of(List<Menu> menus, IntFunction<double[]> options) {
    int[] starts = new int[menus.size() + 1];
    for (int menu = 0; menu < menus.size(); menu++) {
      starts[menu + 1] = starts[menu] + menus.get(menu).size();
    }
    double[] cells = new double[starts[menus.size()]];
    for (int menu = 0; menu < menus.size(); menu++) {
      double[] chances = options.apply(menu);
      if (chances.length != menus.get(menu).size()) {
        throw new IllegalArgumentException(
            menus.get(menu) + " needs one chance for each option, and has " + chances.length);
      }
      System.arraycopy(chances, 0, cells, starts[menu], chances.length);
    }
    return new Chances(cells, starts);
  }

  /** Takes the chance of left at each menu, all of two options. */
  public static Chances ofLeft(List<Menu> menus, List<Double> left) {
    if (left.size() != menus.size()) {
      throw new IllegalArgumentException(
          menus.size() + " menus need one chance each, and have " + left.size());
    }
    return of(menus, menu -> new double[] {left.get(menu), 1 - left.get(menu)});
  }

  /** The chance of one option. */
  public double of(int menu, int option) {
    return cells[starts[menu] + Objects.checkIndex(option, starts[menu + 1] - starts[menu])];
  }

  /** The chances of one menu's options. */
  public double[] at(int menu) {
    return Arrays.copyOfRange(cells, starts[menu], starts[menu + 1]);
  }

  /** The chance of the first option of each menu. */
  public List<Double> left() {
    return IntStream.range(0, starts.length - 1).mapToObj(menu -> of(menu, 0)).toList();
  }

  /** Whether there is a chance for each option of a subject's menus, and no other. */
  public boolean fit(Subject subject) {
    boolean fit = starts.length == subject.menus().size() + 1;
    for (int menu = 0; fit && menu < subject.menus().size(); menu++) {
      fit = starts[menu + 1] - starts[menu] == subject.menus().get(menu).size();
    }
    return fit;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Chances that
        && Arrays.equals(cells, that.cells)
        && Arrays.equals(starts, that.starts);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(cells);
  }
}
