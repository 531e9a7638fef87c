package mrci.study.findings;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Menu;
import mrci.inference.Sample;
import mrci.solver.Status;
import mrci.study.Check;
import mrci.study.Study;
import mrci.study.prediction.Prediction;

/**
 * How people chose at each problem, and what it does to the study's mean excess. All of it
 * describes, and none of it tests.
 *
 * @param rows one for each problem
 * @param parts the mean excess on some sets of problems
 * @param status the worst status among the values
 * @since 0.4.0
 */
public record ProblemEffects(List<Row> rows, Map<Part, PartExcess> parts, Status status) {
  /** Where the average problem has fewer subjects, a single problem's figures are mostly noise. */
  private static final int SHARED_BY = 5;

  /** The heaviest problems are this share of all. */
  private static final double FEW = 0.1;

  /** The dominance problems are few if they are at most this share. */
  private static final double FEW_WITH_DOMINANCE = 0.25;

  /**
   * One problem.
   *
   * @param name its name
   * @param menu its lotteries, in one of the orders in which they were shown
   * @param subjects the number who faced it
   * @param choices the number of their choices
   * @param shares the share that went to each of that menu's options
   * @param utility the shares that utility predicted while the problem was held out; NaN without
   *     them
   * @param rules those that the rules predicted
   * @param excessWithout the study's mean excess without it, over the subjects who have other
   *     problems
   */
  public record Row(
      String name,
      Menu menu,
      int subjects,
      long choices,
      List<Double> shares,
      List<Double> utility,
      List<Double> rules,
      double excessWithout) {
    /** The share of the choices that would have to move to match what utility predicted. */
    public double utilityMiss() {
      return IntStream.range(0, shares.size())
              .mapToDouble(option -> Math.abs(shares.get(option) - utility.get(option)))
              .sum()
          / 2;
    }
  }

  /** A set of problems. */
  public enum Part {
    /** Every problem. */
    ALL,
    /** Those without losses. */
    GAIN,
    /** Those without gains. */
    LOSS,
    /** Those with both. */
    MIXED,
    /** Those in which no lottery dominates another. */
    WITHOUT_DOMINANCE,
    /** All but the tenth that raise the mean excess most. */
    WITHOUT_HEAVIEST
  }

  /**
   * The excess on a set of problems.
   *
   * @param problems their number
   * @param excess that of each subject who faced any of them
   */
  public record PartExcess(int problems, Sample excess) {}

  /**
   * The problems of a study. {@code prediction} has the {@code Averaged} models, for some or all of
   * its subjects.
   */
  public static Check<ProblemEffects> of(Study study, Optional<Prediction> prediction) {
    return new Check<>(
        "the analysis of problems",
        Check.when(
                study.data().kind() == Dataset.Kind.ACTIVE_SETS,
                "an instance table holds no problems")
            .or(
                () ->
                    Check.when(
                        study.data().subjects().stream()
                            .anyMatch(subject -> subject.observations() > Integer.MAX_VALUE),
                        "a subject has more than " + Integer.MAX_VALUE + " choices")),
        () -> new ProblemSums(study, prediction).effects(FEW),
        ProblemEffects::status);
  }

  /** Whether enough subjects share the problems for each to be looked at. */
  public boolean areShared() {
    return rows.stream().mapToLong(Row::subjects).sum() >= (long) SHARED_BY * rows.size();
  }

  /**
   * The set without a few problems that carry more than half of the mean excess, if there are such.
   */
  public Optional<Part> withoutCarriers() {
    double all = Objects.requireNonNull(parts.get(Part.ALL)).excess().mean();
    return Stream.of(Part.WITHOUT_DOMINANCE, Part.WITHOUT_HEAVIEST)
        .filter(
            part -> {
              PartExcess rest = parts.get(part);
              return rest != null
                  && rest.excess().mean() < all / 2
                  && rest.problems() >= (1 - FEW_WITH_DOMINANCE) * rows.size();
            })
        .findFirst()
        .filter(part -> areShared());
  }
}
