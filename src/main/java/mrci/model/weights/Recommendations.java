package mrci.model.weights;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mrci.choice.Chances;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.solver.RuleSet;

/**
 * What a library recommends at some menus, as sums of rule weights. An option's chance is one sum
 * over another, and each distinct sum is kept once.
 */
public final class Recommendations {
  final List<Menu> menus;
  final int rules;

  // By sum: its rules, and the share of each one's weight that it gets.
  final int[][] members;
  final double[][] shares;

  /**
   * By menu: the sum behind each option, and last that of all the rules that recommend anything.
   */
  final int[][] sums;

  public Recommendations(List<Menu> menus, Library library) {
    this.menus = menus;
    this.rules = library.rules().size();
    record Sum(long rules, List<Integer> sharers) {}
    Map<Sum, Integer> numbers = new LinkedHashMap<>();
    sums = new int[menus.size()][];
    for (int index = 0; index < sums.length; index++) {
      Menu menu = menus.get(index);
      int[] backed = new int[rules];
      long any = 0;
      for (int option = 0; option < menu.size(); option++) {
        long active = library.activeSet(menu, option);
        any |= active;
        for (int rule : RuleSet.members(active)) {
          backed[rule]++;
        }
      }
      sums[index] = new int[menu.size() + 1];
      for (int option = 0; option <= menu.size(); option++) {
        long active = option < menu.size() ? library.activeSet(menu, option) : any;
        List<Integer> sharers = new ArrayList<>();
        for (int rule : RuleSet.members(active)) {
          sharers.add(option < menu.size() ? backed[rule] : 1);
        }
        sums[index][option] =
            numbers.computeIfAbsent(new Sum(active, sharers), unused -> numbers.size());
      }
    }
    members = new int[numbers.size()][];
    shares = new double[numbers.size()][];
    numbers.forEach(
        (sum, number) -> {
          members[number] = RuleSet.members(sum.rules());
          shares[number] = new double[sum.sharers().size()];
          Arrays.setAll(shares[number], i -> 1.0 / sum.sharers().get(i));
        });
  }

  double value(int sum, double[] weights) {
    double value = 0;
    for (int i = 0; i < members[sum].length; i++) {
      value += shares[sum][i] * weights[members[sum][i]];
    }
    return value;
  }

  public Chances chances(double[] weights) {
    return Chances.of(menus, menu -> chances(menu, weights, new double[menus.get(menu).size()]));
  }

  /**
   * The share of a subject's choices that some weights give to each rule, given what was chosen.
   */
  public double[] usage(Subject subject, double[] weights) {
    double[] usage = new double[rules];
    for (int menu = 0; menu < sums.length; menu++) {
      for (int option = 0; option + 1 < sums[menu].length; option++) {
        int sum = sums[menu][option];
        double backing = value(sum, weights);
        double share = (double) subject.count(menu, option) / (double) subject.observations();
        for (int i = 0; backing > 0 && i < members[sum].length; i++) {
          usage[members[sum][i]] += share * shares[sum][i] * weights[members[sum][i]] / backing;
        }
      }
    }
    return usage;
  }

  /** The share of a subject's choices at which each rule recommends anything. */
  public double[] speaking(Subject subject) {
    double[] speaking = new double[rules];
    for (int menu = 0; menu < sums.length; menu++) {
      for (int rule : members[sums[menu][sums[menu].length - 1]]) {
        speaking[rule] += (double) subject.trials(menu) / (double) subject.observations();
      }
    }
    return speaking;
  }

  /** Writes the chances at one menu, and returns them. */
  public double[] chances(int menu, double[] weights, double[] chances) {
    double total = 0;
    for (int option = 0; option < chances.length; option++) {
      chances[option] = value(sums[menu][option], weights);
      total += chances[option];
    }
    for (int option = 0; option < chances.length; option++) {
      chances[option] = total > 0 ? chances[option] / total : 1.0 / chances.length;
    }
    return chances;
  }
}
