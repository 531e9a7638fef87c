package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import mrci.choice.InputException;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbookTest extends InputTestBase {
  private static byte[] workbook(Consumer<Worksheet> change, String... sheets) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("Notes").value(0, 0, "Read me");
      for (String name : sheets) {
        Worksheet sheet = book.newWorksheet(name);
        sheet.value(0, 0, "A title");
        List<String> header = List.of("subject", "x", "p", "right", "choice");
        IntStream.range(0, header.size())
            .forEach(column -> sheet.value(2, column + 1, header.get(column)));
        sheet.value(3, 1, name);
        sheet.value(3, 2, 0.1 + 0.2);
        sheet.value(3, 3, 0.8);
        sheet.style(3, 3).format("0%").set();
        sheet.value(3, 4, 1.125);
        sheet.value(3, 5, "Left");
        change.accept(sheet);
      }
    }
    return bytes.toByteArray();
  }

  private static final ReadOptions MAPPED = DEFAULTS.with(Setting.LEFT, "x@p%|0@rest");

  @Test
  void cellsAreReadAsTheSpreadsheetShowsThem() throws IOException {
    for (ReadOptions options : List.of(MAPPED, MAPPED.with(Setting.DECIMAL, "comma"))) {
      assertThat(content(read(workbook(sheet -> {}, "one"), options)))
          .isEqualTo("one: 0@0.2|0.3@0.8 against 1.125 [1, 0]");
    }
  }

  @Test
  void severalSheetsOfChoicesNeedTheOption() throws IOException {
    byte[] bytes = workbook(sheet -> {}, "one", "two");
    assertThatThrownBy(() -> read(bytes, MAPPED))
        .hasMessageContainingAll("--sheet", "'one', 'two'");
    assertThat(content(read(bytes, MAPPED.with(Setting.SHEET, "Two")))).startsWith("two");
    assertThat(content(read(bytes, MAPPED.with(Setting.SHEET, "2")))).startsWith("one");
  }

  @Test
  void manyRowsAreNoTrouble() throws IOException {
    byte[] bytes =
        workbook(
            sheet ->
                IntStream.range(4, 10_003)
                    .forEach(
                        row ->
                            IntStream.range(0, 5)
                                .forEach(
                                    column ->
                                        sheet.value(
                                            row,
                                            column + 1,
                                            List.of("a", "1", "50", "2", "L").get(column)))),
            "one");
    assertThat(read(bytes, MAPPED).files().get(0).used()).isEqualTo(10_000);
  }

  @Test
  void aDateIsNotAPayoff() {
    assertThatThrownBy(
            () -> read(workbook(sheet -> sheet.style(3, 4).format("d-mmm").set(), "one"), MAPPED))
        .hasMessageContainingAll("row 4, column right", "date");
  }

  @Test
  void aTruncatedWorkbookIsRefused() throws IOException {
    byte[] bytes = workbook(sheet -> {}, "one");
    assertThatThrownBy(() -> read(Arrays.copyOf(bytes, bytes.length / 2), MAPPED))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "sharedStrings,<si/>,8000000",
    "worksheets/sheet1,<c/>,40000",
    "worksheets/sheet1,9,200000",
    "worksheets/sheet1,<c r=\"ZZZZZZ9\"/>,1"
  })
  void aWorkbookBeyondTheLimitsIsRefused(String part, String markup, int copies)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/" + part + ".xml"));
      zip.write(markup.repeat(copies).getBytes(StandardCharsets.UTF_8));
    }
    assertThatThrownBy(() -> read(bytes.toByteArray(), DEFAULTS))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("too large");
  }

  @Test
  void damageEndsInAResultOrAnInputError() throws IOException {
    byte[] whole = workbook(sheet -> {}, "one");
    String expected = content(read(whole, MAPPED));
    Random random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      byte[] bytes = whole.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 + random.nextInt(255));
      try {
        assertThat(content(read(bytes, MAPPED))).isEqualTo(expected);
      } catch (InputException e) {
        assertThat(e).hasMessageContaining("data.csv");
      }
    }
  }
}
