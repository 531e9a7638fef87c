package mrci.report.topic.rivals;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.findings.Findings;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.Mixture;
import mrci.study.prediction.Score;

/** The share of subjects for whom the rules fit better than our utility models. */
public record MixtureTopic() implements Topic<Mixture> {
  /** What the mixture is, for a reader. */
  public static final String MEANING =
      "Each subject's choices are weighed against four kinds of simulated people: some who follow"
          + " these rules, some who follow our utility models, some who choose by position, and a"
          + " fair coin. The shares of the kinds are those that make the whole study likeliest.";

  /** What the separation is. */
  public static final String SEPARATION =
      "The separation says whether the problems can tell the rules from our utility models. It is"
          + " the share of simulated rule followers whose choices are at least three times as"
          + " likely under the rules. Below "
          + Words.percent(Mixture.TELLING)
          + ", a low share of rules says little.";

  @Override
  public Optional<Check<Mixture>> check(Inquiry inquiry) {
    Findings findings = inquiry.findings();
    return Optional.of(
        new Check<>(
            "the mixture",
            findings.objection(),
            () -> findings.mixture().orElseThrow(),
            mixture -> Status.OPTIMAL));
  }

  /** The share of rules. No upper end is quoted below 5%, since so few cannot be ruled out. */
  private static Quoted rules(Mixture mixture) {
    return Quoted.share(
        new Estimated(mixture.rules().value(), mixture.rules().low(), mixture.atMost()));
  }

  /**
   * All that may be said. Each sentence names both sides, and none says that anyone follows rules.
   */
  public static Report.Finding finding(Mixture mixture) {
    Quoted rules = rules(mixture);
    String label = "Rules or utility";
    return switch (mixture.answer()) {
      case UNRESPONSIVE ->
          new Report.Finding(
              label,
              "Most subjects hardly respond to the lotteries, so check the mapping.",
              "For "
                  + Words.percent(mixture.position())
                  + " of them, a coin or a taste for one position fits better than these rules and"
                  + " our utility models.",
              MEANING);
      case SOME ->
          new Report.Finding(
              label,
              "For "
                  + rules.value()
                  + " of subjects (95% interval "
                  + rules.interval()
                  + "), these rules fit better than our utility models.",
              "That is a lead and no proof, since a utility model outside our list can give the"
                  + " same."
                  + (mixture.separation() < Mixture.TELLING
                      ? " These problems tell the two apart poorly, so that share may be far off."
                      : ""),
              MEANING);
      case AT_MOST ->
          new Report.Finding(
              label,
              "These rules fit better than our utility models for at most "
                  + rules.high()
                  + " of subjects.",
              "Someone whose rule agrees with one of our utility models counts as utility.",
              MEANING);
      case CANNOT_TELL ->
          new Report.Finding(
              label,
              "These problems cannot tell whether these rules or our utility models fit better.",
              "Of simulated people who follow the rules, they tell only "
                  + Words.percent(mixture.separation())
                  + " from utility maximisers.",
              MEANING);
    };
  }

  /** Where the problems cannot tell, or most ignore them, a share of rules would mislead. */
  private static boolean quotesAShare(Mixture mixture) {
    return mixture.answer() == Mixture.Answer.SOME || mixture.answer() == Mixture.Answer.AT_MOST;
  }

  /** One row, whose figures are empty if there is no mixture. */
  public static Table table(int subjects, Optional<Mixture> mixture) {
    Function<ToDoubleFunction<Mixture>, Function<Integer, Object>> of =
        figure -> row -> mixture.map(figure::applyAsDouble).orElse(Double.NaN);
    Function<ToDoubleFunction<Mixture>, Function<Integer, Quoted>> share =
        figure -> row -> Quoted.share(mixture.map(figure::applyAsDouble).orElse(Double.NaN));
    Estimated gap =
        mixture
            .map(
                found ->
                    found.prediction().difference(Averaged.RULES, Averaged.UTILITY, Score::brier))
            .orElse(new Estimated(Double.NaN, Double.NaN, Double.NaN));
    return Table.of(
            "mixture", "The share of subjects for whom each kind fits best", List.of(subjects))
        .column("subjects", "Subjects", row -> row)
        .detail("rules", of.apply(found -> found.rules().value()))
        .detail("low", of.apply(found -> found.rules().low()))
        .detail("high", of.apply(found -> found.rules().high()))
        .shown(
            "These rules (95% interval)",
            row ->
                mixture
                    .filter(MixtureTopic::quotesAShare)
                    .<Object>map(MixtureTopic::rules)
                    .orElse(Table.EMPTY))
        .detail("utility", of.apply(Mixture::utility))
        .shown(
            "Our utility models",
            row ->
                mixture
                    .filter(MixtureTopic::quotesAShare)
                    .<Object>map(found -> Quoted.share(found.utility()))
                    .orElse(Table.EMPTY))
        .quoted("Position, or a coin", share.apply(Mixture::position), "position")
        .quoted("Separation", share.apply(Mixture::separation), "separation")
        .detail(
            "brier_utility",
            of.apply(found -> found.prediction().sample(Averaged.UTILITY, Score::brier).mean()))
        .detail(
            "brier_rules",
            of.apply(found -> found.prediction().sample(Averaged.RULES, Score::brier).mean()))
        .detail("difference", row -> gap.value())
        .detail("difference_low", row -> gap.low())
        .detail("difference_high", row -> gap.high())
        .build(
            (mixture.filter(MixtureTopic::quotesAShare).isPresent()
                    ? "The interval covers subjects and problems. It is rounded outwards, and never"
                        + " ends below 5%. "
                    : "No share of rules is shown, since it would mislead here. ")
                + SEPARATION);
  }

  @Override
  public void describe(Mixture mixture, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section(Draft.RIVALS);
    section.paragraphs().add(MEANING);
    if (quotesAShare(mixture)) {
      section
          .figures()
          .add(
              Figures.estimates(
                  "mixture",
                  "The share of subjects for whom each kind fits best",
                  "For these rules it is "
                      + rules(mixture).sentence()
                      + ", over subjects and problems. An interval that starts beyond the dashed"
                      + " line at 5% is a lead, and no proof.",
                  List.of("These rules", "Our utility models", "Position, or a coin"),
                  Figure.Axis.share("Share of subjects"),
                  List.of(
                      Figures.intervals(
                          "",
                          List.of(
                              rules(mixture).estimate(),
                              Quoted.share(mixture.utility()).estimate(),
                              Quoted.share(mixture.position()).estimate()))),
                  Mixture.LEAST_SHARE));
    }
    section.tables().add(table(mixture.subjects(), Optional.of(mixture)));
    draft.method(
        Draft.RIVALS,
        "We estimated the share of subjects for whom the rules fit better than mrci's list of"
            + " utility models, as the maximum-likelihood weight in a mixture of four fixed"
            + " lists of types: 2,048 random mixtures of the rules, 2,048 utility maximisers,"
            + " 256 who choose by position, and a fair coin. Its interval joins the profile"
            + " likelihood over subjects with a jackknife over "
            + mixture.prediction().folds()
            + " folds of the problems. A utility model outside that list could give the same"
            + " share.");
  }

  @Override
  public boolean isEssential() {
    return true;
  }

  @Override
  public boolean isBeyondThePaper() {
    return true;
  }
}
