package mrci.input.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mrci.choice.Dataset;
import mrci.choice.Lottery;
import mrci.choice.LotteryPair;
import mrci.choice.Menu;
import mrci.choice.Presentation;
import mrci.input.table.Cells;
import mrci.input.table.Header;
import mrci.input.table.Rows;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * The trial files of the 2015 and 2018 choice prediction competitions. Left is option A and right
 * is option B; the sample is the trials with known probabilities and with feedback.
 */
final class CpcLayout implements Layout {
  private static final int MAX_SHAPE_OUTCOMES = 40;

  /** The columns of one option. CPC15 gives option A no shape. */
  private record Side(int high, int chance, int low, int shape, int outcomes) {}

  private final Rows rows;
  private final NumberReader numbers;
  private final boolean cpc15;
  private final boolean ignoreShapes;
  private final boolean keepNoFeedback;
  private final boolean screenSides;
  private final ChoiceValues values;
  private final RuleColumns rules;
  private final ChoiceValues recommended;
  private final Side left;
  private final Side right;
  private final int game;
  private final int correlation;
  private final int ambiguous;
  private final int feedback;
  private final Columns columns;
  private boolean lacksFeedback;

  CpcLayout(Rows rows, Mapping options, NumberReader numbers, boolean cpc15) {
    Header header = rows.header();
    this.rows = rows;
    this.numbers = numbers;
    this.cpc15 = cpc15;
    this.ignoreShapes = options.ignoreShapes();
    this.keepNoFeedback = options.keepNoFeedback();
    this.screenSides = options.screenSides();
    this.values = new ChoiceValues(rows, "0", "1", options);
    this.rules = new RuleColumns(rows);
    // Where left is a side on the screen, only A and B say which option is meant.
    this.recommended =
        new ChoiceValues(
            rows, screenSides ? "0,A" : "0,A,left", screenSides ? "1,B" : "1,B,right", options);
    this.left =
        new Side(
            header.column("Ha"),
            header.column("pHa"),
            header.column("La"),
            cpc15 ? -1 : header.column("LotShapeA"),
            cpc15 ? -1 : header.column("LotNumA"));
    this.right =
        new Side(
            header.column("Hb"),
            header.column("pHb"),
            header.column("Lb"),
            header.column(cpc15 ? "LotShape" : "LotShapeB"),
            header.column(cpc15 ? "LotNum" : "LotNumB"));
    this.game = header.column("GameID");
    this.correlation = header.column("Corr");
    this.ambiguous = header.column("Amb");
    this.feedback = header.column("Feedback");
    List<Integer> menu = new ArrayList<>(List.of(game, correlation));
    for (Side side : List.of(left, right)) {
      menu.addAll(List.of(side.high(), side.chance(), side.low(), side.shape(), side.outcomes()));
    }
    menu.addAll(values.nameColumns());
    menu.addAll(rules.positions());
    menu.removeIf(column -> column < 0);
    this.columns =
        new Columns(
            header.column("SubjID"),
            header.spareColumn("Location"),
            header.column(cpc15 ? "Risk" : "B"),
            -1,
            menu,
            Map.of("age", header.optionalColumn("Age"), "gender", header.optionalColumn("Gender")));
  }

  @Override
  public String name() {
    return (cpc15 ? "CPC15" : "CPC18") + (ignoreShapes ? " with shapes ignored" : "");
  }

  @Override
  public Dataset.Kind kind() {
    return Dataset.Kind.LOTTERIES;
  }

  @Override
  public Columns columns() {
    return columns;
  }

  @Override
  public @Nullable String exclusion() {
    if (flag(ambiguous)) {
      return "with hidden probabilities, Amb = 1";
    }
    if (flag(feedback) || keepNoFeedback) {
      return values.missing(columns.choice());
    }
    lacksFeedback = true;
    return "before feedback, Feedback = 0";
  }

  @Override
  public Menu menu() {
    LotteryPair shown = new LotteryPair(lottery(left, shape(left)), lottery(right, shape(right)));
    LotteryPair analysed =
        ignoreShapes
            ? new LotteryPair(lottery(left, CpcShape.NONE), lottery(right, CpcShape.NONE))
            : shown;
    return rules
        .addTo(Menu.of(analysed, new Presentation(shown, whole(correlation, -1, 1))), recommended)
        .withProblem(Cells.identifier(rows.cell(game)));
  }

  @Override
  public ChoiceValues values() {
    return values;
  }

  @Override
  public int choice(Menu menu) {
    return values.position(columns.choice(), menu);
  }

  @Override
  public Set<String> ownRules() {
    return rules.names();
  }

  @Override
  public List<String> notes() {
    List<String> notes = new ArrayList<>(rules.warnings().toList());
    if (lacksFeedback) {
      notes.add(
          "block 1 has no feedback, and is left out as in the paper. To keep it, give"
              + " --keep-no-feedback.");
    }
    if (cpc15) {
      notes.add("Risk = 1 is taken to mean that option B was chosen.");
    }
    if (!screenSides && rows.header().has("Button")) {
      notes.add(
          "left means option A, as in the paper. So the floor measures a taste for A or B, and not"
              + " for a side. For the side on the screen, give --screen-sides.");
    }
    return notes;
  }

  private CpcShape shape(Side side) {
    return side.shape() < 0
        ? CpcShape.NONE
        : CpcShape.of(rows.cell(side.shape()))
            .orElseThrow(
                () ->
                    rows.error(side.shape(), "unknown shape. Expected -, Symm, R-skew or L-skew."));
  }

  private Lottery lottery(Side side, CpcShape shape) {
    BigFraction chance =
        numbers.probability(rows.cell(side.chance()), () -> rows.location(side.chance()));
    return shape.expand(
        amount(side.high()),
        chance,
        amount(side.low()),
        shape == CpcShape.NONE ? 1 : whole(side.outcomes(), 1, MAX_SHAPE_OUTCOMES));
  }

  private BigFraction amount(int column) {
    return numbers.amount(rows.cell(column), () -> rows.location(column));
  }

  private int whole(int column, int min, int max) {
    return (int) numbers.whole(rows.cell(column), min, max, () -> rows.location(column));
  }

  private boolean flag(int column) {
    String cell = rows.cell(column);
    return cell.equals("1") || (!cell.equals("0") && whole(column, 0, 1) == 1);
  }
}
