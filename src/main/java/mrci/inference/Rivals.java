package mrci.inference;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import mrci.choice.Subject;
import mrci.model.Fits;
import mrci.model.Fitted;
import mrci.model.Model;
import mrci.model.noise.ProblemCells;
import mrci.random.Seeds;

/**
 * The hypothesis that at least one of several models accounts for a subject. Each rival is fitted,
 * given a lasting shock for each problem, and tested on the excess. The p-value is the largest of
 * theirs, so the test keeps its level if any rival is true (Berger, 1982). It is conservative: a
 * low rate of rejection is no evidence against rules.
 *
 * <p>The best rival has the lowest AIC under the beta-binomial likelihood, at its own fit and ρ. It
 * gives this model's {@link #distribution}.
 *
 * @since 0.3.0
 */
public final class Rivals implements NullModel {

  private record Noise(Model model, double rho, double aic) {}

  private final String name;
  private final List<Model> models;
  private final Fits fits;

  /** The test, the twins and the power all need a subject's noise round each rival. */
  private final Map<Subject, List<Noise>> known = Collections.synchronizedMap(new WeakHashMap<>());

  Rivals(String name, List<Model> models, Fits fits) {
    if (models.isEmpty()) {
      throw new IllegalArgumentException("The null model " + name + " needs at least one rival");
    }
    this.name = name;
    this.models = List.copyOf(models);
    this.fits = fits;
  }

  @Override
  public List<Model> models() {
    return models;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String label() {
    return name.equals(NullModels.UTILITY) ? "Four utility models" : name;
  }

  @Override
  public String description() {
    return "whichever of its "
        + models.size()
        + " models is hardest to reject, each with a lasting shock for each problem";
  }

  @Override
  public Statistic statistic(Statistic asked) {
    return Statistic.EXCESS;
  }

  @Override
  public boolean needsLotteries() {
    return models.stream().anyMatch(Model::needsLotteries);
  }

  @Override
  public Optional<String> objection(Subject subject) {
    return models.stream().flatMap(model -> model.objection(subject.menus()).stream()).findFirst();
  }

  @Override
  public NullModel clustered() {
    return this;
  }

  @Override
  public NullDistribution distribution(Subject subject) {
    return hypotheses(subject).get(0).distribution();
  }

  /** A subject's twin: one draw from their best rival, on their own menus. */
  public Subject twin(Subject subject, long seed) {
    return distribution(subject).subjects().apply(Seeds.stream(seed, subject.id(), "twin"));
  }

  /** Best first. Rivals that tie keep their order. */
  @Override
  public List<Hypothesis> hypotheses(Subject subject) {
    List<Noise> ranked = known.get(subject);
    if (ranked == null) {
      ranked =
          models.stream()
              .map(model -> noise(subject, model))
              .sorted(Comparator.comparingLong(noise -> Math.round(noise.aic() * 1e6)))
              .toList();
      known.put(subject, ranked);
    }
    return ranked.stream()
        .map(
            noise ->
                new Hypothesis(
                    noise.model().name(),
                    NullDistribution.of(subject, fits.fit(subject, noise.model()).chances())
                        .clustered(noise.rho())))
        .toList();
  }

  private Noise noise(Subject subject, Model model) {
    Fitted fit = fits.fit(subject, model);
    ProblemCells cells = new ProblemCells(subject, fit.chances());
    double rho = cells.rho();
    return new Noise(model, rho, 2 * (fit.freeParameters() - cells.logLikelihood(rho)));
  }
}
