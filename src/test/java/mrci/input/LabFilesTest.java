package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import mrci.choice.Subject;
import org.junit.jupiter.api.Test;

/**
 * Several price lists, rows without ids, subject files, z-Tree's tables, and studies of many files.
 */
class LabFilesTest extends InputTestBase {
  private static final String LISTS = "task,left,right\nup,5,4\nup,5,6\ndown,-5,-6\ndown,-5,-4\n";
  private static final String Z_TREE =
      """
      d1 1 globals Period NumPeriods
      d1 1 globals 1 2
      d1 1 subjects Period Subject Group
      d1 1 subjects 1 1 1
      d1 2 subjects Period Subject q2 q1
      d1 2 subjects 1 1 B A
      d1 2 summary Period
      d1 2 summary 1
      d1 2 subjects Period Subject q1 q2
      d1 2 subjects 2 1 A -
      """
          .replace(' ', '\t');

  private ReadOptions twoProblems() throws IOException {
    return options(
        Setting.PROBLEM_FILE,
        file("problems.csv", "problem,left,right\n1,1,2\n2,3,4\n"),
        Setting.WIDE_PROBLEMS,
        "q*");
  }

  @Test
  void severalPriceListsAreNeverRunTogether() throws IOException {
    ReadOptions lists =
        options(Setting.PROBLEM_FILE, file("lists.csv", LISTS), Setting.SWITCH_COLUMN, "at");
    String expected =
        "a: -5 against -4 [1, 0]; a: -5 against -6 [1, 0]; a: 5 against 4 [1, 0]; a: 5 against 6"
            + " [0, 1]";
    refusal("subject,task,at\na,up,2\nb,down,3\n", lists).hasMessageContaining("--join task");
    refusal("subject,part,at\na,up,2\na,down,3\n", lists)
        .hasMessageContainingAll("row 3", "several price lists");
    assertThat(
            content(read("subject,task,at\na,up,2\na,down,3\n", lists.with(Setting.JOIN, "task"))))
        .isEqualTo(expected);
    String wide = "subject,at_up,at_down\na,2,3\n";
    refusal(wide, lists.with(Setting.SWITCH_COLUMN, "at_*"))
        .hasMessageContaining("--join problem=");
    assertThat(
            content(
                read(
                    wide,
                    lists.with(Setting.SWITCH_COLUMN, "at_*").with(Setting.JOIN, "problem=task"))))
        .isEqualTo(expected);
    assertThat(read("subject,at\na,2\n", lists).messages())
        .anyMatch(note -> note.contains("both rise and fall"));
  }

  @Test
  void oneListMayBeRepeated() throws IOException {
    Reading twice =
        read(
            "subject,at\na,2\na,3\n",
            options(Setting.PROBLEM_FILE, "instances/holt-laury.csv", Setting.SWITCH_COLUMN, "at"));
    assertThat(twice.data().subjects().get(0).observations()).isEqualTo(20);
    assertThat(twice.messages()).anyMatch(note -> note.contains("several switches"));
  }

  @Test
  void numberedColumnsOutOfOrderGetAWarning() throws IOException {
    ReadOptions byOrder = twoProblems().with(Setting.JOIN, "@order");
    assertThat(read("subject,q10,q9\na,A,B\n", byOrder).messages())
        .anyMatch(note -> note.contains("q10 gets problem 1"));
    assertThat(read("subject,q9,q10\na,A,B\n", byOrder).messages())
        .noneMatch(note -> note.contains("out of order"));
    assertThat(read("subject,q2,q1\na,A,B\n", twoProblems()).messages())
        .noneMatch(note -> note.contains("out of order"));
  }

  @Test
  void eachRowMayBeASubjectInAnyNumberOfFiles() throws IOException {
    refusal("q1,q2\nA,B\n", twoProblems()).hasMessageContaining("@row");
    assertThat(
            ChoiceFiles.read(
                    List.of(file("a.csv", "q1,q2\nA,B\nB,B\n"), file("b.csv", "q1,q2\nA,A\n")),
                    twoProblems().with(Setting.SUBJECT_COLUMN, "@row"))
                .data()
                .subjects())
        .map(subject -> subject.id() + ":" + subject.count(0, 0) + subject.count(1, 0))
        .containsExactly("1:10", "2:00", "3:11");
  }

  @Test
  void aSubjectFileServesGroupsAndFilters() throws IOException {
    String trials = HEADER + "1,1,2,A\n2,1,2,B\n";
    ReadOptions people =
        options(
            Setting.SUBJECT_FILE,
            file("people.csv", "count,id,arm\n7,2,x\n8,1,y\n9,3,y\n"),
            Setting.SUBJECT_KEY,
            "id");
    Reading reading = read(trials, people.with(Setting.BY, "arm"));
    assertThat(content(reading))
        .as("its count is no count of choices")
        .isEqualTo("1: 1 against 2 [1, 0]; 2: 1 against 2 [0, 1]");
    assertThat(reading.groups().get("x").subjects()).map(Subject::id).containsExactly("2");
    assertThat(reading.notes())
        .anyMatch(note -> note.contains("no choices belong to 1 of its 3 subjects"));
    assertThat(content(read(trials, people.where("arm=y")))).isEqualTo("1: 1 against 2 [1, 0]");
    refusal(trials + "4,1,2,A\n", people.where("arm=y"))
        .hasMessageContainingAll("row 4", "has no row in");
    refusal(trials, options(Setting.SUBJECT_FILE, file("twice.csv", "id,arm\n1,x\n1,y\n")))
        .hasMessageContaining("has two rows");
  }

  @Test
  void aZTreeTableIsReadAcrossItsHeaders() throws IOException {
    Reading reading = read(Z_TREE, twoProblems());
    assertThat(content(reading))
        .isEqualTo("1: problem 1 (1 against 2) [2, 0]; 1: problem 2 (3 against 4) [0, 1]");
    assertThat(reading.files().get(0).leftOut()).isEqualTo(Map.of("with a missing response", 3L));
    assertThat(
            content(
                read(
                    Z_TREE.replace("subjects", "answers"),
                    twoProblems().with(Setting.TABLE, "answers"))))
        .isEqualTo(content(reading));
    assertThat(read(Z_TREE + Z_TREE.replace("d1", "d2"), twoProblems()).data().subjects())
        .map(Subject::id)
        .containsExactly("1/d1", "1/d2");
    refusal(Z_TREE, twoProblems().with(Setting.TABLE, "x"))
        .hasMessageContaining("globals, subjects, summary");
    refusal(Z_TREE + "d1\t2\tsubjects\t2\t2\n", twoProblems())
        .hasMessageContaining("row 11: 5 cells");
  }

  @Test
  void nanIsAMissingResponseAndNoMissingId() throws IOException {
    Reading reading = read(HEADER + "Nan,1,2,A\nNan,1,2,nan\nNan,1,2,NaN\nNan,1,2,NAN\n");
    assertThat(content(reading)).isEqualTo("Nan: 1 against 2 [1, 0]");
    assertThat(reading.files().get(0).leftOut()).isEqualTo(Map.of("with a missing response", 3L));
  }

  @Test
  void manyFilesGetATotalAndRunsThatBrokeOffAreNamed() throws IOException {
    List<Path> files = new ArrayList<>();
    for (int run = 0; run < 30; run++) {
      files.add(file("run" + run + ".csv", "left;right;choice\n" + "1,5;2;A\n".repeat(4)));
    }
    List<Path> broken =
        List.of(
            file("empty.csv", ""),
            file("header.csv", "left,right,choice\n"),
            file("early.csv", "left,right\n1,2\n"),
            file("cut.csv", "left,right,choice\n1,2,A\n1,2"));
    files.addAll(0, broken);
    ReadOptions byFile = options(Setting.SUBJECT_COLUMN, "@file");
    Reading reading = ChoiceFiles.read(files, byFile);
    assertThat(reading.data().subjects()).hasSize(31);
    assertThat(reading.messages().get(0))
        .startsWith("34 files: read 122 rows as a lottery table; used 121, left out 1");
    assertThat(reading.messages())
        .hasSizeLessThan(12)
        .anyMatch(note -> note.contains("29 other files"));
    broken.forEach(
        file ->
            assertThat(reading.messages())
                .anyMatch(note -> note.startsWith(file + ": ") && note.contains("broke off")));
    assertThatThrownBy(() -> ChoiceFiles.read(files, byFile.with(Setting.CHOICE_COLUMN, "typo")))
        .hasMessageContaining("no column 'typo'");
    assertThatThrownBy(() -> ChoiceFiles.read(broken.subList(3, 4), byFile))
        .hasMessageContaining("2 cells under a header of 3");
  }
}
