package mrci.testing;

import java.util.Map;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.inference.Indexer;
import mrci.input.LotteryNotation;
import mrci.rule.Library;
import mrci.solver.catalog.Solvers;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.study.Workers;

/** Short ways to make menus and studies. */
public final class Fixtures {
  private Fixtures() {}

  public static Menu menu(String left, String right) {
    return Menu.of(LotteryNotation.parse(left), LotteryNotation.parse(right));
  }

  public static Study study(Dataset data) {
    return new Study(data, new Indexer(Library.of(data), Solvers.exact()), Workers.allCores());
  }

  public static Dataset simulated(int subjects, int problems, int repetitions) {
    return new Simulation(subjects, problems, problems, repetitions, 1)
        .run(Simulation.randomRule(Map.of()));
  }
}
