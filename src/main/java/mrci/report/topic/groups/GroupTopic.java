package mrci.report.topic.groups;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Interval;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.Table;
import mrci.study.Check;
import mrci.study.diagnostics.Verdict;
import mrci.study.groups.Comparison;
import mrci.study.groups.Contrast;
import mrci.study.prediction.Estimated;

/** The comparison of groups. */
public record GroupTopic() implements Topic<Comparison> {
  private static final int NAMED_SUBJECTS = 5;

  @Override
  public Optional<Check<Comparison>> check(Inquiry inquiry) {
    return inquiry.comparison();
  }

  @Override
  public void describe(Comparison comparison, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section(Draft.GROUPS);
    section.paragraphs().addAll(notes(comparison));
    section.figures().add(figure(comparison));
    section.tables().add(table(comparison));
    draft.notes().addAll(notes(comparison));

    List<String> designs =
        comparison.levels().stream()
            .flatMap(level -> level.contrast().stream())
            .map(
                contrast ->
                    contrast.within()
                        ? "flips of the signs of within-subject differences"
                        : "permutations of Welch's t between subjects")
            .distinct()
            .toList();
    draft
        .methods()
        .add(
            "The levels of %s were compared with %s in mean excess%s, by %s %s, with bootstrap intervals over subjects and the correction of Holm (1979)."
                .formatted(
                    comparison.column(),
                    comparison.levels().get(0).name(),
                    within(comparison),
                    comparison.draws(),
                    String.join(" or ", designs)));
  }

  private static String within(Comparison comparison) {
    return comparison.strata().isEmpty() ? "" : " within the levels of " + comparison.strata();
  }

  /** A row for each level. */
  public static Table table(Comparison comparison) {
    Function<ToDoubleFunction<Contrast>, Function<Comparison.Level, Object>> of =
        value -> level -> level.contrast().map(value::applyAsDouble).orElse(Double.NaN);
    List<String> designs =
        comparison.levels().stream()
            .flatMap(level -> level.contrast().stream())
            .map(GroupTopic::design)
            .distinct()
            .toList();
    return Table.of("comparison", "The excess by " + comparison.column(), comparison.levels())
        .column("group", "Group", Comparison.Level::name)
        .column("subjects", "Subjects", level -> level.summary().indices().size())
        .column("mrci", "MRCI", 3, level -> level.summary().mrci().mean())
        .column("floor", "Floor", 3, level -> level.summary().floor().mean())
        .column("excess", "Excess", level -> level.summary().excess().mean())
        .column("difference", "Difference", of.apply(Contrast::difference))
        .column("low", "95% interval from", of.apply(Contrast::low))
        .column("high", "95% interval to", of.apply(Contrast::high))
        .column("p_value", "p-value", of.apply(Contrast::pValue))
        .column("p_holm", "Holm's p", Comparison.Level::holm)
        .column(
            "design",
            "Design",
            level ->
                level
                    .contrast()
                    .map(GroupTopic::design)
                    .orElse(designs.size() == 1 ? designs.get(0) : ""))
        .column(
            "subjects_compared",
            "Subjects compared",
            level -> level.contrast().<Object>map(Contrast::subjects).orElse(Table.EMPTY))
        .column("correlation", "Retest correlation", 2, of.apply(Contrast::correlation))
        .column("observations", "Mean choices", 0, level -> level.summary().observations().mean())
        .status(
            level -> level.summary().status().and(comparison.levels().get(0).summary().status()))
        .column(
            "problems_low",
            "Over problems too: from",
            level -> level.overProblems().map(Estimated::low).orElse(Double.NaN))
        .column(
            "problems_high",
            "to",
            level -> level.overProblems().map(Estimated::high).orElse(Double.NaN))
        .column(
            "twin_difference",
            "Twins' difference",
            ofTwins(Comparison.Twins::gap, Contrast::difference))
        .column("twin_low", "95% interval from", ofTwins(Comparison.Twins::gap, Contrast::low))
        .column("twin_high", "95% interval to", ofTwins(Comparison.Twins::gap, Contrast::high))
        .column(
            "beyond_twins",
            "Beyond the twins",
            ofTwins(Comparison.Twins::beyond, Contrast::difference))
        .column("beyond_low", "95% interval from", ofTwins(Comparison.Twins::beyond, Contrast::low))
        .column("beyond_high", "95% interval to", ofTwins(Comparison.Twins::beyond, Contrast::high))
        .build(
            "Differences are in the mean excess, from the first row"
                + within(comparison)
                + ". Twins are simulated utility maximisers, fitted to each subject at each level."
                + " Their figures only describe: their intervals take those fits as known, and are"
                + " too narrow. Intervals are bootstraps over subjects, unless they say more. The"
                + " p-values are two-sided, from "
                + comparison.draws()
                + " permutations of Welch's t between subjects, or flips of the signs within"
                + " them.");
  }

  private static Function<Comparison.Level, Object> ofTwins(
      Function<Comparison.Twins, Contrast> which, ToDoubleFunction<Contrast> figure) {
    return level -> level.twins().map(which).map(figure::applyAsDouble).orElse(Double.NaN);
  }

  private static String design(Contrast contrast) {
    return contrast.within() ? "within" : "between";
  }

  /** What limits the comparison. */
  public static List<String> notes(Comparison comparison) {
    List<String> notes = new ArrayList<>(warnings(comparison));
    for (Comparison.Level level : comparison.levels()) {
      level
          .contrast()
          .filter(contrast -> !contrast.leftOut().isEmpty())
          .ifPresent(
              contrast ->
                  notes.add(
                      (comparison.strata().isEmpty()
                              ? "The design is mixed for "
                              : "Not everyone can be compared for ")
                          + level.name()
                          + ": its difference uses the "
                          + Words.count(contrast.subjects(), "subject")
                          + " with "
                          + (contrast.within() ? "both levels" : "one level only")
                          + (comparison.strata().isEmpty() ? "" : " in a stratum that has both")
                          + ", and leaves out "
                          + String.join(
                              ", ",
                              contrast
                                  .leftOut()
                                  .subList(0, Math.min(NAMED_SUBJECTS, contrast.leftOut().size())))
                          + (contrast.leftOut().size() > NAMED_SUBJECTS
                              ? " and " + (contrast.leftOut().size() - NAMED_SUBJECTS) + " more."
                              : ".")));
    }
    return notes;
  }

  private static List<String> warnings(Comparison comparison) {
    Function<Predicate<Comparison.Level>, String> names =
        condition ->
            Words.list(
                comparison.levels().stream()
                    .filter(condition)
                    .map(Comparison.Level::name)
                    .toList());
    String reference = comparison.levels().get(0).name();
    List<String> warnings = new ArrayList<>();
    BiConsumer<Predicate<Comparison.Level>, String> warn =
        (condition, text) -> {
          if (!names.apply(condition).isEmpty()) {
            warnings.add(
                "Warning for " + names.apply(condition) + " against " + reference + ": " + text);
          }
        };
    warn.accept(
        Comparison.Level::otherMenus,
        "the menus differ. The index depends on the menus, so a difference need not be one of"
            + " behaviour."
            + (comparison.strata().isEmpty()
                ? " If a column names the sets of problems, give it to --strata."
                : ""));
    warn.accept(
        Comparison.Level::otherSize,
        "the number of choices, T, differs. The index depends on T, so a difference need not be one"
            + " of behaviour.");
    warn.accept(
        Comparison.Level::otherFloor,
        "the floors differ. A higher floor leaves less room for an excess, so a difference may only"
            + " mean that one group leans more to one side.");
    warn.accept(
        level -> level.contrast().filter(Contrast::isUnbalanced).isPresent(),
        "the groups are small and unequal. If the smaller one varies more, the p-value is too"
            + " low.");
    warn.accept(
        level -> level.contrast().filter(Contrast::isTooSmall).isPresent(),
        "there are too few subjects for a verdict.");
    return warnings;
  }

  public static Report.Finding finding(Comparison comparison) {
    Comparison.Level strongest =
        comparison.levels().stream()
            .skip(1)
            .min(Comparator.comparingDouble(level -> level.contrast().orElseThrow().pValue()))
            .orElseThrow();
    Contrast contrast = strongest.contrast().orElseThrow();
    if (contrast.isTooSmall()) {
      return Report.Finding.warning(
          "there are too few subjects to compare the levels of " + comparison.column() + ".",
          "A verdict needs at least six subjects at each level. The table gives each level's"
              + " mean.");
    }
    if (comparison.levels().stream().allMatch(level -> level.summary().excess().max() == 0)) {
      return new Report.Finding(
          "No gap",
          "No subject has any excess at any level of "
              + comparison.column()
              + ", so there is nothing to compare.",
          "");
    }
    String figure = Words.excess(contrast.difference(), 3);
    Estimated wide =
        strongest
            .overProblems()
            .filter(interval -> !Double.isNaN(interval.low()))
            .orElse(new Estimated(Double.NaN, Double.NaN, Double.NaN));
    boolean differs = strongest.holm() <= Verdict.LEVEL;
    boolean general = wide.low() > 0 || wide.high() < 0;
    return new Report.Finding(
        figure,
        "By "
            + comparison.column()
            + within(comparison)
            + ", the excess "
            + (!differs
                ? "does not differ significantly"
                : general ? "differs" : "differs on these problems")
            + ": "
            + strongest.name()
            + " less "
            + comparison.levels().get(0).name()
            + " is "
            + figure
            + new Interval(wide.low(), wide.high()).text(3)
            + ".",
        Words.sentences(
            differs && !general ? "Other problems might not show it." : "",
            strongest.twins().filter(twins -> differs).map(twins -> twinsSay(twins)).orElse(""),
            strongest.otherMenus() || strongest.otherSize()
                ? "These levels are not alike in design."
                : "",
            contrast.within() ? "The other findings pool these levels." : ""),
        Words.sentences(
            "That interval covers subjects and problems. On these problems alone, it runs from "
                + Words.number(contrast.low(), 3)
                + " to "
                + Words.number(contrast.high(), 3)
                + ", "
                + design(contrast)
                + " subjects, and p = "
                + Words.number(strongest.holm(), 4)
                + ".",
            comparison.levels().size() > 2
                ? "This is the clearest of "
                    + (comparison.levels().size() - 1)
                    + " differences, and its p-value has Holm's correction."
                : "",
            Double.isNaN(contrast.correlation())
                ? ""
                : "The retest correlation is " + Words.number(contrast.correlation(), 2) + ".",
            String.join(" ", warnings(comparison))));
  }

  /**
   * Utility maximisers who differ only in their tastes differ in their excess too. So no gap is put
   * down to rules.
   */
  private static String twinsSay(Comparison.Twins twins) {
    return "Simulated utility maximisers, fitted to the same subjects, show a gap of "
        + Words.excess(twins.gap().difference(), 3)
        + ". Tastes alone can move the excess, so a gap does not show a difference in the use of"
        + " rules.";
  }

  public static Figure figure(Comparison comparison) {
    List<Comparison.Level> levels = comparison.levels().subList(1, comparison.levels().size());
    BiFunction<String, Function<Comparison.Level, Optional<Contrast>>, Figure.Series> series =
        (label, of) ->
            Figures.intervals(
                label,
                levels.stream()
                    .map(
                        level ->
                            of.apply(level)
                                .map(
                                    contrast ->
                                        new Estimated(
                                            contrast.difference(), contrast.low(), contrast.high()))
                                .orElse(new Estimated(Double.NaN, Double.NaN, Double.NaN)))
                    .toList());
    List<Figure.Series> all =
        new ArrayList<>(List.of(series.apply("This study", Comparison.Level::contrast)));
    if (levels.stream().anyMatch(level -> level.twins().isPresent())) {
      all.add(series.apply(Glossary.TWINS, level -> level.twins().map(Comparison.Twins::gap)));
    }
    return Figures.estimates(
            "comparison",
            "The difference in excess by " + comparison.column(),
            "Each level less "
                + comparison.levels().get(0).name()
                + within(comparison)
                + ". Lines are 95% intervals over subjects."
                + (all.size() > 1 ? " The twins maximise utility." : ""),
            levels.stream().map(Comparison.Level::name).toList(),
            Figure.Axis.linear("Difference in mean excess"),
            all,
            0)
        .labelled(comparison.status());
  }

  @Override
  public boolean isEssential() {
    return true;
  }
}
