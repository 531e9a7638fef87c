package mrci.benchmark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import mrci.inference.Sample;
import org.junit.jupiter.api.Test;

class IntervalsTest {
  private static Sample sample(Double... values) {
    return Sample.of(List.of(values), value -> value);
  }

  @Test
  void anIntervalIsStudentsOverTheForks() {
    // The standard error is 1/√3, and t with two degrees of freedom is 4.303.
    assertThat(Ratio.error(sample(9.0, 10.0, 11.0))).isCloseTo(2.484, within(1e-3));
    assertThat(Ratio.error(sample(9.0))).isNaN();
    Ratio apart = Ratio.independent("", sample(18.0, 20.0, 22.0), sample(9.0, 10.0, 11.0));
    assertThat(apart.value()).isEqualTo(2);
    assertThat(apart.error()).isCloseTo(2 * 0.2484 * Math.sqrt(2), within(1e-3));
    assertThat(Ratio.paired("", sample(18.0, 20.0, 22.0), sample(9.0, 10.0, 11.0)).error())
        .isZero();
    assertThat(Race.time(sample(0.009, 0.010, 0.011, 0.014))).isEqualTo("11 ± 3 ms");
    assertThat(Race.time(sample(5.01503659))).isEqualTo("5.0 s");
    assertThat(Race.digits(36221, 2400)).isEqualTo("36,000 ± 3,000");
    assertThat(Race.digits(999, 24)).isEqualTo("999 ± 24");
  }

  @Test
  void theSlopeIsThePowerOfTheSize() {
    List<Race> line =
        Stream.of(10.0, 100.0, 1000.0)
            .map(
                size ->
                    new Race(
                        "s",
                        "T",
                        String.valueOf(size.intValue()),
                        sample(size, size * size),
                        1,
                        0,
                        0))
            .toList();
    assertThat(SpeedFindings.slopes(line).values())
        .containsExactly(new double[] {1, 2}, within(1e-9));
    assertThat(new SpeedFindings(line).all(List.of()))
        .singleElement()
        .matches(
            finding -> finding.caveat().contains("each doubling multiplies it by 2.8 (slope 1.50"));
  }
}
