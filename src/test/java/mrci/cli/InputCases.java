package mrci.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** For each input option, files and options that say the same as a plain table written by hand. */
final class InputCases {
  /**
   * {@code options} are the ones under test, each of which is needed; {@code plain} has the rows of
   * an export.
   */
  record Case(String data, String lookup, String options, String plain) {}

  private static final String ONE = "a,,1,2,left,1";
  private static final String TABLE = "subject,left,right,choice\n";
  private static final String PROBLEMS = "problem,left,right\n1,1,2\n2,3,4\n";
  private static final String BOTH = "a,1,1,2,left,1 a,2,3,4,right,1";
  private static final String CPC =
      """
      SubjID,GameID,Ha,pHa,La,LotShapeA,LotNumA,Hb,pHb,Lb,LotShapeB,LotNumB,Amb,Corr,Button,B,Feedback
      a,7,1,1,1,-,1,4,1,4,Symm,3,0,0,L,1,0
      """;

  static final List<Case> ALL =
      List.of(
          new Case(
              "id,x,y,c,n,q\na,1,2,s,3,7\n",
              "",
              "--subject-column=id --left=x --right=y --choice-column=c --left-value=s"
                  + " --right-value=r --count-column=n --problem-column=q",
              "a,7,1,2,left,3"),
          new Case(TABLE + "a,1,2,A\nb,1,2,A\n", "", "--where=subject=a", ONE),
          new Case(CPC, "", "--keep-no-feedback --ignore-shapes --screen-sides", "a,7,4,1,left,1"),
          new Case("subject,choice\na,car\n", "", "--options=bus|car", "a,,bus|car,car,1"),
          new Case(TABLE + "a,1.000,2,A\n", "", "--decimal=comma", "a,,1000,2,left,1"),
          new Case(TABLE + "\u00e8,1,2,A\n", "", "--encoding=windows-1250", "\u010d,,1,2,left,1"),
          new Case(
              TABLE + "a,0.30000000000000004,2,A\n",
              "",
              "--exact-digits",
              "a,,0.30000000000000004,2,left,1"),
          new Case(
              "a,1,2,A\n",
              "",
              "--no-header --subject-column=#1 --left=#2 --right=#3 --choice-column=#4",
              ONE),
          new Case(
              TABLE + TABLE.replace("left,right", "right,left") + "a,2,1,A\n",
              "",
              "--header-row=2",
              ONE),
          new Case(TABLE + "a-1,1,2,A\n", "", "--subject-pattern=(.)-", ONE),
          new Case(
              "subject,item,choice\na,1,A\na,2,B\n",
              PROBLEMS,
              "--problem-file=LOOKUP --join=item=problem",
              BOTH),
          new Case(
              "subject,q1,q2\na,A,B\n", PROBLEMS, "--problem-file=LOOKUP --wide-problems=q*", BOTH),
          new Case(
              "problem,s_a\n1,A\n2,B\n",
              PROBLEMS,
              "--problem-file=LOOKUP --wide-subjects=s_*",
              BOTH),
          new Case("subject,at\na,2\n", PROBLEMS, "--problem-file=LOOKUP --switch-column=at", BOTH),
          new Case(
              "subject,left,right,l,r\na,1,2,1,0\n", "", "--left-count=l --right-count=r", ONE),
          new Case(TABLE + "a,2,1,B\n", "", "--swap-where=subject=a", ONE),
          new Case(TABLE + "a,-1,-2,A\n", "", "--negate-where=subject=a", ONE),
          new Case(
              "subject,x,y,z,px,py,pz,choice\na,1,2,3,30,10,20,A\n",
              "",
              "--lottery=x --lottery=y --lottery=z --position-columns=px,py,pz",
              "a,,2,3,1,3,1"),
          new Case("subject,left,right,choice,x,y\na,1,2,B,B,A\n", "", "--choice-names=x,y", ONE),
          new Case(
              TABLE + "a,1,2,A\nb,1,2,A\n",
              "arm,id\nx,a\ny,b\n",
              "--subject-file=LOOKUP --subject-key=id --where=arm=x",
              ONE),
          new Case(
              "s\t1\tmine\tPeriod\tSubject\tleft\tright\tchoice\ns\t1\tmine\t1\ta\t1\t2\tA\n",
              "",
              "--table=mine",
              ONE),
          new Case(TABLE + "a,1,2,A\nb,1,2,A\n", "--where subject=a", "--spec=LOOKUP", ONE),
          new Case(TABLE + "a,2,1,A\n", "", "--swap-where=subject=a --choice-is=position", ONE),
          new Case(
              "subject,x,y,z,choice\na,p,q,none,1\n",
              "name,lottery\np,1\nq,2\n",
              "--lottery-file=LOOKUP --lottery-names=x,y,z --no-lottery=none",
              ONE),
          new Case(
              "BOOK",
              "",
              "--sheet=answers --problem-file=DATA --problem-sheet=problems --subject-file=DATA"
                  + " --subject-sheet=people --where=arm=x",
              BOTH));

  private InputCases() {}

  /** A workbook in which no sheet that is needed comes first. */
  static void writeBook(Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file);
        Workbook book = new Workbook(out, "test", "1.0")) {
      for (String text :
          List.of(
              "decoy\nsubject,problem,left,right,arm,choice\na,1,8,9,y,B",
              "answers\nsubject,problem,choice\na,1,A\na,2,B\nb,1,A",
              "problems\n" + PROBLEMS,
              "people\nid,arm\na,x\nb,y")) {
        List<String> lines = text.lines().toList();
        Worksheet sheet = book.newWorksheet(lines.get(0));
        for (int row = 1; row < lines.size(); row++) {
          String[] cells = lines.get(row).split(",", -1);
          for (int column = 0; column < cells.length; column++) {
            sheet.value(row - 1, column, cells[column]);
          }
        }
      }
    }
  }
}
