package mrci.report.topic.rivals;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import mrci.model.Baseline;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.findings.Findings;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.Mixture;
import mrci.study.prediction.Score;

/** The share of subjects whom the rules describe better than utility. */
public record MixtureTopic() implements Topic<Mixture> {
  /** What the mixture is, for a reader. */
  public static final String MEANING =
      "Each subject's choices are weighed against 2,048 simulated utility maximisers of many kinds,"
          + " 2,048 rule followers, and 256 people who choose by position. The shares of these"
          + " three kinds are those that make the whole study likeliest.";

  /** What the separation is. */
  public static final String SEPARATION =
      "The separation is the share of simulated rule followers whom these problems tell from"
          + " utility maximisers. Below "
          + Mixture.TELLING
          + ", finding none says little.";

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

  /** The answer in one sentence. Intervals are rounded outwards. */
  public static String sentence(Mixture mixture) {
    return switch (mixture.answer()) {
      case UNRESPONSIVE -> "Most subjects do not respond to the lotteries: check the mapping.";
      case SOME ->
          "Between "
              + interval(mixture).replace(" to ", " and ")
              + " of subjects are described better by these rules than by utility.";
      case AT_MOST ->
          "At most "
              + up(mixture.atMost())
              + " of subjects are described better by these rules than by utility.";
      case CANNOT_TELL ->
          "No subjects were found whom these rules describe better than utility, but these problems"
              + " can seldom tell.";
    };
  }

  /** The answer as a figure. */
  public static String figure(Mixture mixture) {
    return switch (mixture.answer()) {
      case SOME -> interval(mixture);
      case AT_MOST -> "At most " + up(mixture.atMost());
      default -> "No verdict";
    };
  }

  /** As in "9% to 53%". */
  public static String interval(Mixture mixture) {
    return down(mixture.rules().low()) + " to " + up(mixture.atMost());
  }

  private static String down(double share) {
    return (int) Math.floor(100 * share + 1e-9) + "%";
  }

  private static String up(double share) {
    return (int) Math.ceil(100 * share - 1e-9) + "%";
  }

  /** One row, whose figures are empty if there is no mixture. */
  public static Table table(int subjects, Optional<Mixture> mixture) {
    Function<ToDoubleFunction<Mixture>, Function<Integer, Object>> of =
        figure -> row -> mixture.map(figure::applyAsDouble).orElse(Double.NaN);
    Estimated gap =
        mixture
            .map(
                found ->
                    found.prediction().difference(Averaged.RULES, Averaged.UTILITY, Score::brier))
            .orElse(new Estimated(Double.NaN, Double.NaN, Double.NaN));
    return Table.of(
            "mixture", "The shares of subjects whom each kind describes best", List.of(subjects))
        .column("subjects", "Subjects", row -> row)
        .column("rules", "Rules", 3, of.apply(found -> found.rules().value()))
        .column("low", "95% interval from", 3, of.apply(found -> found.rules().low()))
        .column("high", "95% interval to", 3, of.apply(found -> found.rules().high()))
        .column("utility", "Utility", 3, of.apply(Mixture::utility))
        .column("position", "Position", 3, of.apply(Mixture::position))
        .column("separation", "Separation", 2, of.apply(Mixture::separation))
        .column(
            "brier_utility",
            "Brier score: utility",
            3,
            of.apply(found -> found.prediction().sample(Averaged.UTILITY, Score::brier).mean()))
        .column(
            "brier_rules",
            "Brier score: rules",
            3,
            of.apply(found -> found.prediction().sample(Averaged.RULES, Score::brier).mean()))
        .column("difference", "Rules less utility", 3, row -> gap.value())
        .column("difference_low", "95% interval from", 3, row -> gap.low())
        .column("difference_high", "95% interval to", 3, row -> gap.high())
        .build("The intervals cover subjects and problems. " + SEPARATION);
  }

  @Override
  public void describe(Mixture mixture, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section(Draft.ANSWER);
    section.paragraphs().add(MEANING);
    // Where the problems cannot tell, a picture of the interval would claim an upper end.
    if (mixture.answer() != Mixture.Answer.CANNOT_TELL) {
      section
          .figures()
          .add(
              Figures.estimates(
                  "mixture",
                  "Who is described best by what",
                  "The line is the 95% interval for the rules, over subjects and problems. It"
                      + " speaks for rules only if it starts beyond the dashed line at 5%.",
                  List.of(Averaged.RULES.label(), Averaged.UTILITY.label(), Baseline.SIDE.label()),
                  Figure.Axis.share("Share of subjects"),
                  List.of(
                      Figures.intervals(
                          "",
                          List.of(
                              mixture.rules(),
                              new Estimated(mixture.utility(), Double.NaN, Double.NaN),
                              new Estimated(mixture.position(), Double.NaN, Double.NaN)))),
                  Mixture.LEAST_SHARE));
    }
    section.tables().add(table(mixture.subjects(), Optional.of(mixture)));
    draft
        .methods()
        .add(
            "The share of subjects whom the rules describe better than utility is the"
                + " maximum-likelihood weight in a mixture of three fixed lists of types: 2,048"
                + " utility maximisers, 2,048 rule followers and 256 who choose by position. Its"
                + " interval joins the profile likelihood over subjects with a jackknife over "
                + mixture.prediction().folds()
                + " folds of the problems.");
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
