package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.inference.Statistic;
import mrci.input.FileSummary;
import mrci.input.Reading;
import mrci.report.topic.AnalysisReport;
import mrci.report.topic.Methods;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.study.Analysis;
import mrci.study.Check;
import mrci.study.HoldOut;
import mrci.study.Study;
import mrci.study.groups.Comparison;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** The methods paragraph says what was done, and nothing else. */
class MethodsTest {
  private static String paragraph(
      Study study,
      Reading reading,
      Statistic statistic,
      Optional<Check<Comparison>> groups,
      String... nulls) {
    AnalysisReport whole =
        new AnalysisReport(
            new Inquiry(
                study,
                new Analysis.Plan(
                    Stream.of(nulls).map(study.nullModels()::named).toList(),
                    19,
                    statistic,
                    List.of(),
                    false),
                groups));
    return new Methods(whole, reading, "9").paragraphs().get(0);
  }

  private static Reading reading(Study study, FileSummary... files) {
    return new Reading(study.data(), List.of(files), List.of(), List.of());
  }

  @Test
  void oneSubjectWithOwnRulesAndNoTest() {
    Study study = Fixtures.ownRules(1, Fixtures.subject("a", Fixtures.own("1", "L"), 2, 1));
    assertThat(paragraph(study, reading(study), Statistic.RAW, Optional.empty()))
        .isEqualTo(
            "We computed the Maximum Rule Concentration Index (MRCI) of Seror (2026) for 1 subject"
                + " with 3 choices, using mrci 9 (seed 2026). The library held x (as given in the"
                + " data); A1 and A2, after Seror (2026). Every index was proved optimal by the"
                + " solver exact. The excess is the MRCI minus that of the attention rules alone.");
    assertThat(paragraph(study, reading(study), Statistic.EXCESS, Optional.empty(), "permutation"))
        .contains("the excess with 19 Monte Carlo draws", "shuffled across menus).")
        .doesNotContain("logit", "beta", "False discovery");
  }

  @Test
  void rowsLeftOutShapesThresholdsAndSources() {
    Study all = Fixtures.study(Fixtures.simulated(2, 4, 2));
    Study study =
        all.with(
            Library.of(all.data(), new BigDecimal("0.5"), List.of("SAL", "EV", "A1", "A2")),
            Solvers.exact());
    Reading reading =
        reading(
            study,
            new FileSummary(
                "a", "CPC18 with shapes ignored", 9, Map.of("before feedback", 2L), List.of(), ""),
            new FileSummary(
                "b",
                "CPC18",
                9,
                Map.of("before feedback", 3L, "with a count of 0", 1L),
                List.of(),
                ""));
    assertThat(paragraph(study, reading, Statistic.RAW, Optional.empty(), "rd"))
        .contains(
            "We left out 5 rows before feedback; 1 row with a count of 0. Each option was read as"
                + " two outcomes",
            "SAL, A1 and A2, after Seror (2026); EV, after Thorngate (1980) and Brandstätter",
            "gap exceeded 0.5.",
            "the MRCI with",
            "Reference dependence (reference-dependent utility), after Baillon, Bleichrodt and"
                + " Spinu (2020).",
            "logit noise",
            "False discovery")
        .doesNotContain("beta");
    assertThat(
            paragraph(all, reading(all, reading.files().get(1)), Statistic.RAW, Optional.empty()))
        .doesNotContain("two outcomes", "gap exceeded", "sampled");
  }

  @Test
  void theMethodsComeInTheOrderOfTheReport() {
    Study study = Fixtures.study(Fixtures.simulated(10, 8, 2));
    AnalysisReport whole = Reports.analysis(study, Stream.of("utility"), 19, false, HoldOut.NONE);
    assertThat(new Methods(whole, reading(study), "9").paragraphs().get(0))
        .containsSubsequence(
            "The excess is",
            "a simulated twin",
            "Monte Carlo draws",
            "The utility test takes",
            "the best K rules",
            "predicted held-out problems",
            "a mixture of four",
            "Rule weights are");
  }

  @Test
  void theDesignOfAComparison() {
    Study study = Fixtures.study(Fixtures.simulated(4, 4, 2));
    List<Subject> subjects = study.data().subjects();
    Map<String, Dataset> groups =
        new TreeMap<>(
            Map.of(
                "a",
                study.data().withSubjects(subjects.subList(0, 2)),
                "b",
                study.data().withSubjects(subjects.subList(2, 4)),
                "c",
                study.data().withSubjects(subjects.subList(0, 2))));
    assertThat(
            paragraph(
                study,
                reading(study),
                Statistic.RAW,
                Optional.of(Comparison.of(study, "arm", groups, 9))))
        .contains(
            "The levels of arm were compared with a in mean excess, by 9 permutations of Welch's t"
                + " between subjects or flips of the signs of within-subject differences, with"
                + " bootstrap intervals over subjects, widened by a jackknife over problems, and"
                + " the correction of Holm (1979).");
  }
}
