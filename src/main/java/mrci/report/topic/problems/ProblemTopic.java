package mrci.report.topic.problems;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Menu;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.study.Check;
import mrci.study.findings.ProblemEffects;
import mrci.study.prediction.Averaged;

/**
 * How people chose at each problem, beside what was predicted, and the excess on sets of problems.
 */
public record ProblemTopic() implements Topic<ProblemEffects> {
  private static final String DESCRIBES = "This describes the data, and tests nothing.";
  private static final int WORST = 5;

  /** More problems than this are shown in bins. */
  private static final int MOST_POINTS = 400;

  private static final int BINS = 10;

  @Override
  public Optional<Check<ProblemEffects>> check(Inquiry inquiry) {
    Optional<ProblemEffects> effects = inquiry.findings().problems();
    return Optional.of(
        new Check<>(
            "the analysis of problems",
            ProblemEffects.of(inquiry.study(), Optional.empty()).objection(),
            effects::orElseThrow,
            ProblemEffects::status));
  }

  @Override
  public void describe(ProblemEffects effects, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section(Draft.PROBLEMS);
    section
        .paragraphs()
        .add("Where do the predictions fail, and which problems carry the excess? " + DESCRIBES);
    List<ProblemEffects.Row> predicted =
        effects.rows().stream().filter(row -> !row.rules().get(0).isNaN()).toList();
    if (!predicted.isEmpty()) {
      section
          .figures()
          .add(shares(predicted, !effects.areShared() || predicted.size() > MOST_POINTS));
    }
    List<ProblemEffects.Row> worst =
        predicted.stream()
            .filter(row -> !Double.isNaN(row.utilityMiss()))
            .sorted(Comparator.comparingDouble(row -> -row.utilityMiss()))
            .limit(WORST)
            .toList();
    if (!effects.areShared()) {
      section
          .paragraphs()
          .add(
              "Few subjects share each problem, so no single problem is shown. The problems command"
                  + " lists them all.");
    } else {
      draft.listings().add(listing(effects));
      if (!worst.isEmpty()) {
        section.tables().add(worst(worst));
      }
    }
    if (effects.parts().size() > 1
        && Objects.requireNonNull(effects.parts().get(ProblemEffects.Part.ALL)).excess().size()
            > 0) {
      section.tables().add(parts(effects));
    }
  }

  /** Says so where a few problems carry most of the excess. */
  public static Optional<Report.Finding> finding(ProblemEffects effects) {
    ProblemEffects.PartExcess all =
        Objects.requireNonNull(effects.parts().get(ProblemEffects.Part.ALL));
    return effects
        .withoutCarriers()
        .map(
            part -> {
              ProblemEffects.PartExcess rest = Objects.requireNonNull(effects.parts().get(part));

              return new Report.Finding(
                  "Problems",
                  "Most of the excess comes from a few of the "
                      + all.problems()
                      + " problems"
                      + (part == ProblemEffects.Part.WITHOUT_DOMINANCE
                          ? ", in which one lottery dominates."
                          : "."),
                  "On the other "
                      + rest.problems()
                      + ", its mean is "
                      + Words.index(rest.excess().mean())
                      + " in place of "
                      + Words.index(all.excess().mean())
                      + ". "
                      + DESCRIBES,
                  part == ProblemEffects.Part.WITHOUT_DOMINANCE
                      ? "A lottery dominates if it is better in every way. Most rules pick it, and"
                          + " so does anyone who prefers more money."
                      : "These problems were picked for their effect, so in another sample it would"
                          + " be smaller.");
            });
  }

  /** A row for each problem. */
  public static Table listing(ProblemEffects effects) {
    int widest = effects.rows().stream().mapToInt(row -> row.menu().size()).max().orElseThrow();
    Table.Builder<ProblemEffects.Row> table =
        Table.of("problems", "Each problem", effects.rows())
            .column("problem", ProblemEffects.Row::name);
    IntStream.range(0, widest)
        .forEach(
            option ->
                table.column(
                    widest == 2 ? Menu.SIDES.get(option) : "option" + (option + 1),
                    row -> option(row.menu(), option)));
    table
        .column("domain", row -> row.menu().offered().isEmpty() ? "" : row.menu().domain().label())
        .column(
            "dominance", row -> row.menu().offered().isEmpty() ? "" : row.menu().dominated() != 0)
        .column("subjects", ProblemEffects.Row::subjects)
        .column("choices", ProblemEffects.Row::choices);
    for (int place = 0; place < (widest == 2 ? 1 : widest); place++) {
      int option = place;
      String name = option == 0 ? "share" : "share" + (option + 1);
      Function<List<Double>, Object> share =
          shares -> option < shares.size() ? shares.get(option) : Table.EMPTY;
      table
          .column(name, row -> share.apply(row.shares()))
          .column(name + "_utility", row -> share.apply(row.utility()))
          .column(name + "_rules", row -> share.apply(row.rules()));
    }
    return table
        .column("excess_without", "excess_without", 5, ProblemEffects.Row::excessWithout)
        .status(row -> effects.status())
        .build("");
  }

  private static String option(Menu menu, int option) {
    return option >= menu.size()
        ? ""
        : menu.offered().isEmpty()
            ? menu.options().get(option)
            : menu.offered().get(option).toString();
  }

  private static Table worst(List<ProblemEffects.Row> rows) {
    ToIntFunction<ProblemEffects.Row> missed =
        row ->
            row.menu().size() == 2
                ? 0
                : IntStream.range(0, row.menu().size())
                    .boxed()
                    .max(
                        Comparator.comparingDouble(
                            option ->
                                Math.abs(row.shares().get(option) - row.utility().get(option))))
                    .orElseThrow();
    return Table.of("problems-worst", "The problems that utility predicts worst", rows)
        .column("problem", "Problem", ProblemEffects.Row::name)
        .column(
            "lottery",
            "Lottery",
            row -> Words.lottery(row.menu().offered().get(missed.applyAsInt(row))))
        .column(
            "against",
            "Against",
            row ->
                IntStream.range(0, row.menu().size())
                    .filter(option -> option != missed.applyAsInt(row))
                    .mapToObj(option -> Words.lottery(row.menu().offered().get(option)))
                    .collect(Collectors.joining("; ")))
        .column("choices", "Choices", ProblemEffects.Row::choices)
        .column("share", "Share who took it", 2, row -> row.shares().get(missed.applyAsInt(row)))
        .column(
            "share_utility",
            "Utility predicted",
            2,
            row -> row.utility().get(missed.applyAsInt(row)))
        .column("share_rules", "Rules predicted", 2, row -> row.rules().get(missed.applyAsInt(row)))
        .build("Each problem was predicted while it was held out. " + DESCRIBES);
  }

  private static Table parts(ProblemEffects effects) {
    return Table.of("problems-excess", "The excess on sets of problems", effects.parts().entrySet())
        .column(
            "set",
            "Set",
            part ->
                new Table.Term(
                    part.getKey().name().toLowerCase(Locale.ROOT),
                    switch (part.getKey()) {
                      case ALL -> "All problems";
                      case GAIN -> "Gains only";
                      case LOSS -> "Losses only";
                      case MIXED -> "Gains and losses";
                      case WITHOUT_DOMINANCE -> "Without the dominance problems";
                      case WITHOUT_HEAVIEST -> "Without the tenth that add most";
                    }))
        .column("problems", "Problems", part -> part.getValue().problems())
        .column("subjects", "Subjects", part -> part.getValue().excess().size())
        .column("excess", "Mean excess", part -> Words.index(part.getValue().excess().mean()))
        .status(part -> effects.status())
        .build(
            "Each row is solved afresh on its own problems. Fewer problems give a higher excess by"
                + " chance, so compare only rows with similar numbers of problems. "
                + DESCRIBES);
  }

  private static Figure shares(List<ProblemEffects.Row> rows, boolean binned) {
    List<Figure.Series> series = new ArrayList<>();
    if (!rows.get(0).utility().get(0).isNaN()) {
      series.add(points(Averaged.UTILITY.label(), rows, row -> row.utility().get(0), binned));
    }
    series.add(points(Averaged.RULES.label(), rows, row -> row.rules().get(0), binned));
    return new Figure(
        "problems",
        "Observed against predicted shares",
        (binned
                ? "Each mark pools the problems with a similar prediction. "
                : "Each mark is a problem. ")
            + "The shares are those of its first option, predicted while it was held out. On the"
            + " dashed line, the prediction is right. "
            + DESCRIBES,
        Figure.Kind.POINTS,
        Figure.Axis.share("Predicted share"),
        Figure.Axis.share("Observed share"),
        series,
        List.of());
  }

  private static Figure.Series points(
      String label,
      List<ProblemEffects.Row> rows,
      ToDoubleFunction<ProblemEffects.Row> predicted,
      boolean binned) {
    Collection<List<ProblemEffects.Row>> marks =
        !binned
            ? rows.stream().map(List::of).toList()
            : rows.stream()
                .collect(
                    Collectors.groupingBy(
                        row -> (int) (BINS * predicted.applyAsDouble(row)),
                        TreeMap::new,
                        Collectors.toList()))
                .values();
    Function<ToDoubleFunction<ProblemEffects.Row>, List<Double>> means =
        figure ->
            marks.stream()
                .map(
                    mark ->
                        mark.stream()
                                .mapToDouble(
                                    row -> (double) row.choices() * figure.applyAsDouble(row))
                                .sum()
                            / mark.stream().mapToDouble(ProblemEffects.Row::choices).sum())
                .toList();
    return new Figure.Series(
        label, means.apply(predicted), means.apply(row -> row.shares().get(0)));
  }

  @Override
  public boolean isEssential() {
    return true;
  }

  @Override
  public boolean isBeyondThePaper() {
    return true;
  }
}
