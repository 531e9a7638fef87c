package mrci.report.content;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.inference.Attribution;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.solver.RuleSet;
import mrci.solver.Status;
import mrci.study.Analysis;
import mrci.study.HoldOut;
import mrci.study.IndexSummary;
import mrci.study.whole.WholeAnalysis;

/** An analysis in plain sentences, each term explained where it first appears. */
public final class Findings {

  private static final double MOST_OF_THE_EXCESS = 0.8;

  /** Equal shares can differ this much by rounding. */
  private static final double TIED_SHARE = 1e-12;

  private final WholeAnalysis whole;
  private final Analysis analysis;
  private final IndexSummary summary;
  private final boolean single;

  /** Prepares the findings of an analysis. */
  public Findings(WholeAnalysis whole) {
    this.whole = whole;
    this.analysis = whole.paper();
    this.summary = analysis.summary();
    this.single = summary.indices().size() == 1;
  }

  /** What must be known before any number is used. */
  public static List<String> warnings(Status status) {
    return status == Status.OPTIMAL
        ? List.of()
        : List.of(
            "Not proved optimal: "
                + (status == Status.HEURISTIC
                    ? "the solver proves nothing for some values"
                    : "the solver ran out of time on some values")
                + ". Such an MRCI is a lower bound, and a p-value that rests on one may be wrong in"
                + " either direction. The status column marks them.");
  }

  /** One subject's index, as a sum that can be checked on paper. */
  public static String arithmetic(SubjectIndex index) {
    List<String> rules = index.solution().instance().rules().names();
    long[] counts = index.solution().counts();
    String squares =
        index.solution().order().stream()
            .map(rule -> counts[rules.indexOf(rule)] + "^2 [" + rule + "]")
            .collect(Collectors.joining(" + "));
    return "MRCI = ("
        + squares
        + ") / "
        + index.subject().observations()
        + "^2 = "
        + Words.number(index.mrci(), 4)
        + (index.floorSumOfSquares().isEmpty()
            ? "."
            : "; floor "
                + Words.number(index.floor(), 4)
                + ", excess "
                + Words.number(index.excess(), 4)
                + ".");
  }

  /** A few lines for a terminal. */
  public List<String> brief() {
    List<String> lines =
        new ArrayList<>(
            List.of(
                size()
                    + ". "
                    + (single ? "MRCI " : "Mean MRCI ")
                    + Words.number(summary.mrci().mean(), 4)
                    + (summary.excess().size() == 0
                        ? ""
                        : ", floor "
                            + Words.number(summary.floor().mean(), 4)
                            + ", excess "
                            + Words.number(summary.excess().mean(), 4)
                            + interval())
                    + "."));
    if (!analysis.tests().isEmpty()) {
      lines.add(
          (single ? "p-values: " : "Rejecting at 5%: ")
              + whole.validity().verdicts().stream()
                  .map(verdict -> verdict.model().name() + " " + TestFindings.shown(verdict))
                  .collect(Collectors.joining(", "))
              + ".");
    }
    beyondTheIndex().forEach(finding -> lines.add(finding.brief()));
    lines.add(
        whole.status() == Status.OPTIMAL
            ? "Every MRCI is proved optimal."
            : "Status: " + whole.status().label() + ", not proved optimal.");
    return lines;
  }

  List<Report.Finding> all() {
    return Stream.of(Stream.of(concentration()), excess().stream(), beyondTheIndex().stream())
        .flatMap(findings -> findings)
        .toList();
  }

  private List<Report.Finding> beyondTheIndex() {
    List<Report.Finding> findings = new ArrayList<>(new TestFindings(whole.validity()).all());
    rules().ifPresent(findings::add);
    LibraryTopic.finding(whole.libraries()).ifPresent(findings::add);
    whole.comparison().map(GroupTopic::finding).ifPresent(findings::add);
    return findings;
  }

  static long choices(IndexSummary summary) {
    return summary.indices().stream().mapToLong(index -> index.subject().observations()).sum();
  }

  String size() {
    return Words.count(summary.indices().size(), "subject")
        + ", "
        + Words.count(choices(summary), "choice")
        + ", "
        + Words.count(summary.rules().size(), "rule");
  }

  private Report.Finding concentration() {
    return new Report.Finding(
        Words.number(summary.effectiveRules().mean(), 2),
        (single ? "This subject's choices take " : "On average, a subject's choices take ")
            + Words.number(summary.effectiveRules().mean(), 2)
            + " effective rules.",
        "Each choice is given to one simple rule that would have made it, so as to use as few rules"
            + " as possible. The Maximum Rule Concentration Index (MRCI) is the sum of the squared"
            + " shares of the rules: 1 if one rule makes every choice, 0.5 if two share them"
            + " equally. "
            + (single ? "Here it is " : "Its mean here is ")
            + Words.number(summary.mrci().mean(), 3)
            + ". The effective number of rules is 1/MRCI.");
  }

  private Optional<Report.Finding> excess() {
    Sample excess = summary.excess();
    if (excess.size() == 0) {
      return Optional.empty();
    }
    double above = excess.share(value -> value > 0);
    String lead =
        single
            ? (above > 0 ? "The choices are more" : "The choices are no more")
                + " concentrated than a habit of picking by position would make them."
            : Words.percent(above)
                + " of subjects"
                + (excess.size() < summary.indices().size() ? " with a floor" : "")
                + " are more concentrated than a habit of picking by position would make them.";
    return Optional.of(
        new Report.Finding(
            single ? Words.number(excess.mean(), 3) : Words.percent(above),
            lead,
            "The attention rules always pick the option in one position, so together they can"
                + " account for any choices. The MRCI that they reach alone is the floor, "
                + (single ? "here " : "on average ")
                + Words.number(summary.floor().mean(), 3)
                + ". What the other rules add is the excess, "
                + (single ? "here " : "on average ")
                + Words.number(excess.mean(), 4)
                + interval()
                + "."));
  }

  private String interval() {
    return Interval.of(summary.bootstrapMeans()).text(4);
  }

  private Optional<Report.Finding> rules() {
    return analysis.frontiers().stream()
        .filter(frontier -> frontier.holdOut() == HoldOut.NONE)
        .flatMap(frontier -> frontier.points().stream())
        .filter(point -> point.retention() >= MOST_OF_THE_EXCESS)
        .findFirst()
        .map(
            point -> {
              List<String> names = summary.rules().names(point.mostSelected());
              return new Report.Finding(
                  Words.count(names.size(), "rule"),
                  Words.count(names.size(), "rule")
                      + " ("
                      + Words.list(names)
                      + (point.tied() ? ", or others that tie" : "")
                      + ") "
                      + (names.size() == 1 ? "keeps " : "keep ")
                      + Words.percent(point.retention())
                      + " of the excess.",
                  "That is with "
                      + Words.list(
                          names.stream()
                              .map(name -> Glossary.explainedRule(whole.library(), name))
                              .toList())
                      + " beside the attention rules, and no others. A rule's Shapley share is what"
                      + " it adds to the excess, averaged over all orders of adding the rules. "
                      + Words.sentences(
                          largestShare(), String.join(" ", LibraryTopic.twins(whole.agreements())))
                      + " This says which rules fit the choices, and not which ones people used.");
            });
  }

  private String largestShare() {
    int[] rules = RuleSet.members(summary.rules().optional());
    IntToDoubleFunction share = rule -> Attribution.shareOfExcess(analysis.attributions(), rule);
    double top = Arrays.stream(rules).mapToDouble(share).max().orElseThrow();
    List<String> leaders =
        Arrays.stream(rules)
            .filter(rule -> share.applyAsDouble(rule) >= top - TIED_SHARE)
            .mapToObj(summary.rules().names()::get)
            .toList();
    return (leaders.size() == 1
            ? "The largest is that of " + leaders.get(0)
            : Words.list(leaders) + " tie for the largest")
        + ", at "
        + Words.percent(top)
        + (AttributionTables.isSampled(analysis.attributions())
            ? ", from a sample of orders."
            : ".");
  }
}
