package mrci.rule;

import java.util.OptionalInt;
import mrci.choice.Menu;
import mrci.choice.Rational;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The rules that judge a menu of lotteries, exactly: the paper's six, and then the catalogue's
 * nine, which a library has only if they are asked for. A new one is a line here and a method.
 */
enum PayoffRule {
  MMN("MMn", "the better worst payoff", Kind.PAPER, Judge.highest(PaperRules::worst)),
  MMX("MMx", "the better best payoff", Kind.PAPER, Judge.highest(PaperRules::best)),
  MAP("MAP", "the better most likely payoff", Kind.PAPER, Judge.highest(PaperRules::mode)),
  SAL("SAL", "the winner in the most salient state", Kind.PAPER, PaperRules::salient),
  REG(
      "REG",
      "the smaller worst regret",
      Kind.PAPER,
      Judge.highestIn(menu -> option -> PaperRules.regret(menu, option).negate())),
  DIS(
      "DIS",
      "the smaller disappointment",
      Kind.PAPER,
      Judge.highest(lottery -> PaperRules.disappointment(lottery).negate())),
  EV("EV", "the higher expected value", Kind.CLASSIC_PAYOFF, Judge.highest(ClassicRules::mean)),
  EQUI(
      "EQUI",
      "the higher unweighted mean of its payoffs",
      Kind.CLASSIC_PAYOFF,
      Judge.highest(lottery -> ClassicRules.sum(lottery).divide(Rational.of(lottery.size(), 1)))),
  EQW(
      "EQW",
      "the higher sum of its payoffs",
      Kind.CLASSIC_PAYOFF,
      Judge.highest(ClassicRules::sum)),
  BTA(
      "BTA",
      "more payoffs at or above the mean of all payoffs",
      Kind.CLASSIC,
      Judge.highestIn(ClassicRules::betterThanAverage)),
  TALLY(
      "TALLY",
      "the winner on more of the worst and best payoffs and their chances",
      Kind.CLASSIC,
      Judge.highestIn(ClassicRules::tally)),
  LEX(
      "LEX",
      "the higher most likely payoff, then the next most likely",
      Kind.CLASSIC,
      Judge.beatingAll(ClassicRules::winsLexicographically)),
  LL(
      "LL",
      "the lower chance of its own worst payoff",
      Kind.CLASSIC,
      Judge.highest(lottery -> ClassicRules.chanceOfWorst(lottery).negate())),
  PROB(
      "PROB",
      "the higher mean of its probable payoffs",
      Kind.CLASSIC_PAYOFF,
      Judge.highest(ClassicRules::probableMean)),
  PH(
      "PH",
      "the winner by the priority heuristic",
      Kind.PRIORITY,
      Judge.beatingAll(ClassicRules::winsByPriority));

  /** Where a rule comes from, and whether its gap is in payoffs, so that a threshold applies. */
  enum Kind {
    PAPER("Seror (2026)", true),
    CLASSIC_PAYOFF("Thorngate (1980); Brandstätter, Gigerenzer and Hertwig (2006)", true),
    CLASSIC("Thorngate (1980); Brandstätter, Gigerenzer and Hertwig (2006)", false),
    PRIORITY("Brandstätter, Gigerenzer and Hertwig (2006)", false);

    final String source;
    final boolean takesThreshold;

    Kind(String source, boolean takesThreshold) {
      this.source = source;
      this.takesThreshold = takesThreshold;
    }
  }

  private final String label;
  private final String description;
  private final Kind kind;

  @SuppressWarnings("ImmutableEnumChecker") // The functions hold no state.
  private final Judge judge;

  PayoffRule(String label, String description, Kind kind, Judge judge) {
    this.label = label;
    this.description = description;
    this.kind = kind;
    this.judge = judge;
  }

  boolean isPapers() {
    return kind == Kind.PAPER;
  }

  /** The rule that recommends only where a gap in payoffs exceeds a threshold. */
  Rule above(BigFraction threshold) {
    return new Thresholded(this, kind.takesThreshold ? Rational.of(threshold) : Rational.ZERO);
  }

  record Thresholded(PayoffRule rule, Rational threshold) implements Rule {
    @Override
    public String name() {
      return rule.label;
    }

    @Override
    public String description() {
      return rule.description;
    }

    @Override
    public String source() {
      return rule.kind.source;
    }

    @Override
    public OptionalInt recommend(Menu menu) {
      return menu.offered().isEmpty()
          ? OptionalInt.empty()
          : rule.judge.pick(menu.offered(), threshold);
    }
  }
}
