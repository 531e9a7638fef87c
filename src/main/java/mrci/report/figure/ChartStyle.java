package mrci.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontFormatException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.knowm.xchart.style.AxesChartStyler;
import org.knowm.xchart.style.Styler;

/** The look that all figures share. */
final class ChartStyle {
  static final int WIDTH = 520;
  static final int HEIGHT = 340;
  static final Color INK = new Color(0x222222);

  /** The colour-blind-safe palette of Okabe and Ito, and three darker or greyer colours. */
  private static final Color[] PALETTE =
      IntStream.of(
              0x0072b2, 0xe69f00, 0x009e73, 0xcc79a7, 0x56b4e9, 0xd55e00, 0x000000, 0x999999,
              0x332288, 0x882255)
          .mapToObj(Color::new)
          .toArray(Color[]::new);

  /**
   * PDFBox ships this font. It has Arial's widths, so a figure is laid out alike on every machine.
   */
  private static final String FONT = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  static final Font BUNDLED = loadFont();

  private static final Font INSTALLED = new Font(Font.SANS_SERIF, Font.PLAIN, 1);

  private ChartStyle() {}

  /** A text with the code of each character that would be drawn as an empty box. */
  static String drawable(String text) {
    return text.codePoints()
        .mapToObj(
            point ->
                Character.isISOControl(point)
                        || BUNDLED.canDisplay(point)
                        || INSTALLED.canDisplay(point)
                    ? Character.toString(point)
                    : String.format(Locale.ROOT, "[U+%04X]", point))
        .collect(Collectors.joining());
  }

  static Color colour(int series) {
    return PALETTE[series % PALETTE.length];
  }

  /**
   * Once the colours repeat, the lines are thicker. The library would restart dashes at each point.
   */
  static BasicStroke stroke(int series) {
    return new BasicStroke(series < PALETTE.length ? 1.6f : 3.2f);
  }

  static void apply(AxesChartStyler style, Figure figure) {
    Font font =
        BUNDLED.canDisplayUpTo(drawable(String.join("", figure.labels()))) < 0
            ? BUNDLED
            : INSTALLED;
    style
        .setLocale(Locale.ROOT)
        .setAxisTitleFont(font.deriveFont(14f))
        .setAxisTickLabelsFont(font.deriveFont(12f))
        .setAxisTickMarksColor(INK)
        .setPlotGridVerticalLinesVisible(false)
        .setPlotGridLinesColor(new Color(0xe3e3e3))
        .setPlotGridLinesStroke(new BasicStroke(1))
        .setPlotTicksMarksVisible(false)
        .setYAxisLabelAlignment(AxesChartStyler.TextAlignment.Right)
        .setErrorBarsColor(INK)
        .setYAxisLogarithmic(figure.y().logarithmic());
    style
        .setChartBackgroundColor(Color.WHITE)
        .setChartFontColor(INK)
        .setChartTitlePadding(8)
        .setChartTitleFont(font.deriveFont(15f))
        .setPlotBorderColor(new Color(0xbbbbbb))
        .setSeriesColors(PALETTE)
        .setLegendVisible(figure.series().size() > 1)
        .setLegendFont(font.deriveFont(12f))
        .setLegendBorderColor(Color.WHITE)
        .setLegendPadding(6);
    if (figure.series().size() > 3) {
      style.setLegendPosition(Styler.LegendPosition.OutsideE);
    } else {
      style
          .setLegendPosition(Styler.LegendPosition.OutsideS)
          .setLegendLayout(Styler.LegendLayout.Horizontal);
    }
  }

  private static Font loadFont() {
    try (InputStream font = Objects.requireNonNull(ChartStyle.class.getResourceAsStream(FONT))) {
      return Font.createFont(Font.TRUETYPE_FONT, font);
    } catch (IOException | FontFormatException e) {
      throw new IllegalStateException("The font for figures did not load", e);
    }
  }
}
