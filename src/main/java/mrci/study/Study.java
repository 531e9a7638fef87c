package mrci.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.inference.Attribution;
import mrci.inference.Indexer;
import mrci.inference.MonteCarloTest;
import mrci.inference.NullDistribution;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.inference.Statistic;
import mrci.inference.SubjectIndex;
import mrci.model.Baseline;
import mrci.model.ChoiceModel;
import mrci.model.Estimate;
import mrci.model.Fit;
import mrci.model.Fits;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.UtilityModel;
import mrci.random.Seeds;
import mrci.rule.Library;
import mrci.solver.Batch;
import mrci.solver.RuleSet;
import mrci.solver.Solver;
import mrci.solver.Status;
import org.jspecify.annotations.Nullable;

/**
 * A dataset with its library, solver and seed. Indices and fits are computed once and shared. For
 * one thread.
 */
public final class Study {
  /** With fewer subjects than this for each thread, the threads share one subject's draws. */
  private static final int SUBJECTS_FOR_A_THREAD = 4;

  private final Dataset data;
  private final Indexer indexer;
  private final Workers workers;
  private final Fits fits;
  private @Nullable NullModels nullModels;
  private @Nullable List<SubjectIndex> indices;

  /** Starts with nothing computed. */
  public Study(Dataset data, Indexer indexer, Workers workers) {
    this(data, indexer, workers, new Fits(indexer.library()));
  }

  private Study(Dataset data, Indexer indexer, Workers workers, Fits fits) {
    this.fits = fits;
    this.data = data;
    this.indexer = indexer;
    this.workers = workers;
  }

  /** The data. */
  public Dataset data() {
    return data;
  }

  /** The library, solver and seed. */
  public Indexer indexer() {
    return indexer;
  }

  /** What runs the jobs. */
  public Workers workers() {
    return workers;
  }

  /** The names of the library's rules. */
  public RuleSet rules() {
    return indexer.library().rules();
  }

  /** The built-in null models, which share this study's fits, and those that came with its data. */
  public NullModels nullModels() {
    if (nullModels == null) {
      nullModels = new NullModels(fits, indexer.seed()).including(data);
    }
    return nullModels;
  }

  /** The index of each subject. */
  public List<SubjectIndex> indices() {
    if (indices == null) {
      indices = workers.map("index", data.subjects(), indexer::index);
    }
    return indices;
  }

  /** The worst status among the indices. */
  public Status status() {
    return Status.ofAll(indices().stream().map(SubjectIndex::status));
  }

  /** Which rules matter for each subject. */
  public List<Attribution> attributions() {
    return workers.map("attribution", indices(), index -> Attribution.of(indexer, index));
  }

  /**
   * A model's fit to each subject.
   *
   * @deprecated Use {@link #fit}, which takes any model.
   */
  @Deprecated(since = "0.5.0")
  public List<Fit> fits(UtilityModel model) {
    return workers.map("fit " + model.label(), data.subjects(), subject -> fits.of(subject, model));
  }

  /** Why a null model does not suit these data, if it does not. */
  public Optional<String> objection(NullModel model, Statistic statistic) {
    MonteCarloTest test = new MonteCarloTest(indexer, 1, statistic);
    return data.subjects().stream()
        .flatMap(subject -> test.objection(subject, model).stream())
        .findFirst();
  }

  /** Refuses a null model that does not suit these data, with the reason. */
  public void requireSuitable(NullModel model, Statistic statistic) {
    MonteCarloTest test = new MonteCarloTest(indexer, 1, statistic);
    data.subjects().forEach(subject -> test.requireSuitable(subject, model));
  }

  /** Every subject against one null model. */
  public TestSeries test(NullModel model, int draws, Statistic statistic) {
    MonteCarloTest test = new MonteCarloTest(indexer, draws, statistic);
    String label = "test " + model.name();

    return new TestSeries(
        model.name(),
        model.statistic(statistic),
        data.subjects().size() >= SUBJECTS_FOR_A_THREAD * workers.threads()
                || draws <= Batch.CAPACITY
            ? workers.map(label, indices(), index -> test.run(index, model))
            : indices().stream()
                .map(
                    index ->
                        test.run(
                            index, model, (part, parts) -> workers.forEach(label, parts, part)))
                .toList(),
        Optional.of(model));
  }

  /**
   * The same data with another library or solver. Fits and BEAST's predictions are still shared.
   */
  public Study with(Library library, Solver solver) {
    Fits shared = fits.under(library);
    Study other = new Study(data, new Indexer(library, solver, indexer.seed()), workers, shared);
    other.nullModels = nullModels().with(shared);
    return other;
  }

  /**
   * Any model's fit to one subject.
   *
   * @since 0.2.0
   * @deprecated Use {@link #fit}, which takes any model.
   */
  @Deprecated(since = "0.5.0")
  public Estimate estimate(Subject subject, ChoiceModel model) {
    return fits.estimate(subject, model);
  }

  /**
   * A model's fit to one subject.
   *
   * @since 0.3.0
   */
  public Fitted fit(Subject subject, Model model) {
    return fits.fit(subject, model);
  }

  /**
   * The fits that this study shares.
   *
   * @since 0.3.0
   */
  public Fits fits() {
    return fits;
  }

  /**
   * Other subjects under the same library, solver and seed. Fits and BEAST's predictions are still
   * shared.
   *
   * @since 0.3.0
   */
  public Study withSubjects(List<Subject> others) {
    Study other = new Study(data.withSubjects(others), indexer, workers, fits);
    other.nullModels = nullModels();
    return other;
  }

  /**
   * What this study would be if everyone maximised utility: one draw from each subject's best
   * rival, on their own menus.
   *
   * @since 0.3.0
   */
  public Study twins() {
    return twins(nullModels().utility());
  }

  /**
   * What this study would be under a null model: one draw for each subject, on their own menus.
   *
   * @throws InputException if the model shuffles or resamples, and so has no chances
   * @since 0.5.0
   */
  public Study twins(NullModel model) {
    fitAhead(model.models());
    return withSubjects(
        workers.map(
            "twins",
            data.subjects(),
            subject -> {
              NullDistribution distribution = model.distribution(subject);
              if (distribution.chances().isEmpty()) {
                throw new InputException(
                    "The null model "
                        + model.name()
                        + " rearranges choices, and has no chances from which to draw twins. Name a"
                        + " utility model, or a column model:NAME.");
              }
              return distribution
                  .subjects()
                  .apply(Seeds.stream(indexer.seed(), subject.id(), "twin"));
            }));
  }

  /**
   * What this study would be if everyone chose at random.
   *
   * @since 0.3.0
   */
  public Study coins() {
    return withSubjects(
        workers.map(
            "coins",
            data.subjects(),
            subject ->
                NullDistribution.of(subject, fits.afresh(subject, Baseline.COIN).chances())
                    .subjects()
                    .apply(Seeds.stream(indexer.seed(), subject.id(), "coin"))));
  }

  /**
   * Why a model cannot be fitted to these data, if it cannot.
   *
   * @since 0.3.0
   */
  public Optional<String> objection(Model model) {
    if (data.kind() == Dataset.Kind.ACTIVE_SETS) {
      return Optional.of("a model needs menus, and an instance table holds none");
    }
    if (model.needsLotteries() && data.kind() != Dataset.Kind.LOTTERIES) {
      return Optional.of(
          "the model " + model.name() + " needs lotteries, and these data have none");
    }
    return data.subjects().stream()
        .flatMap(subject -> model.objection(subject.menus()).stream())
        .findFirst();
  }

  /**
   * Why the excess cannot be computed on rearranged choices, if it cannot.
   *
   * @since 0.3.0
   */
  public Optional<String> excessObjection() {
    return objection(nullModels().named(NullModels.PERMUTATION), Statistic.EXCESS);
  }

  /** A seeded sample of the subjects, or all of them if they are too few. */
  public List<Subject> sample(int size, String purpose) {
    List<Subject> ranked = new ArrayList<>(data.subjects());
    ranked.sort(
        Comparator.comparingLong(
            subject -> Seeds.derive(indexer.seed(), subject.id(), "sample", purpose)));
    return data.withSubjects(ranked.subList(0, Math.min(size, ranked.size()))).subjects();
  }

  /**
   * Fits some models side by side, where there are too few subjects to keep every thread busy.
   *
   * @since 0.4.0
   */
  public void fitAhead(List<Model> models) {
    List<Subject> subjects = data.subjects();
    if (subjects.size() < SUBJECTS_FOR_A_THREAD * workers.threads()) {
      workers.forEach(
          "fits",
          subjects.size() * models.size(),
          job -> fit(subjects.get(job / models.size()), models.get(job % models.size())));
    }
  }
}
