package mrci.model.types;

import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import mrci.choice.Menu;
import mrci.math.PortableMath;
import mrci.random.Seeds;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * A list of types, which depends on its name and on the menus, and on no choice or seed. Safe for
 * concurrent use.
 */
public interface Types {
  /** The number of types. */
  int size();

  /** What they do at each of some menus. */
  List<TypeChances> at(List<Menu> menus);

  /** What some of the types do at some menus. The chances of the others may be left at 0. */
  default List<TypeChances> at(List<Menu> menus, IntPredicate wanted) {
    return at(menus);
  }

  /** The fair coin. Its one type stands four times, since lists come in multiples of four. */
  static Types coin() {
    return ignoringLotteries(4, type -> () -> 1);
  }

  /** Chances by position alone, from a flat Dirichlet distribution. */
  static Types ofPosition(String name, int size) {
    return ignoringLotteries(
        size,
        type -> {
          // A type has the same tastes in menus of any size.
          UniformRandomProvider random = Seeds.stream(type, name, "position");
          return () -> -PortableMath.log(1 - random.nextDouble());
        });
  }

  /** {@code positions} gives a type's taste for one position after another. */
  private static Types ignoringLotteries(int size, IntFunction<DoubleSupplier> positions) {
    Map<Integer, TypeChances> bySize = new ConcurrentHashMap<>();
    return new Types() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public List<TypeChances> at(List<Menu> menus) {
        return menus.stream()
            .map(menu -> bySize.computeIfAbsent(menu.size(), this::chances))
            .toList();
      }

      private TypeChances chances(int options) {
        TypeChances all = new TypeChances(options, size);
        for (int type = 0; type < size; type++) {
          double[] tastes = DoubleStream.generate(positions.apply(type)).limit(options).toArray();
          all.set(type, MathArrays.normalizeArray(tastes, 1), 0);
        }
        return all;
      }
    };
  }
}
