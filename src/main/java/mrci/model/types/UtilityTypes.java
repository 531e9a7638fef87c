package mrci.model.types;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.math.PortableMath;
import mrci.random.Seeds;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Utility maximisers of many kinds. The list is wide on purpose: a narrow one would leave their
 * choices to the rules.
 */
public final class UtilityTypes implements Types {
  /** The chance that a type who notices dominance leaves to the dominated options. */
  private static final double DOMINATED = 0.02;

  private static final double SIDE_DEVIATION = 0.8 / Math.sqrt(2);

  /** Medians are taken over at most this many menus, evenly spread. */
  private static final int SAMPLED_MENUS = 300;

  /** Menus are valued in blocks, whose results stay in the processor's cache. */
  private static final int BLOCK = 48;

  private static final int TYPES_IN_A_JOB = 256;

  /** {@code sides} has a term for each position. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Person(
      Taste taste, double precision, double[] sides, boolean seesDominance, double lapses) {}

  private final Person[] people;

  /**
   * Draws a list, with precisions that suit a study's menus. These come in an order that depends
   * only on their content.
   *
   * @param runner runs a job for each number below a count, in any order or side by side
   */
  public UtilityTypes(
      String name, int size, List<Menu> menus, BiConsumer<Integer, IntConsumer> runner) {
    int count = Math.min(SAMPLED_MENUS, menus.size());
    List<Menu> sample =
        IntStream.range(0, count)
            .mapToObj(i -> menus.get((int) ((long) i * menus.size() / count)))
            .toList();
    double[] ranges =
        sample.stream().mapToDouble(Menu::payoffRange).filter(range -> range > 0).toArray();
    double stake = median(ranges, ranges.length);
    int positions = menus.stream().mapToInt(Menu::size).max().orElseThrow();
    people = new Person[size];
    runner.accept(
        (size + TYPES_IN_A_JOB - 1) / TYPES_IN_A_JOB,
        job -> draw(name, job * TYPES_IN_A_JOB, sample, stake, positions));
  }

  private void draw(String name, int first, List<Menu> sample, double stake, int positions) {
    MenuValues values = new MenuValues(sample);
    double[] spreads = new double[sample.size()];
    for (int type = first; type < Math.min(people.length, first + TYPES_IN_A_JOB); type++) {
      UniformRandomProvider random = Seeds.stream(type, name, "utility");
      Taste taste = Taste.draw(type, random, stake);
      double sharpness =
          random.nextInt(4) > 0
              ? Taste.logUniform(random, 0.15, 8)
              : Taste.logUniform(random, 8, 200);
      boolean seesDominance = random.nextBoolean();
      double lapses = random.nextBoolean() ? 0 : random.nextDouble(0.5);
      double[] sides = new double[positions];
      if (random.nextBoolean()) {
        NormalizedGaussianSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
        Arrays.setAll(sides, position -> SIDE_DEVIATION * normal.sample());
      }
      values.evaluate(taste);
      people[type] =
          new Person(
              taste,
              sharpness / median(spreads, spreads(values, spreads)),
              sides,
              seesDominance,
              lapses);
    }
  }

  /**
   * Writes each menu's highest value less its lowest, leaving out ties, and returns their number.
   */
  private static int spreads(MenuValues values, double[] spreads) {
    int count = 0;
    for (int menu = 0; menu < spreads.length; menu++) {
      double highest = Double.NEGATIVE_INFINITY;
      double lowest = Double.POSITIVE_INFINITY;
      for (int option = values.options[menu]; option < values.options[menu + 1]; option++) {
        highest = Math.max(highest, values.values[option]);
        lowest = Math.min(lowest, values.values[option]);
      }
      spreads[count] = highest - lowest;
      count += highest - lowest > 1e-10 * Math.abs(highest) ? 1 : 0;
    }
    return count;
  }

  private static double median(double[] values, int count) {
    return count == 0 ? 1 : new Median().evaluate(values, 0, count);
  }

  @Override
  public int size() {
    return people.length;
  }

  @Override
  public List<TypeChances> at(List<Menu> menus) {
    return at(menus, type -> true);
  }

  @Override
  public List<TypeChances> at(List<Menu> menus, IntPredicate wanted) {
    List<TypeChances> all = new ArrayList<>(menus.size());
    for (int from = 0; from < menus.size(); from += BLOCK) {
      List<Menu> block = menus.subList(from, Math.min(menus.size(), from + BLOCK));
      MenuValues values = new MenuValues(block);
      long[] dominated = block.stream().mapToLong(Menu::dominated).toArray();
      TypeChances[] chances =
          block.stream()
              .map(menu -> new TypeChances(menu.size(), size()))
              .toArray(TypeChances[]::new);
      double[] intended = new double[Menu.MAX_LOTTERIES];
      for (int type = 0; type < people.length; type++) {
        if (!wanted.test(type)) {
          continue;
        }
        Person person = people[type];
        values.evaluate(person.taste());
        for (int menu = 0; menu < chances.length; menu++) {
          choose(person, values, menu, person.seesDominance() ? dominated[menu] : 0, intended);
          chances[menu].set(type, intended, person.lapses());
        }
      }
      Collections.addAll(all, chances);
    }
    return all;
  }

  private static void choose(
      Person person, MenuValues values, int menu, long dominated, double[] chances) {
    int first = values.options[menu];
    int size = values.options[menu + 1] - first;
    double highest = Double.NEGATIVE_INFINITY;
    for (int option = 0; option < size; option++) {
      chances[option] =
          (dominated >>> option & 1) == 1
              ? Double.NEGATIVE_INFINITY
              : person.precision() * values.values[first + option] + person.sides()[option];
      highest = Math.max(highest, chances[option]);
    }
    double sum = 0;
    for (int option = 0; option < size; option++) {
      chances[option] =
          chances[option] == highest
              ? 1
              : PortableMath.exp(Math.max(-100, chances[option] - highest));
      sum += chances[option];
    }
    double share = (dominated == 0 ? 1 : 1 - DOMINATED) / sum;
    for (int option = 0; option < size; option++) {
      chances[option] =
          (dominated >>> option & 1) == 1
              ? DOMINATED / Long.bitCount(dominated)
              : share * chances[option];
    }
  }
}
