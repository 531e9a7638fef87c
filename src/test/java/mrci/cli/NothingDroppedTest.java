package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Inputs whose lotteries, rules, rows or levels must not go missing without a word. */
class NothingDroppedTest {
  private static final String SESSION =
"""
S\t1\tglobals\tPeriod
S\t1\tsubjects\tPeriod\tSubject\tleft\tright\tchoice
S\t1\tsubjects\t1\t1\t3\t4\tA
S\t1\tsessionglobals
S\t1\t<<  end
S\t-1\tsessionglobals
""";

  @TempDir Path folder;

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void optionColumnsBesideRulesMayBeNamesOrLotteries() throws IOException {
    Run names =
        Run.ok(
            "index",
            file("n.csv", "subject,option1,option2,choice,rule:mine\na,bus,car,left,left\n"));
    assertThat(names.err()).contains("option1, option2... are not used");
    assertThat(names.rows().get(0)).doesNotContainKey("n_MMn");
    Run lotteries =
        Run.ok(
            "index",
            file(
                "l.csv",
"""
subject,options,option1,option2,choice,rule:mine
a,x|y,3,4,y,x
a,y|x,4,3,y,x
"""));
    assertThat(lotteries.column("n_MMn")).containsExactly("2");
  }

  @Test
  void anOwnRuleThatIsLeftOutIsNamed() throws IOException {
    Path data = file("r.csv", "subject,left,right,choice,rule:mine\na,3,4,A,B\n");
    assertThat(Run.ok("index --rules paper,EV", data).err())
        .contains("leaves out your own rule mine");
    assertThat(Run.ok("index --rules paper,Mine", data).err()).doesNotContain("leaves out");
    assertThat(Run.ok("index --family both=mine,MMn", data).err()).doesNotContain("leaves out");
    assertThat(Run.ok("index", file("i.csv", "subject,count,active,rule:mine\na,1,A1,A\n")).err())
        .contains("rule: columns are not used");
  }

  @Test
  void aSubjectFileMatchesByPartsOrByPrintedIds() throws IOException {
    Path data = file("d.csv", "session,seat,left,right,choice\n1,2,3,4,A\n2,1,3,4,B\n");
    Path people = file("p.csv", "seat,session,arm\n1,2,treated\n2,1,control\n");
    for (String key : List.of("", " --subject-key session+seat", " --subject-key seat+session")) {
      assertThat(
              Run.ok(
                      "index --subject-column session+seat --where arm=treated" + key,
                      data,
                      "--subject-file",
                      people)
                  .column("subject"))
          .containsExactly("2+1");
    }
    Path first = file("1.xls", SESSION.replace("S\t", "mon\t"));
    Path second = file("2.xls", SESSION.replace("S\t", "tue\t"));
    Function<Path, Run> grouped =
        file -> Run.ok("index --by arm", first, second, "--subject-file", file);
    assertThat(grouped.apply(file("printed.csv", "id,arm\n1/tue,b\n1/mon,a\n")).column("subject"))
        .containsExactly("1/mon", "1/tue");
    assertThat(grouped.apply(file("shared.csv", "id,arm\n1,a\n")).err())
        .contains("serves different people");
    Path parts = file("parts.csv", "Subject,day,arm\n1,mon,b\n1,tue,a\n");
    assertThat(Run.of("index", first, second, "--subject-file", parts).err())
        .contains("--subject-key session+id");
    assertThat(
            Run.ok(
                    "index --by arm --subject-key day+Subject",
                    first,
                    second,
                    "--subject-file",
                    parts)
                .column("subject"))
        .containsExactly("1/tue", "1/mon");
  }

  @Test
  void namedMenusMayDifferInSize() throws IOException {
    Path data =
        file(
            "m.csv",
            "subject,a,b,c,option1,option2,option3,choice\nx,p,q,r,1,2,3,r\nx,q,p,,2,1,,p\n");
    assertThat(Run.ok("export --as choices --choice-names a,b,c", data).column("choice"))
        .containsExactly("3", "2");
  }

  @Test
  void aLevelWithoutRowsIsNamedWithItsRemedy() throws IOException {
    Path data =
        file(
            "cpc.csv",
"""
SubjID,GameID,Ha,pHa,La,LotShapeA,LotNumA,Hb,pHb,Lb,LotShapeB,LotNumB,Amb,Corr,B,Feedback,block
a,7,1,1,1,-,1,4,1,4,-,1,0,0,1,0,1
a,7,1,1,1,-,1,4,1,4,-,1,0,0,1,1,2
""");
    assertThat(Run.ok("index --by block", data).err())
        .containsPattern("level '1' is left out.*--keep-no-feedback");
    assertThat(Run.ok("index --by block --keep-no-feedback", data).column("group"))
        .containsExactly("1", "2");
  }

  @Test
  void aSpecIsDecodedAsADataFileIs() throws IOException {
    Path data = file("z.csv", "subject,left,right,choice\n\u00e8,3,4,A\n\u010d,3,4,A\n");
    Path spec =
        Files.write(
            folder.resolve("w.spec"),
            "--where subject=\u00e8\r\n".getBytes(StandardCharsets.ISO_8859_1));
    Run run = Run.ok("index", data, "--spec", spec);
    assertThat(run.column("subject")).containsExactly("\u00e8");
    assertThat(run.err()).contains("w.spec: the text is not UTF-8");
    Files.writeString(data, Files.readString(data), Charset.forName("UTF-16"));
    assertThat(Run.ok("index --encoding windows-1250", data, "--spec", spec).column("subject"))
        .containsExactly("\u010d");
    assertThat(Run.of("index", data, "--spec", folder).err())
        .contains("cannot be read")
        .doesNotContain("exist");
  }

  @Test
  void aLargeZTreeFileIsRefusedAtItsLimit() throws IOException {
    Path data =
        file("big.xls", SESSION + ("S\t1\tcontracts\t" + "1\t".repeat(500) + "\n").repeat(67_000));
    assertThat(Run.of("index", data).err()).contains("limit of 64 MB");
  }

  @Test
  void aLargePoolCostsNothing() {
    assertThat(
            Run.ok(
                    "simulate --model ev --subjects 1000 --problems 1 --pool 10000000 --repetitions"
                        + " 1")
                .rows())
        .hasSize(1000);
  }

  @Test
  void predictSaysThatItRefitsWithinLevels() {
    assertThat(
            Run.ok("predict instances/simulated-conditions.csv --model side --by condition").err())
        .contains("afresh within each level");
  }

  @Test
  void aFailureNamesItsOwnCause() {
    assertThat(
            Main.explain(
                new ExceptionInInitializerError(new IllegalStateException("no precision"))))
        .contains("no precision")
        .doesNotContain("font");
    assertThat(Main.explain(new NoSuchMethodError("mine"))).contains("mine").doesNotContain("font");
    assertThat(Main.explain(new InternalError(new RuntimeException("Fontconfig head is null"))))
        .contains("fontconfig package");
    assertThat(Main.explain(new OutOfMemoryError("Java heap space"))).contains("-Xmx");
    assertThat(Main.explain(new OutOfMemoryError("unable to create native thread")))
        .contains("native thread")
        .doesNotContain("-Xmx");
  }

  @Test
  void everyConditionOfASwapMustHold() throws IOException {
    Path data =
        file(
            "s.csv",
            "subject,left,right,choice,x,y\na,1,2,A,1,1\nb,1,2,A,1,0\nc,1,2,A,0,1\nd,1,2,A,0,0\n");
    assertThat(Run.ok("export --as choices --swap-where x=1 --swap-where y=1", data).column("left"))
        .containsExactly("2", "1", "1", "1");
  }
}
