package mrci.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mrci.choice.Chances;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.inference.draw.BlockSampler;
import mrci.inference.draw.CellGroups;
import mrci.inference.draw.ChoiceSampler;
import mrci.inference.draw.LastingShocks;
import mrci.inference.draw.PermutationSampler;
import mrci.inference.draw.ProblemShuffle;
import mrci.inference.draw.Sampler;
import mrci.model.Baseline;
import mrci.model.noise.ProblemCells;
import mrci.rule.Library;
import mrci.solver.RuleSet;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;

/** How a null model generates synthetic choices at one subject's menus. */
public final class NullDistribution {
  private final Subject subject;
  private final Function<Library, Sampler> samplers;

  /** The expected number of choices at which each rule is active. */
  private final Function<Library, double[]> coverage;

  /** The chances of the options, where they and ρ say everything. */
  private final @Nullable Chances chances;

  private final double rho;

  private NullDistribution(
      Subject subject,
      Function<Library, Sampler> samplers,
      Function<Library, double[]> coverage,
      @Nullable Chances chances,
      double rho) {
    this.subject = subject;
    this.samplers = samplers;
    this.coverage = coverage;
    this.chances = chances;
    this.rho = rho;
  }

  private static NullDistribution of(Subject subject, Chances chances, double rho) {
    if (!chances.fit(subject)) {
      throw new IllegalArgumentException(
          "Subject " + subject.id() + " needs one chance for each option of each menu");
    }
    return new NullDistribution(
        subject,
        library -> sampler(library, subject, chances, rho),
        library -> coverage(library, subject, chances),
        chances,
        rho);
  }

  private static ChoiceSampler sampler(
      Library library, Subject subject, Chances chances, double rho) {
    return new ChoiceSampler(
        new LastingShocks(subject, chances, Double.isNaN(rho) ? 0 : rho),
        new CellGroups(library, subject));
  }

  /**
   * Independent choices, given the chance of left at each of the subject's menus, all of two
   * options.
   */
  public static NullDistribution independent(Subject subject, List<Double> leftProbabilities) {
    return of(subject, checked(subject, leftProbabilities));
  }

  /**
   * Independent choices, given the chance of each option.
   *
   * @since 0.3.0
   */
  public static NullDistribution of(Subject subject, Chances chances) {
    return of(subject, chances, Double.NaN);
  }

  /** As {@link #independent}, on a resample of the subject's problems with replacement. */
  public static NullDistribution resampledProblems(
      Subject subject, List<Double> leftProbabilities) {
    return resampled(subject, checked(subject, leftProbabilities));
  }

  static NullDistribution resampled(Subject subject, Chances chances) {
    return new NullDistribution(
        subject,
        library -> new BlockSampler(subject, sampler(library, subject, chances, 0)),
        library -> coverage(library, subject, chances),
        null,
        Double.NaN);
  }

  /** The subject's own choices, by position, shuffled among menus of the same size. */
  public static NullDistribution permutation(Subject subject) {
    return new NullDistribution(
        subject,
        library -> new PermutationSampler(subject, new CellGroups(library, subject)),
        library ->
            coverage(
                library,
                subject,
                Baseline.SIDE.on(subject.menus(), library).fit(subject).chances()),
        null,
        Double.NaN);
  }

  /**
   * The subject's own counts, with the rules' recommendations shuffled among problems of the same
   * size.
   *
   * @since 0.2.0
   */
  public static NullDistribution problemPermutation(Subject subject) {
    return new NullDistribution(
        subject,
        library -> new ProblemShuffle(library, subject).sampler(library.rules()),
        library -> new ProblemShuffle(library, subject).expectedCoverage(library.rules().size()),
        null,
        Double.NaN);
  }

  /**
   * These chances with one lasting shock for each problem, at the subject's maximum-likelihood ρ.
   *
   * @throws IllegalStateException unless this distribution has {@link #chances}
   * @since 0.2.0
   */
  public NullDistribution clustered() {
    return clustered(new ProblemCells(subject, requireChances()).rho());
  }

  /**
   * The same at a given ρ, from 0 to 0.98.
   *
   * @since 0.2.0
   */
  public NullDistribution clustered(double correlation) {
    if (!(correlation >= 0 && correlation <= ProblemCells.MAX_RHO)) {
      throw new InputException(
          "The clustering is "
              + correlation
              + ", and must be from 0 to "
              + ProblemCells.MAX_RHO
              + ".");
    }
    return of(subject, requireChances(), correlation);
  }

  /**
   * The ρ of a clustered distribution; otherwise NaN.
   *
   * @since 0.2.0
   */
  public double rho() {
    return rho;
  }

  /**
   * The chance of left at each menu, if this distribution is {@link #independent} or its clustered
   * form.
   *
   * @since 0.2.0
   */
  public Optional<List<Double>> leftProbabilities() {
    return chances()
        .filter(all -> subject.menus().stream().allMatch(menu -> menu.size() == 2))
        .map(Chances::left);
  }

  /**
   * The same for menus of any size.
   *
   * @since 0.3.0
   */
  public Optional<Chances> chances() {
    return Optional.ofNullable(chances);
  }

  /**
   * Makes synthetic subjects with the same id and menus, on one thread.
   *
   * @throws IllegalStateException unless this distribution has {@link #chances}
   * @since 0.2.0
   */
  public Function<UniformRandomProvider, Subject> subjects() {
    return new LastingShocks(subject, requireChances(), Double.isNaN(rho) ? 0 : rho)::draw;
  }

  /**
   * One synthetic subject with the same id and menus, who chooses independently with these chances
   * of left.
   */
  public static Subject redraw(
      Subject subject, List<Double> leftProbabilities, UniformRandomProvider random) {
    return independent(subject, leftProbabilities).subjects().apply(random);
  }

  private Chances requireChances() {
    if (chances == null) {
      throw new IllegalStateException(
          "This null model shuffles or resamples, and has no choice probabilities of its own");
    }
    return chances;
  }

  Subject subject() {
    return subject;
  }

  Sampler sampler(Library library) {
    return samplers.apply(library);
  }

  /** The frontier κ = K(c): each rule, widest first, takes all of its expected coverage. */
  double kappa(Library library) {
    double[] expected = coverage.apply(library);
    Arrays.sort(expected);
    double kappa = 0;
    double open = 1;
    for (int i = expected.length - 1; i >= 0; i--) {
      double share = Math.min(open, expected[i] / (double) subject.observations());
      kappa += share * share;
      open -= share;
    }
    return kappa;
  }

  private static double[] coverage(Library library, Subject subject, Chances chances) {
    double[] coverage = new double[library.rules().size()];
    for (int menu = 0; menu < subject.menus().size(); menu++) {
      double[] options = chances.at(menu);
      for (int option = 0; option < options.length; option++) {
        for (int rule : RuleSet.members(library.activeSet(subject.menus().get(menu), option))) {
          coverage[rule] += (double) subject.trials(menu) * options[option];
        }
      }
    }
    return coverage;
  }

  static Chances checked(Subject subject, List<Double> leftProbabilities) {
    if (leftProbabilities.size() != subject.menus().size()
        || subject.menus().stream().anyMatch(menu -> menu.size() != 2)
        || !leftProbabilities.stream().allMatch(left -> left >= 0 && left <= 1)) {
      throw new IllegalArgumentException(
          "Subject "
              + subject.id()
              + " needs menus of two options, and one chance from 0 to 1 for each");
    }
    return Chances.ofLeft(subject.menus(), leftProbabilities);
  }
}
