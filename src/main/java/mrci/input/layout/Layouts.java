package mrci.input.layout;

import java.util.List;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.input.table.Header;
import mrci.input.table.Rows;

/** Recognises a layout from a header. */
public final class Layouts {
  /** The name of the layout of Baillon, Bleichrodt and Spinu's file. */
  public static final String BBS_NAME = "BBS";

  private static final List<String> CPC18 =
      List.of(
          "SubjID",
          "GameID",
          "Ha",
          "pHa",
          "La",
          "LotShapeA",
          "LotNumA",
          "Hb",
          "pHb",
          "Lb",
          "LotShapeB",
          "LotNumB",
          "Amb",
          "Corr",
          "B",
          "Feedback");
  private static final List<String> CPC15 =
      List.of(
          "SubjID",
          "GameID",
          "Ha",
          "pHa",
          "La",
          "Hb",
          "pHb",
          "Lb",
          "LotShape",
          "LotNum",
          "Amb",
          "Corr",
          "Risk",
          "Feedback");
  private static final List<String> BBS =
      List.of("IdSubject", "IdQuestion", "x1a", "p1a", "x1b", "p1b", "Preference");
  private static final List<Mapping.Key> MAPPING =
      List.of(
          Mapping.Key.LEFT,
          Mapping.Key.RIGHT,
          Mapping.Key.LOTTERY,
          Mapping.Key.LOTTERY_NAMES,
          Mapping.Key.CHOICE_COLUMN,
          Mapping.Key.OPTIONS);

  private Layouts() {}

  /** The nearest layout. If a column is missing, that layout's error names it. */
  public static Layout of(Rows rows, Mapping options, NumberReader numbers) {
    Layout layout = nearest(rows, options, numbers);
    if (!options.negations().isEmpty()
        && !(layout instanceof MappedLayout && layout.kind() == Dataset.Kind.LOTTERIES)) {
      throw rows.header()
          .error(
              "--negate-where is for mapped lotteries, and this is "
                  + layout.name()
                  + ". Drop it.");
    }
    return layout;
  }

  private static Layout nearest(Rows rows, Mapping options, NumberReader numbers) {
    Header header = rows.header();

    if (!isMapped(options) && !header.has("choice")) {
      if (header.has("pHa") && header.has("GameID")) {
        return new CpcLayout(
            rows, refusingMapping(header, options), numbers, header.has("LotShape"));
      }
      if (header.has("IdSubject") && header.has("x1a")) {
        return new MappedLayout(
            BBS_NAME, rows, bbsMapping(refusingMapping(header, options)), numbers);
      }
      if (header.has("active")) {
        return new InstanceLayout(rows, options);
      }
      if (!header.has("subject") && !(header.has("left") && header.has("right"))) {
        throw header.error("no layout is recognised. " + header.describe() + Advice.of(header));
      }
    }
    return new MappedLayout(isMapped(options) ? "mapped columns" : null, rows, options, numbers);
  }

  private static Mapping refusingMapping(Header header, Mapping options) {
    for (Mapping.Key setting :
        List.of(
            Mapping.Key.SUBJECT_COLUMN,
            Mapping.Key.LEFT_VALUE,
            Mapping.Key.RIGHT_VALUE,
            Mapping.Key.COUNT_COLUMN,
            Mapping.Key.PROBLEM_COLUMN)) {
      if (options.has(setting)) {
        throw header.error(
            "this layout has fixed columns. Drop "
                + setting.option()
                + ", or give a whole mapping with --left, --right and --choice-column.");
      }
    }
    return options;
  }

  private static Mapping bbsMapping(Mapping options) {
    return options
        .with(Mapping.Key.SUBJECT_COLUMN, "IdSubject")
        .with(Mapping.Key.PROBLEM_COLUMN, "IdQuestion")
        .with(Mapping.Key.LEFT, "x1a@p1a|x2a@p2a|x3a@p3a|x4a@p4a")
        .with(Mapping.Key.RIGHT, "x1b@p1b|x2b@p2b|x3b@p3b|x4b@p4b")
        .with(Mapping.Key.CHOICE_COLUMN, "Preference")
        .with(Mapping.Key.LEFT_VALUE, "1")
        .with(Mapping.Key.RIGHT_VALUE, "2");
  }

  /** The column of ids, where the user names none. */
  public static String subjectColumn(Header header) {
    return Stream.of("subject", "SubjID", "IdSubject")
        .filter(header::has)
        .findFirst()
        .orElse("subject");
  }

  /**
   * Whether a header has the choice column of a mapping, or of any layout that is known from its
   * header.
   */
  public static boolean hasChoices(Header header, Mapping options) {
    return header.has(options.get(Mapping.Key.CHOICE_COLUMN).orElse("choice"))
        || (!isMapped(options) && Stream.of("active", "GameID", "IdSubject").anyMatch(header::has));
  }

  private static boolean isMapped(Mapping options) {
    return MAPPING.stream().anyMatch(options::has);
  }

  /** The sets of column names that mark a header under a mapping. */
  public static List<List<String>> signatures(Mapping options) {
    String subject = options.get(Mapping.Key.SUBJECT_COLUMN).orElse("subject");
    List<String> choices =
        List.of(subject, options.get(Mapping.Key.CHOICE_COLUMN).orElse("choice"));
    return isMapped(options)
        ? List.of(choices)
        : List.of(choices, List.of(subject, "active"), CPC18, CPC15, BBS);
  }
}
