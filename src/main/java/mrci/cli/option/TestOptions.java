package mrci.cli.option;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import mrci.choice.Dataset;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.inference.Statistic;
import mrci.input.Reading;
import mrci.study.Study;
import picocli.CommandLine.Option;

/** The options of the Monte Carlo tests. */
public final class TestOptions {
  @Option(
      names = "--null",
      order = 1,
      split = ",",
      paramLabel = "MODEL",
      completionCandidates = Names.class,
      description =
          "From ${COMPLETION-CANDIDATES}; or any model of 'mrci fit', or the NAME of a column"
              + " model:NAME, which may end in -clustered (default: utility; the paper's that suit"
              + " the data, with beast only for CPC files; tk92 where lotteries mix gains and"
              + " losses; your own; and where problems are repeated, permutation-problems and the"
              + " clustered forms of cpt and of your own).")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--draws",
      order = 2,
      paramLabel = "N",
      description = "Synthetic subjects in each test (default: ${DEFAULT-VALUE}).")
  @AtMost(100_000_000)
  private int draws = MonteCarloTest.DEFAULT_DRAWS;

  @Option(
      names = "--statistic",
      order = 3,
      paramLabel = "raw|excess",
      description =
          "Test the MRCI, or the MRCI minus its floor. The utility test always takes the excess"
              + " (default: raw).")
  private Statistic statistic = Statistic.RAW;

  public int draws() {

    return draws;
  }

  public Statistic statistic() {
    return statistic;
  }

  /**
   * The models that were named, which must all suit the data; or else the default ones, which may
   * not.
   */
  public List<NullModel> models(Study study, Reading reading, Consumer<String> notes) {
    if (names.isEmpty()) {
      if (!reading.isCpc() && study.data().kind() == Dataset.Kind.LOTTERIES) {
        notes.accept(
            "Not run: the beast test. Reason: its parameters were calibrated on the CPC payoffs and"
                + " feedback (name it in --null to run it all the same).");
      }
      return study.nullModels().all().stream()
          .filter(model -> model.isRoutineFor(study.data()))
          .filter(model -> reading.isCpc() || !model.name().equals(NullModels.BEAST))
          .toList();
    }
    List<NullModel> models = names.stream().map(study.nullModels()::named).distinct().toList();
    models.forEach(model -> study.requireSuitable(model, statistic));
    return models;
  }

  /** The names of the null models, for help and completion. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return new NullModels().all().stream().map(NullModel::name).iterator();
    }
  }
}
