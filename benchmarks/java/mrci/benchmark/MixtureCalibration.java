package mrci.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.inference.Sample;
import mrci.random.Seeds;
import mrci.report.content.Words;
import mrci.report.table.Table;
import mrci.report.table.TableFormat;
import mrci.rule.Library;
import mrci.solver.RuleSet;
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

  /** The kinds of utility maximiser among whom rule followers are planted. */
  private static final int BYSTANDERS = 7;

  /** {@code problems} is the most that a subject keeps. */
  private record Size(int subjects, int problems, int studies) {}

  private static final List<Size> SIZES =
      List.of(
          new Size(12, 9, 4),
          new Size(80, Integer.MAX_VALUE, 2),
          new Size(300, Integer.MAX_VALUE, 1));

  private record Real(String study, Mixture mixture, Estimated gap, List<Estimated> others) {}

  /** {@code rule} is the place of the one rule that is followed, or -1. */
  private record Truth(String name, People people, int rule) {}

  private record Simulated(
      String study,
      Truth truth,
      Size size,
      int run,
      Mixture.Answer answer,
      Estimated rules,
      double separation) {}

  private MixtureCalibration() {}

  /** Takes the folder. */
  public static void main(String[] arguments) throws IOException {
    List<Real> real = new ArrayList<>();
    List<Simulated> simulated = new ArrayList<>();
    real.add(
        real("bbs-screen-sides", RealStudies.read("bbs", text -> text + " --screen-sides").data()));
    for (String name : RealStudies.names()) {
      Dataset data = RealStudies.data(name);
      real.add(real(name, data));
      Study study = Findings.predictable(Fixtures.study(data));
      Dataset hosts =
          data.menus().size() > MANY_MENUS
              ? data.withSubjects(study.sample(2, "hosts"))
              : study.data();
      for (Size size : SIZES) {
        for (Truth truth : truths(size)) {
          for (int run = 0; run < size.studies(); run++) {
            Mixture found =
                simulate(
                    hosts,
                    truth,
                    size,
                    Seeds.derive(run, name, truth.name(), size.subjects() + ""));
            simulated.add(
                new Simulated(
                    name, truth, size, run + 1, found.answer(), found.rules(), found.separation()));
          }
        }
      }
    }
    Files.writeString(Path.of(arguments[0], "mixture-real.csv"), TableFormat.CSV.text(table(real)));
    Files.writeString(
        Path.of(arguments[0], "mixture-simulated.csv"),
        TableFormat.CSV.text(
            Table.of("", "", simulated)
                .column("menus", Simulated::study)
                .column("simulated_people", row -> row.truth().name())
                .column("subjects", row -> row.size().subjects())
                .column(
                    "most_problems",
                    row ->
                        row.size().problems() < Integer.MAX_VALUE
                            ? row.size().problems()
                            : Table.EMPTY)
                .column("study", Simulated::run)
                .column("finding", row -> row.answer().name().toLowerCase(Locale.ROOT))
                .column("rules", row -> Words.number(row.rules().value(), 3))
                .column("low", row -> Words.number(row.rules().low(), 3))
                .column("separation", Simulated::separation)
                .build("")));
  }

  private static Real real(String name, Dataset data) {
    Study study = Findings.predictable(Fixtures.study(data));
    Mixture mixture = Mixture.of(study).require();
    return new Real(
        name,
        mixture,
        mixture.prediction().difference(Averaged.RULES, Averaged.UTILITY, Score::brier),
        IntStream.range(0, OTHER_LISTS)
            .mapToObj(list -> Mixture.of(study, "other " + list).require().rules())
            .toList());
  }

  private static Table table(List<Real> real) {
    return Table.of("", "", real)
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
        .column("other_lists_least", row -> Sample.of(row.others(), Estimated::value).min())
        .column("other_lists_most", row -> Sample.of(row.others(), Estimated::value).max())
        .column("other_lows_least", row -> Sample.of(row.others(), Estimated::low).min())
        .column("other_lows_most", row -> Sample.of(row.others(), Estimated::low).max())
        .build("");
  }

  /** Every kind of people; and in the middle size, each of the paper's rules alone. */
  private static List<Truth> truths(Size size) {
    RuleSet rules = Library.standard().rules();
    return Stream.concat(
            Stream.of(People.values())
                .map(
                    people ->
                        new Truth(
                            (people.followsRules() ? "a third " : "")
                                + people.name().toLowerCase(Locale.ROOT),
                            people,
                            -1)),
            IntStream.of(RuleSet.members(size.equals(SIZES.get(1)) ? rules.optional() : 0))
                .mapToObj(
                    rule -> new Truth("a third " + rules.names().get(rule), People.ONE_RULE, rule)))
        .toList();
  }

  private static Mixture simulate(Dataset hosts, Truth truth, Size size, long seed) {
    IntFunction<People> who =
        i ->
            !truth.people().followsRules() || i % 3 == 0
                ? truth.people()
                : List.of(People.values()).get(i % BYSTANDERS);
    Dataset data =
        People.study(
            People.withFewerProblems(hosts, size.problems(), seed),
            size.subjects(),
            who,
            truth.rule(),
            seed);
    return Mixture.of(Fixtures.study(data)).require();
  }
}
