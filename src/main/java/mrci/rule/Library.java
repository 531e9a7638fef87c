package mrci.rule;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.solver.Instance;
import mrci.solver.RuleSet;
import org.apache.commons.math3.fraction.BigFraction;

/** An ordered list of rules, which turns choices into active sets. Safe for concurrent use. */
public final class Library {

  private final List<Rule> rules;
  private final RuleSet names;
  private final BigDecimal threshold;
  private final Map<Menu, long[]> activeSets = new ConcurrentHashMap<>();

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Judged(List<Menu> menus, long[] sets) {}

  /** Redrawn versions of a subject share one list of menus, and come one after another. */
  private volatile Judged last = new Judged(List.of(), new long[0]);

  private Library(List<Rule> rules, BigDecimal threshold) {
    this.threshold = threshold;
    this.rules = rules.stream().sorted(Catalogue.ORDER).toList();
    List<String> all = this.rules.stream().map(Rule::name).toList();
    if (all.isEmpty() || all.size() > RuleSet.MAX_RULES) {
      throw new InputException(
          "The library has "
              + all.size()
              + " rules, attention rules included, and must have 1 to "
              + RuleSet.MAX_RULES
              + ". Choose them with --rules.");
    }
    for (String name : all) {
      if (all.indexOf(name) != all.lastIndexOf(name)) {
        throw new InputException(
            "Two rules are named " + name + ". Give your own rule another name.");
      }
    }
    this.names = new RuleSet(all);
  }

  /** The paper's eight rules. */
  public static Library standard() {
    return ofLotteries(BigDecimal.ZERO, List.of(), Map.of());
  }

  /**
   * Rules for pairs of lotteries, without any data. The arguments are those of {@link #of(Dataset,
   * BigDecimal, List, Map)}.
   *
   * @since 0.2.0
   */
  public static Library ofLotteries(
      BigDecimal threshold, List<String> selection, Map<String, List<String>> families) {
    return new Library(
        new Catalogue(true, 2, List.of(), checked(threshold)).select(selection, families),
        threshold);
  }

  /**
   * The default rules: the paper's payoff rules for lotteries, the data's own, and attention rules.
   */
  public static Library of(Dataset data) {
    return of(data, BigDecimal.ZERO, List.of());
  }

  /**
   * The rules that suit the data.
   *
   * @param threshold the gap in representative payoffs that a payoff rule must exceed
   * @param selection the names of rules, from the catalogue too, and the sets {@code paper} and
   *     {@code all}; or none for the default
   */
  public static Library of(Dataset data, BigDecimal threshold, List<String> selection) {
    return of(data, threshold, selection, Map.of());
  }

  /**
   * The same with families. Each is one rule that is active wherever any of its members is, and its
   * members leave the library.
   *
   * @since 0.2.0
   */
  public static Library of(
      Dataset data,
      BigDecimal threshold,
      List<String> selection,
      Map<String, List<String>> families) {
    int positions = data.kind() == Dataset.Kind.ACTIVE_SETS ? 0 : data.largestMenu();
    return new Library(
        new Catalogue(
                data.kind() == Dataset.Kind.LOTTERIES,
                positions,
                data.ownRules(),
                checked(threshold))
            .select(selection, families),
        threshold);
  }

  /** This library and one more rule. */
  public Library with(Rule rule) {
    if (RuleSet.isAttention(rule.name())) {
      throw new InputException(
          "The name "
              + rule.name()
              + " is kept for an attention rule, and would move the floor. Give your rule another"
              + " name.");
    }
    return new Library(Stream.concat(rules.stream(), Stream.of(rule)).toList(), threshold);
  }

  /** The rules with the given names. */
  public Library only(List<String> selection) {
    return new Library(selection.stream().map(this::rule).distinct().toList(), threshold);
  }

  /** This library with another threshold for the rules that compare payoffs. */
  public Library withThreshold(BigDecimal threshold) {
    return new Library(withThreshold(rules, checked(threshold)), threshold);
  }

  private static List<Rule> withThreshold(List<Rule> rules, BigFraction gap) {
    return rules.stream()
        .map(
            rule ->
                rule instanceof PayoffRule.Thresholded payoff
                    ? payoff.rule().above(gap)
                    : rule instanceof Family family
                        ? new Family(family.name(), withThreshold(family.members(), gap))
                        : rule)
        .toList();
  }

  /**
   * The gap that a rule which compares payoffs must exceed.
   *
   * @since 0.2.0
   */
  public BigDecimal threshold() {
    return threshold;
  }

  /** The names of the rules, in library order. */
  public RuleSet rules() {
    return names;
  }

  /**
   * The rule with a name.
   *
   * @throws InputException if there is none
   * @since 0.2.0
   */
  public Rule rule(String name) {
    return Catalogue.named(rules, name.strip(), "--rules");
  }

  /** The rules that recommend an option of a menu. Each distinct menu is judged once. */
  public long activeSet(Menu menu, int option) {
    return activeSets(menu)[option];
  }

  /**
   * The active set of every option of a subject's menus, one menu after another.
   *
   * @since 0.2.0
   */
  @SuppressWarnings("ReferenceEquality") // To compare the menus would cost as much as it saves.
  public long[] activeSets(Subject subject) {
    Judged known = last;
    if (known.menus() == subject.menus()) {
      return known.sets().clone();
    }
    int cells = 0;
    for (Menu menu : subject.menus()) {
      cells += menu.size();
    }
    long[] sets = new long[cells];
    int cell = 0;
    for (Menu menu : subject.menus()) {
      for (long set : activeSets(menu)) {
        sets[cell++] = set;
      }
    }
    last = new Judged(subject.menus(), sets);
    return sets.clone();
  }

  private long[] activeSets(Menu menu) {
    long[] known = activeSets.get(menu);
    return known != null ? known : activeSets.computeIfAbsent(menu, this::judge);
  }

  /**
   * A subject's choices as an instance.
   *
   * @throws InputException if no rule covers one of the choices
   */
  public Instance instance(Subject subject) {
    return instance(subject, menu -> true);
  }

  /** The same for a subject's choices at some of their menus. */
  public Instance instance(Subject subject, Predicate<Menu> included) {
    Instance.Builder instance = Instance.builder(names);
    long[] sets = activeSets(subject);
    int cell = 0;
    for (int index = 0; index < subject.menus().size(); index++) {
      Menu menu = subject.menus().get(index);
      if (!included.test(menu)) {
        cell += menu.size();
        continue;
      }
      for (int option = 0; option < menu.size(); option++) {
        long count = subject.count(index, option);
        long active = sets[cell++];
        if (count > 0 && active == 0) {
          throw new InputException(
              "Subject " + subject.id() + ", " + menu + ": " + uncovered(menu, option));
        }
        instance.add(active, count);
      }
    }
    return instance.build();
  }

  /** Whether some rule is active at each of a subject's choices. */
  public boolean covers(Subject subject) {
    for (int menu = 0; menu < subject.menus().size(); menu++) {
      long[] sets = activeSets(subject.menus().get(menu));
      for (int option = 0; option < sets.length; option++) {
        if (sets[option] == 0 && subject.count(menu, option) > 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Says that no rule covers a choice, and what to do about it. */
  public String uncovered(Menu menu, int option) {
    return "no rule of the library ("
        + String.join(", ", names.names())
        + ") covers this choice of "
        + menu.options().get(option)
        + ". Add a rule that does to --rules; the attention rules cover every choice.";
  }

  private long[] judge(Menu menu) {
    long[] sets = new long[menu.size()];
    for (int rule = 0; rule < rules.size(); rule++) {
      for (Rule member :
          rules.get(rule) instanceof Family family
              ? family.members()
              : rules.subList(rule, rule + 1)) {
        OptionalInt position = member.recommend(menu);
        if (position.isPresent()) {
          if (position.getAsInt() < 0 || position.getAsInt() >= sets.length) {
            throw new IllegalStateException(
                "Rule "
                    + member.name()
                    + " recommends position "
                    + position.getAsInt()
                    + ", which "
                    + menu
                    + " does not have");
          }
          sets[position.getAsInt()] |= 1L << rule;
        }
      }
    }
    return sets;
  }

  private static BigFraction checked(BigDecimal threshold) {
    if (threshold.signum() < 0) {
      throw new InputException("The threshold is " + threshold + ", and must be 0 or more.");
    }
    return Lottery.exact(threshold);
  }
}
