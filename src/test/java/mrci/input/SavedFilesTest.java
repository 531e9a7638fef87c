package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest extends InputTestBase {
  private static final String CLEAN = HEADER + "Zoë,-3,4.5@0.8|0@0.2,left\n7,1,2,right\n";
  private static final String CONTENT =
      "7: 1 against 2 [0, 1]; Zoë: -3 against 0@0.2|4.5@0.8 [1, 0]";

  static Stream<String> variants() {
    return Stream.of(
        CLEAN,
        "\ufeff" + CLEAN,
        CLEAN.replace(',', ';'),
        CLEAN.replace(',', '\t'),
        CLEAN.replace(',', ';').replace('.', ','),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace('\n', '\r'),
        CLEAN.strip(),
        CLEAN.replace(",", " ,\u00a0"),
        CLEAN
            .replace(HEADER, HEADER.toUpperCase(Locale.ROOT))
            .replace("left", "a")
            .replace("right", " R "),
        CLEAN.replace('-', '\u2212'),
        CLEAN.replace("7,1,2", "7.0,1.0,2e0"),
        CLEAN.replace("\n", "\n\n,,,\n"),
        "My study, wave 2\n\n" + CLEAN,
        "sep=;\n" + CLEAN.replace(',', ';'),
        CLEAN.replace("\n", ",,\n"),
        CLEAN.replace("ë", "e\u0308"),
        CLEAN + HEADER,
        CLEAN + "\u001a",
        CLEAN.replace("0.8|0@0.2", "80%|0@rest|9@0"),
        CLEAN.replace("0.8", "4/5"),
        CLEAN.replace("left\n", " \"left\" \n"),
"""
"","subject","left","right","choice"
"1","Zoë",-3,"4.5@0.8|0@0.2","left"
"2","7",1,"2","right"
""",
"""
"subject" "left" "right" "choice"
"1" "Zoë" -3 "4.5@0.8|0@0.2" "left"
"2" "7" 1 "2" "right"
""",
        HEADER + "7,1,2,right\nZoë,-3,0@0.2|4.5@0.8,left\n");
  }

  @ParameterizedTest
  @MethodSource("variants")
  void giveTheSameChoicesAsACleanFile(String text) throws IOException {
    assertThat(content(read(text))).isEqualTo(CONTENT);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UTF-16",
        "x-UTF-16LE-BOM",
        "UTF-16LE",
        "UTF-16BE",
        "windows-1252",
        "X-UTF-32LE-BOM"
      })
  void encodingsAreDetected(String encoding) throws IOException {
    Reading reading = read(CLEAN.getBytes(Charset.forName(encoding)), DEFAULTS);
    assertThat(content(reading)).isEqualTo(CONTENT);
    assertThat(reading.messages().toString().contains("--encoding"))
        .isEqualTo(encoding.startsWith("windows"));
  }

  @Test
  void aCodePageMayShowLateInALongFile() throws IOException {
    byte[] bytes =
        (HEADER + "a,1,2,left\n".repeat(40_000) + "Łukasz,1,2,left\n")
            .getBytes(Charset.forName("windows-1250"));
    assertThat(read(bytes, DEFAULTS).messages().toString()).contains("Windows-1252");
    assertThat(content(read(bytes, DEFAULTS.with(Setting.ENCODING, "windows-1250"))))
        .contains("Łukasz", "[40000, 0]");
  }

  @Test
  void gzipIsRecognisedByContent() throws IOException {
    assertThat(content(read(gzip(CLEAN.getBytes(StandardCharsets.UTF_8)), DEFAULTS)))
        .isEqualTo(CONTENT);
  }

  @Test
  void missingResponsesAreCounted() throws IOException {
    Reading reading = read(CLEAN + "7,1,2,\n7,1,2,NA\nbob,,,.\n");
    assertThat(content(reading)).isEqualTo(CONTENT);
    assertThat(reading.messages().toString())
        .contains("read 5 rows", "3 with a missing response", "'bob'");
  }

  @Test
  void roundedProbabilitiesAreRenormalisedWithANote() throws IOException {
    Reading reading = read(HEADER + "a,1@0.333|2@0.333|3@0.333,2,left\n");
    assertThat(content(reading)).contains("1@1/3|2@1/3|3@1/3");
    assertThat(reading.messages().toString()).contains("renormalised");
  }

  @Test
  void anAmbiguousNumberNeedsEvidenceOrAnOption() throws IOException {
    String commas = "subject;left;right;choice\na;1,000;2;left\n";
    refusal(commas, DEFAULTS).hasMessageContainingAll("row 2", "1,000", "ambiguous", "--decimal");
    refusal(commas.replace(',', '.'), DEFAULTS).hasMessageContaining("--decimal");
    assertThat(read(commas.replace(',', '.').replace(';', '\t')).messages().toString())
        .contains("--decimal comma");
    refusal(commas + "a;0.5;2;left\n", DEFAULTS).hasMessageContaining("--decimal");
    assertThat(content(read(commas + "a;0,5;2;left\n"))).contains(" 1 against 2");
    assertThat(content(read(commas, DEFAULTS.with(Setting.DECIMAL, "point"))))
        .contains("1000 against");
    assertThat(content(read(commas, DEFAULTS.with(Setting.DECIMAL, "comma"))))
        .contains(" 1 against");
    assertThat(content(read(commas.replace("1,000", "1.234.567,5")))).contains("1234567.5 against");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ANN", "ann.", "ａｎｎ", "a nn"})
  void idsThatLookAlikeArePointedOut(String id) throws IOException {
    Reading reading = read(HEADER + "ann,1,2,left\n" + id + ",1,2,left\n");
    assertThat(reading.data().subjects()).hasSize(2);
    assertThat(reading.notes().toString()).contains("look alike", id);
  }

  @Test
  void aStrayPairOfQuotesIsPointedOut() throws IOException {
    assertThat(
            read("subject,left,right,choice,note\na,1,2,left,\"oops\na,1,2,left,end\"\n")
                .messages()
                .toString())
        .contains("row 2 runs over several lines");
  }
}
