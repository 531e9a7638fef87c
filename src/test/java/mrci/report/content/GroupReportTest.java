package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.report.figure.Figure;
import mrci.report.topic.groups.GroupTopic;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.groups.Comparison;
import mrci.study.groups.Contrast;
import mrci.study.prediction.Estimated;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;

/** Comparisons of people whose excess is 1/2 if they follow rule x, and else 0. */
class GroupReportTest {
  private static final Menu LEFT = Fixtures.own("1", "L");
  private static final Menu RIGHT = Fixtures.own("2", "R");

  private static Dataset group(String ids, int followers, int trials) {
    return Fixtures.ownRules(
            1,
            IntStream.range(0, ids.length())
                .mapToObj(
                    i ->
                        Fixtures.subject(
                            ids.substring(i, i + 1),
                            LEFT,
                            trials,
                            0,
                            RIGHT,
                            i < followers ? 0 : trials,
                            i < followers ? trials : 0))
                .toArray(Subject[]::new))
        .data();
  }

  private static Check<Comparison> check(int draws, Dataset... levels) {
    Map<String, Dataset> groups = new LinkedHashMap<>();
    for (Dataset level : levels) {
      groups.put("g" + groups.size(), level);
    }
    return Comparison.of(Fixtures.study(levels[0]), "arm", groups, draws);
  }

  private static Comparison compare(Dataset... levels) {
    return check(999, levels).require();
  }

  @Test
  void betweenSubjects() {
    Comparison comparison =
        compare(group("abcdef", 0, 1), group("ghijkl", 3, 1), group("mnopqr", 6, 1));
    Cells table = Cells.of(GroupTopic.table(comparison));
    assertThat(table.texts("design")).containsExactly("between", "between", "between");
    assertThat(table.texts("subjects_compared")).containsExactly("", "12", "12");
    assertThat(table.texts("status")).containsOnly("optimal");
    table
        .where("group", "g1")
        .has(
            "subjects",
            6,
            "mrci",
            1,
            "floor",
            0.75,
            "excess",
            0.25,
            "difference",
            0.25,
            "observations",
            2,
            "p_holm",
            table.where("group", "g1").one("p_value"));
    // The three followers fall into one group with chance 2 · C(6,3) / C(12,3).
    assertThat(table.where("group", "g1").one("p_value")).isCloseTo(2 / 11.0, within(0.04));
    Cells strongest = table.where("group", "g2");
    strongest.has("low", 0.5, "high", 0.5, "p_holm", 2 * strongest.one("p_value"));
    Report.Finding finding = GroupTopic.finding(comparison);
    assertThat(finding.lead())
        .isEqualTo(
            "By arm, the excess differs. Its mean at arm = g2 minus that at arm = g0 is 0.500 (95%"
                + " interval 0.500 to 0.500).");
    assertThat(finding.detail())
        .contains("between subjects, p = 0.0", "clearest of the differences")
        .doesNotContain("retest");
    assertThat(GroupTopic.notes(comparison))
        .singleElement()
        .asString()
        .startsWith("Warning for g1 and g2 against g0: the floors differ.");
    Figure.Series bars = GroupTopic.figure(comparison).series().get(0);
    assertThat(bars.y()).containsExactly(0.25, 0.5);
    assertThat(bars.low().get(0)).isEqualTo(table.where("group", "g1").one("low"));
  }

  /** Six against twelve, with a gap of 0.5 of which twins give 0.2. */
  private static Comparison stated(double holm, Estimated wide, double beyondFrom, String strata) {
    Comparison real = compare(group("abcdef", 0, 1), group("ghijklmnopqr", 12, 1));
    Comparison.Level level = real.levels().get(1);
    Comparison.Twins twins =
        new Comparison.Twins(
            new Contrast(false, 18, 6, List.of(), 0.2, 0.1, 0.3, 1, 0),
            new Contrast(false, 18, 6, List.of(), 0.3, beyondFrom, 0.6, 1, 0),
            Status.OPTIMAL);
    return new Comparison(
        "arm",
        List.of(
            real.levels().get(0),
            new Comparison.Level(
                "g1",
                level.summary(),
                level.contrast(),
                holm,
                true,
                false,
                false,
                Optional.of(twins),
                Optional.of(wide))),
        999,
        strata);
  }

  @Test
  void aGapStandsBesideTheTwinsAndIsNeverPutDownToRules() {
    Comparison beyond = stated(0.05, new Estimated(0.5, 0.1, 0.9), 0.01, "");
    assertThat(GroupTopic.finding(beyond).caveat())
        .isEqualTo(
            "Simulated utility maximisers, fitted to the same subjects, show a gap of 0.200. Tastes"
                + " alone can move the excess, so a gap does not show a difference in the use of"
                + " rules. These levels are not alike in design.");
    assertThat(GroupTopic.finding(beyond).detail())
        .contains("give it to --strata", "small and unequal");
    Figure figure = GroupTopic.figure(beyond);
    assertThat(figure.series()).map(Figure.Series::y).containsExactly(List.of(0.5), List.of(0.2));
    assertThat(figure.caption()).endsWith("The twins maximise utility.");

    Report.Finding local = GroupTopic.finding(stated(0.05, new Estimated(0.5, 0, 1), 0, "lab"));
    assertThat(local.lead())
        .startsWith("By arm within the levels of lab, the excess differs on these problems.");
    assertThat(local.caveat())
        .startsWith("Other problems might not show it.")
        .contains("Tastes alone can move the excess");
    assertThat(local.detail()).doesNotContain("--strata");

    Report.Finding none = GroupTopic.finding(stated(0.051, new Estimated(0.5, -1, 0), 0, ""));
    assertThat(none.lead()).contains("does not differ significantly");
    assertThat(none.caveat()).isEqualTo("These levels are not alike in design.");
  }

  @Test
  void aMixedDesignUsesThoseWithBothLevelsAndNamesTheRest() {
    Comparison comparison = compare(group("abcd", 1, 1), group("abcdefghijk", 2, 1));
    Cells.of(GroupTopic.table(comparison))
        .where("group", "g1")
        .has(
            "difference",
            0.125,
            "subjects_compared",
            4,
            "p_value",
            1,
            "correlation",
            1 / Math.sqrt(3));
    assertThat(notes(comparison, "leaves out"))
        .containsExactly(
            "Some subjects have both levels, and others only one. The difference at arm = g1 uses"
                + " the 4 subjects with both levels, and leaves out e, f, g, h, i and 2 more.");
    assertThat(GroupTopic.finding(comparison).isWarning()).isTrue();
    Report.Finding six = GroupTopic.finding(compare(group("abcdef", 2, 1), group("abcdef", 3, 1)));
    assertThat(six.lead()).contains("does not differ significantly");
    assertThat(six.detail())
        .contains("within subjects,", "retest correlation is 0.71.")
        .doesNotContain("Holm");
    assertThat(notes(compare(group("abc", 1, 1), group("cde", 1, 1)), "leaves out"))
        .singleElement()
        .asString()
        .endsWith("4 subjects with one level only, and leaves out c.");
    assertThat(notes(compare(group("ab", 1, 1), group("abcdefg", 1, 1)), "leaves out"))
        .singleElement()
        .asString()
        .endsWith("c, d, e, f, g.");
  }

  @Test
  void levelsThatDifferInDesignCarryAWarning() {
    Function<Integer, Dataset> tilted =
        shift ->
            Fixtures.ownRules(
                    1,
                    Stream.of("x", "y")
                        .map(
                            id -> Fixtures.subject(id, LEFT, 100 + shift, 0, RIGHT, 100 - shift, 0))
                        .toArray(Subject[]::new))
                .data();
    Comparison comparison =
        compare(
            group("ab", 1, 100),
            tilted.apply(9),
            tilted.apply(11),
            group("cd", 1, 102),
            group("ef", 1, 103));
    assertThat(notes(comparison, "menus differ"))
        .singleElement()
        .asString()
        .startsWith("Warning for g2 against g0");
    assertThat(notes(comparison, "T, differs"))
        .singleElement()
        .asString()
        .startsWith("Warning for g4 against g0");
    assertThat(
            GroupTopic.finding(compare(group("abcdef", 1, 100), group("ghijkl", 1, 103))).brief())
        .contains("not alike in design.");
  }

  @Test
  void oneSubjectIsNoGroup() {
    Comparison comparison = compare(group("a", 0, 1), group("b", 1, 1));
    assertThat(GroupTopic.finding(comparison).isWarning()).isTrue();
    assertThat(GroupTopic.figure(comparison).series().get(0).y()).hasSize(1);
  }

  @Test
  void aComparisonNeedsDrawsAndTwoLevels() {
    Dataset[] levels = {group("ab", 0, 1), group("cd", 2, 1)};
    assertThatThrownBy(() -> check(0, levels)).hasMessageContaining("draws");
    assertThatThrownBy(() -> compare(levels[0]))
        .hasMessage("The comparison by arm does not suit these data: it has only the level 'g0'.");
  }

  /** Coins with the given chances of left, in 40 trials at each of two menus. */
  private static Dataset coins(String prefix, double chance, Random random) {
    IntSupplier lefts = () -> (int) random.doubles(40).filter(u -> u < chance).count();
    return Fixtures.ownRules(
            1,
            IntStream.range(0, 30)
                .mapToObj(
                    i ->
                        Fixtures.subject(prefix + i, LEFT, 40, 0, RIGHT, 40, 0)
                            .withLeftCounts(new long[] {lefts.getAsInt(), lefts.getAsInt()}))
                .toArray(Subject[]::new))
        .data();
  }

  @Test
  void aGroupThatOnlyLeansToOneSideGetsAWarningOnItsFloor() {
    Random random = new Random(1);
    Function<Double, Long> warned =
        chance ->
            IntStream.range(0, 40)
                .filter(
                    run ->
                        GroupTopic.notes(
                                check(9, coins("a", 0.5, random), coins("b", chance, random))
                                    .require())
                            .toString()
                            .contains("the floors differ"))
                .count();
    assertThat(warned.apply(0.62)).isEqualTo(40);
    assertThat(warned.apply(0.5)).isLessThan(10);
  }

  private static List<String> notes(Comparison comparison, String about) {
    return GroupTopic.notes(comparison).stream().filter(note -> note.contains(about)).toList();
  }
}
