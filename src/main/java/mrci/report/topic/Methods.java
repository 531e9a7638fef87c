package mrci.report.topic;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Subject;
import mrci.inference.Indexer;
import mrci.input.Reading;
import mrci.report.content.Words;
import mrci.report.table.LatexText;
import mrci.rule.Library;
import mrci.solver.Status;

/** A methods paragraph for a paper, written from what one run did. */
public final class Methods {

  private final String paragraph;
  private final List<Reference> references;

  /** Describes an analysis. */
  public Methods(AnalysisReport report, Reading reading, String version) {
    Indexer indexer = report.inquiry().study().indexer();
    List<Subject> subjects = report.inquiry().study().data().subjects();
    Status status = report.inquiry().status();
    this.paragraph =
        Words.sentences(
            "We computed the Maximum Rule Concentration Index (MRCI) of Seror (2026) for %s with %s, using mrci %s (seed %s)."
                .formatted(
                    Words.count(subjects.size(), "subject"),
                    Words.count(subjects.stream().mapToLong(Subject::observations).sum(), "choice"),
                    version,
                    indexer.seed()),
            data(reading),
            library(indexer.library()),
            status == Status.OPTIMAL
                ? "Every index was proved optimal by the solver " + indexer.solver().name() + "."
                : "The solver %s did not prove every index optimal (%s), so such values are lower bounds."
                    .formatted(indexer.solver().name(), status.label()),
            String.join(" ", report.draft().methods()));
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

  private static String library(Library library) {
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

  /** The paragraph, and then each reference. */
  public List<String> paragraphs() {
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
