package mrci.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mrci.choice.Lottery;
import mrci.choice.Menu;
import mrci.random.Seeds;
import mrci.testing.Fixtures;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/**
 * Nothing that is estimated may depend on what subjects and problems are called, or on the order of
 * the rows.
 */
class NamesTest {
  private static final Pattern NAMES = Pattern.compile("subject|problem");

  /** Simulated people on overlapping sets of problems, some of which are shown both ways round. */
  private static List<String[]> rows(Random random) {
    List<Menu> menus = Fixtures.simulated(1, random.nextBoolean() ? 14 : 130, 1).menus();
    List<String[]> rows = new ArrayList<>();
    for (int subject = 0; subject < 11; subject++) {
      double lean = random.nextDouble();
      for (int trial = 0; trial < 30; trial++) {
        // Two names stand for the first problem's lotteries.
        int problem = random.nextInt(menus.size() + 1);
        Menu menu = menus.get(problem % menus.size());
        List<Lottery> shown = (random.nextInt(4) == 0 ? menu.reversed() : menu).offered();
        boolean left =
            random.nextDouble() < lean
                ? shown.get(0).payoff(0) > shown.get(1).payoff(0)
                : random.nextBoolean();
        rows.add(
            new String[] {
              "s" + subject,
              "p" + problem,
              shown.get(0) + "," + shown.get(1) + (left ? ",left" : ",right")
            });
      }
    }
    return rows;
  }

  private static Path write(List<String[]> rows, UnaryOperator<String> name) throws IOException {
    return Files.writeString(
        Files.createTempFile("names", ".csv"),
        rows.stream()
            .map(row -> name.apply(row[0]) + "," + name.apply(row[1]) + "," + row[2])
            .collect(Collectors.joining("\n", "subject,problem,left,right,choice\n", "\n")));
  }

  /**
   * Each row without its names, and with its numbers to six places, which is as far as a search for
   * weights goes.
   */
  private static List<String> figures(String command, Path file) {
    return Run.ok(command, file).rows().stream()
        .map(
            row ->
                row.entrySet().stream()
                    .filter(cell -> !NAMES.matcher(cell.getKey()).matches())
                    .map(
                        cell ->
                            cell.getValue().matches("-?[0-9]\\.[0-9E-]+")
                                ? String.valueOf(
                                    Math.round(1e6 * Double.parseDouble(cell.getValue()) + 0.123))
                                : cell.getValue())
                    .toList()
                    .toString())
        .sorted()
        .toList();
  }

  @Property(tries = 3, seed = "1", edgeCases = EdgeCasesMode.NONE)
  void renamingAndShufflingChangeNoFigure(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    List<String[]> rows = rows(random);
    Path named = write(rows, name -> name);
    Collections.shuffle(rows, random);
    Path renamed = write(rows, name -> "x" + Long.toHexString(Seeds.derive(seed, name)));
    try {
      for (String command :
          List.of(
              "mixture",
              "problems",
              "predict --model side,cpt,rrm-shrunk,utility-average,rules-average")) {
        assertThat(figures(command, renamed)).as(command).isEqualTo(figures(command, named));
      }
    } finally {
      Files.delete(named);
      Files.delete(renamed);
    }
  }
}
