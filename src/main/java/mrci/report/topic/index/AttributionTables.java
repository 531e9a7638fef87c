package mrci.report.topic.index;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import mrci.inference.Attribution;
import mrci.inference.Sample;
import mrci.report.content.Words;
import mrci.report.table.Table;
import mrci.solver.RuleSet;
import mrci.solver.Status;

/** Which rules matter, by subject and on average. */
public final class AttributionTables {
  private AttributionTables() {}

  static <T> void addColumns(
      Table.Builder<T> table, List<Attribution> attributions, ToIntFunction<T> position) {
    RuleSet rules = attributions.get(0).index().solution().instance().rules();
    Function<T, Attribution> subject = row -> attributions.get(position.applyAsInt(row));
    for (int rule : RuleSet.members(rules.optional())) {
      table.column(
          "shapley_" + rules.names().get(rule),
          row -> subject.apply(row).rules().get(rule).shapley());
    }
    for (int rule : RuleSet.members(rules.optional())) {
      table.column(
          "excess_share_" + rules.names().get(rule),
          row -> Attribution.shareOfExcess(List.of(subject.apply(row)), rule));
    }
    for (int rule : RuleSet.members(rules.all())) {
      table.column(
          "min_share_" + rules.names().get(rule),
          row -> subject.apply(row).rules().get(rule).minShare());
      table.column(
          "max_share_" + rules.names().get(rule),
          row -> subject.apply(row).rules().get(rule).maxShare());
    }
    for (int rule : RuleSet.members(rules.all())) {
      table.column(
          "gain_" + rules.names().get(rule), row -> subject.apply(row).rules().get(rule).gain());
    }
    if (isSampled(attributions)) {
      table.column("shapley_method", row -> "sampled");
      for (int rule : RuleSet.members(rules.optional())) {
        table.column(
            "shapley_se_" + rules.names().get(rule),
            row -> subject.apply(row).rules().get(rule).shapleyError());
      }
    }
  }

  /** Whether any Shapley value comes from a sample of orders. */
  public static boolean isSampled(List<Attribution> attributions) {
    return attributions.stream().anyMatch(Attribution::isSampled);
  }

  /** A row for each rule, averaged over subjects. */
  public static Table means(List<Attribution> attributions) {
    List<String> rules = attributions.get(0).index().solution().instance().rules().names();
    Status status = Status.ofAll(attributions.stream().map(Attribution::status));
    int unranged =
        attributions.size() - sample(attributions, 0, Attribution.RuleShare::minShare).size();
    return Table.of(
            "attribution", "Which rules matter", IntStream.range(0, rules.size()).boxed().toList())
        .column("rule", "Rule", rules::get)
        .column(
            "shapley",
            isSampled(attributions) ? "Shapley value (sampled)" : "Shapley value",
            rule -> sample(attributions, rule, Attribution.RuleShare::shapley).mean())
        .column(
            "excess_share",
            "Share of the excess",
            3,
            rule -> Attribution.shareOfExcess(attributions, rule))
        .column(
            "min_share",
            "Smallest share of choices",
            3,
            rule -> sample(attributions, rule, Attribution.RuleShare::minShare).mean())
        .column(
            "max_share",
            "Largest share of choices",
            3,
            rule -> sample(attributions, rule, Attribution.RuleShare::maxShare).mean())
        .status(rule -> status)
        .column(
            "gain", "Gain", rule -> sample(attributions, rule, Attribution.RuleShare::gain).mean())
        .column(
            "shapley_se",
            "Sampling error",
            5,
            rule -> {
              Sample squares =
                  sample(attributions, rule, share -> share.shapleyError() * share.shapleyError());
              return Math.sqrt(squares.mean() / squares.size());
            })
        .build(
            "Means over subjects. A rule's gain is the MRCI minus the MRCI without it; for an"
                + " attention rule, only among subjects whose choices the other rules cover. The"
                + " smallest and largest shares range over all of a subject's optimal assignments."
                + (unranged == 0
                    ? ""
                    : " They leave out "
                        + Words.count(unranged, "subject")
                        + " whose optima are not proved or are too many to list."));
  }

  private static Sample sample(
      List<Attribution> attributions, int rule, ToDoubleFunction<Attribution.RuleShare> value) {
    return Sample.of(
        attributions, attribution -> value.applyAsDouble(attribution.rules().get(rule)));
  }
}
