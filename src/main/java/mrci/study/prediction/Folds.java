package mrci.study.prediction;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mrci.choice.Chances;
import mrci.choice.Lottery;
import mrci.choice.Subject;
import mrci.model.Fits;
import mrci.model.Model;
import mrci.random.Seeds;
import org.apache.commons.rng.sampling.ArraySampler;

/**
 * One subject's problems, dealt evenly into folds at random. A problem's repetitions stay together,
 * in whatever order they were shown. So do problems that offer the same lotteries under different
 * names. The deal does not depend on the choices.
 */
public final class Folds {
  private final Subject subject;
  private final int[] foldOfMenu;
  private final int count;

  /** With fewer problems than {@code most}, each is a fold. */
  public Folds(Subject subject, int most, long seed) {
    this.subject = subject;
    int[] problems = problemOfMenu(subject);
    int[] places =
        ArraySampler.shuffle(
            Seeds.stream(seed, subject.id(), "folds"),
            IntStream.range(0, problems(subject)).toArray());
    count = Math.min(most, places.length);
    foldOfMenu = Arrays.stream(problems).map(problem -> places[problem] % count).toArray();
  }

  /** The number of problems that can be held out separately. */
  public static int problems(Subject subject) {
    return Arrays.stream(problemOfMenu(subject)).max().orElseThrow() + 1;
  }

  private static int[] problemOfMenu(Subject subject) {
    Map<Object, Integer> numbers = new HashMap<>();
    int[] starts = subject.problemStarts();
    int[] problems = new int[subject.menus().size()];
    for (int problem = 0; problem < subject.problems(); problem++) {
      List<Lottery> lotteries = subject.menus().get(starts[problem]).offered();
      int number =
          numbers.computeIfAbsent(
              lotteries.isEmpty() ? (Object) problem : Set.copyOf(lotteries),
              unused -> numbers.size());
      Arrays.fill(problems, starts[problem], starts[problem + 1], number);
    }
    return problems;
  }

  /** The fold of one of the subject's menus. */
  public int of(int menu) {
    return foldOfMenu[menu];
  }

  /** The chances at each menu, from a fit that saw none of the choices in its fold. */
  public Chances predict(Model model, Fits fits) {
    int[] starts = subject.menuStarts();
    List<Chances> byFold = new ArrayList<>();
    for (int fold = 0; fold < count; fold++) {
      long[] training = subject.counts();
      for (int menu = 0; menu < foldOfMenu.length; menu++) {
        if (foldOfMenu[menu] == fold) {
          Arrays.fill(training, starts[menu], starts[menu + 1], 0);
        }
      }
      byFold.add(fits.afresh(subject.withCounts(training), model).chances());
    }
    return Chances.of(subject.menus(), menu -> byFold.get(foldOfMenu[menu]).at(menu));
  }
}
