package mrci.report.figure;

import java.util.ArrayList;
import java.util.List;

/**
 * The marks of one figure, in points from its top left corner. Both formats draw the same marks.
 */
final class Drawing {
  /** Scaled to one column of a journal, its text is still 7 points high. */
  static final double WIDTH = 360;

  static final double TEXT = 10.5;
  static final double LINE = 12.5;
  static final int INK = 0x222222;
  static final int GRID = 0xdddddd;
  static final int NONE = -1;

  /**
   * The colour-blind-safe palette of Okabe and Ito. Series also differ in their marks and dashes,
   * for print in grey.
   */
  private static final int[] COLOURS = {
    0x0072b2, 0xd55e00, 0x009e73, 0x000000, 0xcc79a7, 0xe69f00, 0x56b4e9
  };

  private static final List<List<Float>> DASHES =
      List.of(
          List.of(),
          List.of(5f, 2.5f),
          List.of(1.5f, 2f),
          List.of(7f, 2f, 1.5f, 2f),
          List.of(9f, 4f));
  static final List<Float> DASHED = List.of(3f, 2.5f);

  /** A line through some points, as x, y, x, y... With a fill, it is closed. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Path(double[] points, int colour, double width, List<Float> dashes, int fill) {}

  /**
   * {@code anchor} is 0 where the text starts at x, 0.5 where it is centred, and 1 where it ends
   * there.
   */
  record Text(String text, double x, double y, double anchor) {}

  final List<Path> paths = new ArrayList<>();
  final List<Text> texts = new ArrayList<>();
  double height;

  static int colour(int series) {
    return COLOURS[series % COLOURS.length];
  }

  static List<Float> dashes(int series) {
    return DASHES.get(series % DASHES.size());
  }

  void line(int colour, double width, List<Float> dashes, double... points) {
    paths.add(new Path(points, colour, width, dashes, NONE));
  }

  /**
   * A disc, an open square, a triangle or an open diamond; and then the same with the fills
   * exchanged.
   */
  void mark(int series, double x, double y, double radius) {
    int corners = new int[] {16, 4, 3, 4}[series % 4];
    double start = series % 4 == 1 ? Math.PI / 4 : -Math.PI / 2;
    double reach = corners > 4 ? radius : 1.25 * radius;
    double[] points = new double[2 * corners];
    for (int corner = 0; corner < corners; corner++) {
      points[2 * corner] = x + reach * StrictMath.cos(start + 2 * Math.PI * corner / corners);
      points[2 * corner + 1] = y + reach * StrictMath.sin(start + 2 * Math.PI * corner / corners);
    }
    paths.add(
        new Path(
            points,
            colour(series),
            0.9,
            List.of(),
            (series + series / 4) % 2 == 0 ? colour(series) : 0xffffff));
  }

  /** {@code y} is the middle of the line. */
  void text(String text, double x, double y, double anchor) {
    texts.add(new Text(text, x, y + 0.35 * TEXT, anchor));
  }

  /** Lines of text one below the other, from the middle of the first. */
  void lines(List<String> lines, double x, double y, double anchor) {
    for (int line = 0; line < lines.size(); line++) {
      text(lines.get(line), x, y + line * LINE, anchor);
    }
  }
}
