package mrci.study.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mrci.inference.NullModel;
import mrci.inference.Statistic;
import mrci.rule.Library;
import mrci.solver.Status;
import mrci.study.Analysis;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.TestSeries;
import mrci.study.check.Check;
import mrci.study.groups.Comparison;
import mrci.study.library.Agreement;
import mrci.study.library.LibraryDependence;
import mrci.study.validity.ModelFits;
import mrci.study.validity.Validity;

/**
 * The paper's analyses of a study, and ours beside them.
 *
 * @param library the rules
 * @param paper the index, the tests, the frontier and the paper's checks
 * @param fits the fits behind the tests
 * @param validity what the tests and the index are worth
 * @param agreements each pair of rules
 * @param libraries the index under other libraries
 * @param comparison the differences between groups
 * @param skipped what was not run, and why, in sentences
 */
public record WholeAnalysis(
    Library library,
    Analysis paper,
    List<ModelFits> fits,
    Validity validity,
    List<Agreement> agreements,
    List<LibraryDependence> libraries,
    Optional<Comparison> comparison,
    List<String> skipped) {
  /** Runs a plan, and notes whatever does not suit the data. */
  public static WholeAnalysis run(
      Study study, Analysis.Plan plan, Optional<Check<Comparison>> groups) {
    Analysis paper = Analysis.run(study, plan);
    List<ModelFits> fits =
        ModelFits.behind(
            study, paper.tests().stream().flatMap(series -> series.model().stream()).toList());
    Skips skips = new Skips();
    Validity validity =
        Validity.of(study, paper.tests(), plan.statistic(), plan.robustness(), skips);
    List<LibraryDependence> libraries =
        LibraryDependence.of(study).attempt(skips::allows).orElse(List.of());
    Optional<Comparison> comparison = groups.flatMap(check -> check.attempt(skips::allows));
    return new WholeAnalysis(
        study.indexer().library(),
        paper,
        fits,
        validity,
        Agreement.of(study.indexer().library(), study.data()),
        libraries,
        comparison,
        Stream.concat(paper.skipped().stream(), skips.sentences().stream()).toList());
  }

  /**
   * A replication's analysis, with the safeguards of its tests, and our checks where it has the
   * paper's.
   */
  public static WholeAnalysis beside(Study study, Analysis paper) {
    List<TestSeries> tests = new ArrayList<>(paper.tests());
    List<NullModel> models = tests.stream().flatMap(series -> series.model().stream()).toList();
    int draws = tests.get(0).results().get(0).draws();
    models.stream()
        .flatMap(model -> model.safeguard().stream())
        .map(study.nullModels()::named)
        .filter(model -> model.isRoutineFor(study.data()))
        .forEach(model -> tests.add(study.test(model, draws, Statistic.RAW)));
    return new WholeAnalysis(
        study.indexer().library(),
        new Analysis(
            paper.summary(),
            paper.attributions(),
            paper.fits(),
            tests,
            paper.frontiers(),
            paper.robustness(),
            paper.skipped()),
        ModelFits.behind(study, models),
        Validity.of(study, tests, Statistic.RAW, !paper.robustness().size().isEmpty(), new Skips()),
        List.of(),
        List.of(),
        Optional.empty(),
        paper.skipped());
  }

  /** The worst status among all values. */
  public Status status() {
    return paper
        .status()
        .and(validity.status())
        .and(
            Status.ofAll(
                Stream.concat(
                    libraries.stream().map(row -> row.summary().status()),
                    comparison.stream().map(Comparison::status))));
  }
}
