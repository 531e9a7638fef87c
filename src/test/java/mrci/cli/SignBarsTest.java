package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The signs of a wrong mapping, just on each side of their bars. */
class SignBarsTest {
  @TempDir Path folder;

  private List<String> checks(String spare, String rows) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("study.csv"), "subject,left,right,choice," + spare + "\n" + rows);
    return Run.of("check --format csv", file).rows().stream()
        .filter(row -> row.get("warning").equals("true"))
        .map(row -> row.get("check"))
        .toList();
  }

  /**
   * A hundred choices, of which k take the higher expected value. The gamble leads or trails by the
   * same amount, so they follow expected value by (2k - 100) / 10 standard errors.
   */
  private static String hundredChoices(String block, int k) {
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < 100; row++) {
      boolean gambleLeads = row % 2 == 0;
      rows.append(
          String.join(
              ",",
              block + row / 2,
              "100@0.5|0@0.5",
              gambleLeads ? "40" : "60",
              gambleLeads == row < k ? "A" : "B",
              block + "\n"));
    }
    return rows.toString();
  }

  @ParameterizedTest
  @CsvSource({
    // Rows that no word marks must fall by 3 standard errors, while the others rise by 2.
    "late, 34, 80, true",
    "late, 36, 80, false",
    "late, 20, 61, true",
    "late, 20, 59, false",
    // Rows that are called losses need only fall by 1.
    "loss, 44, 80, true",
    "loss, 46, 80, false"
  })
  void rowsThatFallWithExpectedValueMayBeLosses(String block, int own, int others, boolean warns)
      throws IOException {
    assertThat(
            checks("block", hundredChoices("early", others) + hundredChoices(block, own))
                .contains("unsigned_rows"))
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource({"34, false", "35, true", "65, true", "66, false"})
  void coordinatesLookLikeASideIfEachHasItsShare(int positive, boolean warns) throws IOException {
    List<String> places = new ArrayList<>(Collections.nCopies(positive, "200"));
    places.addAll(Collections.nCopies(100 - positive, "-200"));
    Collections.shuffle(places, new Random(1));
    StringBuilder rows = new StringBuilder();
    for (int row = 0; row < 100; row++) {
      rows.append(
          "a,100@0.5|0@0.5," + row + "," + (row < 50 ? "A" : "B") + "," + places.get(row) + "\n");
    }
    assertThat(checks("offset", rows.toString()).contains("side_column")).isEqualTo(warns);
  }
}
