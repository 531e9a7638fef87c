package mrci.study.mixture;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.choice.Subject;

/**
 * A subject's menus in the order of their content. Whatever is summed or drawn in that order cannot
 * depend on what the problems are called.
 *
 * @param order the places of the subject's menus
 * @param menus those menus, in that order
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Unnamed(int[] order, List<Menu> menus) {
  /** By content alone. */
  public static final Comparator<Menu> BY_CONTENT = Comparator.comparing(Menu::withoutProblem);

  static Unnamed of(Subject subject) {
    List<Menu> plain = subject.menus().stream().map(Menu::withoutProblem).toList();
    int[] order =
        IntStream.range(0, plain.size())
            .boxed()
            .sorted(
                Comparator.<Integer, Menu>comparing(plain::get)
                    .thenComparingLong(subject::trials)
                    .thenComparingLong(menu -> subject.count(menu, 0)))
            .mapToInt(menu -> menu)
            .toArray();
    return new Unnamed(order, IntStream.of(order).mapToObj(subject.menus()::get).toList());
  }

  /** The same choices, with no name for any problem. */
  public static Subject choices(Subject subject) {
    Subject.Builder plain = Subject.builder(subject.id());
    for (int menu = 0; menu < subject.menus().size(); menu++) {
      Menu own = subject.menus().get(menu).withoutProblem();
      for (int option = 0; option < own.size(); option++) {
        plain.add(own, option, subject.count(menu, option));
      }
    }
    return plain.build();
  }

  /** A number for a subject's menus and how often each was faced, whatever was chosen there. */
  static long design(Subject subject) {
    long sum = 0;
    for (int menu = 0; menu < subject.menus().size(); menu++) {
      long own =
          subject.menus().get(menu).withoutProblem().hashCode() * 0x9e3779b97f4a7c15L
              + subject.trials(menu);
      sum += (own ^ own >>> 31) * 0xbf58476d1ce4e5b9L;
    }
    return sum;
  }
}
