package mrci.study.validity;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import mrci.choice.Subject;
import mrci.inference.Clustering;
import mrci.inference.NullDistribution;
import mrci.inference.NullModel;
import mrci.model.Estimate;
import mrci.model.UtilityModel;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Rejections;
import mrci.study.Simulation;
import mrci.study.SizeCheck;
import mrci.study.Study;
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
  /** Side bias adds this to the log-odds of left: a coin then falls left 62% of the time. */
  public static final double SIDE_BIAS = 0.5;

  private static final List<String> TESTS =
      List.of("permutation", "permutation-problems", "cpt", "cpt-block", "cpt-clustered");
  private static final List<String> CPT_TESTS = List.of("cpt", "cpt-clustered");

  /** Whose chances the choices follow. */
  public enum Source {
    /** Even chances, whatever the lotteries. */
    COIN,
    /** The subject's CPT fit. */
    CPT,
    /** The Random Rule Model, with new weights for each dataset. */
    RRM
  }

  /**
   * A known truth.
   *
   * @param source whose chances the choices follow
   * @param clustered whether each problem has a lasting shock, at the ρ of the subject's CPT fit
   * @param biased whether there is a bias to the left
   */
  public record Scenario(Source source, boolean clustered, boolean biased) {
    /** Whether a null model's hypothesis holds. */
    public boolean satisfies(NullModel test) {
      boolean allowed =
          !clustered || (test.safeguard().isEmpty() && !test.name().equals("cpt-block"));
      return allowed
          && source != Source.RRM
          && (test.fitted().isPresent() ? !biased : source == Source.COIN);
    }
  }

  /** Every test against every truth. Without repeated problems, no truth is clustered. */
  public static Check<List<Calibration>> table(Study study, SizeCheck.Design design) {
    return Check.ofRows(
        "the calibration",
        objection(study, design, TESTS),
        () -> {
          List<Calibration> rows = new ArrayList<>();
          for (Source source : Source.values()) {
            for (boolean clustered :
                study.data().repeatsProblems() ? List.of(false, true) : List.of(false)) {
              for (boolean biased : source == Source.RRM ? List.of(false) : List.of(false, true)) {
                rows.add(simulate(study, design, new Scenario(source, clustered, biased), TESTS));
              }
            }
          }
          return rows;
        },
        Calibration::status);
  }

  /** The plain and the clustered CPT test, where clustered CPT is true. */
  public static Check<Calibration> clusteredSize(Study study, SizeCheck.Design design) {
    return new Check<>(
        "the size check with clustered truth",
        objection(study, design, CPT_TESTS)
            .or(() -> Check.when(!study.data().repeatsProblems(), "no problem is repeated")),
        () -> simulate(study, design, new Scenario(Source.CPT, true, false), CPT_TESTS),
        Calibration::status);
  }

  /** The worst status among the values. */
  public Status status() {
    return rejections.status();
  }

  private static Optional<String> objection(
      Study study, SizeCheck.Design design, List<String> tests) {
    return tests.stream()
        .flatMap(
            name -> study.objection(study.nullModels().named(name), design.statistic()).stream())
        .findFirst();
  }

  private static Calibration simulate(
      Study study, SizeCheck.Design design, Scenario truth, List<String> tests) {
    Simulation.Behaviour randomRule = Simulation.randomRule(study.indexer().library(), Map.of());
    Function<Subject, Function<UniformRandomProvider, Subject>> datasets =
        subject -> {
          Estimate fit = study.estimate(subject, UtilityModel.CPT.model());
          double rho = truth.clustered() ? Clustering.of(fit).rho() : 0;
          Function<List<Double>, Function<UniformRandomProvider, Subject>> following =
              chances ->
                  NullDistribution.independent(
                          subject,
                          truth.biased()
                              ? chances.stream().map(Calibration::withBias).toList()
                              : chances)
                      .clustered(rho)
                      .subjects();
          return switch (truth.source()) {
            case COIN -> following.apply(Collections.nCopies(subject.menus().size(), 0.5));
            case CPT -> following.apply(fit.leftProbabilities());
            case RRM ->
                random ->
                    following
                        .apply(
                            subject.menus().stream()
                                .map(randomRule.leftProbability(random)::applyAsDouble)
                                .toList())
                        .apply(random);
          };
        };
    List<NullModel> models = tests.stream().map(study.nullModels()::named).toList();
    return new Calibration(
        truth,
        models,
        Rejections.simulate(
            study,
            design,
            models,
            "truth " + truth.source() + truth.clustered() + truth.biased(),
            datasets),
        design);
  }

  static double withBias(double chance) {
    double odds = chance * StrictMath.exp(SIDE_BIAS);
    return odds / (odds + (1 - chance));
  }
}
