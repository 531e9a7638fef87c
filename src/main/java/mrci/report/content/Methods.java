package mrci.report.content;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.input.Reading;
import mrci.report.table.LatexText;
import mrci.rule.Library;
import mrci.solver.Solver;
import mrci.solver.Status;
import mrci.study.IndexSummary;
import mrci.study.TestSeries;
import mrci.study.groups.Comparison;
import mrci.study.validity.Reliability;
import mrci.study.validity.Validity;
import mrci.study.validity.Verdict;
import mrci.study.whole.WholeAnalysis;

/** A methods paragraph for a paper, written from what one run did. */
public final class Methods {
  private final WholeAnalysis whole;
  private final String paragraph;
  private final List<Reference> references;

  /** Describes an analysis. */
  public Methods(WholeAnalysis whole, Reading reading, Solver solver, long seed, String version) {
    this.whole = whole;
    IndexSummary summary = whole.paper().summary();
    this.paragraph =
        Words.sentences(
            "We computed the Maximum Rule Concentration Index (MRCI) of Seror (2026) for "
                + Words.count(summary.indices().size(), "subject")
                + " with "
                + Words.count(Findings.choices(summary), "choice")
                + ", using mrci "
                + version
                + " (seed "
                + seed
                + ").",
            data(reading),
            library(),
            whole.status() == Status.OPTIMAL
                ? "Every index was proved optimal by the solver " + solver.name() + "."
                : "The solver "
                    + solver.name()
                    + " did not prove every index optimal ("
                    + whole.status().label()
                    + "), so such values are lower bounds.",
            summary.excess().size() == 0
                ? ""
                : "The excess is the MRCI less that of the attention rules alone"
                    + (summary.bootstrapMeans().size() == 0
                        ? "."
                        : "; the interval for its mean comes from "
                            + Words.count(Sample.RESAMPLES, "bootstrap resample")
                            + " of the subjects."),
            tests(),
            checks(),
            whole.comparison().map(Methods::comparison).orElse(""));
    this.references = Reference.in(paragraph);
  }

  private static String data(Reading reading) {
    Map<String, Long> leftOut = new TreeMap<>();
    reading
        .files()
        .forEach(
            file ->
                file.leftOut().forEach((reason, rows) -> leftOut.merge(reason, rows, Long::sum)));
    return Words.sentences(
        leftOut.isEmpty()
            ? ""
            : "We left out "
                + leftOut.entrySet().stream()
                    .map(reason -> Words.count(reason.getValue(), "row") + " " + reason.getKey())
                    .collect(Collectors.joining("; "))
                + ".",
        reading.files().stream().anyMatch(file -> file.layout().endsWith("shapes ignored"))
            ? "Each option was read as two outcomes, without its lottery shape."
            : "");
  }

  private String library() {
    Library library = whole.library();
    Map<String, List<String>> bySource =
        library.rules().names().stream()
            .collect(
                Collectors.groupingBy(
                    name -> library.rule(name).source(), LinkedHashMap::new, Collectors.toList()));
    return "The library held "
        + bySource.entrySet().stream()
            .map(
                rules ->
                    rules.getKey().isEmpty()
                        ? Words.list(
                            rules.getValue().stream()
                                .map(name -> name + " (" + library.rule(name).description() + ")")
                                .toList())
                        : Words.list(rules.getValue())
                            + ", after "
                            + rules.getKey().replace("; ", " and "))
            .collect(Collectors.joining("; "))
        + "."
        + (library.threshold().signum() > 0
            ? " A rule that compares payoffs recommended only where its gap exceeded "
                + library.threshold().toPlainString()
                + "."
            : "");
  }

  private String tests() {
    List<Verdict> verdicts = whole.validity().verdicts();
    if (verdicts.isEmpty()) {
      return "";
    }
    TestSeries first = verdicts.get(0).series();
    return Words.sentences(
        "We compared each subject's "
            + (first.statistic() == Statistic.RAW ? "MRCI" : "excess")
            + " with "
            + Words.count(first.results().get(0).draws(), "Monte Carlo draw")
            + " on their own menus from each of these null models: "
            + verdicts.stream()
                .map(Verdict::model)
                .map(
                    model ->
                        Glossary.explained(model)
                            + (model.source().isEmpty() ? "" : ", after " + model.source()))
                .collect(Collectors.joining("; "))
            + ".",
        whole.fits().isEmpty()
            ? ""
            : "Utility models had logit noise, and were fitted to each subject by maximum"
                + " likelihood.",
        verdicts.stream()
                .allMatch(verdict -> Double.isNaN(verdict.series().results().get(0).shape().rho()))
            ? ""
            : "A clustered null drew each problem's chance from a beta distribution round the"
                + " model's, at the subject's maximum-likelihood correlation between"
                + " repetitions.",
        first.results().size() > 1
            ? "False discovery rates follow Benjamini and Hochberg (1995)."
            : "");
  }

  private String checks() {
    Validity validity = whole.validity();
    return Words.sentences(
        validity
            .placebo()
            .map(
                placebo ->
                    "The mean excess was compared with that of "
                        + Words.count(placebo.placebos().size(), "placebo")
                        + ", each one shuffle of the rules' recommendations over all problems.")
            .orElse(""),
        validity.reliability().isEmpty()
            ? ""
            : "Reliability is the mean correlation between "
                + Reliability.SPLITS
                + " random halves of the "
                + Words.list(
                    validity.reliability().stream().map(check -> check.split().label()).toList())
                + ", with the Spearman-Brown correction.",
        AttributionTables.isSampled(whole.paper().attributions())
            ? "Shapley values were estimated from sampled orders of the rules."
            : "");
  }

  private static String comparison(Comparison comparison) {
    List<String> designs =
        comparison.levels().stream()
            .flatMap(level -> level.contrast().stream())
            .map(
                contrast ->
                    contrast.within()
                        ? "flips of the signs of within-subject differences"
                        : "permutations of Welch's t between subjects")
            .distinct()
            .toList();
    return "The levels of "
        + comparison.column()
        + " were compared with "
        + comparison.levels().get(0).name()
        + " in mean excess, by "
        + comparison.draws()
        + " "
        + String.join(" or ", designs)
        + ", with bootstrap intervals over subjects and the correction of Holm (1979).";
  }

  /** The paragraph, and then each reference. */
  List<String> paragraphs() {
    return Stream.concat(Stream.of(paragraph), references.stream().map(Reference::text)).toList();
  }

  /** The paragraph as text and as LaTeX, and its references for BibTeX, by file name. */
  public Map<String, String> files() {
    String latex = LatexText.escape(paragraph);
    for (Reference reference : references) {
      latex =
          latex.replace(LatexText.escape(reference.cited()), "\\citet{" + reference.key() + "}");
    }
    return Map.of(
        "methods.txt",
        String.join("\n\n", paragraphs()) + "\n",
        "methods.tex",
        "% Needs \\usepackage{natbib}, and methods.bib.\n" + latex + "\n",
        "methods.bib",
        references.stream().map(Reference::bibtex).collect(Collectors.joining("\n")));
  }
}
