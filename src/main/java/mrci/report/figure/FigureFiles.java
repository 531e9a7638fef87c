package mrci.report.figure;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import java.awt.Dimension;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.knowm.xchart.internal.chartpart.Chart;
import org.w3c.dom.Document;
import org.w3c.dom.Element;

/** Draws figures as SVG and PDF. Neither needs a display, and equal figures give equal bytes. */
public final class FigureFiles {
  private static final String SVG_NAMESPACE = "http://www.w3.org/2000/svg";

  private FigureFiles() {}

  /** Java loads the figures' font through a temporary file. This fails before any work is done. */
  public static void requireTemporaryFolder() throws IOException {
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    try {
      Files.delete(Files.createTempFile(folder, "mrci-", ".tmp"));
    } catch (IOException e) {
      throw new IOException(
          "figures need the temporary folder "
              + folder
              + ", which cannot be written to. Give another, as in JAVA_OPTS=-Djava.io.tmpdir=DIR.",
          e);
    }
  }

  /** A note for the user, if a figure has labels that no installed font can draw. */
  public static Optional<String> fontNote(List<Figure> figures) {
    return figures.stream()
        .flatMap(figure -> figure.labels().stream())
        .filter(label -> !ChartStyle.drawable(label).equals(label))
        .findFirst()
        .map(
            label ->
                "No installed font has the characters of '"
                    + label
                    + "', so figures show their codes, as in "
                    + ChartStyle.drawable(label)
                    + ". Install one that does, such as Noto.");
  }

  /** An SVG document. */
  public static String svg(Figure figure) {
    try {
      Document document =
          DocumentBuilderFactory.newDefaultNSInstance()
              .newDocumentBuilder()
              .getDOMImplementation()
              .createDocument(SVG_NAMESPACE, "svg", null);
      SVGGeneratorContext context = new SvgContext(document);
      SVGGraphics2D graphics = new SVGGraphics2D(context, false);
      Chart<?, ?> chart = Charts.of(figure);
      graphics.setSVGCanvasSize(new Dimension(chart.getWidth(), chart.getHeight()));
      chart.paint(graphics, chart.getWidth(), chart.getHeight());
      Element root = graphics.getRoot();
      root.setAttribute("viewBox", "0 0 " + chart.getWidth() + " " + chart.getHeight());
      // The chart library draws text as outlines, so the words are also given as text.
      root.insertBefore(
          text(
              document,
              "desc",
              String.join(" ", figure.caption(), String.join(", ", figure.x().categories()))
                  .strip()),
          root.getFirstChild());
      root.insertBefore(
          text(
              document,
              "title",
              figure.title() + ": " + figure.y().label() + " by " + figure.x().label()),
          root.getFirstChild());
      StringWriter svg = new StringWriter();
      graphics.stream(root, svg);
      // Without the prologue, whose DTD a reader might try to download.
      String text = svg.toString();
      return text.substring(text.indexOf("<svg")).replace(System.lineSeparator(), "\n");
    } catch (ParserConfigurationException | IOException e) {
      throw new IllegalStateException("Cannot write SVG", e);
    }
  }

  private static Element text(Document document, String tag, String text) {
    Element element = document.createElementNS(SVG_NAMESPACE, tag);
    element.setTextContent(text.replaceAll("[\\p{Cc}\\x{fffe}\\x{ffff}]", " "));
    return element;
  }

  /** A one-page vector PDF, for {@code \includegraphics}. */
  public static byte[] pdf(Figure figure) {
    try (PDDocument document = new PDDocument()) {
      Chart<?, ?> chart = Charts.of(figure);
      PdfBoxGraphics2D graphics =
          new PdfBoxGraphics2D(document, chart.getWidth(), chart.getHeight());
      chart.paint(graphics, chart.getWidth(), chart.getHeight());
      graphics.dispose();
      PDPage page = new PDPage(new PDRectangle(chart.getWidth(), chart.getHeight()));
      document.addPage(page);
      try (PDPageContentStream content = new PDPageContentStream(document, page)) {
        content.drawForm(graphics.getXFormObject());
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
}
