package mrci.study.validity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mrci.choice.Subject;
import mrci.solver.Status;
import mrci.testing.Fixtures;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.FastMath;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReliabilityTest {
  private static Reliability of(double correlation, double error, int subjects) {
    return new Reliability(
        Reliability.Split.PROBLEMS, correlation, error, subjects, Status.OPTIMAL);
  }

  @Test
  void theIntervalIsOnFishersScaleAndCorrected() {
    // atanh 0.6 = ln 2, t(100) = 1.984, and 2r / (1 + r) = 1 - exp(-2z).
    Reliability check = of(0.6, 0.1, 101);
    assertThat(check.corrected()).isCloseTo(0.75, within(1e-12));
    assertThat(check.low()).isCloseTo(1 - Math.exp(0.3968) / 4, within(1e-4));
    assertThat(check.high()).isCloseTo(1 - Math.exp(-0.3968) / 4, within(1e-4));
  }

  @ParameterizedTest
  @CsvSource({
    "0.99,0.1,19,false",
    "0.99,0.1,20,true",
    "0.6,0.1,101,false",
    "0.6,0.04,101,true",
    "0.5,0.02,101,true",
    "0.5,0.04,101,false"
  })
  void aVerdictNeedsSubjectsAndAnIntervalOnOneSideOfTheBar(
      double r, double error, int subjects, boolean decisive) {
    assertThat(of(r, error, subjects).isDecisive()).isEqualTo(decisive);
  }

  @Test
  void theErrorIsTheJackknifesButNoLessThanFishers() {
    double[][] halves = {{0, 1}, {1, 0}, {2, 2}, {1, 3}, {3, 1}, {20, 21}};
    double[] without =
        IntStream.range(0, 6)
            .mapToObj(
                gone ->
                    IntStream.range(0, 6)
                        .filter(i -> i != gone)
                        .mapToObj(i -> halves[i])
                        .toArray(double[][]::new))
            .mapToDouble(
                rest ->
                    FastMath.atanh(
                        new PearsonsCorrelation(rest).getCorrelationMatrix().getEntry(0, 1)))
            .toArray();
    assertThat(Reliability.of(Reliability.Split.PROBLEMS, List.of(halves), Status.OPTIMAL).error())
        .isCloseTo(Math.sqrt(5 * StatUtils.populationVariance(without)), within(1e-9));
    List<double[]> line = IntStream.range(0, 7).mapToObj(i -> new double[] {i, i}).toList();
    assertThat(Reliability.of(Reliability.Split.PROBLEMS, line, Status.OPTIMAL).error())
        .isEqualTo(0.5);
  }

  /** A skewed trait and two skewed errors of the same variance give a reliability of 2/3. */
  @ParameterizedTest
  @ValueSource(ints = {20, 100})
  void theIntervalCoversOnSkewedValues(int subjects) {
    Random random = new Random(1);
    DoubleSupplier skewed = () -> -Math.log(random.nextDouble());
    long covered =
        IntStream.range(0, 1000)
            .mapToObj(
                run ->
                    Reliability.of(
                        Reliability.Split.PROBLEMS,
                        DoubleStream.generate(skewed)
                            .limit(subjects)
                            .mapToObj(
                                trait ->
                                    new double[] {
                                      trait + skewed.getAsDouble(), trait + skewed.getAsDouble()
                                    })
                            .toList(),
                        Status.OPTIMAL))
            .filter(check -> check.low() <= 2.0 / 3 && 2.0 / 3 <= check.high())
            .count();
    assertThat(covered).isBetween(930L, 985L);
  }

  @Test
  void halvesOfUnequalSizeAreEachScaledByTheirOwn() {
    // A rule that is always right gives any half an MRCI of 1. Each problem has as many choices on
    // either side, and so a floor of 1/2, for those who follow the rule; the others have no excess.
    Subject[] subjects =
        IntStream.range(0, 6)
            .mapToObj(
                i ->
                    Fixtures.subject(
                        "s" + i,
                        Fixtures.own("1", "L"),
                        1 + i,
                        0,
                        Fixtures.own("1", "R"),
                        i % 2 * (1 + i),
                        (1 - i % 2) * (1 + i),
                        Fixtures.own("2", "L"),
                        9,
                        0,
                        Fixtures.own("2", "R"),
                        i % 2 * 9,
                        (1 - i % 2) * 9))
            .toArray(Subject[]::new);
    assertThat(Reliability.of(Fixtures.ownRules(1, subjects)).require().get(0).correlation())
        .isCloseTo(1, within(1e-9));
  }
}
