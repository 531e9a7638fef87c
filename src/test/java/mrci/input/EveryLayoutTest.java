package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;
import mrci.solver.Instance;
import mrci.testing.FrameWriter;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * One simulated study, written in every layout and format with every set of features, must give the
 * same instances.
 */
class EveryLayoutTest extends InputTestBase {
  private static final int SUBJECTS = 3;
  private static final int PROBLEMS = 5;

  enum Shape {
    TABLE,
    OPTIONS,
    OPTION_VALUES,
    MAPPED,
    LISTED,
    NAMES,
    COUNTS,
    JOINED,
    WIDE,
    WIDE_BY_ROW,
    MATRIX,
    SWITCHES,
    CPC,
    BBS
  }

  enum Format {
    CSV,
    WORKBOOK,
    FRAME,
    ZTREE
  }

  enum Feature {
    RULE,
    GROUPS,
    SUBJECT_FILE,
    SIDES,
    BLANK_ROW
  }

  /**
   * Each lottery is its prize at even odds, or else nothing. {@code advice} is the own rule's
   * option, or -1.
   */
  private record Problem(int number, int first, int second, boolean swapped, int advice) {
    String lottery(int option) {
      return (option == 0 ? first : second) + "@0.5|" + option + "@0.5";
    }
  }

  private final List<Problem> problems = new ArrayList<>();
  private final int[] switches = new int[SUBJECTS + 1];
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private ReadOptions options;

  @ParameterizedTest
  @EnumSource(Shape.class)
  void everyLayoutGivesTheSameInstances(Shape shape) throws IOException {
    Random random = new Random(shape.name().hashCode());
    for (Format format : Format.values()) {
      for (int set = 0; set < 1 << Feature.values().length; set++) {
        draw(random, set);
        if (format == Format.ZTREE
            && (shape == Shape.WIDE_BY_ROW || shape == Shape.MATRIX || shape == Shape.CPC)) {
          continue;
        }
        options = DEFAULTS;
        Reading reading = read(bytes(table(shape), format), options);
        String name = format + " " + features;
        assertThat(instances(reading.data())).as(name).isEqualTo(expected(subject -> true));
        if (features.contains(Feature.GROUPS)) {
          assertThat(instances(reading.groups().get("treated")))
              .as(name)
              .isEqualTo(expected(subject -> arm(subject).equals("treated")));
        }
      }
    }
  }

  private void draw(Random random, int set) {
    features.clear();
    Stream.of(Feature.values())
        .filter(feature -> (set >> List.of(Feature.values()).indexOf(feature) & 1) == 1)
        .forEach(features::add);
    problems.clear();
    for (int number = 1; number <= PROBLEMS; number++) {
      problems.add(
          new Problem(
              number,
              2 + random.nextInt(30),
              2 + random.nextInt(30),
              random.nextBoolean(),
              random.nextInt(3) - 1));
    }
    Arrays.setAll(switches, subject -> 1 + random.nextInt(PROBLEMS + 1));
  }

  private int choice(int subject, Problem problem) {
    return problem.number() < switches[subject] ? 0 : 1;
  }

  /** The second person answered nothing, and so has no id. */
  private static IntStream subjects() {
    return IntStream.of(1, 3);
  }

  private static String arm(int subject) {
    return subject == 3 ? "treated" : "control";
  }

  private Map<String, Instance> expected(IntPredicate included) {
    List<Subject> people = new ArrayList<>();
    for (int subject : subjects().filter(included).toArray()) {
      Subject.Builder person = Subject.builder(String.valueOf(subject));
      for (Problem problem : problems) {
        int flip = features.contains(Feature.SIDES) && problem.swapped() ? 1 : 0;
        Menu menu =
            Menu.of(
                LotteryNotation.parse(problem.lottery(flip)),
                LotteryNotation.parse(problem.lottery(1 - flip)));
        person.add(
            problem.advice() < 0
                ? menu
                : menu.withRecommendations(Map.of("mine", problem.advice() ^ flip)),
            choice(subject, problem) ^ flip,
            1);
      }
      people.add(person.build());
    }
    return instances(
        new Dataset(
            Dataset.Kind.LOTTERIES,
            people,
            features.contains(Feature.RULE) ? List.of("mine") : List.of()));
  }

  private static Map<String, Instance> instances(Dataset data) {
    return data.subjects().stream()
        .collect(Collectors.toMap(Subject::id, Library.of(data)::instance));
  }

  private void set(Object... pairs) {
    for (int i = 0; i < pairs.length; i += 2) {
      options = options.with((Setting) pairs[i], pairs[i + 1].toString());
    }
  }

  private List<String> table(Shape shape) throws IOException {
    if (features.contains(Feature.GROUPS)) {
      set(Setting.BY, "arm");
    }
    boolean people = features.contains(Feature.SUBJECT_FILE) || shape == Shape.MATRIX;
    if (people) {
      set(Setting.SUBJECT_FILE, file("people.csv", "id,arm\n1,control\n2,control\n3,treated\n"));
    }
    if (features.contains(Feature.SIDES) && shape != Shape.NAMES) {
      set(
          shape == Shape.LISTED
              ? new Object[] {Setting.POSITION_COLUMNS, "flip,other"}
              : new Object[] {Setting.SWAP_WHERE, "flip=1"});
    }
    List<String> lines =
        new ArrayList<>(
            shape.compareTo(Shape.JOINED) < 0 || shape.compareTo(Shape.CPC) >= 0
                ? longTable(shape)
                : joinedTable(shape));
    lines.replaceAll(line -> people ? line.replaceFirst(",(arm|control|treated)$", "") : line);
    if (features.contains(Feature.BLANK_ROW) || shape == Shape.WIDE_BY_ROW) {
      lines.add(2, lines.get(0).replaceAll("[^,]", ""));
    }
    return lines;
  }

  private String extras(Problem problem, String... values) {
    return ","
        + (problem.swapped() ? "1,0" : "0,1")
        + (features.contains(Feature.RULE)
            ? "," + (problem.advice() < 0 ? "" : values[problem.advice()])
            : "");
  }

  private String extraNames() {
    return ",flip,other" + (features.contains(Feature.RULE) ? ",rule:mine" : "");
  }

  private List<String> longTable(Shape shape) {
    String[] values =
        switch (shape) {
          case OPTION_VALUES, NAMES -> new String[] {"T", "R"};
          case MAPPED -> new String[] {"7", "8"};
          case CPC -> new String[] {"0", "1"};
          case BBS -> new String[] {"1", "2"};
          default -> new String[] {"A", "B"};
        };
    switch (shape) {
      case OPTION_VALUES -> set(Setting.OPTIONS, "T|R");
      case MAPPED ->
          set(
              Setting.LEFT,
              "x@0.5|0@rest",
              Setting.RIGHT,
              "y@0.5|1@rest",
              Setting.CHOICE_COLUMN,
              "c",
              Setting.LEFT_VALUE,
              7,
              Setting.RIGHT_VALUE,
              8);
      case LISTED -> set(Setting.LOTTERY, "x@0.5|0@rest\ny@0.5|1@rest", Setting.CHOICE_COLUMN, "c");
      case NAMES -> set(Setting.CHOICE_NAMES, "n1,n2");
      case COUNTS -> set(Setting.LEFT_COUNT, "l", Setting.RIGHT_COUNT, "r");
      default -> {}
    }
    List<String> lines = new ArrayList<>();
    lines.add(
        switch (shape) {
              case OPTIONS, OPTION_VALUES -> "subject,option1,option2,choice";
              case MAPPED, LISTED -> "subject,x,y,c";
              case NAMES -> "subject,left,right,n1,n2,choice";
              case COUNTS -> "subject,left,right,l,r";
              case CPC ->
                  "SubjID,GameID,Ha,pHa,La,LotShapeA,LotNumA,Hb,pHb,Lb,LotShapeB,LotNumB,Amb,Corr,Feedback,B";
              case BBS ->
                  "IdSubject,IdQuestion,x1a,p1a,x2a,p2a,x3a,p3a,x4a,p4a,x1b,p1b,x2b,p2b,x3b,p3b,x4b,p4b,Preference";
              default -> "subject,left,right,choice";
            }
            + extraNames()
            + ",arm");
    subjects()
        .forEach(
            subject ->
                problems.forEach(
                    problem -> {
                      int chosen = choice(subject, problem);
                      int flip =
                          shape == Shape.NAMES
                                  && features.contains(Feature.SIDES)
                                  && problem.swapped()
                              ? 1
                              : 0;
                      String both = problem.lottery(flip) + "," + problem.lottery(1 - flip) + ",";
                      lines.add(
                          subject
                              + ","
                              + switch (shape) {
                                case MAPPED, LISTED ->
                                    problem.first() + "," + problem.second() + "," + values[chosen];
                                case NAMES ->
                                    both
                                        + values[flip]
                                        + ","
                                        + values[1 - flip]
                                        + ","
                                        + values[chosen];
                                case COUNTS -> both + (1 - chosen) + "," + chosen;
                                case CPC ->
                                    "%d,%d,0.5,0,-,1,%d,0.5,1,-,1,0,0,1,%d"
                                        .formatted(
                                            problem.number(),
                                            problem.first(),
                                            problem.second(),
                                            chosen);
                                case BBS ->
                                    "%d,%d,0.5,0,0.5,,,,,%d,0.5,1,0.5,,,,,%s"
                                        .formatted(
                                            problem.number(),
                                            problem.first(),
                                            problem.second(),
                                            values[chosen]);
                                default -> both + values[chosen];
                              }
                              + extras(problem, values)
                              + ","
                              + arm(subject));
                    }));
    return lines;
  }

  private List<String> joinedTable(Shape shape) throws IOException {
    set(
        Setting.PROBLEM_FILE,
        file(
            "problems.csv",
            "problem,left,right"
                + extraNames()
                + "\n"
                + problems.stream()
                    .map(
                        problem ->
                            problem.number()
                                + ","
                                + problem.lottery(0)
                                + ","
                                + problem.lottery(1)
                                + extras(problem, "A", "B")
                                + "\n")
                    .collect(Collectors.joining())));
    BiFunction<Integer, Problem, String> answer =
        (subject, problem) -> choice(subject, problem) == 0 ? "A" : "B";
    List<String> lines = new ArrayList<>();
    switch (shape) {
      case JOINED -> {
        lines.add("subject,problem,choice,arm");
        subjects()
            .forEach(
                subject ->
                    problems.forEach(
                        problem ->
                            lines.add(
                                subject
                                    + ","
                                    + problem.number()
                                    + ","
                                    + answer.apply(subject, problem)
                                    + ","
                                    + arm(subject))));
      }
      case SWITCHES -> {
        set(Setting.SWITCH_COLUMN, "at");
        lines.add("subject,at,arm");
        subjects()
            .forEach(subject -> lines.add(subject + "," + switches[subject] + "," + arm(subject)));
      }
      case MATRIX -> {
        set(Setting.WIDE_SUBJECTS, "s*");
        lines.add("problem,s1,s3");
        problems.forEach(
            problem ->
                lines.add(
                    problem.number()
                        + ","
                        + answer.apply(1, problem)
                        + ","
                        + answer.apply(3, problem)));
      }
      default -> {
        set(
            Setting.WIDE_PROBLEMS,
            "q*",
            Setting.SUBJECT_COLUMN,
            shape == Shape.WIDE ? "id" : "@row");
        lines.add("id,q1,q2,q3,q4,q5,arm");
        subjects()
            .forEach(
                subject ->
                    lines.add(
                        subject
                            + ","
                            + problems.stream()
                                .map(problem -> answer.apply(subject, problem) + ",")
                                .collect(Collectors.joining())
                            + arm(subject)));
      }
    }
    return lines;
  }

  private static byte[] bytes(List<String> lines, Format format) throws IOException {
    List<String[]> cells = lines.stream().map(line -> line.split(",", -1)).toList();
    if (format == Format.FRAME) {
      FrameWriter frame = new FrameWriter();
      IntStream.range(0, cells.get(0).length)
          .forEach(
              column ->
                  frame.column(
                      cells.get(0)[column],
                      "text",
                      cells.stream().skip(1).map(row -> row[column]).toArray(String[]::new)));
      return frame.bytes();
    }
    if (format == Format.WORKBOOK) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      try (org.dhatim.fastexcel.Workbook book =
          new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
        Worksheet sheet = book.newWorksheet("data");
        for (int row = 0; row < cells.size(); row++) {
          for (int column = 0; column < cells.get(row).length; column++) {
            sheet.value(row, column, cells.get(row)[column]);
          }
        }
      }
      return out.toByteArray();
    }
    return IntStream.range(0, lines.size())
        .filter(row -> format == Format.CSV || !lines.get(row).matches(",*"))
        .mapToObj(
            row ->
                (format == Format.CSV
                        ? lines.get(row)
                        : "s\t1\tsubjects\t"
                            + (row == 0 ? "Period\t" : "1\t")
                            + lines.get(row).replace(',', '\t'))
                    + "\n")
        .collect(Collectors.joining())
        .getBytes(StandardCharsets.UTF_8);
  }
}
