package mrci.rule;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which rules a library gets, by name, and what they say of themselves. */
class ChoiceOfRulesTest {
  private static final Menu MENU = Fixtures.menu("3", "4@0.8|0@rest");

  private static Dataset data(Dataset.Kind kind, Menu menu, String... ownRules) {
    return new Dataset(
        kind, List.of(Subject.builder("a").add(menu, 0, 2).build()), List.of(ownRules));
  }

  private static Library library(
      String selection, Map<String, List<String>> families, String... ownRules) {
    return Library.of(
        data(Dataset.Kind.LOTTERIES, MENU, ownRules),
        BigDecimal.ZERO,
        selection.isEmpty() ? List.of() : List.of(selection.split(",", -1)),
        families);
  }

  private static String names(Library library) {
    return String.join(" ", library.rules().names());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "''; x10 x9; MMn MMx MAP SAL REG DIS x9 x10 A1 A2",
        "paper; x; MMn MMx MAP SAL REG DIS A1 A2",
        "ALL; x; MMn MMx MAP SAL REG DIS EV EQUI EQW BTA TALLY LEX LL PROB PH x A1 A2",
        "a2, ph ,sal; x; SAL PH A2",
        // The user's own rule hides the catalogue's, and a set, of its name.
        "ev,PH; ev; PH ev",
        "all; all; all",
        "paper; paper; paper",
        "x,X; x X; X x"
      })
  void namesAndSetsPickRulesInOneOrder(String selection, String own, String expected) {
    assertThat(names(library(selection, Map.of(), own.split(" ", -1)))).isEqualTo(expected);
  }

  @Test
  void aNameMustPickExactlyOneRule() {
    assertThatThrownBy(() -> library("nope", Map.of()))
        .hasMessageContaining("'nope', which is not a rule")
        .hasMessageContaining("MMn, MMx");
    assertThatThrownBy(() -> library("AB", Map.of(), "Ab", "aB"))
        .hasMessageContaining("not just one rule");
    assertThatThrownBy(() -> library("", Map.of(), "A1")).hasMessageContaining("rule:A1 is kept");
    assertThatThrownBy(() -> library("", Map.of(), "SAL"))
        .hasMessageContaining("Two rules are named SAL");
    assertThatThrownBy(() -> Library.standard().withThreshold(new BigDecimal("-0.1")))
        .hasMessageContaining("0 or more");
  }

  @Test
  void sixtyFourRulesAreTheMost() {
    String[] own = IntStream.range(0, 57).mapToObj(i -> "x" + i).toArray(String[]::new);
    assertThat(library("", Map.of(), Arrays.copyOf(own, 56)).rules().size()).isEqualTo(64);
    assertThatThrownBy(() -> library("", Map.of(), own)).hasMessageContaining("65 rules");
  }

  @Test
  void anInstanceTableKeepsThePapersOrderAndItsOwnAttentionRules() {
    Dataset table =
        data(Dataset.Kind.ACTIVE_SETS, Menu.ofOptions(List.of("x")), "A1", "B", "DIS", "EV", "MMx");
    assertThat(names(Library.of(table))).isEqualTo("MMx DIS B EV A1");
    assertThat(names(Library.of(table, BigDecimal.ZERO, List.of("paper")))).isEqualTo("A1");
  }

  @Test
  void aFamilyReplacesItsMembersAndIsActiveWhereAnyIs() {
    Library library =
        library("F,G,SAL,MMn", Map.of("F", List.of("MMn", " mmx"), "G", List.of("REG", "DIS")));
    assertThat(names(library)).isEqualTo("SAL F G");
    // MMn, SAL, REG and DIS take the sure thing, and MMx the gamble.
    assertThat(List.of(library.activeSet(MENU, 0), library.activeSet(MENU, 1)))
        .containsExactly(0b111L, 0b010L);
    assertThat(library.rule("F").recommend(MENU)).isEmpty();
    assertThat(library.rule("G").recommend(MENU)).hasValue(0);
    assertThat(library.rule("F").description()).isEqualTo("whatever any of MMn, MMx picks");
    Library blunt = library.withThreshold(BigDecimal.TEN);
    assertThat(blunt.activeSet(MENU, 0)).isZero();
    assertThat(blunt.threshold()).isEqualTo(BigDecimal.TEN);
    for (Map<String, List<String>> family :
        List.of(
            Map.of("F", List.of("A1")),
            Map.of("A3", List.of("SAL")),
            Map.of(" ", List.of("SAL")),
            Map.of("F", List.<String>of()))) {
      assertThatThrownBy(() -> library("", family)).hasMessageContaining("NAME=R1,R2");
    }
  }

  @Test
  void rulesDescribeThemselves() {
    Library library = library("all", Map.of(), "x");
    assertThat(
            Stream.of("MMn", "PH", "x", "A2")
                .map(library::rule)
                .map(rule -> rule.description() + "|" + rule.source()))
        .containsExactly(
            "the better worst payoff|Seror (2026)",
            "the winner by the priority heuristic|Brandstätter, Gigerenzer and Hertwig (2006)",
            "as given in the data|",
            "always option 2|Seror (2026)");
    assertThat(library.rule("x").recommend(MENU.withRecommendations(Map.of("x", 1)))).hasValue(1);
    assertThat(new AttentionRule(2).recommend(MENU)).isEmpty();
  }

  @Test
  void aChoiceThatNoRuleCoversIsNamed() {
    Library library = library("MMn", Map.of());
    Subject covered = Fixtures.subject("a", MENU, 2, 0);
    Subject stray = Fixtures.subject("b", MENU, 2, 1, MENU.withProblem("2"), 3, 0);
    assertThat(List.of(library.covers(covered), library.covers(stray)))
        .containsExactly(true, false);
    assertThat(library.instance(covered).coverage()).containsExactly(2);
    assertThat(library.instance(stray, menu -> menu.problem().equals("2")).coverage())
        .containsExactly(3);
    assertThatThrownBy(() -> library.instance(stray))
        .hasMessageContaining("Subject b")
        .hasMessageContaining("(MMn) covers this choice of right");
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 2})
  void aUsersRuleMayNotLeaveTheMenu(int position) {
    Rule stray =
        new Rule() {
          @Override
          public String name() {
            return "stray";
          }

          @Override
          public OptionalInt recommend(Menu menu) {
            return OptionalInt.of(position);
          }
        };
    assertThatThrownBy(() -> Library.standard().with(stray).activeSet(MENU, 0))
        .hasMessageContaining("recommends position " + position);
  }
}
