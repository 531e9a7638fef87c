package mrci.study.diagnostics;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import mrci.study.Check;
import mrci.study.IndexSummary;
import mrci.study.Study;

/**
 * The index of a study under one of several libraries.
 *
 * @param which the library
 * @param summary the indices under it
 */
public record LibraryDependence(Kind which, IndexSummary summary) {
  /** The libraries that are compared. */
  public enum Kind {
    /** Expected value, beside the attention rules. */
    EV,
    /** The paper's eight rules. */
    PAPER,
    /** The whole catalogue, and the data's own rules. */
    ALL,
    /** The library of the study, where it is none of the others. */
    USED;

    private List<String> selection(Dataset data) {
      return this != EV
          ? List.of(name())
          : Stream.concat(
                  Stream.of(name()),
                  IntStream.rangeClosed(1, data.largestMenu()).mapToObj(position -> "A" + position))
              .toList();
    }
  }

  /** The check, at the study's threshold. */
  public static Check<List<LibraryDependence>> of(Study study) {
    int catalogue =
        Library.ofLotteries(BigDecimal.ZERO, List.of("all"), Map.of()).rules().size()
            + study.data().largestMenu()
            - 2;
    return Check.ofRows(
        "the comparison of libraries",
        Check.when(
                study.data().kind() != Dataset.Kind.LOTTERIES,
                "the catalogue's rules judge lotteries, and these data have none")
            .or(
                () ->
                    Check.when(
                        catalogue + study.data().ownRules().size() > RuleSet.MAX_RULES
                            || study.data().ownRules().stream()
                                .anyMatch(Library.standard().rules().names()::contains),
                        "the data's own rules do not fit into one library with the catalogue's")),
        () -> run(study),
        row -> row.summary().status());
  }

  private static List<LibraryDependence> run(Study study) {
    List<LibraryDependence> rows = new ArrayList<>();
    boolean listed = false;
    for (Kind kind : List.of(Kind.EV, Kind.PAPER, Kind.ALL)) {
      Library library =
          Library.of(
              study.data(), study.indexer().library().threshold(), kind.selection(study.data()));
      boolean used = library.rules().equals(study.rules());
      listed |= used;
      rows.add(
          new LibraryDependence(
              kind, IndexSummary.of(used ? study : study.with(library, study.indexer().solver()))));
    }
    if (!listed) {
      rows.add(new LibraryDependence(Kind.USED, IndexSummary.of(study)));
    }
    return rows;
  }
}
