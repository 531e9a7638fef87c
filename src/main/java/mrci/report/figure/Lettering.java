package mrci.report.figure;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.text.Bidi;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;

/** The figures' font, and the room that text takes in it. */
final class Lettering {
  /**
   * PDFBox ships this font. It has Arial's widths, so a figure is laid out alike on every machine.
   */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private static final byte[] BYTES = load();
  private static final TrueTypeFont MEASURED = font();
  private static final int MOST_LINES = 4;
  private static final int FIRST_RIGHT_TO_LEFT = 0x590;
  private static final String BRACKETS = "()[]{}<>\u00ab\u00bb";

  private Lettering() {}

  private static byte[] load() {
    try (InputStream font = Objects.requireNonNull(Lettering.class.getResourceAsStream(FONT))) {
      return font.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A copy of the font, for one thread. */
  static TrueTypeFont font() {
    try {
      TrueTypeFont font = new TTFParser().parse(new RandomAccessReadBuffer(BYTES));
      font.setEnableGsub(false);
      return font;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** As a share of the text's size; 0 for a character that the font lacks. */
  private static synchronized double advance(int character) {
    try {
      int glyph = MEASURED.getUnicodeCmapLookup().getGlyphId(character);
      return glyph == 0
          ? 0
          : (double) Math.max(1, MEASURED.getAdvanceWidth(glyph)) / MEASURED.getUnitsPerEm();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static boolean covers(String text) {
    return text.codePoints().allMatch(character -> advance(character) > 0);
  }

  /** A character from another font is taken to be square. */
  static double width(String text) {
    return Drawing.TEXT
        * text.codePoints()
            .mapToDouble(Lettering::advance)
            .map(advance -> advance > 0 ? advance : 1)
            .sum();
  }

  /** The characters from left to right, as a browser sets them. A PDF takes them in that order. */
  static String asSeen(String text) {
    if (text.chars().allMatch(character -> character < FIRST_RIGHT_TO_LEFT)) {
      return text;
    }
    Bidi bidi = new Bidi(text, Bidi.DIRECTION_LEFT_TO_RIGHT);
    String[] runs = new String[bidi.getRunCount()];
    byte[] levels = new byte[runs.length];
    for (int run = 0; run < runs.length; run++) {
      String part = text.substring(bidi.getRunStart(run), bidi.getRunLimit(run));
      levels[run] = (byte) bidi.getRunLevel(run);
      runs[run] = levels[run] % 2 == 0 ? part : mirrored(part);
    }
    Bidi.reorderVisually(levels, 0, runs, 0, runs.length);
    return String.join("", runs);
  }

  private static String mirrored(String text) {
    StringBuilder turned = new StringBuilder(text).reverse();
    for (int i = 0; i < turned.length(); i++) {
      int bracket = BRACKETS.indexOf(turned.charAt(i));
      if (bracket >= 0) {
        turned.setCharAt(i, BRACKETS.charAt(bracket ^ 1));
      }
    }
    return turned.toString();
  }

  /** Neither format can hold control characters. */
  static String plain(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\x{fffe}\\x{ffff}]", " ");
  }

  /**
   * Breaks a text into lines, at spaces where it can. A very long one keeps its start and its end.
   */
  static List<String> wrap(String text, double room) {
    List<String> lines = new ArrayList<>();
    for (String rest = plain(text).strip(); !rest.isEmpty(); ) {
      int end = rest.offsetByCodePoints(0, 1);
      while (end < rest.length()
          && width(rest.substring(0, rest.offsetByCodePoints(end, 1))) <= room) {
        end = rest.offsetByCodePoints(end, 1);
      }
      end =
          end < rest.length() && rest.lastIndexOf(' ', end) > 0 ? rest.lastIndexOf(' ', end) : end;
      lines.add(rest.substring(0, end));
      rest = rest.substring(end).strip();
    }
    return lines.size() <= MOST_LINES
        ? lines
        : List.of(lines.get(0), lines.get(1), "...", lines.get(lines.size() - 1));
  }
}
