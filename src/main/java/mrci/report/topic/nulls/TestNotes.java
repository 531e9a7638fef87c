package mrci.report.topic.nulls;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import mrci.model.UtilityModel;
import mrci.report.content.Words;
import mrci.study.diagnostics.Verdict;

/** What limits the tests, in plain sentences. */
public final class TestNotes {
  private TestNotes() {}

  /** What a user of some tests must be told. {@code verdicts} are all that were run. */
  public static List<String> notes(List<Verdict> verdicts) {
    List<String> notes = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      if (verdict.unidentified() > 0) {
        notes.add(
            verdict.model().label()
                + ": "
                + who(verdict.unidentified(), verdict)
                + " fewer distinct problems than the model has parameters, so its fit says"
                + " little.");
      }
    }
    List<String> given =
        verdicts.stream()
            .filter(verdict -> verdict.model().isGiven())
            .map(verdict -> verdict.model().name())
            .toList();
    if (!given.isEmpty()) {
      notes.add(
          "The chances behind "
              + Words.list(given)
              + " were given in the data, and mrci did not fit them. A rejection is of those"
              + " chances, and not of every form of the model.");
    }
    List<String> small = names(verdicts, Verdict::isTooSmall);
    if (!small.isEmpty()) {
      notes.add(
          "The design, or the number of draws, is too small for "
              + Words.list(small)
              + " to reject at 5% for most subjects. A large p-value there is no evidence for the"
              + " null.");
    }
    List<Verdict> overdispersed = verdicts.stream().filter(Verdict::isOverdispersed).toList();
    if (!overdispersed.isEmpty()) {
      notes.add(
          "These choices are overdispersed: they vary more than the null allows (median dispersion "
              + overdispersed.stream()
                  .map(
                      verdict ->
                          Words.number(verdict.dispersion(), 1) + " for " + verdict.model().label())
                  .collect(Collectors.joining("; "))
              + "). The null may misfit, or people may repeat themselves. Dispersion cannot tell"
              + " which. Such tests reject too often. To allow for repetition, give --null "
              + overdispersed.stream()
                  .flatMap(verdict -> verdict.model().safeguard().stream())
                  .collect(Collectors.joining(","))
              + ".");
    }
    List<String> undiscovered =
        names(verdicts, verdict -> verdict.subjects() > 1 && verdict.lacksDrawsToDiscover());
    if (!undiscovered.isEmpty()) {
      int subjects = verdicts.get(0).subjects();
      int draws = verdicts.get(0).series().results().get(0).draws();
      notes.add(
          "For %s, there may be too few draws for any discovery at a 5%% false discovery rate. With %s, no p-value is below %s. Among %s, a single one can count as a discovery only with --draws %s or more."
              .formatted(
                  Words.list(undiscovered),
                  Words.count(draws, "draw"),
                  Words.number(1.0 / (draws + 1), 4),
                  Words.count(subjects, "subject"),
                  20L * subjects - 1));
    }
    return notes;
  }

  /** Where the rejections of fitted models come from. */
  static List<String> remarks(List<Verdict> verdicts) {
    List<String> remarks = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      if (verdict.model().name().equals(UtilityModel.CPT.label())
          && verdict.rejectionsWithoutExcess() > 0) {
        remarks.add(
            "Of the "
                + Words.count(verdict.rejections(), "rejection")
                + " of prospect theory, "
                + verdict.rejectionsWithoutExcess()
                + " came with no excess, through a taste for one position alone.");
      }
    }
    List<String> coins = names(verdicts, verdict -> 2 * verdict.coins() > verdict.subjects());
    if (!coins.isEmpty()) {
      remarks.add(
          "For most subjects, the fit of "
              + Words.list(coins)
              + " is no better than a coin. That is then mostly a test against chance, and says"
              + " little of the model.");
    }
    return remarks;
  }

  private static List<String> names(List<Verdict> verdicts, Predicate<Verdict> condition) {
    return verdicts.stream()
        .filter(condition)
        .map(verdict -> "\"" + verdict.model().label() + "\"")
        .toList();
  }

  private static String who(int count, Verdict verdict) {
    return verdict.subjects() == 1
        ? "the subject has"
        : count + " of " + verdict.subjects() + " subjects " + (count == 1 ? "has" : "have");
  }
}
