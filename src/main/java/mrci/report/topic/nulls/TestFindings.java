package mrci.report.topic.nulls;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.inference.Statistic;
import mrci.model.UtilityModel;
import mrci.report.content.Glossary;
import mrci.report.content.Interval;
import mrci.report.content.Report;
import mrci.report.content.Words;
import mrci.study.diagnostics.Verdict;

/** The tests in plain sentences, with what limits them. */
public final class TestFindings {

  private final List<Verdict> verdicts;

  TestFindings(List<Verdict> verdicts) {
    this.verdicts = verdicts;
  }

  /** What a user of some tests must be told. {@code verdicts} are all that were run. */
  public static List<String> notes(List<Verdict> verdicts) {
    List<String> notes = new ArrayList<>();
    for (Verdict verdict : verdicts) {
      String name = verdict.model().name();
      if (verdict.unidentified() > 0) {
        notes.add(
            "The "
                + name
                + " test: "
                + who(verdict.unidentified(), verdict)
                + " fewer distinct problems than the model has parameters, so its fit says"
                + " little.");
      }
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
          "These choices are overdispersed: they vary more than independent repetitions allow"
              + " (median dispersion "
              + overdispersed.stream()
                  .map(
                      verdict ->
                          Words.number(verdict.dispersion(), 1) + " for " + verdict.model().name())
                  .collect(Collectors.joining(", "))
              + "). Such a test also rejects people who merely repeat themselves, so read it beside"
              + " its safeguard: "
              + overdispersed.stream()
                  .flatMap(verdict -> verdict.model().safeguard().stream())
                  .collect(Collectors.joining(", "))
              + ".");
    }
    return notes;
  }

  private static List<String> names(List<Verdict> verdicts, Predicate<Verdict> condition) {
    return verdicts.stream().filter(condition).map(verdict -> verdict.model().name()).toList();
  }

  private static String who(int count, Verdict verdict) {
    return verdict.subjects() == 1
        ? "the subject has"
        : count + " of " + verdict.subjects() + " subjects " + (count == 1 ? "has" : "have");
  }

  List<Report.Finding> all() {
    List<Report.Finding> findings = new ArrayList<>();
    Optional<Verdict> shuffle = Verdict.find(verdicts, NullModels.PERMUTATION);
    Optional<Verdict> model =
        Verdict.find(verdicts, UtilityModel.CPT.label())
            .or(
                () ->
                    verdicts.stream()
                        .filter(verdict -> verdict.model().needsLotteries())
                        .findFirst());
    Stream.of(
            model,
            shuffle.or(
                () ->
                    verdicts.stream()
                        .filter(verdict -> !verdict.model().needsLotteries())
                        .findFirst()))
        .flatMap(Optional::stream)
        .map(this::test)
        .forEach(findings::add);

    return findings;
  }

  private static String rival(Verdict verdict) {
    NullModel model = verdict.model();
    return model.name().equals(UtilityModel.CPT.label())
        ? "the paper's prospect theory, which has no loss aversion,"
        : model.name().equals(NullModels.PERMUTATION) ? "a shuffle" : Glossary.explained(model);
  }

  private Report.Finding test(Verdict plain) {
    String subject = "than " + rival(plain) + " allows";
    if (plain.isUnidentified()) {
      return Report.Finding.warning(
          "there are too few distinct problems to test " + Glossary.explained(plain.model()) + ".",
          "Here "
              + who(plain.unidentified(), plain)
              + " fewer distinct problems than the model has parameters. It can then fit almost any"
              + " choices, and the test says nothing. The tables still give its p-values.");
    }
    if (plain.isTooSmall()) {
      return Report.Finding.warning(
          "this design is too small to reject " + Glossary.explained(plain.model()) + ".",
          "Here "
              + who(plain.unable(), plain)
              + " a null distribution in which even the most concentrated outcome is not"
              + " significant at 5%. That happens with few choices, few draws, or a model that fits"
              + " without error. A large p-value is then no evidence for the null. The power"
              + " command says what design would do.");
    }
    Optional<Verdict> guard =
        plain.model().safeguard().flatMap(name -> Verdict.find(verdicts, name));
    Optional<Verdict> safe = guard.filter(Verdict::isSound);
    List<Verdict> both =
        Stream.concat(Stream.of(plain), safe.stream())
            .sorted(Comparator.comparingDouble(TestFindings::outcome))
            .toList();
    List<String> range = both.stream().map(TestFindings::shown).distinct().toList();
    long significant = both.stream().filter(verdict -> verdict.rejections() > 0).count();
    String lead =
        plain.subjects() == 1
            ? (significant == both.size()
                    ? "The choices are"
                    : significant == 0
                        ? "The choices are not"
                        : "By one test of two, the choices are")
                + " significantly more concentrated "
                + subject
                + "."
            : (range.size() == 1 ? range.get(0) : "Between " + String.join(" and ", range))
                + " of subjects are more concentrated "
                + subject
                + ".";
    return new Report.Finding(
        (plain.subjects() == 1 ? "p = " : "") + String.join("\u2013", range),
        lead,
        Words.sentences(why(plain, safe, guard.isPresent()), sideBias(plain), coins(plain)),
        explanation(plain, safe));
  }

  private static double outcome(Verdict verdict) {
    return verdict.subjects() == 1
        ? verdict.series().results().get(0).pValue()
        : verdict.series().rejectionRate(Verdict.LEVEL);
  }

  static String shown(Verdict verdict) {
    return verdict.subjects() == 1
        ? Words.number(outcome(verdict), 3)
        : Words.percent(outcome(verdict));
  }

  private static String why(Verdict plain, Optional<Verdict> safe, boolean guardWasRun) {
    boolean fitted = plain.model().needsLotteries();
    String varies =
        plain.isOverdispersed()
            ? ", though these choices vary "
                + Words.number(plain.dispersion(), 1)
                + " times as much as that allows"
            : "";
    if (safe.isPresent()) {
      return "The plain test ("
          + shown(plain)
          + ") takes repetitions of a problem as independent"
          + varies
          + (fitted
              ? "; the clustered test ("
                  + shown(safe.get())
                  + ") gives each problem a lasting shock, which also absorbs real rule use."
              : "; the problem shuffle (" + shown(safe.get()) + ") moves each problem as one.");
    }
    String guard = plain.model().safeguard().orElse("");
    return guardWasRun
        ? "This takes repetitions of a problem as independent"
            + varies
            + ", and the design is too small for "
            + guard
            + ", which does not."
        : plain.isOverdispersed()
            ? "This takes repetitions of a problem as independent"
                + varies
                + ", so it overstates the evidence: add "
                + guard
                + " to --null."
            : "";
  }

  private static String sideBias(Verdict plain) {
    if (!plain.model().needsLotteries()
        || plain.rejections() == 0
        || plain.series().results().get(0).observed().floorSumOfSquares().isEmpty()) {
      return "";
    }
    long without = plain.rejectionsWithoutExcess();
    return plain.subjects() == 1
        ? (without > 0 ? "The subject has no excess, and rejects through side bias alone." : "")
        : "Of the "
            + Words.count(plain.rejections(), "rejection")
            + " of "
            + plain.model().label()
            + ", "
            + (without == 0
                ? "none comes from a subject with no excess."
                : without
                    + (without == 1 ? " comes from a subject" : " come from subjects")
                    + " with no excess, through side bias alone.");
  }

  private static String coins(Verdict plain) {
    return 2 * plain.coins() > plain.subjects()
        ? "Here "
            + who(plain.coins(), plain)
            + " a fit that is no better than a coin, so this is mostly a test against chance, and"
            + " says little of the model."
        : "";
  }

  private static String explanation(Verdict plain, Optional<Verdict> safe) {
    Verdict strictest = safe.orElse(plain);
    double beyond = strictest.series().excessBeyondNull().mean();
    return Words.sentences(
        "From the null model, "
            + Words.count(plain.series().results().get(0).draws(), "synthetic subject")
            + " are drawn on the same menus, and the p-value is about the share of them whose "
            + (plain.series().statistic() == Statistic.RAW ? "MRCI" : "excess")
            + " is at least as high. A subject rejects the null if it is 0.05 or less.",
        Double.isNaN(beyond)
            ? ""
            : "The excess beyond that of the draws from "
                + Glossary.explained(strictest.model())
                + " is "
                + Words.number(beyond, 3)
                + Interval.of(strictest.beyond()).text(3)
                + ".");
  }
}
