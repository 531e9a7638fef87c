package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.choice.LotteryPair;
import mrci.choice.Subject;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each shape of file gives the same choices as the plain table. */
class ShapesTest extends InputTestBase {
  private static final String EXPECTED =
      "a: 1 against 0@0.5|5@0.5 [1, 0]; a: 2 against 0@0.5|6@0.5 [0, 1]; b: 1 against 0@0.5|5@0.5"
          + " [0, 1]; b: 2 against 0@0.5|6@0.5 [0, 1]";
  private static final String PROBLEMS = "k,left,right\n1,1,5@0.5|0@rest\n2,2,6@0.5|0@rest\n";

  private ReadOptions joined(String join, Object... more) throws IOException {
    return options(more)
        .with(Setting.PROBLEM_FILE, file("problems.csv", PROBLEMS).toString())
        .with(Setting.JOIN, join);
  }

  private void assertSame(String text, ReadOptions options) throws IOException {
    assertThat(content(read(text, options))).isEqualTo(EXPECTED);
  }

  @Test
  void aProblemFileIsJoinedOnKeys() throws IOException {
    String choices =
"""
subject,item,choice,phase
a,01,L,main
a,2.0,R,main
b,2,R,main
b,1,R,main
b,9,L,practice
""";
    assertSame(choices, joined("item=k").where("left!=7").where("phase=main"));
    refusal(choices, joined("item=k"))
        .hasMessageContainingAll("row 6, column item", "item = '9' has no problem");
    refusal(choices, joined("item")).hasMessageContaining("no column 'item' to join on");
    ReadOptions twice = joined("item=k");
    file("problems.csv", PROBLEMS + "1,3,4\n");
    refusal(choices, twice).hasMessageContainingAll("rows 2 and 4", "item = '1' has two problems");
    file("problems.csv", "A title\n\nk;left;right\n1;1;5\n2;x;6\n");
    refusal(choices, twice).hasMessageContaining("problems.csv, row 5, column left, value 'x'");
  }

  @Test
  void problemFilesStandSideBySide() throws IOException {
    String files = file("A.txt", "k,x\n1,1\n2,2\n") + "\n" + file("B.txt", "k,x\n1,5\n2,6\n");
    ReadOptions options =
        options(
            Setting.PROBLEM_FILE,
            files,
            Setting.JOIN,
            "k",
            Setting.LEFT,
            "A#2",
            Setting.RIGHT,
            "B#x@0.5|0@rest");
    String choices = "subject,k,choice\na,1,L\na,2,R\nb,1,R\nb,2,R\n";
    assertSame(choices, options);
    refusal(choices, options.with(Setting.LEFT, "x"))
        .hasMessageContainingAll("more than one column is named 'x'", "STEM#NAME");
    file("B.txt", "k,x\n2,6\n1,5\n");
    refusal(choices, options).hasMessageContaining("sort them alike");
    file("B.txt", "k,x\n1,5\n");
    refusal(choices, options).hasMessageContaining("need the same rows");
  }

  @Test
  void orderCountsEveryRowAnsweredOrNot() throws IOException {
    assertSame("subject,choice\na,L\nb,R\nb,R\na,R\n", joined("@order"));
    assertThat(
            content(
                read(
                    "subject,choice\na,NA\na,R\nb,skip\nb,L\n",
                    joined("@order").where("choice!=skip"))))
        .isEqualTo("a: 2 against 0@0.5|6@0.5 [0, 1]; b: 2 against 0@0.5|6@0.5 [1, 0]");
    refusal("subject,choice\na,L\na,L\na,L\n", joined("@order"))
        .hasMessageContainingAll("row 4", "has only 2 problems");
    assertThat(read("subject,choice\na,L\n", joined("@order")).notes().toString())
        .contains("subject 'a' only 1");
    refusal("a,b\n,\nL,R\n", joined("@order", Setting.WIDE_SUBJECTS, "a:b"))
        .hasMessageContaining("shifts every later one");
  }

  @Test
  void wideTablesUnfoldBothWays() throws IOException {
    assertSame(
        "subject,q1,choice,q2\na,L,x,R\nb,R,y,R\n",
        joined("problem=k", Setting.WIDE_PROBLEMS, "q*"));
    assertSame(
        "subject,first,second,age\na,L,R,3\nb,R,R,4\n",
        joined("@order", Setting.WIDE_PROBLEMS, "first:second"));
    assertSame(
        "subject,1,2\na,1,2\nb,2,2\n",
        joined(
            "problem=k",
            Setting.WIDE_PROBLEMS,
            "*",
            Setting.LEFT_VALUE,
            1,
            Setting.RIGHT_VALUE,
            2));
    assertSame("k,s_a,s_b\n2,R,R\n1,L,R\n", joined("k", Setting.WIDE_SUBJECTS, "s_*"));
    assertSame(
        "left,right,a,b\n1,5@0.5|0@rest,L,R\n2,6@0.5|0@rest,R,R\n",
        options(Setting.WIDE_SUBJECTS, "*"));
    refusal("subject,q1\na,L\n", joined("@order", Setting.WIDE_PROBLEMS, "z*"))
        .hasMessageContaining("'z*' matches no column");
    refusal("subject,q1\na,L\n", joined("@order", Setting.WIDE_PROBLEMS, "q*\nq1"))
        .hasMessageContaining("would double");
    refusal("subject,q1,q2\na,L,maybe\n", joined("@order", Setting.WIDE_PROBLEMS, "q*"))
        .hasMessageContaining("row 2, column q2, value 'maybe'");
  }

  @Test
  void otreeKeepsItsLotteriesInEachRoundsColumns() throws IOException {
    assertSame(
"""
participant.code,app.1.player.sure,app.1.player.x,app.1.player.pick,app.2.player.sure,app.2.player.x,app.2.player.pick
a,1,50,L,2,60,R
b,2,60,R,1,50,R
""",
        options(
            Setting.SUBJECT_COLUMN,
            "participant.code",
            Setting.WIDE_PROBLEMS,
            "app.*.player.pick",
            Setting.LEFT,
            "app.*.player.sure",
            Setting.RIGHT,
            "app.*.player.x/10@0.5|0@rest"));
  }

  @Test
  void qualtricsHasTwoMoreHeaderRows() throws IOException {
    String export =
"""
id,Q1,Q2
Your id,"Which, please?
Pick one",Which?
"{""ImportId"":""x""}","{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"
a,L,R
b,R,R
""";
    ReadOptions options =
        joined("problem=k", Setting.SUBJECT_COLUMN, "id", Setting.WIDE_PROBLEMS, "Q*");
    assertSame(export, options);
    assertThat(read(export, options).messages().toString()).contains("two extra header rows");
  }

  @Test
  void aPriceListIsGivenByItsSwitchRow() throws IOException {
    ReadOptions list =
        options(Setting.SWITCH_COLUMN, "row", Setting.PROBLEM_FILE, file("problems.csv", PROBLEMS));
    assertSame("subject,row\na,2\nb,1.0\nc,NA\n", list);
    assertThat(content(read("subject,row\na,3\n", list)))
        .isEqualTo("a: 1 against 0@0.5|5@0.5 [1, 0]; a: 2 against 0@0.5|6@0.5 [1, 0]");
    for (String row : List.of("0", "4", "1.5", "never")) {
      refusal("subject,row\na," + row + "\n", list)
          .hasMessageContainingAll("row 2, column row", "3 for never");
    }
    file("problems.csv", "list,left,right\nx,1,5@0.5|0@rest\ny,2,6@0.5|0@rest\n");
    assertSame(
        "subject,at_x,at_y\na,2,1\nb,1,1\n",
        list.with(Setting.WIDE_PROBLEMS, "at_*")
            .with(Setting.SWITCH_COLUMN, "choice")
            .with(Setting.JOIN, "problem=list"));
  }

  @Test
  void theHoltLauryListHasItsKnownExpectedValues() throws IOException {
    Subject neutral =
        read(
                "subject,row\na,5\n",
                options(
                    Setting.SWITCH_COLUMN, "row", Setting.PROBLEM_FILE, "instances/holt-laury.csv"))
            .data()
            .subject("a");
    assertThat(neutral.problems()).isEqualTo(10);
    for (int menu = 0; menu < 10; menu++) {
      LotteryPair pair = neutral.menus().get(menu).lotteries().orElseThrow();
      double gap = pair.left().mean().subtract(pair.right().mean()).doubleValue();
      assertThat(gap)
          .isCloseTo(
              1.5 - 0.335 * Integer.parseInt(neutral.menus().get(menu).problem()), within(1e-12));
      assertThat(neutral.count(menu, 0)).isEqualTo(gap > 0 ? 1 : 0);
    }
  }

  @Test
  void aRowMayHoldBothCounts() throws IOException {
    ReadOptions counts = joined("@order", Setting.LEFT_COUNT, "l", Setting.RIGHT_COUNT, "r");
    assertSame("subject,l,r\na,1,0\na,0,1\nb,0,1\nb,0,1\n", counts);
    assertThat(content(read("l,r\n7,3\nNA,\n", counts)))
        .isEqualTo("data: 1 against 0@0.5|5@0.5 [7, 3]");
    refusal("l,r\n7,NA\n", counts).hasMessageContaining("row 2, column r");
    refusal("l,r\n7,3\n", options(Setting.LEFT_COUNT, "l"))
        .hasMessageContaining("needs --right-count");
  }

  @ParameterizedTest
  @ValueSource(strings = {",", ";", "\t", " ", "   "})
  void columnsHavePositionsWithOrWithoutAHeader(String separator) throws IOException {
    String rows =
        "a,1,0.05,5,L\na,2,0.06,5,R\nb,1,0.05,5,R\nb,2,0.06,5,R\n"
            .replace(",", separator)
            .replace(".", separator.equals(";") ? "," : ".");
    ReadOptions positions =
        options(
            Setting.SUBJECT_COLUMN,
            "#1",
            Setting.LEFT,
            "#2",
            Setting.RIGHT,
            "#3*100@#4/10|0@rest",
            Setting.CHOICE_COLUMN,
            "#5");
    assertSame(rows, positions.with(Setting.NO_HEADER, "true"));
    assertSame("v,w,x,y,z\n".replace(",", separator) + rows, positions);
    assertSame(
        "a, title\n".repeat(70) + "v,w,x,y,z\n".replace(",", separator) + rows,
        positions.with(Setting.HEADER_ROW, "71"));
    refusal(rows, positions.with(Setting.HEADER_ROW, "9")).hasMessageContaining("no row 9");
    refusal(rows, positions.with(Setting.NO_HEADER, "true").with(Setting.LEFT, "#6"))
        .hasMessageContaining("no column '#6'");
  }

  @Test
  void aWorkbookTakesTheSameOptions() throws IOException {
    Path book = folder.resolve("book.xlsx");
    try (OutputStream bytes = Files.newOutputStream(book);
        org.dhatim.fastexcel.Workbook sheets =
            new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      for (Map.Entry<String, String> content :
          Map.of("answers", "L,R\nR,R", "problems", "1,5\n2,6").entrySet()) {
        Worksheet sheet = sheets.newWorksheet(content.getKey());
        String[] cells = content.getValue().split("[,\n]", -1);
        IntStream.range(0, 4).forEach(cell -> sheet.value(cell / 2, cell % 2, cells[cell]));
      }
    }
    Reading reading =
        ChoiceFiles.read(
            List.of(book),
            options(
                Setting.NO_HEADER,
                true,
                Setting.SHEET,
                "answers",
                Setting.WIDE_SUBJECTS,
                "#*",
                Setting.PROBLEM_FILE,
                book,
                Setting.PROBLEM_SHEET,
                "problems",
                Setting.JOIN,
                "@order",
                Setting.LEFT,
                "book#1",
                Setting.RIGHT,
                "book#2@0.5|0@rest"));
    assertThat(content(reading)).isEqualTo(EXPECTED.replace("a:", "1:").replace("b:", "2:"));
  }

  @Test
  void idsComeFromSeveralColumnsOrFromAPartOfOne() throws IOException {
    String seats = "session,seat,left,right,choice\n1,11,1,2,L\n11,1.0,1,2,L\n";
    assertThat(read(seats, options(Setting.SUBJECT_COLUMN, "session+seat")).data().subjects())
        .map(Subject::id)
        .containsExactly("1+11", "11+1");
    refusal(seats + "2,,1,2,L\n", options(Setting.SUBJECT_COLUMN, "session+seat"))
        .hasMessageContaining("row 4, column seat");
    refusal(seats + "a+b,c,1,2,L\na,b+c,1,2,L\n", options(Setting.SUBJECT_COLUMN, "session+seat"))
        .hasMessageContaining("two different sets of cells");
    List<Path> runs =
        List.of(file("p7_run1.csv", seats), file("p7_run2.csv", seats), file("p8_run1.csv", seats));
    ReadOptions byFile =
        options(Setting.SUBJECT_COLUMN, "@file", Setting.SUBJECT_PATTERN, "p([0-9]+)");
    assertThat(ChoiceFiles.read(runs, byFile).data().subjects())
        .map(subject -> subject.id() + ":" + subject.observations())
        .containsExactly("7:4", "8:2");
    assertThatThrownBy(() -> ChoiceFiles.read(runs, byFile.with(Setting.SUBJECT_PATTERN, "(p7)")))
        .hasMessageContaining("finds no id in 'p8_run1'");
    assertThatThrownBy(() -> ChoiceFiles.read(runs, byFile.with(Setting.SUBJECT_PATTERN, "(p")))
        .hasMessageContaining("not a regular expression");
    assertThatThrownBy(() -> ChoiceFiles.read(folder.resolve("*.tsv")))
        .hasMessageContaining("matches no file");
  }

  @Test
  void theAdviceFitsWhatTheFileLooksLike() {
    refusal("1,0,1,10,0.5\n1,1,1,10,0.5\n", DEFAULTS).hasMessageContaining("--no-header");
    refusal("id,app.1.x,app.2.x,app.3.x,app.4.x,app.5.x\n1,1,1,1,1,1\n", DEFAULTS)
        .hasMessageContaining("--wide-problems 'app.*.x'");
    refusal("subject,item,choice\na,1,L\n", DEFAULTS).hasMessageContaining("--problem-file");
    refusal("id,switchpoint\na,1\n", DEFAULTS)
        .hasMessageContaining("--switch-column 'switchpoint'");
  }

  @Test
  void levelsDivideTheChoices() throws IOException {
    Reading reading =
        read(
            "subject,g,left,right,choice\na,10,1,2,L\na,9.0,1,2,R\na,9,1,2,R\nb,NA,1,2,L\n",
            options(Setting.BY, "g"));
    assertThat(reading.groups().entrySet())
        .map(level -> level.getKey() + ":" + level.getValue().subject("a").observations())
        .containsExactly("9:2", "10:1");
    assertThat(reading.notes().toString()).contains("missing in 1 row");
    for (int rows : new int[] {12, 500}) {
      refusal(
              "subject,g,left,right,choice\n"
                  + IntStream.range(0, rows)
                      .mapToObj(row -> "a," + row + ",1,2,L\n")
                      .collect(Collectors.joining()),
              options(Setting.BY, "g"))
          .hasMessageContaining(rows > 100 ? "which is the limit" : "nearly every row");
    }
  }

  @Test
  void aMappingMayComputeItsPayoffsAndChances() throws IOException {
    ReadOptions insured =
        options(Setting.LEFT, "wealth-price", Setting.RIGHT, "wealth-loss@1-safe%|wealth/n@rest");
    String header = "subject,wealth,price,loss,safe,n,choice\n";
    assertThat(content(read(header + "a,0.3,0.1,0.2,90,1,A\n", insured)))
        .isEqualTo("a: 0.2 against 0.1@0.1|0.3@0.9 [1, 0]");
    refusal(header + "a,3,1,,90,1,A\n", insured)
        .hasMessageContainingAll("row 2, column loss", "has no payoff");
    refusal(header + "a,3,1,2,90,0,A\n", insured).hasMessageContainingAll("row 2", "divides by 0");
    refusal(header + "a,3,1,2,190,1,A\n", insured)
        .hasMessageContainingAll("column safe", "not between 0 and 1");
  }
}
