package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** A workbook without styles or shared strings, as other programs write it. */
  private static byte[] bare(String index, String styles, String rows, String tail)
      throws IOException {
    String link = "<Relationship Id='%s' Type='x/%s' Target='%s'/>";
    Map<String, String> parts =
        new HashMap<>(
            Map.of(
                "_rels/.rels",
                    "<R>" + String.format(link, "a", "officeDocument", "xl/workbook.xml") + "</R>",
                "xl/_rels/workbook.xml.rels",
                    "<R>"
                        + String.format(link, "1", "worksheet", "/xl/worksheets/s.xml")
                        + String.format(link, "2", "styles", "styles.xml")
                        + "</R>",
                "xl/workbook.xml", "<workbook xmlns:r='r'>" + index + "</workbook>",
                "xl/worksheets/s.xml",
                    "<worksheet><sheetData><row>"
                        + text("subject", "left", "right", "choice", "rule:x")
                        + "</row>"
                        + rows
                        + "</sheetData>"
                        + tail
                        + "</worksheet>"));
    if (!styles.isEmpty()) {
      parts.put("xl/styles.xml", "<styleSheet>" + styles + "</styleSheet>");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static final String SHEET = "<sheet name='S' r:id='1'/>";

  private static String text(String... cells) {
    return Stream.of(cells)
        .map(
            cell ->
                "<c t='inlineStr'><is><r><t>" + cell + "</t></r><rPh><t>guide</t></rPh></is></c>")
        .collect(Collectors.joining());
  }

  private static String row(String left, String rule) {
    return "<row>" + text("a") + left + text("2", "L") + rule + "</row>";
  }

  @Test
  void formulasThatWereNeverCalculatedAreRefused() throws IOException {
    String marked = SHEET + "<calcPr fullCalcOnLoad='1'/>";
    for (byte[] bytes :
        List.of(
            bare(SHEET, "", row(text("1"), "<c><f>A1</f><v/></c>"), ""),
            bare(SHEET, "", row(text("1"), "<c><f t='shared' si='0'/></c>"), ""),
            bare(marked, "", row("<c><f>3*1</f><v>0</v></c>", ""), ""))) {
      assertThatThrownBy(() -> read(bytes, DEFAULTS))
          .hasMessageContainingAll("row 2, column", "never calculated");
    }
    assertThat(
            content(
                read(
                    bare(
                        SHEET,
                        "",
                        row(
                            "<c><f>1-1</f><v>0</v></c>",
                            "<c t='str'><f>A1</f><v/></c><c><f>B1</f></c>"),
                        ""),
                    DEFAULTS)))
        .isEqualTo("a: 0 against 2 [1, 0]");
    assertThat(content(read(bare(marked, "", row("<c><f>3*1</f><v>3</v></c>", ""), ""), DEFAULTS)))
        .isEqualTo("a: 3 against 2 [1, 0]");
  }

  @Test
  void aMergedCellFillsItsRange() throws IOException {
    Reading reading =
        read(
            bare(
                SHEET,
                "",
                row(text("7"), text("R"))
                    + row("<c/>", "")
                    + "<row>"
                    + text("a", "5")
                    + "<c/>"
                    + text("L")
                    + "</row>",
                "<mergeCells><mergeCell ref='B4:C4'/><mergeCell ref='B2:B3'/><mergeCell"
                    + " ref='E2:E3'/></mergeCells>"),
            DEFAULTS);
    assertThat(content(reading)).isEqualTo("a: 5 against 5 [1, 0]; a: 7 against 2 [2, 0]");
    assertThat(reading.data().subject("a").menus())
        .map(menu -> menu.recommendation("x").orElse(-1))
        .containsExactly(-1, 1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "14~~true",
        "20~~true",
        "27~~true",
        "36~~true",
        "46~~true",
        "50~~true",
        "58~~true",
        "4~~false",
        "49~~false",
        "164~[h]:mm~true",
        "164~h:ss~true",
        "164~#,##0.00 _D_M_-~false",
        "164~[Red]0.0E+00~false",
        "164~General~false"
      })
  void everyKindOfDateIsToldFromANumber(int id, String code, boolean date) throws IOException {
    byte[] bytes =
        bare(
            SHEET,
            (code == null ? "" : "<numFmt numFmtId='164' formatCode='" + code + "'/>")
                + "<cellXfs><xf/><xf numFmtId='"
                + id
                + "'/></cellXfs>",
            row("<c s='1'><v>46025</v></c>", "<c/><c t='d'><v>2024-01-03T10:00:00</v></c>"),
            "");
    if (date) {
      assertThatThrownBy(() -> read(bytes, DEFAULTS))
          .hasMessageContaining("'2026-01-03' is not a number");
    } else {
      assertThat(content(read(bytes, DEFAULTS))).isEqualTo("a: 46025 against 2 [1, 0]");
    }
  }

  @Test
  void whatIsHiddenIsAnnounced() throws IOException {
    String rows = row(text("1"), "") + row(text("1"), "").replace("<row>", "<row hidden='1'>");
    String hidden = "<sheet name='Old' state='hidden' r:id='1'/>";
    assertThat(read(bare(hidden + SHEET, "", rows, ""), DEFAULTS).files().get(0).notes().toString())
        .contains(
            "read sheet 'S', and not the hidden 'Old'",
            "hidden rows were read like any other: 1, from row 3");
    assertThatThrownBy(() -> read(bare(hidden, "", rows, ""), DEFAULTS))
        .hasMessageContaining("'Old' (hidden)");
    assertThat(
            read(bare(hidden, "", rows, ""), DEFAULTS.with(Setting.SHEET, "old"))
                .messages()
                .toString())
        .contains("which is hidden");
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
