package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Map;
import mrci.testing.FrameWriter;
import mrci.testing.StataWriter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A data frame is read as its CSV file and its Stata file are, type by type. */
class FramesTest extends InputTestBase {
  private static final Map<Integer, String> NONE = Map.of();

  private static FrameWriter frame() {
    return new FrameWriter()
        .column("right", "number", "5", "5")
        .column("choice", "text", "left", "right");
  }

  private static StataWriter stata() {
    return new StataWriter()
        .column("right", NONE, 5, 5)
        .column("choice", Map.of(1, "left", 2, "right"), 1, 2);
  }

  private void assertAlike(
      String expected, ReadOptions options, String csv, FrameWriter frame, StataWriter stata)
      throws IOException {
    assertThat(content(read(csv, options))).isEqualTo(expected);
    assertThat(content(read(frame.bytes(), options))).isEqualTo(expected);
    assertThat(content(read(stata.bytes(), options))).isEqualTo(expected);
  }

  @Test
  void labelsThatAreNumbersArePayoffsAndIds() throws IOException {
    Map<Integer, String> labels = Map.of(1, "4", 2, "20");
    assertAlike(
        "4: 4 against 5 [1, 0]; 20: 20 against 5 [0, 1]",
        DEFAULTS,
        HEADER + "4,4,5,left\n20,20,5,right\n",
        frame()
            .column("subject", "number", labels, "1", "2")
            .column("left", "number", labels, "1", "2"),
        stata().column("subject", labels, 1, 2).column("left", labels, 1, 2));
  }

  @ParameterizedTest
  @ValueSource(strings = {"2024-03-01", "01mar2024", "01MAR2024", "2024-03-01 00:00:00"})
  void aDayIsNamedInEitherForm(String day) throws IOException {
    assertAlike(
        "2: 3 against 5 [0, 1]",
        DEFAULTS.where("day!=" + day),
        "day," + HEADER + "2024-03-01,1,3,5,left\n2024-11-02,2,3,5,right\n",
        dated("2024-03-01 00:00:00", "2024-11-02 00:00:00"),
        stata()
            .column("subject", NONE, 1, 2)
            .column("left", NONE, 3, 3)
            .column("day", "%td", NONE, 23436, 23682));
  }

  private static FrameWriter dated(String... days) {
    return frame()
        .column("subject", "number", "1", "2")
        .column("left", "number", "3", "3")
        .column("day", "date", days);
  }

  @Test
  void datesAreLevelsAndAnotherFormIsRefused() throws IOException {
    byte[] days = dated("2024-11-02 00:00:00", "2024-03-01 00:00:00").bytes();
    assertThat(
            read(days, options(Setting.BY, "day", Setting.REFERENCE, "02nov2024"))
                .groups()
                .keySet())
        .containsExactly("2024-11-02", "2024-03-01");
    assertThatThrownBy(() -> read(days, DEFAULTS.where("day!=1/3/2024")))
        .hasMessageContaining("holds dates");
    byte[] times = dated("2024-03-01 09:30:00", "2024-03-01 14:00:00").bytes();
    assertThat(content(read(times, DEFAULTS.where("day=2024-03-01T14:00:00")))).startsWith("2:");
    assertThatThrownBy(() -> read(times, DEFAULTS.where("day!=2024-03-01")))
        .hasMessageContaining("holds dates");
  }

  @Test
  void numbersKeepTheirValueUnderADecimalComma() throws IOException {
    byte[] bytes =
        frame()
            .column("subject", "number", "1", "1")
            .column("left", "number", "1.125", "1.125")
            .bytes();
    assertThat(content(read(bytes, options(Setting.DECIMAL, "comma"))))
        .isEqualTo("1: 1.125 against 5 [1, 1]");
  }
}
