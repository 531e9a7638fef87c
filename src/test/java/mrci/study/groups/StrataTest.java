package mrci.study.groups;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mrci.choice.Dataset;
import mrci.choice.InputException;
import mrci.choice.Subject;
import mrci.inference.Sample;
import mrci.random.Seeds;
import mrci.solver.Status;
import mrci.study.Study;
import mrci.study.prediction.ProblemIndex;
import mrci.testing.Fixtures;
import mrci.testing.People;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Comparisons within strata, and beside twins. */
class StrataTest {
  /** By stratum. The first two values of each are the level's, and the rest the reference's. */
  private static final double[][] CELLS = {
    {3, 9, 1, 2, 4}, {0.5, 0.9, 0.1, 0.2, 0.4, 0.45, 0.7, 1}
  };

  private static final double[] WEIGHTS = {2 * 3 / 5.0, 2 * 6 / 8.0};

  private static double[] part(double[] values, IntPredicate kept) {
    return IntStream.range(0, values.length).filter(kept).mapToDouble(i -> values[i]).toArray();
  }

  private static Contrast contrast(double[][] cells, int atLevel, int draws) {
    Map<String, Double> reference = new HashMap<>();
    Map<String, Double> level = new HashMap<>();
    Map<String, String> strata = new HashMap<>();
    for (int stratum = 0; stratum < cells.length; stratum++) {
      for (int i = 0; i < cells[stratum].length; i++) {
        String id = stratum + "-" + i;
        (i < atLevel ? level : reference).put(id, cells[stratum][i]);
        strata.put(id, "s" + stratum);
      }
    }
    return Contrast.of(reference, level, strata, draws, 1);
  }

  /** Each pair that a stratum could give the level: its weighted difference and variance. */
  private static List<double[]> splits(int stratum) {
    List<double[]> splits = new ArrayList<>();
    for (int pair = 0; pair < 1 << CELLS[stratum].length; pair++) {
      int members = pair;
      if (Integer.bitCount(members) == 2) {
        double[] level = part(CELLS[stratum], i -> (members >> i & 1) == 1);
        double[] rest = part(CELLS[stratum], i -> (members >> i & 1) == 0);
        double weight = WEIGHTS[stratum];
        splits.add(
            new double[] {
              weight * (StatUtils.mean(level) - StatUtils.mean(rest)),
              weight
                  * weight
                  * (StatUtils.variance(level) / 2 + StatUtils.variance(rest) / rest.length)
            });
      }
    }
    return splits;
  }

  @Test
  void theDifferenceAndItsPValueAreThoseOfAllPermutationsWithinStrata() {
    List<Double> statistics = new ArrayList<>();
    for (double[] first : splits(0)) {
      for (double[] second : splits(1)) {
        statistics.add(Math.abs(first[0] + second[0]) / Math.sqrt(first[1] + second[1]));
      }
    }
    Contrast found = contrast(CELLS, 2, 49_999);
    assertThat(found.difference())
        .isCloseTo((splits(0).get(0)[0] + splits(1).get(0)[0]) / 2.7, within(1e-12));
    assertThat(found.pValue())
        .isCloseTo(
            statistics.stream().filter(t -> t >= statistics.get(0) - 1e-12).count() / 280.0,
            within(0.006));
  }

  @Test
  void aSmallCellWithMostOfTheVarianceTakesTheDegreesOfFreedom() {
    double[][] cells = {
      IntStream.range(0, 17).mapToDouble(i -> i < 8 ? i * i : i).toArray(),
      IntStream.range(0, 30).mapToDouble(i -> 5 * Math.sqrt(i)).toArray()
    };
    double[] weights = {8 * 9 / 17.0, 8 * 22 / 30.0};
    double[] means = new double[Sample.RESAMPLES];
    double variance = 0;
    double squares = 0;
    for (int cell = 0; cell < 4; cell++) {
      int stratum = cell / 2;
      boolean level = cell % 2 == 0;
      double[] values = part(cells[stratum], i -> i < 8 == level);
      double weight = weights[stratum] / StatUtils.sum(weights) * (level ? 1 : -1);
      double[] drawn =
          Sample.of(DoubleStream.of(values).boxed().toList(), x -> x)
              .bootstrapMeans(level ? 1 + stratum : Seeds.derive(1 + stratum, "reference"))
              .values();
      for (int i = 0; i < means.length; i++) {
        means[i] += weight * drawn[i];
      }
      double own = weight * weight * StatUtils.variance(values) / values.length;
      variance += own;
      squares += own * own / (values.length - 1);
    }
    double freedom = variance * variance / squares;
    assertThat(freedom).as("fewer than the 16 at the level would give").isBetween(7.0, 13.0);
    Sample resampled = Sample.of(DoubleStream.of(means).boxed().toList(), x -> x);
    double tail = Contrast.tail(freedom + 2, 2);
    Contrast found = contrast(cells, 8, 9);
    assertThat(found.low()).isCloseTo(resampled.percentile(tail), within(1e-9));
    assertThat(found.high()).isCloseTo(resampled.percentile(100 - tail), within(1e-9));
  }

  @Test
  void pairedResamplesKeepEachStratumsShare() {
    Map<String, Double> before = new HashMap<>();
    Map<String, Double> after = new HashMap<>();
    Map<String, String> strata = new HashMap<>();
    for (int i = 0; i < 8; i++) {
      before.put("s" + i, 0.0);
      after.put("s" + i, i < 6 ? 1.0 : 3.0);
      strata.put("s" + i, i < 6 ? "a" : "b");
    }
    Contrast found = Contrast.of(before, after, strata, 9, 1);
    assertThat(List.of(found.low(), found.difference(), found.high())).containsOnly(1.5);
  }

  @Test
  void whatIsBeyondTheTwinsIsTheDifferenceLessTheirs() {
    Dataset data =
        People.study(
            Fixtures.simulated(1, 8, 3), 12, i -> i < 6 ? People.PROBIT : People.ONE_RULE, 1);
    Map<String, Dataset> groups = new LinkedHashMap<>();
    groups.put("a", data.withSubjects(data.subjects().subList(0, 6)));
    groups.put("b", data.withSubjects(data.subjects().subList(6, 12)));
    Study study = Fixtures.study(data);
    Comparison.Level level = Comparison.of(study, "arm", groups, 1).require().levels().get(1);
    Comparison.Twins twins = level.twins().orElseThrow();
    assertThat(twins.gap().difference()).isNotZero();
    assertThat(twins.beyond().difference())
        .isCloseTo(
            level.contrast().orElseThrow().difference() - twins.gap().difference(), within(1e-12));

    assertThatThrownBy(() -> Comparison.of(study, "arm", groups, 0))
        .isInstanceOf(InputException.class);
    Strata apart =
        new Strata(
            "lab", Map.of("x", Map.of("a", groups.get("a")), "y", Map.of("b", groups.get("b"))));
    assertThat(Comparison.of(study, "arm", groups, apart, 9).objection())
        .contains("no level of lab has two of its groups");
    Strata together = new Strata("lab", Map.of("x", groups, "y", Map.of("b", groups.get("b"))));
    assertThat(Comparison.of(study, "arm", groups, together, 9).objection()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "1, 0.01, 2, true",
    "1, 0, 2, false",
    "1, -2, -1, false",
    "-1, -2, -0.01, true",
    "-1, -2, 0, false",
    "-1, 1, 2, false",
    "0, 1, 2, false",
    "0, -2, -1, false"
  })
  @SuppressWarnings("deprecation") // It is released, and must keep working.
  void twinsFallShortOnlyOnTheSideOfTheDifference(
      double difference, double low, double high, boolean beyond) {
    Contrast rest = new Contrast(false, 20, 10, List.of(), (low + high) / 2, low, high, 1, 0);
    assertThat(new Comparison.Twins(rest, rest, Status.OPTIMAL).fallShortOf(difference))
        .isEqualTo(beyond);
  }

  @Test
  void withoutLotteriesThereAreNoTwins() {
    Study study =
        Fixtures.ownRules(
            1,
            IntStream.range(0, 4)
                .mapToObj(
                    i ->
                        Fixtures.subject(
                            "s" + i, Fixtures.own("1", "L"), 3, i, Fixtures.own("2", "R"), 1, 4))
                .toArray(Subject[]::new));
    Map<String, Dataset> groups = new LinkedHashMap<>();
    groups.put("a", study.data().withSubjects(study.data().subjects().subList(0, 2)));
    groups.put("b", study.data().withSubjects(study.data().subjects().subList(2, 4)));
    assertThat(Comparison.of(study, "arm", groups, 9).require().levels().get(1).twins()).isEmpty();
  }

  /** Two subjects of each group are in stratum a alone, and the others in a and b. */
  @Test
  void subjectsAreMatchedOnAllOfTheirStrata() {
    Dataset data = Fixtures.simulated(10, 6, 3);
    Study study = Fixtures.study(data);
    IntFunction<Subject> subject = data.subjects()::get;
    Function<List<Integer>, Dataset> some =
        ids -> data.withSubjects(ids.stream().map(subject::apply).toList());
    BiFunction<List<Integer>, List<Integer>, GroupCells> group =
        (inA, inB) ->
            new GroupCells(
                study, new ProblemIndex(data), Map.of("a", some.apply(inA), "b", some.apply(inB)));
    IntToDoubleFunction excess = i -> study.indices().get(i).excess();
    ToDoubleFunction<List<Integer>> mean =
        ids -> ids.stream().mapToDouble(excess::applyAsDouble).average().orElseThrow();
    double alone = mean.applyAsDouble(List.of(4, 5)) - mean.applyAsDouble(List.of(0, 1));
    double both = mean.applyAsDouble(List.of(6, 7, 8, 9)) - mean.applyAsDouble(List.of(2, 3));
    Contrast found =
        group
            .apply(List.of(4, 5, 6, 7, 8, 9), List.of(6, 7, 8, 9))
            .less(group.apply(List.of(0, 1, 2, 3), List.of(2, 3)), GroupCells.Cell::excess, 9, 1);
    assertThat(found.difference()).isCloseTo((alone + both * 8 / 6) / (1 + 8 / 6.0), within(1e-12));
  }
}
