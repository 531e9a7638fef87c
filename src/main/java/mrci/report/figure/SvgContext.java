package mrci.report.figure;

import java.math.BigDecimal;
import java.text.DecimalFormat;
import java.text.FieldPosition;
import org.apache.batik.svggen.DefaultErrorHandler;
import org.apache.batik.svggen.DefaultExtensionHandler;
import org.apache.batik.svggen.DefaultStyleHandler;
import org.apache.batik.svggen.ImageHandlerBase64Encoder;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;

/** How Batik writes a figure: without its comment, in the bundled font, and to two decimals. */
final class SvgContext extends SVGGeneratorContext {
  SvgContext(Document document) {
    super(document);
    setIDGenerator(new SVGIDGenerator());
    setExtensionHandler(new DefaultExtensionHandler());
    setImageHandler(new ImageHandlerBase64Encoder());
    setStyleHandler(new DefaultStyleHandler());
    setErrorHandler(new DefaultErrorHandler());
    // With its own default, Batik would search the installed fonts.
    GraphicContextDefaults defaults = new GraphicContextDefaults();
    defaults.setFont(ChartStyle.BUNDLED);
    setGraphicContextDefaults(defaults);
    decimalFormat = new Hundredths();
  }

  /** Text is drawn as outlines, whose coordinates take Batik's shared format most of its time. */
  private static final class Hundredths extends DecimalFormat {
    @Override
    public StringBuffer format(double value, StringBuffer text, FieldPosition unused) {
      return text.append(BigDecimal.valueOf(Math.round(100 * value), 2).toString());
    }
  }
}
