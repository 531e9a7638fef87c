package mrci.report.content;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import mrci.inference.Sample;
import mrci.model.Fit;
import mrci.model.ReferencePoint;
import mrci.report.table.Table;

/** Maximum-likelihood fits, by subject and across subjects. */
public final class FitTables {
  private FitTables() {}

  /** A row for each subject and model. */
  public static Table subjects(Collection<List<Fit>> byModel) {
    List<Fit> rows =
        IntStream.range(0, byModel.iterator().next().size())
            .boxed()
            .flatMap(subject -> byModel.stream().map(fits -> fits.get(subject)))
            .toList();
    Table.Builder<Fit> table =
        Table.of("fits", "Fitted models", rows)
            .column("subject", Fit::subject)
            .column("model", fit -> fit.model().label())
            .column("nll", Fit::nll)
            .column("aic", Fit::aic)
            .column("converged", Fit::converged)
            .column("at_bound", fit -> String.join(" ", fit.atBound()));
    Fit.PARAMETERS.forEach(name -> table.column(name, fit -> value(fit, name)));
    return table
        .column(
            "reference_point", fit -> fit.referencePoint().map(ReferencePoint::label).orElse(""))
        .build("");
  }

  /** A row for each model: how well it fits, and how often its search went wrong or hit a bound. */
  public static Table diagnostics(Collection<List<Fit>> byModel) {
    return Table.of("fit-diagnostics", "Fit diagnostics", byModel)
        .column("model", "Model", fits -> Glossary.nullModel(fits.get(0).model().label()))
        .column("mean_nll", "Mean NLL", 2, fits -> Sample.of(fits, Fit::nll).mean())
        .column("mean_aic", "Mean AIC", 2, fits -> Sample.of(fits, Fit::aic).mean())
        .column("converged", "Converged", 3, fits -> share(fits, Fit::converged))
        .column("at_bound", "At a bound", 3, fits -> share(fits, fit -> !fit.atBound().isEmpty()))
        .column(
            "zero_precision",
            "Precision 0",
            3,
            fits -> share(fits, fit -> fit.parameter("precision") == 0))
        .build(
            "NLL is the negative log-likelihood, and AIC adds a penalty for parameters; lower is"
                + " better. The last three columns are shares of subjects. At precision 0, the"
                + " model does no better than a coin.");
  }

  /** A row for each model: the median of each parameter. */
  static Table medians(Collection<List<Fit>> byModel) {
    Table.Builder<List<Fit>> table =
        Table.of("fit-parameters", "Median parameters", byModel)
            .column("model", "Model", fits -> Glossary.nullModel(fits.get(0).model().label()));
    Fit.PARAMETERS.forEach(
        name ->
            table.column(
                name, name, 3, fits -> Sample.of(fits, fit -> value(fit, name)).percentile(50)));
    return table.build(
        "Precision scales differences in value, r and alpha curve the payoffs, gamma curves the"
            + " probabilities, and lambda weighs losses.");
  }

  /** A row for each reference point: the share of subjects for whom it has the lowest AIC. */
  static Table referencePoints(List<Fit> fits) {
    return Table.of(
            "reference-points", "Best-fitting reference point", List.of(ReferencePoint.values()))
        .column("reference_point", "Reference point", ReferencePoint::label)
        .column(
            "share",
            "Share of subjects",
            3,
            point -> share(fits, fit -> fit.referencePoint().equals(Optional.of(point))))
        .build("Chosen for each subject by AIC.");
  }

  private static double value(Fit fit, String name) {
    return fit.parameters().getOrDefault(name, Double.NaN);
  }

  private static double share(List<Fit> fits, Predicate<Fit> condition) {
    return Sample.of(fits, fit -> condition.test(fit) ? 1 : 0).mean();
  }
}
