package mrci.report.content;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mrci.input.ChoiceFiles;
import mrci.input.ReadOptions;
import mrci.input.Reading;
import mrci.input.Sign;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code check} says was read. */
class ReadingSummaryTest {
  @TempDir Path folder;

  private Reading read(String text) throws IOException {
    return ChoiceFiles.read(
        List.of(Files.writeString(folder.resolve("data.csv"), text)), ReadOptions.defaults());
  }

  private List<String> said(String text) throws IOException {
    return ReadingSummary.lines(read(text));
  }

  @Test
  void eachChoiceIsToldAsTheSubjectSawIt() throws IOException {
    assertThat(
            said(
                """
                subject,left,right,choice
                ann,3,4@0.8|0@rest,left
                bob,-2@0.25|9@rest,1,left
                bob,3,4@0.8|0@rest,right
                """))
        .startsWith(
            "2 subjects made 3 choices at 2 problems.",
            "The ids are ann, bob.",
            "Each made 1 to 2 choices, at 1 to 2 problems.",
            "A menu has 2 options.",
            "The payoffs are -2 to 9.",
            "In risky lotteries, the chances are 0.2 to 0.8.",
            "")
        .contains(
            "  ann took 3 for sure, shown on the left, over 4 with chance 0.8 or 0 with chance"
                + " 0.2.",
            "  bob took 9 with chance 0.75 or -2 with chance 0.25, shown on the left, over 1 for"
                + " sure.",
            "  bob took 4 with chance 0.8 or 0 with chance 0.2, shown on the right, over 3 for"
                + " sure.")
        .anyMatch(line -> line.startsWith("There is no sign of a wrong mapping."));
  }

  @Test
  void largerMenusOwnRulesAndInstancesAreToldToo() throws IOException {
    assertThat(said("subject,option1,option2,option3,choice\nann,0,5,7,2\n"))
        .contains(
            "The payoffs are 0 to 7. None is a loss.",
            "Every option is a sure amount.",
            "  ann took 5 for sure, shown in place 2, over 0 for sure and over 7 for sure.");
    assertThat(said("subject,options,choice,rule:cheap\nann,bus|car|train,train,bus\n"))
        .contains(
            "Your own rules are cheap.",
            "  ann took train, shown in place 3, over bus and over car.")
        .noneMatch(line -> line.contains("payoffs"));
    assertThat(said("subject,count,active\nann,3,x A1\n"))
        .endsWith("This is an instance table. It holds no lotteries to check.");
  }

  @Test
  void theExamplesHaveEachSideAndComeFromAllThroughTheFile() throws IOException {
    String rows =
        IntStream.range(0, 50)
            .mapToObj(
                i ->
                    "s"
                        + i
                        + ","
                        + (100 + i)
                        + ",200@0.5|0@rest,"
                        + (i == 7 ? "right" : "left")
                        + "\n")
            .collect(Collectors.joining("", "subject,left,right,choice\n", ""));
    List<String> lines = said(rows);
    assertThat(lines).contains("The ids are s0, s1, s2, s3, s4...");
    assertThat(
            lines.stream()
                .filter(line -> line.contains(" took "))
                .map(line -> line.strip().split(" ", -1)[0]))
        .containsExactly("s0", "s7", "s20", "s30", "s40");
  }

  @Test
  void aWarningStandsOutAndWithdrawsTheAllClear() throws IOException {
    Reading plain = read("subject,left,right,choice\nann,3,4,left\n");
    List<Sign> signs =
        List.of(
            new Sign("dominated", 1, 0.5, true, "Wrong.", "Mend it."),
            new Sign(Sign.PLACEMENT, 1, 0.5, false, "One side.", ""),
            new Sign("higher_ev", 1, 0.5, false, "Fine.", ""));
    assertThat(
            ReadingSummary.lines(
                new Reading(
                    plain.data(),
                    plain.files(),
                    List.of(),
                    plain.origins(),
                    Map.of(),
                    signs,
                    Map.of())))
        .endsWith("WARNING  Wrong. Mend it.", "note     One side.", "ok       Fine.");
  }
}
