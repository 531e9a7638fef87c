package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import mrci.inference.NullModels;
import mrci.inference.Statistic;
import mrci.report.figure.Figure;
import mrci.report.replication.ReplicationReport;
import mrci.solver.Status;
import mrci.study.PaperCase;
import mrci.study.Replication;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.testing.Fixtures;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;

/**
 * Each case of the replication is a different simulated study, so that a cell from the wrong one
 * shows.
 */
@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
class ReplicationReportTest {
  private final Map<PaperCase, Replication> runs = new EnumMap<>(PaperCase.class);
  private final Map<PaperCase, Study> ours = new EnumMap<>(PaperCase.class);

  private ReplicationReport replicate(PaperCase... cases) {
    for (PaperCase paperCase : cases) {
      Study study =
          Fixtures.study(
              new Simulation(2, 3, 3, 4, paperCase.name().hashCode())
                  .run(Simulation.utility(0.1, 1, 1)));
      runs.put(paperCase, paperCase.replicate(study, 19));
      ours.put(paperCase, study);
    }
    return new ReplicationReport(ours, 19);
  }

  private double mrci(PaperCase paperCase) {
    return runs.get(paperCase).analysis().summary().mrci().mean();
  }

  @Test
  void eachCellComesFromItsOwnCase() {
    ReplicationReport replication = replicate(PaperCase.values());
    Cells headline = Cells.of(replication.headline());
    headline
        .where("statistic", "CPC18: mean MRCI")
        .has(
            "published",
            0.545,
            "shapes_ignored",
            mrci(PaperCase.CPC18_IGNORED),
            "full_lotteries",
            mrci(PaperCase.CPC18_FULL),
            "greedy_rules_heuristic",
            mrci(PaperCase.CPC18_HEURISTIC));
    Cells bbs = headline.where("statistic", "BBS: mean MRCI");
    bbs.has("shapes_ignored", mrci(PaperCase.BBS), "full_lotteries", mrci(PaperCase.BBS));
    assertThat(bbs.texts("greedy_rules_heuristic")).containsExactly("");
    Cells added = headline.where("statistic", "CPC18: reject clustered CPT at 5%");
    assertThat(added.texts("published")).containsExactly("");
    added.has(
        "full_lotteries",
        ours.get(PaperCase.CPC18_FULL)
            .test(new NullModels().named("cpt-clustered"), 19, Statistic.RAW)
            .rejectionRate(0.05));
    assertThat(headline.texts("status")).containsOnly("optimal");
    assertThat(replication.status()).isEqualTo(Status.OPTIMAL);
    assertThat(runs.get(PaperCase.CPC18_HEURISTIC).analysis().status()).isEqualTo(Status.HEURISTIC);
    assertThat(runs.get(PaperCase.CPC18_FULL).accuracy()).hasSize(2 * 5 * 2);
    assertThat(runs.get(PaperCase.CPC18_FULL).meanBeastLeft()).isStrictlyBetween(0.0, 1.0);

    Report report = replication.report("", List.of());
    assertThat(Cells.prose(report))
        .contains(
            "The mean MRCI of CPC18 does not match: the paper has 0.545, and we have "
                + Words.number(mrci(PaperCase.CPC18_IGNORED), 3),
            "The full lotteries give " + Words.number(mrci(PaperCase.CPC18_FULL), 3));
    assertThat(report.findings().get(0).lead())
        .isEqualTo(
            "Of 289 published figures, %.0f match ours."
                .formatted(Cells.of(report, "matches").where("table", "All tables").one("match")));
    Cells parts = Cells.of(report, "matches").where(row -> !row.get("table").equals("All tables"));
    Cells total = Cells.of(report, "matches").where("table", "All tables");
    assertThat(parts.texts("published")).doesNotContain("0");
    for (String column : List.of("published", "match", "explained", "unexplained")) {
      total.has(column, StatUtils.sum(parts.numbers(column)));
    }
    total.has("published", total.one("match") + total.one("explained") + total.one("unexplained"));
    assertThat(report.findings().stream().map(Report.Finding::evidence).distinct())
        .hasSizeGreaterThan(5);
    assertThat(report.warnings()).singleElement().asString().contains("this run had 19");
    assertThat(report.figures())
        .map(Figure::name)
        .containsExactly(
            "coverage",
            "n-eff",
            "excess",
            "p-values-permutation",
            "p-values-ev",
            "p-values-eu",
            "p-values-cpt",
            "p-values-cpt-block",
            "p-values-beast",
            "accuracy");
    assertThat(Cells.figure(report, "accuracy").series())
        .allSatisfy(bins -> assertThat(bins.y().stream().mapToDouble(y -> y).sum()).isEqualTo(10));
    assertThat(Cells.figure(report, "p-values-ev").series().get(1).x()).hasSize(21).endsWith(1.0);
    assertThat(report.sections().stream().flatMap(section -> section.tables().stream()))
        .filteredOn(table -> !table.name().equals("matches"))
        .anyMatch(table -> Cells.of(table).texts("status").contains("heuristic"));
  }

  @Test
  void withoutCpc18ItsCellsAreLeftOut() {
    ReplicationReport replication = replicate(PaperCase.BBS);
    assertThat(Cells.of(replication.headline()).texts("statistic"))
        .hasSize(5)
        .allMatch(label -> label.startsWith("BBS"));
    assertThat(Cells.prose(replication.report("", List.of())))
        .contains("and we have " + Words.number(mrci(PaperCase.BBS), 3))
        .doesNotContain("[CPC18]");
    assertThat(Cells.of(replication.headline()).texts("full_lotteries")).doesNotContain("");
  }
}
