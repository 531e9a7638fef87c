package mrci.inference;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.ObjIntConsumer;
import mrci.choice.InputException;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.rule.Library;

/**
 * The paper's test: are a subject's choices more concentrated than a null model's, on the same
 * menus?
 *
 * <p>The draws depend on the seed, the subject's id and the null model's name, and on nothing else.
 * Memory does not grow with their number.
 *
 * @param indexer the library, solver and seed
 * @param draws the number of synthetic subjects, B
 * @param statistic what is compared
 */
public record MonteCarloTest(Indexer indexer, int draws, Statistic statistic) {
  /** The paper's number of draws. */
  public static final int DEFAULT_DRAWS = 500;

  /** Each part of a test prepares a sampler of its own, so the parts are few. */
  private static final int MAX_PARTS = 16;

  /** Needs at least one draw. */
  public MonteCarloTest {
    if (draws < 1) {
      throw new InputException("The number of draws is " + draws + ", and must be at least 1.");
    }
  }

  /** The paper's test: 500 draws of the raw MRCI. */
  public MonteCarloTest(Indexer indexer) {
    this(indexer, DEFAULT_DRAWS, Statistic.RAW);
  }

  /** Why a subject cannot be tested against a null model, if that is so. */
  public Optional<String> objection(Subject subject, NullModel model) {
    if (subject.observations() > Integer.MAX_VALUE) {
      return Optional.of(
          "subject " + subject.id() + " has more than " + Integer.MAX_VALUE + " choices");
    }
    if (subject.menus().stream().allMatch(menu -> menu.size() < 2)) {
      return Optional.of(
          "a test redraws choices from menus of two or more options, and an instance table holds no"
              + " menus");
    }
    Library library = indexer.library();
    long[] sets = library.activeSets(subject);
    int cell = 0;
    for (Menu menu : subject.menus()) {
      if (model.needsLotteries() && menu.offered().isEmpty()) {
        return Optional.of(
            "it is a model of lottery choice, and these data have no lotteries (the permutation"
                + " test needs none)");
      }
      for (int option = 0; option < menu.size(); option++) {
        long active = sets[cell++];
        if (active == 0) {
          return Optional.of(
              "a draw may choose "
                  + menu.options().get(option)
                  + " in "
                  + menu
                  + ", which no rule covers (add the attention rules to --rules)");
        }
        if (model.statistic(statistic) == Statistic.EXCESS
            && (active & library.rules().attention()) == 0) {
          return Optional.of("the excess needs a floor, and so all the attention rules in --rules");
        }
      }
    }
    return model.objection(subject);
  }

  /** Refuses a subject who cannot be tested against a null model, with the reason. */
  public void requireSuitable(Subject subject, NullModel model) {
    objection(subject, model)
        .ifPresent(
            reason -> {
              throw new InputException(
                  "The null model " + model.name() + " does not suit these data: " + reason + ".");
            });
  }

  /** Tests one subject. */
  public TestResult run(Subject subject, NullModel model) {
    return run(indexer.index(subject), model);
  }

  /** Tests a subject whose index, from this test's indexer, is already known. */
  public TestResult run(SubjectIndex observed, NullModel model) {
    return described(observed, model, synthetic -> synthetic.run(0, 1));
  }

  /**
   * The same result, with the draws in parts that may run at the same time.
   *
   * @param loop runs a job for each number below a count, and returns when all have ended
   * @since 0.2.0
   */
  public TestResult run(SubjectIndex observed, NullModel model, ObjIntConsumer<IntConsumer> loop) {
    return described(
        observed,
        model,
        synthetic -> {
          int parts = Math.min(MAX_PARTS, synthetic.batches());
          loop.accept(part -> synthetic.run(part, parts), parts);
        });
  }

  /**
   * The same p-value sooner, without the description of the null: its means and kappa are NaN.
   *
   * @since 0.2.0
   */
  public TestResult decide(Subject subject, NullModel model) {
    requireSuitable(subject, model);
    return test(indexer.index(subject), model, synthetic -> synthetic.run(0, 1), false);
  }

  /**
   * This test with another root for its random streams.
   *
   * @since 0.3.0
   */
  public MonteCarloTest withSeed(long seed) {
    return new MonteCarloTest(
        new Indexer(indexer.library(), indexer.solver(), seed), draws, statistic);
  }

  private TestResult described(SubjectIndex observed, NullModel model, Consumer<Draws> drawing) {
    indexer.requireOwn(observed);
    requireSuitable(observed.subject(), model);
    return test(observed, model, drawing, true);
  }

  private TestResult test(
      SubjectIndex observed, NullModel model, Consumer<Draws> drawing, boolean described) {
    MonteCarloTest test = new MonteCarloTest(indexer, draws, model.statistic(statistic));
    List<NullModel.Hypothesis> ranked = model.hypotheses(observed.subject());
    List<Draws> each = new ArrayList<>();
    for (int i = 0; i < ranked.size() && (i == 0 || !each.get(0).reachedAll()); i++) {
      NullModel.Hypothesis rival = ranked.get(i);
      // Each rival has the draws of its own clustered test.

      each.add(
          new Draws(
              test,
              observed,
              rival.model().isEmpty() ? model.name() : rival.model() + ClusteredNull.SUFFIX,
              rival.distribution(),
              described && i == 0));
      drawing.accept(each.get(i));
      each.get(0).keepLarger(each.get(i));
    }
    return each.get(0).result(model.name(), ranked.get(0).model());
  }
}
