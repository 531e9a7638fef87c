package mrci.study.validity;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import mrci.choice.Chances;
import mrci.choice.Subject;
import mrci.inference.NullDistribution;
import mrci.inference.NullModel;
import mrci.inference.NullModels;
import mrci.inference.Sample;
import mrci.inference.Statistic;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Rejections;
import mrci.study.SizeCheck;
import mrci.study.Study;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * How often each test rejects under one known truth, on a study's own menus.
 *
 * @param truth how the datasets arose
 * @param tests the null models, each fitted afresh to every dataset
 * @param rejections their p-values
 * @param design the size of the simulation
 */
public record Calibration(
    Scenario truth, List<NullModel> tests, Rejections rejections, SizeCheck.Design design) {
  /** The datasets for each subject, unless the user gives another number. */
  public static final int DEFAULT_DATASETS = 25;

  /**
   * The side terms. At 0.5, a coin falls on the first of two options 62% of the time, and at -1.5,
   * 18%.
   */
  private static final List<Double> SIDES = List.of(0.0, 0.5, -1.5);

  private static final List<String> TESTS =
      List.of(
          "permutation",
          "permutation-problems",
          "cpt",
          "cpt-block",
          "cpt-clustered",
          NullModels.UTILITY);
  private static final List<String> CPT_TESTS = List.of("cpt", "cpt-clustered");

  // The power of the utility test rests on about this many rule followers, with this many draws
  // each.
  private static final int FOLLOWERS = 200;
  private static final int FOLLOWER_DRAWS = 99;

  // Each follower takes four fits. So where all of them would face more menus than this, there are
  // fewer.
  private static final double FOLLOWERS_MENUS = 100_000;
  private static final int FEWEST_FOLLOWERS = 30;

  /**
   * A known truth.
   *
   * @param source whose chances the choices follow
   * @param clustered whether each problem has a lasting shock
   * @param side what is added to the log-odds of the first option
   */
  public record Scenario(Source source, boolean clustered, double side) {
    /** Whether a null model's hypothesis holds. */
    public boolean satisfies(NullModel test) {
      if (test.models().size() > 1) {
        return source.isAmongRivals();
      }
      boolean allowed =
          !clustered || (test.safeguard().isEmpty() && !test.name().equals("cpt-block"));
      return allowed
          && (test.fitted().isPresent()
              ? side == 0 && source.compareTo(Source.CPT) <= 0
              : source == Source.COIN);
    }

    /** 0.2.0's rows come first. */
    private boolean isLater() {
      return source.compareTo(Source.RRM) > 0 || side < 0;
    }
  }

  /**
   * Every test against every truth. Lasting shocks are at the ρ of the subject's CPT fit, and need
   * repeated problems.
   */
  public static Check<List<Calibration>> table(Study study, SizeCheck.Design design) {
    List<Scenario> truths = new ArrayList<>();
    for (Source source : Source.values()) {
      for (boolean clustered :
          study.data().repeatsProblems() ? List.of(false, true) : List.of(false)) {
        (source.isAmongRivals() ? SIDES : SIDES.subList(0, 1))
            .forEach(side -> truths.add(new Scenario(source, clustered, side)));
      }
    }
    truths.removeIf(truth -> truth.source() == Source.PROBIT && study.data().largestMenu() > 2);
    truths.sort(Comparator.comparing(Scenario::isLater));
    return Check.ofRows(
        "the calibration",
        objection(study, design, TESTS),
        () -> truths.stream().map(truth -> of(study, design, truth).analysis().get()).toList(),
        Calibration::status);
  }

  /** Every test against one truth. */
  public static Check<Calibration> of(Study study, SizeCheck.Design design, Scenario truth) {
    return new Check<>(
        "the calibration",
        objection(study, design, TESTS),
        () -> simulate(study, design, truth, TESTS, "cpt-clustered"),
        Calibration::status);
  }

  /** The plain and the clustered CPT test, where clustered CPT is true. */
  public static Check<Calibration> clusteredSize(Study study, SizeCheck.Design design) {
    return new Check<>(
        "the size check with clustered truth",
        objection(study, design, CPT_TESTS)
            .or(() -> Check.when(!study.data().repeatsProblems(), "no problem is repeated")),
        () ->
            simulate(study, design, new Scenario(Source.CPT, true, 0), CPT_TESTS, "cpt-clustered"),
        Calibration::status);
  }

  /**
   * The power of the {@code utility} test against rule followers, each with the menus and the ρ of
   * a real subject.
   */
  public static Check<Calibration> utilityPower(Study study) {
    double menus = Sample.of(study.data().subjects(), subject -> subject.menus().size()).mean();
    int followers = (int) Math.max(FEWEST_FOLLOWERS, Math.min(FOLLOWERS, FOLLOWERS_MENUS / menus));
    int subjects = Math.min(followers, study.data().subjects().size());
    SizeCheck.Design design =
        new SizeCheck.Design(
            subjects, Math.round((float) followers / subjects), FOLLOWER_DRAWS, Statistic.EXCESS);
    List<String> tests = List.of(NullModels.UTILITY);
    return new Check<>(
        "the power of the utility test",
        objection(study, design, tests),
        () -> simulate(study, design, new Scenario(Source.RRM, true, 0), tests, NullModels.UTILITY),
        Calibration::status);
  }

  /** The worst status among the values. */
  public Status status() {
    return rejections.status();
  }

  /** The number of simulated datasets. */
  public int datasets() {
    return rejections.subjects().size() * design.datasets();
  }

  private static Optional<String> objection(
      Study study, SizeCheck.Design design, List<String> tests) {
    return tests.stream()
        .flatMap(
            name -> study.objection(study.nullModels().named(name), design.statistic()).stream())
        .findFirst();
  }

  /** Lasting shocks are at the subject's ρ under the null model {@code noise}. */
  private static Calibration simulate(
      Study study, SizeCheck.Design design, Scenario truth, List<String> tests, String noise) {
    NullModel clustered = study.nullModels().named(noise);
    List<NullModel> models = tests.stream().map(study.nullModels()::named).toList();
    return new Calibration(
        truth,
        models,
        Rejections.simulate(
            study,
            design,
            models,
            "truth "
                + truth.source()
                + truth.clustered()
                + (truth.side() < 0 ? "negative" : truth.side() > 0),
            subject -> {
              double rho = truth.clustered() ? clustered.distribution(subject).rho() : 0;
              Function<UniformRandomProvider, Chances> chances =
                  truth.source().chances(study, subject);
              return random ->
                  NullDistribution.of(
                          subject, withSide(subject, chances.apply(random), truth.side()))
                      .clustered(rho)
                      .subjects()
                      .apply(random);
            }),
        design);
  }

  static Chances withSide(Subject subject, Chances chances, double side) {
    return side == 0
        ? chances
        : Chances.of(
            subject.menus(),
            menu -> {
              double[] odds = chances.at(menu);
              odds[0] *= StrictMath.exp(side);
              return MathArrays.normalizeArray(odds, 1);
            });
  }
}
