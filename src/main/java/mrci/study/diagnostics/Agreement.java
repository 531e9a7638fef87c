package mrci.study.diagnostics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.rule.Library;
import mrci.solver.RuleSet;

/**
 * How two rules relate on a study's menus, counted in choices.
 *
 * @param first the name of the earlier rule
 * @param second the name of the later one
 * @param both the choices at which both recommend something
 * @param same those of them at which they recommend the same option
 * @param opposed whether the first ever recommends an option that the second does not
 * @param identical whether they recommend, and abstain, alike at every menu
 */
public record Agreement(
    String first, String second, long both, long same, boolean opposed, boolean identical) {
  /**
   * The share of choices at which they agree, among those at which both recommend; NaN if there are
   * none.
   */
  public double share() {
    return (double) same / (double) both;
  }

  /**
   * Every pair of a library's rules. In an instance table, that is only whether they are active
   * together.
   */
  public static List<Agreement> of(Library library, Dataset data) {
    Map<Menu, Long> byMenu = new HashMap<>();
    for (Subject subject : data.subjects()) {
      for (int index = 0; index < subject.menus().size(); index++) {
        byMenu.merge(subject.menus().get(index), subject.trials(index), Long::sum);
      }
    }
    Map<List<Long>, Long> trials = new HashMap<>();
    byMenu.forEach(
        (menu, count) ->
            trials.merge(
                IntStream.range(0, menu.size())
                    .mapToObj(option -> library.activeSet(menu, option))
                    .toList(),
                count,
                Long::sum));
    List<String> names = library.rules().names();
    List<Agreement> pairs = new ArrayList<>();
    for (int first = 0; first < names.size(); first++) {
      for (int second = first + 1; second < names.size(); second++) {
        pairs.add(of(names, first, second, trials));
      }
    }
    return pairs;
  }

  private static Agreement of(
      List<String> names, int first, int second, Map<List<Long>, Long> trials) {
    long both = 0;
    long same = 0;
    boolean identical = true;
    boolean opposed = false;
    for (Map.Entry<List<Long>, Long> pattern : trials.entrySet()) {
      long anywhere = 0;
      long together = 0;
      for (long set : pattern.getKey()) {
        anywhere |= set;
        together |= (set >>> first) & (set >>> second) & 1;
        identical &= (set >>> first & 1) == (set >>> second & 1);
        opposed |= (set >>> first & 1) > (set >>> second & 1);
      }
      both += pattern.getValue() * ((anywhere >>> first) & (anywhere >>> second) & 1);
      same += pattern.getValue() * together;
    }
    return new Agreement(names.get(first), names.get(second), both, same, opposed, identical);
  }

  /**
   * The mean share of a subject's choices at which a rule is active. The library need not cover
   * them all.
   */
  public static double coverage(Library library, Dataset data, int rule) {
    return Sample.of(
            data.subjects(),
            subject -> {
              long active = 0;
              for (int menu = 0; menu < subject.menus().size(); menu++) {
                for (int option = 0; option < subject.menus().get(menu).size(); option++) {
                  active +=
                      subject.count(menu, option)
                          * (library.activeSet(subject.menus().get(menu), option) >>> rule & 1);
                }
              }
              return (double) active / (double) subject.observations();
            })
        .mean();
  }

  /**
   * Whether the first rule only ever recommends what the second, an attention rule, does. It then
   * adds no excess.
   */
  public boolean isOneSided() {
    return !identical
        && both > 0
        && !opposed
        && RuleSet.isAttention(second)
        && !RuleSet.isAttention(first);
  }

  /**
   * The sets of two or more rules that cannot be told apart, leaving aside rules that never
   * recommend.
   */
  public static List<List<String>> identicalSets(List<Agreement> pairs) {
    Map<String, List<String>> byFirst = new LinkedHashMap<>();
    Set<String> placed = new HashSet<>();
    for (Agreement pair : pairs) {
      if (pair.identical() && pair.both() > 0 && placed.add(pair.second())) {
        byFirst
            .computeIfAbsent(pair.first(), first -> new ArrayList<>(List.of(first)))
            .add(pair.second());
      }
    }
    return List.copyOf(byFirst.values());
  }
}
