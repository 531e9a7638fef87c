package mrci.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import mrci.choice.InputException;
import mrci.choice.Lottery;
import mrci.testing.Fixtures;
import org.apache.commons.math3.fraction.BigFraction;
import org.junit.jupiter.api.Test;

/** Whatever the bytes, reading ends in a result or an input error. */
class FuzzTest extends InputTestBase {
  private static final List<String> PIECES =
      List.of(
          "@",
          "|",
          ",",
          ";",
          "\t",
          "\n",
          "\r",
          "\"",
          " ",
          ".",
          "-",
          "+",
          "%",
          "/",
          "e",
          "0",
          "1",
          "9",
          "000",
          "e999999999",
          "rest",
          "NA",
          "\u2212",
          "\u00a0",
          "\ufeff",
          "\0",
          "é",
          "rule:",
          "A1",
          "'",
          "=",
          "left",
          "😀",
          "١");

  private static final List<String> SAMPLES =
      List.of(
"""
subject,left,right,choice,count,problem
ann,3,4@0.8|0@rest,left,14,1
bob,1@1/3|2@2/3,-1.5,R,2,2
""",
          "subject,count,active\na,3,MMn SAL A1\na,2,A2\n",
          "subject,options,choice,rule:x,rule:y\na,bus|car|train,bus,car,\na,bus|car,car,car,bus\n",
"""
SubjID,GameID,Ha,pHa,La,LotShapeA,LotNumA,Hb,pHb,Lb,LotShapeB,LotNumB,Amb,Corr,B,Feedback
1,1,3,1,3,-,1,4,0.8,0,R-skew,3,0,0,1,1
1,2,3,0.5,1,Symm,3,4,0.8,0,L-skew,4,0,-1,0,1
""",
"""
IdSubject,IdQuestion,x1a,x2a,x3a,x4a,p1a,p2a,p3a,p4a,x1b,x2b,x3b,x4b,p1b,p2b,p3b,p4b,Preference
1,1,5,7,,,0.5,0.5,,,6,,,,1,,,,2
""");

  private static String mutate(String text, Random random) {
    StringBuilder mutated = new StringBuilder(text);
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      int at = random.nextInt(mutated.length() + 1);
      mutated.replace(
          at,
          Math.min(mutated.length(), at + random.nextInt(3)),
          random.nextInt(4) == 0 ? "" : PIECES.get(random.nextInt(PIECES.size())));
    }
    return mutated.toString();
  }

  @Test
  void theLotteryNotation() {
    Random random = new Random(1);
    int accepted = 0;
    for (int trial = 0; trial < 30_000; trial++) {
      try {
        Lottery lottery =
            LotteryNotation.parse(
                mutate(trial % 2 == 0 ? "4@0.8|-1.5@1/10|0@rest" : "12@80%|0@20%", random));
        assertThat(
                lottery.outcomes().stream()
                    .map(Lottery.Outcome::probability)
                    .reduce(BigFraction::add))
            .hasValue(BigFraction.ONE);
        accepted++;
      } catch (InputException e) {
        assertThat(e).hasMessageStartingWith("Lottery '");
      }
    }
    assertThat(accepted).isBetween(1000, 29_000);
  }

  @Test
  void theReaders() throws IOException {
    Random random = new Random(2);
    int accepted = 0;
    for (int trial = 0; trial < 5000; trial++) {
      byte[] bytes =
          mutate(SAMPLES.get(trial % SAMPLES.size()), random)
              .getBytes(random.nextInt(8) == 0 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
      bytes = random.nextInt(8) == 0 ? gzip(bytes) : bytes;
      if (random.nextInt(4) == 0) {
        bytes[random.nextInt(bytes.length)] = (byte) random.nextInt();
      }
      ReadOptions options =
          random.nextInt(10) > 0
              ? DEFAULTS
              : DEFAULTS.with(
                  List.of(Setting.values()).get(random.nextInt(Setting.values().length)),
                  mutate("left@count%|0@rest", random));
      try {
        Reading reading =
            read(
                bytes,
                random.nextInt(10) > 0 ? options : options.where(mutate("subject!=bob", random)));
        assertThat(Fixtures.study(reading.data()).indices()).isNotEmpty();
        accepted++;
      } catch (InputException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }
    assertThat(accepted).isBetween(250, 4750);
  }

  @Test
  void theReshapingSteps() throws IOException {
    List<String> tables =
        List.of(
            "subject,q1,q2\na,L,R\nb,R,\n",
            "problem,sa,sb\n1,L,R\n2,R,R\n",
            "subject,row\na,2\nb,3\n",
            "problem,l,r\n1,3,4\n2,0,1\n",
            "a1 1 L\na1 2 R\n");
    List<ReadOptions> shapes =
        List.of(
            options(Setting.WIDE_PROBLEMS, "q*"),
            options(Setting.WIDE_SUBJECTS, "sa:sb", Setting.JOIN, "@order"),
            options(Setting.SWITCH_COLUMN, "row"),
            options(Setting.LEFT_COUNT, "l", Setting.RIGHT_COUNT, "r"),
            options(
                Setting.NO_HEADER,
                true,
                Setting.SUBJECT_COLUMN,
                "#1+@file",
                Setting.SUBJECT_PATTERN,
                "a([0-9])",
                Setting.CHOICE_COLUMN,
                "#3",
                Setting.JOIN,
                "#2=#1",
                Setting.LEFT,
                "p#2*2",
                Setting.RIGHT,
                "p#3"));
    Random random = new Random(3);
    int[] accepted = new int[shapes.size()];
    for (int trial = 0; trial < 6000; trial++) {
      int shape = trial % shapes.size();
      int target = random.nextInt(3);
      String problems = (shape == 4 ? "" : "problem,left,right\n") + "1,1,5\n2,2,6\n";
      ReadOptions options =
          shapes
              .get(shape)
              .with(
                  Setting.PROBLEM_FILE,
                  file("p.csv", target == 0 ? mutate(problems, random) : problems).toString());
      if (target == 1) {
        Setting setting =
            options.settings().keySet().stream()
                .sorted()
                .toList()
                .get(random.nextInt(options.settings().size()));
        options = options.with(setting, mutate(options.settings().get(setting), random));
      }
      try {
        assertThat(
                Fixtures.study(
                        read(
                                target == 2 ? mutate(tables.get(shape), random) : tables.get(shape),
                                options)
                            .data())
                    .indices())
            .isNotEmpty();
        accepted[shape]++;
      } catch (InputException e) {
        assertThat(e.getMessage()).isNotBlank();
      }
    }
    assertThat(IntStream.of(accepted)).allMatch(count -> count > 20 && count < 1100);
  }
}
