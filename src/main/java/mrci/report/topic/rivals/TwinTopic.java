package mrci.report.topic.rivals;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.report.topic.checks.Checks;
import mrci.report.topic.index.IndexTopic;
import mrci.report.topic.nulls.TestTopic;
import mrci.report.topic.rules.FrontierTopic;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Frontier;
import mrci.study.IndexSummary;
import mrci.study.Study;
import mrci.study.diagnostics.Verdict;
import mrci.study.validity.Placebo;

/** The study's figures beside those of its twins and of a coin. The result is the coin's. */
public record TwinTopic() implements Topic<IndexSummary> {
  /** What twins are, for a reader. */
  public static final String MEANING =
      "A twin is a simulated subject who maximises utility. Each has a real subject's problems, and"
          + " follows the utility model that fits that subject best.";

  private record Row(String key, String label, Object study, Object twins, Object coin) {}

  @Override
  public Optional<Check<IndexSummary>> check(Inquiry inquiry) {
    Study study = inquiry.study();
    return study.excessObjection().isPresent()
        ? Optional.empty()
        : Optional.of(
            new Check<>(
                "the coin",
                Optional.empty(),
                () -> IndexSummary.of(study.coins()),
                IndexSummary::status));
  }

  @Override
  public void describe(IndexSummary coin, Inquiry inquiry, Draft draft) {
    Map<String, IndexSummary> bars =
        new LinkedHashMap<>(Map.of("This study", IndexTopic.of(inquiry)));
    inquiry.twins().ifPresent(twins -> bars.put(Glossary.TWINS, IndexTopic.of(twins)));
    bars.put("A coin", coin);
    boolean twins = inquiry.twins().isPresent();
    boolean anyExcess = IndexTopic.of(inquiry).excess().max() > 0;
    Report.Section section = draft.section(Draft.CONCENTRATION);
    section
        .figures()
        .add(
            Figures.estimates(
                    "twins",
                    twins ? "The study, its twins and a coin" : "The study and a coin",
                    Words.sentences(
                        "The excess is what the rules add to a taste for one position.",
                        twins ? MEANING : "",
                        inquiry.excess().interval().isEmpty()
                            ? ""
                            : "The study's mean is " + inquiry.excess().sentence() + "."),
                    List.copyOf(bars.keySet()),
                    Figure.Axis.linear("Mean excess"),
                    List.of(
                        Figures.intervals(
                            "Excess",
                            Stream.concat(
                                    Stream.of(inquiry.excess()),
                                    bars.values().stream()
                                        .skip(1)
                                        .map(other -> Words.index(other.excess().mean())))
                                .map(Quoted::estimate)
                                .toList())),
                    0)
                .labelled(Status.ofAll(bars.values().stream().map(IndexSummary::status))));
    section.figures().removeIf(figure -> !anyExcess);
    List<Row> rows = rows(inquiry, coin);
    Status status = inquiry.status();
    section
        .tables()
        .add(
            Table.of(
                    "twins",
                    twins ? "The study beside its twins and a coin" : "The study beside a coin",
                    rows)
                .column("statistic", "Statistic", row -> new Table.Term(row.key(), row.label()))
                .column("study", "This study", Row::study)
                .column("twins", Glossary.TWINS, Row::twins)
                .column("coin", "A coin (simulated)", Row::coin)
                .status(row -> status)
                .build(
                    twins
                        ? MEANING
                            + " Where a figure is like the twins', our utility models alone would"
                            + " give it."
                        : "Without lotteries there are no utility models, and so no twins."));
    if (twins) {
      draft.method(
          Draft.CONCENTRATION,
          "For comparison, each subject has a simulated twin: one draw, on their own menus, from"
              + " whichever of four utility models fits them best by AIC.");
    }
  }

  private static List<Row> rows(Inquiry inquiry, IndexSummary coin) {
    List<Row> rows = new ArrayList<>();
    rows.add(
        row(
            inquiry,
            "n_eff",
            "Effective number of rules",
            value -> new Table.Digits(value, 2),
            own -> Optional.of(IndexTopic.of(own).effectiveRules().mean()),
            coin.effectiveRules().mean()));
    rows.add(
        row(
            inquiry,
            "excess",
            "Mean excess",
            Words::index,
            own -> Optional.of(IndexTopic.of(own).excess().mean()),
            coin.excess().mean()));
    rows.add(
        row(
            inquiry,
            "excess_positive",
            "Share with excess above 0",
            Quoted::share,
            own -> Optional.of(IndexTopic.of(own).excess().share(excess -> excess > 0)),
            coin.excess().share(excess -> excess > 0)));
    if (inquiry.twins().isEmpty()) {
      return rows;
    }
    for (Verdict shuffle : TestTopic.of(inquiry.twins().get())) {
      String name = shuffle.model().name();
      rows.add(
          row(
              inquiry,
              name,
              "Share who reject: " + shuffle.model().label(),
              Quoted::share,
              own -> Verdict.find(TestTopic.of(own), name).map(Verdict::rate),
              Double.NaN));
    }
    rows.add(
        row(
            inquiry,
            "placebo",
            "p-value against the placebo",
            value -> new Table.Digits(value, 3),
            own -> own.result(Checks.PLACEBO).map(Placebo::pValue),
            Double.NaN));
    Function<Inquiry, Optional<Frontier.Point>> enough =
        own -> FrontierTopic.whole(own).flatMap(FrontierTopic::enough);
    rows.add(
        row(
            inquiry,
            "frontier_k",
            "Rules that keep 80% of the excess",
            value -> new Table.Digits(value, 0),
            own -> enough.apply(own).map(point -> (double) point.size()),
            Double.NaN));
    rows.add(
        row(
            inquiry,
            "frontier_retention",
            "The share that they keep",
            Quoted::share,
            own -> enough.apply(own).map(Frontier.Point::retention),
            Double.NaN));
    rows.removeIf(row -> row.study().equals(Table.EMPTY));
    return rows;
  }

  private static Row row(
      Inquiry inquiry,
      String key,
      String label,
      Function<Double, Object> shown,
      Function<Inquiry, Optional<Double>> figure,
      double coin) {
    Function<Optional<Double>, Object> cell =
        value -> value.filter(number -> !number.isNaN()).map(shown).orElse(Table.EMPTY);
    return new Row(
        key,
        label,
        cell.apply(figure.apply(inquiry)),
        cell.apply(inquiry.twins().flatMap(figure)),
        cell.apply(Optional.of(coin)));
  }

  @Override
  public boolean isBeyondThePaper() {
    return true;
  }
}
