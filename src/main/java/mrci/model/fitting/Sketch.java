package mrci.model.fitting;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import mrci.choice.Menu;
import mrci.choice.Subject;
import org.jspecify.annotations.Nullable;

/**
 * An even sample of a long list of menus, with a model on it. A grid only picks the starts of a
 * search, and the sample picks them at a fraction of the cost. For one thread.
 *
 * @param faced a subject with the sampled menus
 * @param places where each of those is among all the menus
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Sketch(Subject faced, int[] places, Specification model) {
  /** The size of the sample. It is taken from at least twice as many menus. */
  public static final int MENUS = 1000;

  /** Takes what makes the model on any menus. Few menus need no sketch. */
  public static @Nullable Sketch of(List<Menu> menus, Function<List<Menu>, Specification> model) {
    if (menus.size() < 2 * MENUS) {
      return null;
    }
    Map<Menu, Integer> places = new HashMap<>();
    Subject.Builder sample = Subject.builder("");
    for (int i = 0; i < MENUS; i++) {
      int place = (int) ((long) i * menus.size() / MENUS);
      places.put(menus.get(place), place);
      sample.add(menus.get(place), 0, 1);
    }
    Subject faced = sample.build();
    return new Sketch(
        faced,
        faced.menus().stream().mapToInt(menu -> Objects.requireNonNull(places.get(menu))).toArray(),
        model.apply(faced.menus()));
  }

  /** A subject's choices at the sampled menus, if they made any. */
  Optional<Subject> of(Subject subject) {
    long[] all = subject.counts();
    int[] starts = subject.menuStarts();
    long[] counts =
        IntStream.of(places)
            .flatMap(menu -> IntStream.range(starts[menu], starts[menu + 1]))
            .mapToLong(cell -> all[cell])
            .toArray();
    return LongStream.of(counts).sum() == 0
        ? Optional.empty()
        : Optional.of(faced.withCounts(counts));
  }

  Sketch withoutSide() {
    return new Sketch(faced, places, model.withoutSide());
  }
}
