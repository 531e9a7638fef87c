package mrci.input;

import java.util.List;
import java.util.stream.Stream;
import mrci.choice.InputException;

/** Recognises a layout from a header. */
final class Layouts {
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
  private static final List<Setting> MAPPING =
      List.of(Setting.LEFT, Setting.RIGHT, Setting.CHOICE_COLUMN, Setting.OPTIONS);

  static final String MAPPING_ADVICE =
      "\n"
          + "The layouts known from their header are the lottery table (subject,left,right,choice),"
          + " own rules (subject,choice,rule:NAME), the instance table (subject,count,active),"
          + " CPC18, CPC15 and BBS. For any other, map the columns by adapting this example:\n"
          + "  --subject-column id --left 'gain@p|0@rest' --right sure --choice-column response"
          + " --left-value 1 --right-value 2";

  private Layouts() {}

  static boolean isRecognised(Header header, ReadOptions options) {
    return signatures(options).stream().anyMatch(names -> found(header, names) == names.size());
  }

  /** Higher for a row with more known names, and then for one with more cells. */
  static int resemblance(Header header, ReadOptions options) {
    int known =
        signatures(options).stream().mapToInt(names -> found(header, names)).max().orElse(0);
    int filled = (int) header.names().stream().filter(name -> !name.isEmpty()).count();
    // One known name may be chance, such as a choice of B.
    return (known > 1 ? known : 0) * Limits.COLUMNS + Math.min(filled, Limits.COLUMNS - 1);
  }

  /** The nearest layout. If a column is missing, that layout's error names it. */
  static Layout of(Rows rows, ReadOptions options, NumberReader numbers) {
    Header header = rows.header();
    if (header.names().isEmpty()) {
      throw new InputException(
          header.file() + " is empty. It needs a header and a row for each choice.");
    }
    if (!isMapped(options) && !header.has("choice")) {
      if (header.has("pHa") && header.has("GameID")) {
        return new CpcLayout(
            rows, refusingMapping(header, options), numbers, header.has("LotShape"));
      }
      if (header.has("IdSubject") && header.has("x1a")) {
        return new MappedLayout("BBS", rows, bbsMapping(refusingMapping(header, options)), numbers);
      }
      if (header.has("active")) {
        return new InstanceLayout(rows, options);
      }
      if (!header.has("subject") && !(header.has("left") && header.has("right"))) {
        throw header.error("no layout is recognised. " + header.describe() + MAPPING_ADVICE);
      }
    }
    return new MappedLayout(isMapped(options) ? "mapped columns" : null, rows, options, numbers);
  }

  private static ReadOptions refusingMapping(Header header, ReadOptions options) {
    for (Setting setting :
        List.of(
            Setting.SUBJECT_COLUMN,
            Setting.LEFT_VALUE,
            Setting.RIGHT_VALUE,
            Setting.COUNT_COLUMN,
            Setting.PROBLEM_COLUMN)) {
      if (options.has(setting)) {
        throw header.error(
            "this layout has fixed columns. Drop "
                + setting.option()
                + ", or give a whole mapping with --left, --right and --choice-column.");
      }
    }
    return options;
  }

  private static ReadOptions bbsMapping(ReadOptions options) {
    return options
        .with(Setting.SUBJECT_COLUMN, "IdSubject")
        .with(Setting.PROBLEM_COLUMN, "IdQuestion")
        .with(Setting.LEFT, "x1a@p1a|x2a@p2a|x3a@p3a|x4a@p4a")
        .with(Setting.RIGHT, "x1b@p1b|x2b@p2b|x3b@p3b|x4b@p4b")
        .with(Setting.CHOICE_COLUMN, "Preference")
        .with(Setting.LEFT_VALUE, "1")
        .with(Setting.RIGHT_VALUE, "2");
  }

  private static boolean isMapped(ReadOptions options) {
    return MAPPING.stream().anyMatch(options::has);
  }

  private static List<List<String>> signatures(ReadOptions options) {
    String subject = options.get(Setting.SUBJECT_COLUMN).orElse("subject");
    List<String> table = subject.equals(MappedLayout.FROM_FILE_NAME) ? List.of() : List.of(subject);
    List<String> choices =
        Stream.concat(
                table.stream(), Stream.of(options.get(Setting.CHOICE_COLUMN).orElse("choice")))
            .toList();
    if (isMapped(options)) {
      return List.of(choices);
    }
    return List.of(
        choices, Stream.concat(table.stream(), Stream.of("active")).toList(), CPC18, CPC15, BBS);
  }

  private static int found(Header header, List<String> names) {
    int found = 0;
    for (String name : names) {
      found += header.has(name) ? 1 : 0;
    }
    return found;
  }
}
