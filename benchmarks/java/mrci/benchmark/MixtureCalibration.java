package mrci.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.inference.Sample;
import mrci.random.Seeds;
import mrci.report.table.Table;
import mrci.report.table.TableFormat;
import mrci.study.Skips;
import mrci.study.Study;
import mrci.study.findings.Findings;
import mrci.study.prediction.Averaged;
import mrci.study.prediction.Estimated;
import mrci.study.prediction.Mixture;
import mrci.study.prediction.Score;
import mrci.testing.Fixtures;
import mrci.testing.People;
import mrci.testing.RealStudies;

/**
 * Measures the mixture on the real studies in MRCI_DATA, and on simulated people with their menus.
 * It writes two tables into a folder.
 */
public final class MixtureCalibration {
  private static final int OTHER_LISTS = 4;

  /** Where every subject has hundreds of menus of their own, two subjects' menus serve. */
  private static final int MANY_MENUS = 20_000;

  private record Real(
      String study,
      Mixture mixture,
      Estimated gap,
      DoubleSummaryStatistics others,
      DoubleSummaryStatistics otherLows) {}

  private record Simulated(String study, People people, int subjects, List<Mixture> runs) {}

  private MixtureCalibration() {}

  /** Takes the folder. */
  public static void main(String[] arguments) throws IOException {
    List<Real> real = new ArrayList<>();
    List<Simulated> simulated = new ArrayList<>();
    for (String name : RealStudies.names()) {
      Dataset data = RealStudies.data(name);
      Study study = Findings.predictable(Fixtures.study(data));
      Mixture.of(study)
          .attempt(new Skips())
          .ifPresent(
              mixture -> {
                List<Estimated> others =
                    IntStream.range(0, OTHER_LISTS)
                        .mapToObj(list -> Mixture.of(study, "other " + list).require().rules())
                        .toList();
                real.add(
                    new Real(
                        name,
                        mixture,
                        mixture
                            .prediction()
                            .difference(Averaged.RULES, Averaged.UTILITY, Score::brier),
                        others.stream().mapToDouble(Estimated::value).summaryStatistics(),
                        others.stream().mapToDouble(Estimated::low).summaryStatistics()));
              });
      Dataset hosts =
          data.menus().size() > MANY_MENUS
              ? data.withSubjects(study.sample(2, "hosts"))
              : study.data();
      for (People people : People.values()) {
        for (int subjects : new int[] {80, 600}) {
          simulated.add(
              new Simulated(
                  name,
                  people,
                  subjects,
                  IntStream.range(0, subjects == 80 ? 3 : 1)
                      .mapToObj(run -> simulate(hosts, people, subjects, run))
                      .toList()));
        }
      }
    }
    Files.writeString(
        Path.of(arguments[0], "mixture-real.csv"),
        TableFormat.CSV.text(
            Table.of("", "", real)
                .column("study", Real::study)
                .column("subjects", row -> row.mixture().subjects())
                .column("rules", row -> row.mixture().rules().value())
                .column("low", row -> row.mixture().rules().low())
                .column("high", row -> row.mixture().rules().high())
                .column("position", row -> row.mixture().position())
                .column("separation", row -> row.mixture().separation())
                .column(
                    "brier_utility",
                    row -> row.mixture().prediction().sample(Averaged.UTILITY, Score::brier).mean())
                .column("difference", row -> row.gap().value())
                .column("difference_low", row -> row.gap().low())
                .column("difference_high", row -> row.gap().high())
                .column("other_lists_least", row -> row.others().getMin())
                .column("other_lists_most", row -> row.others().getMax())
                .column("other_lows_least", row -> row.otherLows().getMin())
                .column("other_lows_most", row -> row.otherLows().getMax())
                .build("")));
    Files.writeString(
        Path.of(arguments[0], "mixture-simulated.csv"),
        TableFormat.CSV.text(
            Table.of("", "", simulated)
                .column("menus", Simulated::study)
                .column(
                    "simulated_people",
                    row ->
                        (row.people().followsRules() ? "a third " : "")
                            + row.people().name().toLowerCase(Locale.ROOT))
                .column("subjects", Simulated::subjects)
                .column("studies", row -> row.runs().size())
                .column(
                    "speak_for_rules",
                    row ->
                        row.runs().stream()
                            .filter(run -> run.answer() == Mixture.Answer.SOME)
                            .count())
                .column(
                    "mean_share", row -> Sample.of(row.runs(), run -> run.rules().value()).mean())
                .column("separation", row -> Sample.of(row.runs(), Mixture::separation).mean())
                .build("")));
  }

  /** Rule followers are a third, among the first seven kinds of utility maximiser. */
  private static Mixture simulate(Dataset hosts, People people, int subjects, int run) {
    return Mixture.of(
            Fixtures.study(
                People.study(
                    hosts,
                    subjects,
                    i ->
                        !people.followsRules() || i % 3 == 0
                            ? people
                            : List.of(People.values()).get(i % 7),
                    Seeds.derive(run, people.name(), String.valueOf(subjects)))))
        .require();
  }
}
