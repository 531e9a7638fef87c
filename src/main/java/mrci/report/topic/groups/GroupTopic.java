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
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.figure.Figure;
import mrci.report.table.Quoted;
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
    draft.method(
        Draft.GROUPS,
        "The levels of %s were compared with %s in mean excess%s, by %s %s, with bootstrap intervals over subjects, widened by a jackknife over problems, and the correction of Holm (1979)."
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
        .detail("mrci", level -> level.summary().mrci().mean())
        .column("floor", "Floor", 3, level -> level.summary().floor().mean())
        .column("excess", "Excess", level -> Words.index(level.summary().excess().mean()))
        .shown("Difference (95% interval)", GroupTopic::difference)
        .detail("difference", of.apply(Contrast::difference))
        .detail("low", of.apply(Contrast::low))
        .detail("high", of.apply(Contrast::high))
        .detail("p_value", of.apply(Contrast::pValue))
        .column("p_holm", "p-value", Comparison.Level::holm)
        .detail(
            "design",
            level ->
                level
                    .contrast()
                    .map(GroupTopic::design)
                    .orElse(designs.size() == 1 ? designs.get(0) : ""))
        .detail(
            "subjects_compared",
            level -> level.contrast().<Object>map(Contrast::subjects).orElse(Table.EMPTY))
        .column("correlation", "Retest correlation", 2, of.apply(Contrast::correlation))
        .detail("observations", level -> level.summary().observations().mean())
        .status(
            level -> level.summary().status().and(comparison.levels().get(0).summary().status()))
        .detail(
            "problems_low", level -> level.overProblems().map(Estimated::low).orElse(Double.NaN))
        .detail(
            "problems_high", level -> level.overProblems().map(Estimated::high).orElse(Double.NaN))
        .quoted("Twins' difference", GroupTopic::twinsDifference, "twin_difference")
        .detail("twin_low", ofTwins(Comparison.Twins::gap, Contrast::low))
        .detail("twin_high", ofTwins(Comparison.Twins::gap, Contrast::high))
        .detail("beyond_twins", ofTwins(Comparison.Twins::beyond, Contrast::difference))
        .detail("beyond_low", ofTwins(Comparison.Twins::beyond, Contrast::low))
        .detail("beyond_high", ofTwins(Comparison.Twins::beyond, Contrast::high))
        .build(
            "Differences are in the mean excess, from the first row"
                + within(comparison)
                + ", "
                + String.join(" or ", designs)
                + " subjects. Their intervals cover subjects and problems. The p-values are for"
                + " these problems alone: two-sided, from "
                + comparison.draws()
                + " permutations, with Holm's correction. Twins are simulated utility maximisers,"
                + " fitted to each subject at each level. Their difference is a description, and no"
                + " test.");
  }

  /** A level's difference from the reference, with the one interval that a reader gets. */
  private static Quoted difference(Comparison.Level level) {
    return level
        .overProblems()
        .map(Words::index)
        .orElseGet(
            () -> Words.index(level.contrast().map(Contrast::difference).orElse(Double.NaN)));
  }

  private static Quoted twinsDifference(Comparison.Level level) {
    return Words.index(level.twins().map(twins -> twins.gap().difference()).orElse(Double.NaN));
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
                              ? "Some subjects have both levels, and others only one. "
                              : "Not everyone can be compared. ")
                          + "The difference at "
                          + comparison.column()
                          + " = "
                          + level.name()
                          + " uses the "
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
          "Groups",
          "No subject has any excess at any level of "
              + comparison.column()
              + ", so there is nothing to compare.",
          "");
    }
    Quoted difference = difference(strongest);
    boolean differs = strongest.holm() <= Verdict.LEVEL;
    boolean general = difference.estimate().sign() != 0;
    return new Report.Finding(
        "Groups",
        "By "
            + comparison.column()
            + within(comparison)
            + ", the excess "
            + (!differs
                ? "does not differ significantly"
                : general ? "differs" : "differs on these problems")
            + ". Its mean at "
            + comparison.column()
            + " = "
            + strongest.name()
            + " minus that at "
            + comparison.column()
            + " = "
            + comparison.levels().get(0).name()
            + " is "
            + difference.sentence()
            + ".",
        Words.sentences(
            differs && !general ? "Other problems might not show it." : "",
            strongest.twins().filter(twins -> differs).map(twins -> twinsSay(strongest)).orElse(""),
            strongest.otherMenus() || strongest.otherSize()
                ? "These levels are not alike in design."
                : "",
            contrast.within() ? "The other findings pool these levels." : ""),
        Words.sentences(
            "That interval covers subjects and problems. On these problems alone, "
                + design(contrast)
                + " subjects, p = "
                + Words.number(strongest.holm(), 4)
                + ".",
            comparison.levels().size() > 2
                ? "This is the clearest of the differences, and its p-value has Holm's correction."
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
  private static String twinsSay(Comparison.Level level) {
    return "Simulated utility maximisers, fitted to the same subjects, show a gap of "
        + twinsDifference(level)
        + ". Tastes alone can move the excess, so a gap does not show a difference in the use of"
        + " rules.";
  }

  public static Figure figure(Comparison comparison) {
    List<Comparison.Level> levels = comparison.levels().subList(1, comparison.levels().size());
    BiFunction<String, Function<Comparison.Level, Quoted>, Figure.Series> series =
        (label, of) ->
            Figures.intervals(label, levels.stream().map(of).map(Quoted::estimate).toList());
    List<Figure.Series> all =
        new ArrayList<>(List.of(series.apply("This study", GroupTopic::difference)));
    if (levels.stream().anyMatch(level -> level.twins().isPresent())) {
      all.add(series.apply(Glossary.TWINS, GroupTopic::twinsDifference));
    }
    return Figures.estimates(
            "comparison",
            "The difference in excess by " + comparison.column(),
            "Each level minus "
                + comparison.levels().get(0).name()
                + within(comparison)
                + ". Lines are 95% intervals over subjects and problems."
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
