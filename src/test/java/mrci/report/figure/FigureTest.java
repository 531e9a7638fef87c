package mrci.report.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FigureTest {
  private static Figure lines(Figure.Axis y, Figure.Series... series) {
    return new Figure(
        "f", "t", "", Figure.Kind.LINES, Figure.Axis.linear("x"), y, List.of(series), List.of());
  }

  @Test
  void aLogarithmicAxisIsMarkedInPlainNumbers() {
    Figure figure =
        lines(
            Figure.Axis.log("y"), new Figure.Series("s", List.of(1.0, 2.0), List.of(0.002, 70.0)));
    assertThat(Plot.of(figure).texts.stream().map(Drawing.Text::text))
        .contains("0.001", "0.1", "10", "100");
  }

  @Test
  void aTickFromAMillionOrAMillionthOnIsAPowerOfTen() {
    assertThat(List.of(0.0, 1e5, 1e6, -2.5e6, 1e-5, 1e-6, 1e-8).stream().map(Scale::label))
        .containsExactly("0", "100000", "1e6", "\u22122.5e6", "0.00001", "1e\u22126", "1e\u22128");
  }

  @Property(tries = 100, seed = "2")
  void noIntervalAndNoLabelIsCutOff(@ForAll long seed) {
    Random random = new Random(seed);
    double size = Math.pow(10, random.nextInt(8) - 4);
    List<Double> values = random.doubles(3, -size, size).boxed().toList();
    Figure figure =
        new Figure(
            "f",
            "t",
            "",
            Figure.Kind.ESTIMATES,
            Figure.Axis.of(
                "",
                List.of(
                    "a",
                    "a long label ".repeat(1 + random.nextInt(9)),
                    "W".repeat(1 + random.nextInt(80)))),
            Figure.Axis.linear("y"),
            List.of(
                new Figure.Series(
                    "s",
                    List.of(),
                    values,
                    values.stream().map(value -> value - 3 * size).toList(),
                    values.stream().map(value -> value + size).toList())),
            List.of(0.0));
    Drawing drawing = Plot.of(figure);
    for (Drawing.Path path : drawing.paths) {
      for (int point = 0; point < path.points().length; point += 2) {
        assertThat(path.points()[point]).isBetween(0.0, Drawing.WIDTH);
        assertThat(path.points()[point + 1]).isBetween(0.0, drawing.height);
      }
    }
    for (Drawing.Text text : drawing.texts) {
      double width = Lettering.width(text.text());
      assertThat(text.x() - text.anchor() * width)
          .as(text.text())
          .isBetween(-0.01, Drawing.WIDTH - width + 0.01);
    }
  }

  @Property(tries = 200, seed = "1")
  void aHistogramPutsEveryValueInItsBin(@ForAll long seed) {
    Random random = new Random(seed);
    double[] values = random.doubles(1 + random.nextInt(50), -0.1, random.nextDouble()).toArray();
    Figure.Series bins = Histograms.of(Map.of("values", values)).get(0);
    assertThat(bins.y().stream().mapToDouble(count -> count).sum()).isEqualTo(values.length);
    for (int bin : IntStream.range(0, bins.y().size()).toArray()) {
      assertThat(bins.y().get(bin).longValue())
          .isEqualTo(
              Arrays.stream(values)
                  .filter(value -> value >= bins.x().get(bin) && value < bins.x().get(bin + 1))
                  .count());
    }
  }

  @Test
  void aLabelThatNoFontCanDrawIsShownByItsCodes() {
    // No font has this unassigned character.
    Figure figure =
        new Figure(
            "f",
            "t",
            "",
            Figure.Kind.ESTIMATES,
            Figure.Axis.of("x", List.of("a\u0378")),
            Figure.Axis.linear("y"),
            List.of(new Figure.Series("s", List.of(), List.of(1.0))),
            List.of());
    assertThat(FigureFiles.fontNote(List.of(figure)).orElseThrow()).contains("a[U+0378]");
  }

  @Test
  void rightToLeftTextIsSetAsABrowserSetsIt() {
    assertThat(Lettering.asSeen("arm \u05d0\u05d1 (\u05d2) 12 \u05d3"))
        .isEqualTo("arm \u05d3 12 (\u05d2) \u05d1\u05d0");
    assertThat(Lettering.asSeen("arm (12)")).isEqualTo("arm (12)");
  }

  @Test
  void anEmptySeriesKeepsItsColourAndStaysOutOfTheKey() {
    Drawing drawing =
        Plot.of(
            lines(
                Figure.Axis.linear("y"),
                new Figure.Series("absent", List.of(), List.of()),
                new Figure.Series("present", List.of(1.0, 2.0), List.of(3.0, 4.0))));
    assertThat(drawing.texts).map(Drawing.Text::text).contains("present").doesNotContain("absent");
    assertThat(drawing.paths)
        .map(Drawing.Path::colour)
        .contains(Drawing.colour(1))
        .doesNotContain(Drawing.colour(0));
  }
}
