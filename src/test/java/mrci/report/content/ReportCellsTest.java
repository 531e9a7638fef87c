package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.input.ChoiceFiles;
import mrci.input.ReadOptions;
import mrci.input.Reading;
import mrci.model.Fit;
import mrci.model.RandomRuleModel;
import mrci.model.UtilityModel;
import mrci.report.table.Table;
import mrci.report.topic.AnalysisReport;
import mrci.report.topic.Methods;
import mrci.report.topic.index.IndexTables;
import mrci.report.topic.rules.FrontierTopic;
import mrci.rule.Library;
import mrci.solver.SolverOptions;
import mrci.solver.catalog.Solvers;
import mrci.study.HoldOut;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;

/** Each summary in a report, worked out again from the rows of the subjects. */
@SuppressWarnings("deprecation") // The earlier kinds of fit are released, and must keep working.
class ReportCellsTest {
  private static final int SUBJECTS = 16;

  private Study study;
  private AnalysisReport whole;
  private Report report;
  private Methods methods;
  private Map<String, Cells> listings;

  private static Reading simulated(int subjects, int problems, int repetitions) {
    Dataset data =
        new Simulation(subjects, problems, problems, repetitions, 3)
            .run(Simulation.randomRule(Map.of()));
    return new Reading(data, List.of(), List.of(), List.of());
  }

  private void analyze(
      Reading reading, Study of, String nulls, boolean robustness, HoldOut... holdOuts) {
    study = of;
    whole =
        Reports.analysis(
            study,
            Stream.of(nulls.split(" ", -1)).filter(name -> !name.isEmpty()),
            199,
            robustness,
            holdOuts);
    methods = new Methods(whole, reading, "9.9");
    report = Cells.backed(whole.report("simulated", "", List.of(), methods));
    listings = whole.draft().listings().stream().collect(Collectors.toMap(Table::name, Cells::of));
  }

  private void analyze(Reading reading, String nulls, boolean robustness, HoldOut... holdOuts) {
    analyze(reading, Fixtures.study(reading.data()), nulls, robustness, holdOuts);
  }

  private void analyze(String nulls, HoldOut... holdOuts) {
    analyze(simulated(SUBJECTS, 12, 4), nulls, false, holdOuts);
  }

  private Cells table(String name) {
    return Cells.of(report, name);
  }

  private double[] drawn(String figure, int series) {
    return Cells.figure(report, figure).series().get(series).y().stream()
        .mapToDouble(y -> y)
        .toArray();
  }

  private static String rounded(double value, int digits) {
    return BigDecimal.valueOf(value).setScale(digits, RoundingMode.HALF_UP).toPlainString();
  }

  @Test
  void theSummary() {
    analyze(simulated(200, 12, 4), "", false);
    Cells index = listings.get("index");
    double[] excess = index.numbers("excess");
    double error = Math.sqrt(StatUtils.variance(excess) / 200);
    Cells summary = table("summary");
    Map.ofEntries(
            Map.entry("subjects", 200.0),
            Map.entry("choices_min", 48.0),
            Map.entry("choices_max", 48.0),
            Map.entry("mrci_mean", index.mean("mrci")),
            Map.entry("mrci_sd", Math.sqrt(StatUtils.variance(index.numbers("mrci")))),
            Map.entry("n_eff_mean", index.mean("n_eff")),
            Map.entry("single_rule", index.share("mrci", mrci -> mrci == 1)),
            Map.entry("floor_mean", index.mean("floor")),
            Map.entry("excess_mean", index.mean("excess")),
            Map.entry("excess_min", StatUtils.min(excess)),
            Map.entry("excess_max", StatUtils.max(excess)),
            Map.entry(
                "excess_p90",
                new Percentile()
                    .withEstimationType(Percentile.EstimationType.R_7)
                    .evaluate(excess, 90)),
            Map.entry("excess_positive", index.share("excess", value -> value > 0)),
            Map.entry("excess_large", index.share("excess", value -> value > 0.05)),
            Map.entry("active_rules", StatUtils.sum(table("coverage").numbers("coverage"))))
        .forEach((name, value) -> summary.where("statistic", name).has("value", value));
    double low = summary.where("statistic", "excess_low").one("value");
    double high = summary.where("statistic", "excess_high").one("value");
    assertThat((index.mean("excess") - low) / error).isBetween(1.75, 2.15);
    assertThat((high - index.mean("excess")) / error).isBetween(1.8, 2.2);
    assertThat(summary.where("statistic", "excess_se").one("value") / error).isBetween(0.95, 1.05);

    assertThat(Cells.prose(report))
        .contains(
            "as if each subject used " + rounded(index.mean("n_eff"), 2),
            "The mean MRCI is " + rounded(index.mean("mrci"), 3),
            "the excess, is " + rounded(index.mean("excess"), 3));
    assertThat(whole.brief()).startsWith("200 subjects, 9,600 choices, 8 rules.");
    assertThat(whole.brief().get(1))
        .startsWith("The mean MRCI")
        .endsWith("Every MRCI is proved optimal.");
    assertThat(report.warnings()).isEmpty();
    assertThat(StatUtils.sum(drawn("excess", 0))).isEqualTo(200);
    assertThat(StatUtils.sum(drawn("n-eff", 0))).isEqualTo(200);
    table("libraries")
        .where("library", "paper")
        .has(
            "rules",
            8,
            "mrci",
            index.mean("mrci"),
            "excess",
            index.mean("excess"),
            "low",
            low,
            "high",
            high,
            "excess_positive",
            index.share("excess", value -> value > 0));
  }

  @Test
  void eachSubjectsRow() {
    analyze("permutation");
    for (Map<String, String> row : listings.get("index").rows()) {
      Subject subject = study.data().subject(row.get("subject"));
      double left =
          (double) IntStream.range(0, 12).mapToLong(menu -> subject.count(menu, 0)).sum() / 48;
      double floor = left * left + (1 - left) * (1 - left);
      double squares =
          study.rules().names().stream()
              .mapToDouble(rule -> Math.pow(Csv.number(row, "n_" + rule), 2))
              .sum();
      double mrci = squares / 48 / 48;
      new Cells(List.of(row))
          .has(
              "observations",
              48,
              "sum_of_squares",
              squares,
              "mrci",
              mrci,
              "upper_bound",
              mrci,
              "floor",
              floor,
              "excess",
              mrci - floor,
              "n_eff",
              1 / mrci);
      Cells test = listings.get("tests").where("subject", subject.id());
      test.has(
          "mrci",
          mrci,
          "excess",
          mrci - floor,
          "draws",
          199,
          "null_mean_draws",
          199,
          "null_excess",
          test.one("null_mean") - floor);
      table("subjects")
          .where("subject", subject.id())
          .has(
              "observations",
              48,
              "mrci",
              mrci,
              "floor",
              floor,
              "excess",
              mrci - floor,
              "n_eff",
              1 / mrci);
      assertThat(table("subjects").where("subject", subject.id()).texts("order"))
          .containsExactly(row.get("order"));
    }
    JsonObject views = JsonParser.parseString(report.subjectViews().get()).getAsJsonObject();
    assertThat(views.getAsJsonArray("menus")).hasSize(12);
    assertThat(views.getAsJsonArray("subjects"))
        .hasSize(SUBJECTS)
        .allSatisfy(
            element -> {
              JsonObject view = element.getAsJsonObject();
              String id = view.get("id").getAsString();
              long[] counts = new long[8];
              for (JsonElement row : view.getAsJsonArray("rows")) {
                JsonArray cells = row.getAsJsonArray();
                for (int side = 0; side < 2; side++) {
                  if (cells.get(1 + 2 * side).getAsLong() > 0) {
                    counts[cells.get(2 + 2 * side).getAsInt()] +=
                        cells.get(1 + 2 * side).getAsLong();
                    assertThat(
                            views
                                .getAsJsonArray("menus")
                                .get(cells.get(0).getAsInt())
                                .getAsJsonArray()
                                .get(3)
                                .getAsJsonArray()
                                .get(side)
                                .getAsJsonArray())
                        .contains(cells.get(2 + 2 * side));
                  }
                }
              }
              for (int rule = 0; rule < 8; rule++) {
                listings
                    .get("index")
                    .where("subject", id)
                    .has("n_" + study.rules().names().get(rule), counts[rule]);
              }
              List<Double> test =
                  view.getAsJsonArray("tests").get(0).getAsJsonArray().asList().stream()
                      .map(JsonElement::getAsDouble)
                      .toList();
              assertThat(test.get(0))
                  .isCloseTo(
                      listings.get("tests").where("subject", id).one("p_value"), within(1e-3));
              assertThat(test.subList(1, 8)).isSorted();
              assertThat(listings.get("tests").where("subject", id).one("null_mean"))
                  .isBetween(test.get(1) - 1e-3, test.get(7) + 1e-3);
            });
  }

  @Test
  void rejections() {
    List<String> nulls = List.of("permutation", "cpt", "permutation-problems", "cpt-clustered");
    analyze(simulated(40, 12, 4), String.join(" ", nulls), false);
    Cells tests = listings.get("tests");
    Function<String, Set<String>> rejecting =
        name ->
            Set.copyOf(
                tests
                    .where("null", name)
                    .where(row -> Csv.number(row, "p_value") <= 0.01)
                    .texts("subject"));
    for (String name : nulls) {
      Cells own = tests.where("null", name);
      Cells row = table("rejections").where("null", name);
      row.has(
          "reject_10",
          own.share("p_value", p -> p <= 0.1),
          "reject_05",
          own.share("p_value", p -> p <= 0.05),
          "reject_01",
          own.share("p_value", p -> p <= 0.01),
          "discover_05",
          own.share("q_value", q -> q <= 0.05),
          "excess_beyond_null",
          own.mean("excess") - own.mean("null_excess"),
          "reject_05_no_excess",
          own.where(cells -> Csv.number(cells, "p_value") <= 0.05)
                  .where("excess", "0")
                  .rows()
                  .size()
              / 40.0);
      assertThat(row.one("excess_beyond_null"))
          .isStrictlyBetween(row.one("excess_beyond_null_low"), row.one("excess_beyond_null_high"));
      assertThat(row.one("reject_01")).isLessThan(row.one("reject_10"));
      assertThat(
              List.of(
                  drawn("rejections", 0)[nulls.indexOf(name)],
                  drawn("rejections", 1)[nulls.indexOf(name)]))
          .containsExactlyInAnyOrder(row.one("reject_05"), row.one("reject_01"));
      assertThat(drawn("p-values", 0)[nulls.indexOf(name)])
          .isCloseTo(own.median("p_value"), within(1e-9));
      table("rejections-by-regime")
          .where("level", "0.05")
          .where("group", "all")
          .has(name, row.one("reject_05"), "subjects", 40);
      for (Map<String, String> quartile : table("quartiles").rows()) {
        Cells members =
            own.where(
                cells ->
                    Csv.number(cells, "excess") >= Csv.number(quartile, "excess_min")
                        && Csv.number(cells, "excess") <= Csv.number(quartile, "excess_max"));
        new Cells(List.of(quartile))
            .has(
                "subjects",
                members.rows().size(),
                "excess_mean",
                members.mean("excess"),
                "mrci_mean",
                members.mean("mrci"));
        table("rejections-by-quartile")
            .where("level", "0.05")
            .where("group", quartile.get("group"))
            .has(name, members.share("p_value", p -> p <= 0.05));
      }
    }
    double both =
        (double)
            rejecting.apply("cpt").stream()
                .filter(rejecting.apply("permutation")::contains)
                .count();
    double first = rejecting.apply("permutation").size();
    double second = rejecting.apply("cpt").size();
    table("joint-rejections")
        .where("null", "cpt")
        .has(
            "both",
            both,
            "permutation_only",
            first - both,
            "model_only",
            second - both,
            "neither",
            40 - first - second + both,
            "given_rejection",
            both / first,
            "given_pass",
            (second - both) / (40 - first));

    Cells cpt = tests.where("null", "cpt").where(row -> Csv.number(row, "p_value") <= 0.05);
    assertThat(Cells.prose(report))
        .contains(
            "Of the "
                + cpt.rows().size()
                + " rejections of prospect theory, "
                + cpt.where("excess", "0").rows().size()
                + " came with no excess",
            "overdispersed");

    assertThat(methods.paragraphs().get(0))
        .contains(
            "40 subjects with 1,920 choices",
            "mrci 9.9 (seed 2026)",
            "proved optimal by the solver exact",
            "199 Monte Carlo draws",
            "logit noise",
            "beta or Dirichlet distribution",
            "Benjamini and Hochberg (1995)",
            "2,000 bootstrap")
        .doesNotContain("placebo", "Holm", "Reliability", "BEAST");
    assertThat(methods.files().get("methods.tex")).contains("\\cite");
    assertThat(methods.files().get("methods.bib"))
        .contains("Seror", "Hochberg", "1995")
        .doesNotContain("Holm");
  }

  @Test
  void fits() {
    analyze(simulated(7, 12, 4), "eu rd", false);
    for (String model : List.of("eu", "rd")) {
      Cells fits = listings.get("fits").where("model", model);
      table("fit-diagnostics")
          .where("model", model)
          .has(
              "mean_nll",
              fits.mean("nll"),
              "mean_aic",
              fits.mean("aic"),
              "converged",
              fits.where("converged", "true").rows().size() / 7.0,
              "at_bound",
              1 - fits.where("at_bound", "").rows().size() / 7.0,
              "zero_precision",
              fits.share("precision", value -> value == 0),
              "dispersion",
              fits.median("dispersion"),
              "rho",
              fits.median("rho"));
      table("fit-parameters").where("model", model).has("precision", fits.median("precision"));
    }
    for (Subject subject : study.data().subjects()) {
      Fit fit = UtilityModel.EU.fit(subject);
      listings
          .get("fits")
          .where("model", "eu")
          .where("subject", subject.id())
          .has("nll", fit.nll(), "aic", 2 * fit.nll() + 4, "r", fit.parameters().get("r"));
    }
    assertThat(StatUtils.sum(table("reference-points").numbers("share")))
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void rulesAndTheFrontier() {
    analyze("", HoldOut.NONE, HoldOut.SUBJECTS);
    Cells index = listings.get("index");
    List<String> rules = study.rules().names().subList(0, 6);
    for (String rule : rules) {
      table("attribution")
          .where("rule", rule)
          .has(
              "shapley",
              index.mean("shapley_" + rule),
              "excess_share",
              index.mean("shapley_" + rule) / index.mean("excess"),
              "min_share",
              index.mean("min_share_" + rule),
              "max_share",
              index.mean("max_share_" + rule),
              "gain",
              index.mean("gain_" + rule));
      assertThat(drawn("attribution", 0)[rules.indexOf(rule)])
          .isCloseTo(index.mean("shapley_" + rule) / index.mean("excess"), within(1e-9));
      double[] coverage =
          study.data().subjects().stream()
              .mapToDouble(
                  subject ->
                      IntStream.range(0, 12)
                              .mapToLong(
                                  menu ->
                                      study
                                          .indexer()
                                          .library()
                                          .rule(rule)
                                          .recommend(subject.menus().get(menu))
                                          .stream()
                                          .mapToLong(side -> subject.count(menu, side))
                                          .sum())
                              .sum()
                          / 48.0)
              .toArray();
      table("coverage")
          .where("rule", rule)
          .has(
              "coverage",
              StatUtils.mean(coverage),
              "standard_error",
              Math.sqrt(StatUtils.variance(coverage) / SUBJECTS));
      assertThat(drawn("coverage", 0)[rules.indexOf(rule)])
          .isCloseTo(StatUtils.mean(coverage), within(1e-9));
    }
    Cells frontier = table("frontier");
    for (Map<String, String> row : frontier.rows()) {
      new Cells(List.of(row))
          .has("retention", (Csv.number(row, "mrci") - index.mean("floor")) / index.mean("excess"));
      List<String> kept = Stream.of((row.get("rules") + " A1 A2").strip().split(" ", -1)).toList();
      Study reduced = study.with(study.indexer().library().only(kept), Solvers.exact());
      new Cells(List.of(row))
          .has(
              "k",
              kept.size() - 2,
              "mrci",
              reduced.indices().stream().mapToDouble(SubjectIndex::mrci).average().orElseThrow());
      rules.forEach(
          rule ->
              listings
                  .get("frontier")
                  .where("k", row.get("k"))
                  .has("selected_" + rule, kept.contains(rule) ? 1 : 0));
    }
    assertThat(drawn("frontier", 0)).containsExactly(frontier.numbers("retention"), within(1e-9));
    assertThat(drawn("frontier", 1))
        .containsExactly(table("frontier-subjects").numbers("retention"), within(1e-9));
    Map<String, String> enough =
        frontier.where(row -> Csv.number(row, "retention") >= 0.8).rows().get(0);
    assertThat(
            FrontierTopic.whole(whole.inquiry())
                .flatMap(FrontierTopic::enough)
                .orElseThrow()
                .retention())
        .isCloseTo(Csv.number(enough, "retention"), within(1e-9));

    Study evAlone =
        study.with(
            Library.of(study.data(), BigDecimal.ZERO, List.of("EV", "A1", "A2")), Solvers.exact());
    double ev =
        evAlone.indices().stream().mapToDouble(SubjectIndex::excess).average().orElseThrow();
    table("libraries").where("library", "ev").has("rules", 3, "excess", ev);
    assertThat(Cells.prose(report))
        .contains(
            "Expected value alone gives an excess of "
                + rounded(ev, 3)
                + ", against "
                + rounded(index.mean("excess"), 3)
                + " for the paper's six rules and "
                + rounded(table("libraries").where("library", "all").one("excess"), 3)
                + " for all.");
    table("agreement").where("rule", "A2").has("with_A1", 0);
  }

  @Test
  void whoIsLedByWhichRule() {
    Menu first = Fixtures.own("1", "LL");
    Menu second = Fixtures.own("2", "R-");
    Menu third = Fixtures.own("3", "-R");
    Study own =
        Fixtures.ownRules(
            2,
            Fixtures.subject("x1", first, 2, 0, second, 0, 2),
            Fixtures.subject("x2", first, 3, 0, second, 0, 2),
            Fixtures.subject("y", first, 2, 0, third, 0, 2),
            Fixtures.subject("tie", first, 2, 0, second, 0, 1, third, 0, 1),
            Fixtures.subject("left", first, 2, 0));
    analyze(new Reading(own.data(), List.of(), List.of(), List.of()), own, "", false);
    assertThat(table("leaders").texts("leader")).containsExactly("x", "y", "(position)", "(tie)");
    assertThat(table("leaders").numbers("subjects")).containsExactly(2, 1, 1, 1);
    assertThat(table("leaders").numbers("share"))
        .containsExactly(0.4, 0.2, 0.2, 0.2)
        .isEqualTo(drawn("leaders", 0));
  }

  @Test
  void robustness() {
    analyze(simulated(6, 8, 2), "cpt cpt-clustered", true);
    double mrci = listings.get("index").mean("mrci");
    double excess = listings.get("index").mean("excess");
    for (String reading : List.of("flip-choices", "swap-sides")) {
      Cells row = table("relabel").where("reading", reading);
      row.has("observed_mrci", mrci, "difference", mrci - row.one("relabelled_mrci"));
    }
    table("threshold")
        .where("threshold", "0")
        .has(
            "feasible",
            6,
            "mrci",
            mrci,
            "active_rules",
            StatUtils.sum(table("coverage").numbers("coverage")));
    table("restarts")
        .where("solver", "greedy")
        .has(
            "subjects",
            6,
            "mean_shortfall",
            mrci - table("restarts").where("solver", "greedy").one("mrci_200"));
    table("resimulate")
        .has(
            "observed_mrci",
            mrci,
            "observed_excess",
            excess,
            "difference",
            mrci - table("resimulate").one("resimulated_mrci"));
    table("placebo").has("excess", excess, "draws", 199);
    assertThat(table("placebo").one("placebo_mean"))
        .isStrictlyBetween(0.0, table("placebo").one("placebo_max"));
    assertThat(table("size").numbers("level")).containsExactly(0.01, 0.05, 0.1);
    for (String column :
        List.of("size", "size_plain_on_clustered", "size_clustered_on_clustered")) {
      assertThat(table("size").numbers(column)).isSorted();
      assertThat(table("size").numbers(column)[2]).isLessThan(0.3);
    }
    table("size").where("level", "0.05").has("subjects", 6, "datasets", 200, "draws", 100);
    Cells problems = table("reliability").where("split", "problems");
    double half = problems.one("correlation");
    problems.has("subjects", 6, "corrected", 2 * half / (1 + half));
    double p = table("placebo").one("p_value");
    assertThat(Cells.prose(report))
        .contains(
            "The library "
                + (p <= 0.05 ? "beats" : "does not beat")
                + " a placebo of shuffled rules (p = "
                + rounded(p, 3)
                + ")",
            "too few subjects to say whether");
    assertThat(methods.paragraphs().get(0)).contains("199 placebos", "100 random halves");
  }

  @Test
  void oneSubjectOnPaper() {
    Reading tiny = ChoiceFiles.read(List.of(Path.of("instances/tiny.csv")), ReadOptions.defaults());
    analyze(tiny, "permutation permutation-problems rd", false, HoldOut.NONE);
    String p = rounded(listings.get("tests").where("null", "permutation").one("p_value"), 3);
    assertThat(Cells.prose(report))
        .contains(
            "The MRCI is 0.745, as if this subject used 1.34 rules equally often.",
            "reach 0.505, the floor",
            "the excess, is 0.240.",
            "too small for \"Problem shuffle\"",
            "the subject has fewer distinct problems");
    assertThat(Double.parseDouble(p)).isLessThan(0.05);
    assertThat(IndexTables.arithmetic(study.indices().get(0)))
        .isEqualTo("MRCI = (17^2 [MMn] + 3^2 [MMx]) / 20^2 = 0.7450; floor 0.5050, excess 0.2400.");
    assertThat(whole.brief().get(0)).isEqualTo("1 subject, 20 choices, 8 rules.");
    assertThat(table("summary").numbers("value")).contains(20, 0.745, 0.505, 0.24);
  }

  @Test
  void aDesignThatCannotRejectGivesAWarningAndNoRate() {
    analyze(simulated(5, 2, 1), "permutation", false);
    assertThat(Cells.prose(report))
        .contains("too small for \"Permutation\" to reject")
        .doesNotContain("more concentrated than shuffled");
  }

  @Test
  void aLargeDesignAtTheFloorIsAFindingAndNoWarning() {
    Subject.Builder subject = Subject.builder("a");
    for (int problem = 0; problem < 40; problem++) {
      Menu menu = Fixtures.own("p" + problem, problem % 2 == 0 ? "L" : "R");
      subject.add(menu, 0, 4).add(menu, 1, 1);
    }
    Study own = Fixtures.ownRules(1, subject.build());
    analyze(new Reading(own.data(), List.of(), List.of(), List.of()), own, "permutation", false);
    listings.get("tests").has("p_value", 1);
    assertThat(Cells.prose(report)).doesNotContain("too small");
  }

  @Test
  void aModelThatFitsNoBetterThanACoinIsSaidTo() {
    BiFunction<String, Integer, Subject> chooser =
        (id, better) ->
            Fixtures.subject(
                id,
                Fixtures.menu("2", "1"),
                better,
                20 - better,
                Fixtures.menu("3", "4"),
                20 - better,
                better);
    for (int third : new int[] {5, 15}) {
      analyze(
          new Reading(
              Fixtures.lotteries(
                      chooser.apply("a", 5),
                      chooser.apply("b", 5),
                      chooser.apply("c", third),
                      chooser.apply("d", 15))
                  .data(),
              List.of(),
              List.of(),
              List.of()),
          "ev",
          false);
      assertThat(
              Cells.prose(report)
                  .contains("the fit of \"Expected value\" is no better than a coin"))
          .isEqualTo(third == 5);
    }
  }

  @Test
  void aPlainTestAloneSaysWhatIsMissing() {
    analyze(simulated(4, 12, 20), "eu", false);
    assertThat(Cells.prose(report))
        .contains(
            "To allow for repetition, give --null eu-clustered.",
            "median dispersion "
                + rounded(listings.get("fits").median("dispersion"), 1)
                + " for Expected utility");
    assertThat(table("rejections").texts("warning")).containsExactly("overdispersed");
  }

  @Test
  void everyTableOfAHeuristicSaysSo() {
    Reading reading = simulated(4, 8, 2);
    Study exact = Fixtures.study(reading.data());
    analyze(
        reading,
        exact.with(
            exact.indexer().library(), Solvers.create("greedy-rules", SolverOptions.defaults())),
        "permutation",
        false,
        HoldOut.NONE);
    assertThat(report.warnings()).singleElement().asString().contains("the solver proves nothing");
    assertThat(methods.paragraphs().get(0))
        .contains("greedy-rules")
        .doesNotContain("was proved optimal");
    for (String name :
        List.of(
            "summary",
            "rejections",
            "quartiles",
            "frontier",
            "attribution",
            "leaders",
            "libraries",
            "subjects")) {
      assertThat(table(name).texts("status")).as(name).containsOnly("heuristic");
    }
    assertThat(Cells.figure(report, "excess").title()).endsWith("(heuristic, not proved)");
  }

  @Test
  void aShareNearAnEdgeIsNotRoundedOntoIt() {
    assertThat(DoubleStream.of(0, 0.004, 0.01, 0.99, 0.996, 1).mapToObj(Words::percent))
        .containsExactly("0%", "0.4%", "1%", "99%", "99.6%", "100%");
    assertThat(
            Words.list(List.of("a", "b", "c")) + Words.list(List.of("d", "e")) + Words.level(0.025))
        .isEqualTo("a, b and cd and e2.5%");
    assertThat(Words.index(0.00049) + " " + Words.index(-0.0006)).isEqualTo("0.000 -0.001");
  }

  @Test
  void theUtilityTestPredictionAndWeights() {
    analyze(simulated(30, 20, 6), "utility", false);
    Cells tests = listings.get("tests");
    table("utility")
        .where("who", "study")
        .has("reject_05", tests.share("p_value", p -> p <= 0.05), "subjects", 30);
    table("rivals")
        .texts("rival")
        .forEach(
            rival ->
                table("rivals")
                    .where("rival", rival)
                    .has("share", tests.where("rival", rival).rows().size() / 30.0));
    Cells scores = listings.get("predictions");
    String reference = table("prediction").texts("reference").get(0);
    assertThat(reference).isEqualTo("utility-average");
    double[] gaps =
        MathArrays.ebeSubtract(
            scores.where("model", "rules-average").numbers("brier"),
            scores.where("model", reference).numbers("brier"));
    Cells rules = table("prediction").where("model", "rules-average");
    rules.has(
        "brier",
        scores.where("model", "rules-average").mean("brier"),
        "difference",
        StatUtils.mean(gaps),
        "share_better",
        (double) DoubleStream.of(gaps).filter(gap -> gap < 0).count() / 30,
        "log_loss_difference",
        scores.where("model", "rules-average").mean("log_loss")
            - scores.where("model", reference).mean("log_loss"));
    assertThat((rules.one("high") - rules.one("low")) / Math.sqrt(StatUtils.variance(gaps) / 30))
        .as("no narrower than over subjects alone")
        .isGreaterThan(4.18);
    assertThat(DoubleStream.of(drawn("prediction", 0)))
        .anyMatch(bar -> Math.abs(bar - StatUtils.mean(gaps)) < 1e-9);

    table("weights")
        .where("rule", "SAL")
        .has(
            "weight",
            Sample.of(
                    study.data().subjects(),
                    subject -> study.fit(subject, RandomRuleModel.PLAIN).parameter("weight_SAL"))
                .mean());
    Cells excess = table("twins").where("statistic", "excess");
    assertThat(drawn("twins", 0))
        .containsExactly(
            new double[] {
              listings.get("index").mean("excess"), excess.one("twins"), excess.one("coin")
            },
            within(1e-9));

    assertThat(table("utility").where("who", "rule_followers").one("reject_05")).isPositive();
    assertThat(Cells.prose(report))
        .contains("is " + rounded(rules.one("brier"), 3) + " for the rules");
  }
}
