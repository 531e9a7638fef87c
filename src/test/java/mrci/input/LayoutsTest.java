package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.LotteryPair;
import mrci.inference.SubjectIndex;
import mrci.testing.Csv;
import mrci.testing.Fixtures;
import mrci.testing.RealData;
import org.junit.jupiter.api.Test;

class LayoutsTest extends InputTestBase {
  private static ReadOptions mapping(String left, String right) {
    return DEFAULTS
        .with(Setting.SUBJECT_COLUMN, "id")
        .with(Setting.LEFT, left)
        .with(Setting.RIGHT, right)
        .with(Setting.CHOICE_COLUMN, "resp")
        .with(Setting.LEFT_VALUE, "1")
        .with(Setting.RIGHT_VALUE, "0");
  }

  @Test
  void aMappingReadsNegatedColumnsAndPercentages() throws IOException {
    assertThat(
            content(
                read(
                    "id,gain,loss,p,sure,resp\n1,10,4,25,2,1.0\n1,10,4,25%,2,0\n",
                    mapping("gain@p%|-loss@rest", "sure"))))
        .isEqualTo("1: -4@0.75|10@0.25 against 2 [1, 1]");
  }

  @Test
  void unusedOutcomeSlotsMayBeEmptyOrZero() throws IOException {
    String header = "id,a,p,b,q,resp\n";
    ReadOptions options = mapping("a@p|b@q", "0");
    assertThat(
            content(
                read(
                    header + "1,5,1,,,1\n1,5,1,0,0,1\n1,5,1,NA,NA,1\n1,5,1,0,,1\n1,5,1,,0,1\n",
                    options)))
        .isEqualTo("1: 5 against 0 [5, 0]");
    refusal(header + "1,5,1,3,,1\n", options).hasMessageContainingAll("column q", "no probability");
    refusal(header + "1,5,0.5,,0.5,1\n", options).hasMessageContainingAll("column b", "no payoff");
    refusal(header + "1,5,0.5,,,1\n", mapping("a@p|b@rest", "0"))
        .hasMessageContaining("sum to 0.5");
  }

  @Test
  void aForeignCountColumnIsUsedOnlyOnRequest() throws IOException {
    String text = "id,x,count,resp\n1,5,7,1\n";
    assertThat(content(read(text, mapping("x", "0")))).endsWith("[1, 0]");
    assertThat(read(text, mapping("x", "0")).messages().toString()).contains("--count-column");
    assertThat(content(read(text, mapping("x", "0").with(Setting.COUNT_COLUMN, "count"))))
        .endsWith("[7, 0]");
  }

  @Test
  void idsMayComeFromFileNames() throws IOException {
    List<Path> files =
        List.of(
            Files.writeString(folder.resolve("s10.csv"), "x,resp\n5,1\n"),
            Files.writeString(folder.resolve("s2.tsv"), "resp\tx\n0\t5\n"));
    assertThat(
            content(
                ChoiceFiles.read(files, mapping("x", "0").with(Setting.SUBJECT_COLUMN, "@file"))))
        .isEqualTo("s2: 5 against 0 [0, 1]; s10: 5 against 0 [1, 0]");
  }

  @Test
  void filtersAreCountedAndTypingErrorsPointedOut() throws IOException {
    Reading reading =
        read(
            "subject,left,right,choice,wave\na,1,2,L,1.0\na,1,2,R,2\na,1,2,timeout,1\n",
            DEFAULTS.where("Wave=1,3").where("choice!=timeout"));
    assertThat(content(reading)).endsWith("[1, 0]");
    assertThat(reading.messages().toString())
        .contains(
            "1 failing --where Wave=1,3", "1 failing --where choice!=timeout", "no row has '3'");
  }

  @Test
  void ownRulesWorkOnMenusOfAnySize() throws IOException {
    Dataset data =
        read(
"""
subject,options,choice,rule:cheap,Rule: fast
a,bus|car|train,Train,train,car
a,car|bus,bus,bus,
a,bus|car|train,bus,bus,train
""")
            .data();
    SubjectIndex index = Fixtures.study(data).indices().get(0);
    assertThat(index.solution().instance().rules().names())
        .containsExactly("cheap", "fast", "A1", "A2", "A3");
    assertThat(index.mrci()).isEqualTo(1);
    assertThat(index.floorSumOfSquares()).hasValue(3);
    refusal("subject,options,choice,rule:x\na,bus|car,bus,boat\n", DEFAULTS)
        .hasMessageContainingAll("column rule:x", "'boat'", "bus|car");
  }

  @Test
  void ownRulesJoinThePayoffRules() throws IOException {
    Dataset data =
        read("subject,left,right,choice,rule:habit\na,1,2,left,left\na,1,2,right,right\n").data();
    assertThat(Fixtures.study(data).indices().get(0).solution().order()).containsExactly("habit");
  }

  @Test
  void anInstanceTableHasAFloorOnlyWhereAttentionRulesCoverIt() throws IOException {
    List<SubjectIndex> indices =
        Fixtures.study(
                read("subject,count,active\na,2,x A1\na,1,x\nb,2,A1 A2\nb,3,A2 x\nb,1,A1\n").data())
            .indices();
    assertThat(indices.get(0).floorSumOfSquares()).isEmpty();
    assertThat(indices.get(1).floorSumOfSquares()).hasValue(26);
  }

  @Test
  void cpc15ShapesDescribeOptionB() throws IOException {
    String text =
"""
SubjID,set,GameID,Ha,pHa,La,Hb,pHb,Lb,Amb,LotShape,LotNum,Corr,Risk,Feedback
1,1,4,9,1,9,27,0.1,4,0,Symm,3,0,1,1
1,1,4,9,1,9,27,0.1,4,0,Symm,3,0,1,0
1,1,5,9,1,9,2,0.1,4,1,-,1,0,1,1
""";
    assertThat(content(read(text)))
        .isEqualTo("1: problem 4 (9 against 4@0.9|26@0.025|27@0.05|28@0.025) [0, 1]");
    assertThat(content(read(text, DEFAULTS.ignoringShapes()))).contains("4@0.9|27@0.1");
  }

  /** The organisers round small probabilities to three digits. */
  @Test
  void theCpcExpansionIsTheOrganisers() throws IOException {
    List<Map<String, String>> problems = RealData.rows("cpc18/lotteries.csv");
    List<String> columns =
        List.of(
            "GameID",
            "Ha",
            "pHa",
            "La",
            "LotShapeA",
            "LotNumA",
            "Hb",
            "pHb",
            "Lb",
            "LotShapeB",
            "LotNumB",
            "Corr");
    String rows =
        problems.stream()
            .map(
                row ->
                    row.get("GameID")
                        + ",0,1,1,"
                        + columns.stream().map(row::get).collect(Collectors.joining(","))
                        + "\n")
            .collect(Collectors.joining());
    Dataset data = read("SubjID,Amb,Feedback,B," + String.join(",", columns) + "\n" + rows).data();
    assertThat(problems)
        .hasSize(210)
        .allSatisfy(
            row -> {
              LotteryPair pair =
                  data.subject(row.get("GameID")).menus().get(0).lotteries().orElseThrow();
              Map.of("a", pair.left(), "b", pair.right())
                  .forEach(
                      (side, lottery) -> {
                        Map<Double, Double> expected =
                            IntStream.rangeClosed(1, 10)
                                .filter(i -> !row.get(side + "v" + i).equals("NA"))
                                .boxed()
                                .collect(
                                    Collectors.toMap(
                                        i -> Csv.number(row, side + "v" + i),
                                        i -> Csv.number(row, side + "p" + i),
                                        Double::sum));
                        assertThat(lottery.outcomes())
                            .hasSize(expected.size())
                            .allSatisfy(
                                outcome ->
                                    assertThat(outcome.probability().doubleValue())
                                        .isCloseTo(
                                            expected.get(outcome.payoff().doubleValue()),
                                            within(1e-7)));
                      });
            });
  }
}
