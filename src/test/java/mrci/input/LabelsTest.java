package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.testing.StataWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One rule for codes and labels, in choices, joins, filters and groups. */
class LabelsTest extends InputTestBase {
  /** As Stata's encode leaves the texts 1, 10 and 2. */
  private static final Map<Integer, String> ENCODED = Map.of(1, "1", 2, "10", 3, "2");

  private static final Map<Integer, String> SIDES = Map.of(1, "A", 2, "B");
  private static final ReadOptions SURE = options(Setting.LEFT, "3", Setting.RIGHT, "4");

  private static StataWriter trials() {
    return new StataWriter().column("subject", Map.of(), 1, 2, 3);
  }

  private static byte[] with(String format, Map<Integer, String> labels, Integer... codes) {
    return trials().column("choice", SIDES, 1, 2, 1).column("item", format, labels, codes).bytes();
  }

  private static List<String> ids(Dataset data) {
    return data.subjects().stream().map(Subject::id).toList();
  }

  private List<String> problems(Map<Integer, String> labels, String keys) throws IOException {
    Path problems =
        file("problems.csv", "problem,left,right\n" + keys.replace(" ", ",3,4\n") + ",3,4\n");
    return read(
            with("%8.0g", labels, 1, 2, 3),
            options(Setting.PROBLEM_FILE, problems, Setting.JOIN, "item=problem"))
        .data()
        .subjects()
        .stream()
        .map(subject -> subject.menus().get(0).problem())
        .toList();
  }

  @Test
  void aJoinTakesWhatTheUserSees() throws IOException {
    assertThat(problems(ENCODED, "1 2 3 4 10")).containsExactly("1", "10", "2");
    assertThat(problems(Map.of(1, "x", 2, "y", 3, "z"), "z y x")).containsExactly("x", "y", "z");
  }

  @Test
  void aJoinTakesTheCodesOnlyIfTheyAloneFit() throws IOException {
    Map<Integer, String> tens = Map.of(1, "10", 2, "20", 3, "30");
    assertThat(problems(tens, "1 2 3")).containsExactly("1", "2", "3");
    assertThatThrownBy(() -> problems(tens, "1 2 3 10"))
        .hasMessageContainingAll("'20'", "has no problem");
  }

  @Test
  void twoFilesThatWereEncodedApartAreJoinedByTheirLabels() throws IOException {
    Path problems =
        Files.write(
            folder.resolve("problems.dta"),
            new StataWriter()
                .column("item", Map.of(1, "y", 2, "z", 3, "x"), 1, 2, 3)
                .column("left", Map.of(), 20, 30, 10)
                .column("right", Map.of(), 0, 0, 0)
                .bytes());
    assertThat(
            content(
                read(
                    with("%8.0g", Map.of(1, "x", 2, "y", 3, "z"), 1, 2, 3),
                    options(Setting.PROBLEM_FILE, problems, Setting.JOIN, "item"))))
        .isEqualTo("1: 10 against 0 [1, 0]; 2: 20 against 0 [0, 1]; 3: 30 against 0 [1, 0]");
  }

  @ParameterizedTest
  @CsvSource({"1,0,by its labels", "2,1,fit its codes"})
  void choicesTakeTheReadingThatCoversBothValues(String left, String right, String note)
      throws IOException {
    Reading reading =
        read(
            trials().column("choice", Map.of(1, "0", 2, "1"), 1, 2, 2).bytes(),
            SURE.with(Setting.LEFT_VALUE, left).with(Setting.RIGHT_VALUE, right));
    assertThat(reading.data().subjects())
        .map(subject -> subject.count(0, 0))
        .containsExactly(0L, 1L, 1L);
    assertThat(reading.messages()).anyMatch(message -> message.contains(note));
  }

  @Test
  void filtersGroupsAndPayoffsTakeWhatTheUserSees() throws IOException {
    byte[] file = with("%8.0g", ENCODED, 1, 2, 3);
    assertThat(ids(read(file, SURE.where("item=2")).data())).containsExactly("3");
    assertThat(ids(read(file, SURE.where("item!=10")).data())).containsExactly("1", "3");
    assertThat(read(file, SURE.with(Setting.BY, "item")).groups().keySet())
        .containsExactly("1", "2", "10");
    assertThat(
            read(file, SURE.with(Setting.BY, "item").with(Setting.REFERENCE, "2"))
                .groups()
                .keySet())
        .containsExactly("2", "1", "10");
    assertThat(content(read(file, SURE.with(Setting.LEFT, "item")))).contains("2: 10 against 4");
  }

  @Test
  void wordsLeaveTheCodesUsable() throws IOException {
    byte[] file = with("%8.0g", Map.of(1, "low", 2, "high", 3, "high"), 1, 2, 3);
    assertThat(ids(read(file, SURE.where("item=low,3")).data())).containsExactly("1", "3");
    assertThat(
            read(file, SURE.with(Setting.BY, "item").with(Setting.REFERENCE, "2"))
                .groups()
                .keySet())
        .containsExactly("high", "low", "high (3)");
  }

  /** The counts are days, weeks and so on since the start of 1960. */
  @ParameterizedTest
  @CsvSource({
    "%td,23436,01mar2024",
    "%tdCCYY-NN-DD,-1,31dec1959",
    "%tc,90061000,02jan1960 01:01:01",
    "%tw,53,1961w2",
    "%tm,770,2024m3",
    "%tq,-1,1959q4",
    "%th,3,1961h2"
  })
  void datesAreWrittenAsStataShowsThem(String format, int count, String shown) throws IOException {
    byte[] file = with(format, Map.of(), count, 0, count);
    assertThat(ids(read(file, SURE.where("item!=" + shown)).data())).containsExactly("2");
    assertThat(ids(read(file, SURE.where("item!=" + count)).data())).containsExactly("2");
    assertThatThrownBy(() -> read(file, SURE.where("item!=1 March 2024")))
        .hasMessageContainingAll("holds dates", shown);
  }

  @Test
  void levelsThatLookAlikeGetANote() throws IOException {
    assertThat(
            read("subject,arm,choice\na,control,A\nb,control.,B\n", SURE.with(Setting.BY, "arm"))
                .notes())
        .anyMatch(note -> note.contains("look alike") && note.contains("'control.'"));
  }

  @Test
  void aKeyThatMatchesTwoProblemsLooselyIsRefused() throws IOException {
    Path problems = file("problems.csv", "problem,left,right\nab,3,4\nAB,5,6\n");
    refusal("subject,problem,choice\ns,Ab,A\n", options(Setting.PROBLEM_FILE, problems))
        .hasMessageContaining("has two problems");
  }

  @Test
  void theAdviceFitsTheFormat() throws IOException {
    refusal("<stata_dta><header><release>120</release>", SURE)
        .hasMessageContainingAll("export delimited", "readstata13")
        .hasMessageNotContaining("haven");
    refusal("MATLAB 5.0 MAT-file", SURE).hasMessageContaining("struct2table");
    refusal("BZh91AY", SURE).hasMessageContainingAll("readRDS(", "get(load(");
    refusal("{\"1\": {\"A\": 3}}", SURE).hasMessageContaining("orient='index'");
    refusal("{\"problems\": [{\"A\": 3}]}", SURE).hasMessageContaining("json_normalize");
    refusal("RDX3\n", SURE).hasMessageContainingAll("get(load(", "The R package mrci");
  }
}
