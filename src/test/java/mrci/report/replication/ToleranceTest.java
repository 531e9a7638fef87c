package mrci.report.replication;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ToleranceTest {
  @ParameterizedTest
  @CsvSource({
    "0.545, INDEX, 0.5465, true",
    "0.545, INDEX, 0.5435, true",
    "0.545, INDEX, 0.5466, false",
    "0.545, INDEX, 0.5434, false",
    "0.72, EXACT, 0.7249, true",
    "0.72, EXACT, 0.7251, false",
    "0.615, SHARE, 0.635, true",
    "0.615, SHARE, 0.636, false",
    "686, EXACT, 685, false",
    "686, EXACT, NaN, false"
  })
  void aFigureMatchesWithinItsRoundingAndItsTolerance(
      String published, Tolerance tolerance, double ours, boolean matches) {
    PaperComparison.Row row =
        new PaperComparison.Row(
            new PublishedValues.Entry(
                "", "", "", published, "cpc18", List.of(), tolerance, Reason.UNKNOWN),
            ours,
            0.0,
            0.0);
    assertThat(row.matches()).isEqualTo(matches);
    assertThat(row.differs()).isNotEqualTo(matches);
  }
}
