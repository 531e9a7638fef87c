package mrci.report.topic.nulls;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mrci.choice.Subject;
import mrci.inference.Clustering;
import mrci.inference.Sample;
import mrci.model.Fitted;
import mrci.model.LogitModel;
import mrci.model.Model;
import mrci.model.RandomRuleModel;
import mrci.model.ReferencePoint;
import mrci.report.content.Glossary;
import mrci.report.content.Words;
import mrci.report.table.Table;
import mrci.study.diagnostics.ModelFits;
import mrci.study.diagnostics.RuleUsage;

/** Maximum-likelihood fits, by subject and across subjects. */
public final class FitTables {
  private static final List<String> PAPERS = List.of("precision", "r", "alpha", "gamma", "lambda");

  private FitTables() {}

  /** A row for each subject and model. */
  public static Table subjects(List<ModelFits> byModel) {
    record Row(
        Model model,
        Subject subject,
        Fitted fit,
        Clustering clustering,
        List<String> unidentified,
        Map<String, Double> usage) {}
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < byModel.get(0).rows().size(); i++) {
      for (ModelFits fits : byModel) {
        ModelFits.Row own = fits.rows().get(i);
        rows.add(
            new Row(
                fits.model(),
                own.subject(),
                own.fit(),
                own.clustering(),
                own.unidentified(),
                own.rules().usage()));
      }
    }
    Table.Builder<Row> table =
        Table.of("fits", "Fitted models", rows)
            .column("subject", row -> row.subject().id())
            .column("model", row -> row.model().name())
            .column("nll", row -> row.fit().nll())
            .column("aic", row -> row.fit().aic())
            .column("converged", row -> row.fit().converged())
            .column("at_bound", row -> String.join(" ", row.fit().atBound()));
    PAPERS.forEach(name -> table.column(name, row -> row.fit().parameter(name)));
    table
        .column(
            "reference_point",
            row ->
                row.fit().referencePoints().stream()
                    .map(ReferencePoint::label)
                    .collect(Collectors.joining(" ")))
        .column("dispersion", row -> row.clustering().dispersion())
        .column("rho", row -> row.clustering().rho())
        .column("unidentified", row -> String.join(" ", row.unidentified()));
    parameters(byModel)
        .skip(PAPERS.size())
        .forEach(name -> table.column(name, row -> row.fit().parameter(name)));
    byModel.stream()
        .flatMap(fits -> fits.rows().get(0).rules().usage().keySet().stream())
        .distinct()
        .forEach(
            rule ->
                table.column("usage_" + rule, row -> row.usage().getOrDefault(rule, Double.NaN)));
    return table.build("");
  }

  /** The paper's parameters, and then any others. */
  private static Stream<String> parameters(List<ModelFits> byModel) {
    return Stream.concat(
            Stream.concat(PAPERS.stream(), Stream.of(LogitModel.SIDE)),
            byModel.stream()
                .flatMap(fits -> fits.rows().stream())
                .flatMap(row -> row.fit().parameters().keySet().stream()))
        .distinct();
  }

  /** A row for each model: how well it fits, and how often its search went wrong or hit a bound. */
  public static Table diagnostics(List<ModelFits> byModel) {
    return Table.of("fit-diagnostics", "Fit diagnostics", byModel)
        .column("model", "Model", fits -> Glossary.model(fits.model()))
        .column("mean_nll", "Mean NLL", 1, fits -> fits.sample(Fitted::nll).mean())
        .column("mean_aic", "Mean AIC", 1, fits -> fits.sample(Fitted::aic).mean())
        .column("converged", "Converged", 3, fits -> fits.share(Fitted::converged))
        .column("at_bound", "At a bound", 3, fits -> fits.share(fit -> !fit.atBound().isEmpty()))
        .column(
            "zero_precision",
            "Precision 0",
            3,
            fits -> fits.share(fit -> fit.parameter("precision") == 0))
        .column(
            "dispersion",
            "Median dispersion",
            2,
            fits -> Sample.of(fits.rows(), row -> row.clustering().dispersion()).percentile(50))
        .column(
            "rho",
            "Median rho",
            2,
            fits -> Sample.of(fits.rows(), row -> row.clustering().rho()).percentile(50))
        .build(
            "NLL is the negative log-likelihood, and AIC adds a penalty for parameters; lower is"
                + " better. The next three columns are shares of subjects. At precision 0, the"
                + " model does no better than a coin. The dispersion is 1 if the model holds and"
                + " choices are independent. Misfit raises it, and so does lasting noise. Rho is"
                + " the correlation between repetitions of a problem.");
  }

  /** What a reader of one model's estimates must know. */
  public static List<String> notes(ModelFits fits) {
    Model model = fits.model();
    Map<String, Long> caveats =
        fits.rows().stream()
            .flatMap(row -> caveats(row).stream())
            .collect(Collectors.groupingBy(caveat -> caveat, TreeMap::new, Collectors.counting()));
    List<String> seldom = fits.seldomHeard();
    Stream<String> ofRules =
        seldom.isEmpty()
            ? Stream.empty()
            : Stream.of(
                Words.list(seldom)
                    + (seldom.size() == 1 ? " speaks" : " each speak")
                    + " at fewer than "
                    + Words.percent(RuleUsage.SELDOM)
                    + " of the choices, too seldom to be weighed. Such a rule can get a large"
                    + " weight that means nothing, and that shrinks the others'. Read the usage"
                    + " instead, which is a rule's share of the choices.");
    return Stream.concat(
            ofRules,
            caveats.entrySet().stream()
                .map(
                    caveat ->
                        "For "
                            + Words.count(caveat.getValue(), "subject")
                            + " under the model \""
                            + model.label()
                            + "\", "
                            + caveat.getKey()
                            + "."))
        .toList();
  }

  private static List<String> caveats(ModelFits.Row row) {
    Fitted fit = row.fit();
    List<String> caveats = new ArrayList<>(row.caveat().stream().toList());
    if (fit.parameters().containsKey(RandomRuleModel.CONCENTRATION)) {
      caveats.add("the likelihood is not concave, so the optimum is not proved");
    }
    if (fit.referencePoints().size() > 1) {
      caveats.add(
          "several reference points tie for the best fit. All are listed, and the parameters are"
              + " those of the first");
    }
    if (row.subject().problems() < fit.freeParameters()) {
      caveats.add(
          "there are fewer distinct problems than parameters, so the estimates are not identified");
    }
    return caveats;
  }

  /** A row for each model: the median of each parameter. */
  static Table medians(List<ModelFits> byModel) {
    Table.Builder<ModelFits> table =
        Table.of("fit-parameters", "Median parameters", byModel)
            .column("model", "Model", fits -> Glossary.model(fits.model()));
    parameters(byModel)
        .filter(name -> !name.startsWith(RandomRuleModel.weight("")))
        .forEach(
            name ->
                table.column(
                    name, name, 3, fits -> fits.sample(fit -> fit.parameter(name)).percentile(50)));
    return table.build(
        "Precision scales differences in value, r and alpha curve the payoffs, gamma curves the"
            + " probabilities, and lambda weighs losses. The side term is a taste for the first"
            + " position, in log-odds.");
  }

  /** A row for each reference point: the share of subjects for whom it has the lowest AIC. */
  public static Table referencePoints(ModelFits fits) {
    return Table.of(
            "reference-points", "Best-fitting reference point", List.of(ReferencePoint.values()))
        .column("reference_point", "Reference point", ReferencePoint::label)
        .column(
            "share",
            "Share of subjects",
            3,
            point -> fits.share(fit -> fit.referencePoints().equals(List.of(point))))
        .column(
            "share_tied",
            "Share for whom it ties for best",
            3,
            point ->
                fits.share(
                    fit ->
                        fit.referencePoints().size() > 1 && fit.referencePoints().contains(point)))
        .build(
            "Chosen for each subject by AIC. Reference points tie for "
                + Words.count(
                    fits.rows().stream()
                        .filter(row -> row.fit().referencePoints().size() > 1)
                        .count(),
                    "subject")
                + ", whom the first share leaves out.");
  }
}
