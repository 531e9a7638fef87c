package mrci.report.figure;

import com.samskivert.mustache.Escapers;
import java.awt.Font;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.util.Matrix;

/** Draws figures as SVG and PDF. Neither needs a display, and equal figures give equal bytes. */
public final class FigureFiles {
  private FigureFiles() {}

  /** Loads what drawing needs, which another thread can do while a study is analysed. */
  public static void prepare() {
    pdf(
        new Figure(
            "",
            "",
            "",
            Figure.Kind.ESTIMATES,
            Figure.Axis.of("", List.of("a")),
            Figure.Axis.share("b"),
            List.of(),
            List.of()));
  }

  /** A note for the user, if a figure has labels that no installed font can draw. */
  public static Optional<String> fontNote(List<Figure> figures) {
    return figures.stream()
        .flatMap(figure -> figure.labels().stream())
        .map(Lettering::plain)
        .filter(label -> !Lettering.covers(label) && !drawable(label).equals(label))
        .findFirst()
        .map(
            label ->
                "No installed font has the characters of '"
                    + label
                    + "', so PDF figures show their codes, as in "
                    + drawable(label)
                    + ". Install one that does, such as Noto; on Linux, also fontconfig.");
  }

  /** Only text that the bundled font lacks needs the system's fonts, and a server may have none. */
  private static final class Installed {
    static final Optional<Font> FONT = load();

    private Installed() {}

    private static Optional<Font> load() {
      try {
        Font font = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont((float) Drawing.TEXT);
        return Optional.of(font).filter(found -> found.canDisplay('U'));
      } catch (LinkageError | InternalError | RuntimeException e) {
        return Optional.empty();
      }
    }
  }

  private static String drawable(String text) {
    IntPredicate drawn =
        point ->
            Installed.FONT
                .map(font -> font.canDisplay(point))
                .orElseGet(() -> Lettering.covers(Character.toString(point)));
    return text.codePoints()
        .mapToObj(
            point ->
                drawn.test(point)
                    ? Character.toString(point)
                    : String.format(Locale.ROOT, "[U+%04X]", point))
        .collect(Collectors.joining());
  }

  /** An SVG document, whose text stays text. */
  public static String svg(Figure figure) {
    Drawing drawing = Plot.of(figure);
    String width = number(Drawing.WIDTH);
    String height = number(drawing.height);
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\""
                + width
                + "pt\" height=\""
                + height
                + "pt\" viewBox=\"0 0 "
                + width
                + " "
                + height
                + "\" font-family=\"'Liberation Sans', Arial, Helvetica, sans-serif\" font-size=\""
                + Drawing.TEXT
                + "\" fill=\""
                + colour(Drawing.INK)
                + "\">\n<title>"
                + escaped(figure.title())
                + "</title>\n<desc>"
                + escaped(figure.caption())
                + "</desc>\n<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n");
    for (Drawing.Path path : drawing.paths) {
      svg.append("<path d=\"M");
      for (double coordinate : path.points()) {
        svg.append(' ').append(number(coordinate));
      }
      svg.append(path.fill() == Drawing.NONE ? "" : "Z")
          .append("\" fill=\"")
          .append(colour(path.fill()))
          .append("\" stroke=\"")
          .append(colour(path.colour()))
          .append("\" stroke-width=\"")
          .append(path.width())
          .append(
              path.dashes().isEmpty()
                  ? ""
                  : "\" stroke-dasharray=\"" + path.dashes().toString().replaceAll("[\\[\\]]", ""))
          .append("\"/>\n");
    }
    for (Drawing.Text text : drawing.texts) {
      svg.append("<text x=\"")
          .append(number(text.x()))
          .append("\" y=\"")
          .append(number(text.y()))
          .append("\" text-anchor=\"")
          .append(text.anchor() == 0 ? "start" : text.anchor() == 1 ? "end" : "middle")
          // A viewer without the font would set wider letters, and cut the label off.
          .append("\" textLength=\"")
          .append(number(Lettering.width(text.text())))
          .append("\" lengthAdjust=\"spacingAndGlyphs\">")
          .append(escaped(text.text()))
          .append("</text>\n");
    }
    return svg.append("</svg>\n").toString();
  }

  private static String number(double value) {
    return BigDecimal.valueOf(Math.round(100 * value), 2).toString();
  }

  private static String colour(int colour) {
    return colour == Drawing.NONE
        ? "none"
        : "#" + Integer.toHexString(1 << 24 | colour).substring(1);
  }

  private static String escaped(String text) {
    return Escapers.HTML.escape(Lettering.plain(text));
  }

  /** A one-page vector PDF with its font embedded, for {@code \includegraphics}. */
  public static byte[] pdf(Figure figure) {
    Drawing drawing = Plot.of(figure);
    try (PDDocument document = new PDDocument();
        TrueTypeFont letters = Lettering.font()) {
      PDPage page = new PDPage(new PDRectangle((float) Drawing.WIDTH, (float) drawing.height));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.transform(new Matrix(1, 0, 0, -1, 0, (float) drawing.height));
        for (Drawing.Path path : drawing.paths) {
          draw(content, path);
        }
        fillWith(content, Drawing.INK);
        PDType0Font font = PDType0Font.load(document, letters, true);
        for (Drawing.Text text : drawing.texts) {
          write(content, font, text);
        }
      }
      // Otherwise the id comes from the clock.
      document.setDocumentId((long) figure.name().hashCode());
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void fillWith(PDPageContentStream content, int colour) throws IOException {
    content.setNonStrokingColor(part(colour, 16), part(colour, 8), part(colour, 0));
  }

  private static float part(int colour, int shift) {
    return (colour >> shift & 255) / 255f;
  }

  private static void draw(PDPageContentStream content, Drawing.Path path) throws IOException {
    content.setStrokingColor(
        part(path.colour(), 16), part(path.colour(), 8), part(path.colour(), 0));
    content.setLineWidth((float) path.width());
    float[] dashes = new float[path.dashes().size()];
    for (int i = 0; i < dashes.length; i++) {
      dashes[i] = path.dashes().get(i);
    }
    content.setLineDashPattern(dashes, 0);
    if (path.fill() != Drawing.NONE) {
      fillWith(content, path.fill());
    }
    content.moveTo((float) path.points()[0], (float) path.points()[1]);
    for (int i = 2; i < path.points().length; i += 2) {
      content.lineTo((float) path.points()[i], (float) path.points()[i + 1]);
    }
    if (path.fill() == Drawing.NONE) {
      content.stroke();
    } else {
      content.closeAndFillAndStroke();
    }
  }

  private static void write(PDPageContentStream content, PDType0Font font, Drawing.Text text)
      throws IOException {
    String words = Lettering.plain(text.text());
    // Codes in place of characters are squeezed into the room that the characters had.
    double room = Lettering.width(words);
    String drawn = Lettering.covers(words) ? words : drawable(words);
    if (Lettering.covers(drawn)) {
      double width = Math.min(room, Lettering.width(drawn));
      content.beginText();
      content.setFont(font, (float) Drawing.TEXT);
      content.setTextMatrix(
          new Matrix(
              drawn.equals(words) ? 1 : (float) (width / Lettering.width(drawn)),
              0,
              0,
              -1,
              (float) (text.x() - text.anchor() * width),
              (float) text.y()));
      content.showText(Lettering.asSeen(drawn));
      content.endText();
      return;
    }
    TextLayout layout =
        new TextLayout(
            drawn,
            Map.of(
                TextAttribute.FONT,
                Installed.FONT.orElseThrow(),
                TextAttribute.RUN_DIRECTION,
                TextAttribute.RUN_DIRECTION_LTR),
            new FontRenderContext(null, true, true));
    double squeeze = Math.min(1, room / layout.getAdvance());
    float[] point = new float[6];
    for (PathIterator outline =
            layout
                .getOutline(
                    new AffineTransform(
                        squeeze,
                        0,
                        0,
                        1,
                        text.x() - text.anchor() * squeeze * layout.getAdvance(),
                        text.y()))
                .getPathIterator(null, 0.02);
        !outline.isDone();
        outline.next()) {
      switch (outline.currentSegment(point)) {
        case PathIterator.SEG_MOVETO -> content.moveTo(point[0], point[1]);
        case PathIterator.SEG_LINETO -> content.lineTo(point[0], point[1]);
        default -> content.closePath();
      }
    }
    content.fill();
  }
}
