package mrci.study.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import mrci.choice.Dataset;
import mrci.choice.Subject;
import mrci.study.Simulation;
import mrci.study.Study;
import mrci.testing.Fixtures;
import mrci.testing.People;
import org.junit.jupiter.api.Test;

/** Pools of rule followers, utility maximisers and people who always choose left. */
class DetectorTest {
  private static final Dataset HOSTS = Fixtures.simulated(1, 16, 3);
  private static final List<Subject> FOLLOWERS =
      named("r", People.study(HOSTS, 12, i -> People.RULE_MIX, 1));
  private static final List<Subject> MAXIMISERS =
      named("u", People.study(HOSTS, 12, i -> People.TK92, 2));
  private static final List<Subject> LEFTS =
      named("l", new Simulation(12, 16, 16, 3, 1).run(Simulation.randomRule(Map.of("A1", 1.0))));

  private static List<Subject> named(String prefix, Dataset data) {
    return data.subjects().stream().map(subject -> subject.withId(prefix + subject.id())).toList();
  }

  private static Study pool(List<List<Subject>> kinds) {
    return Fixtures.lotteries(kinds.stream().flatMap(List::stream).toArray(Subject[]::new));
  }

  private static Detection detect(List<Subject> others, double share) {
    Study study = Fixtures.study(HOSTS);
    return new Detector(HOSTS.menus(), study.indexer(), study.workers())
        .detect(FOLLOWERS, others, share, 40);
  }

  @Test
  void studiesSpeakForRulesOnlyIfSomeFollowThemAndMostRespond() {
    assertThat(detect(MAXIMISERS, 0.8).studies()).isBetween(0.95, 1.0);
    assertThat(detect(MAXIMISERS, 0).studies()).isZero();
    assertThat(detect(LEFTS, 0.7).studies()).isBetween(0.9, 1.0);
    assertThat(detect(LEFTS, 0.3).studies()).isZero();
  }

  @Test
  void theSharesNamedAreThoseOfThePoolsOwnPrediction() {
    Mixture mixture = Mixture.of(pool(List.of(FOLLOWERS, MAXIMISERS))).require();
    double[] gaps =
        mixture.prediction().differences(Averaged.RULES, Averaged.UTILITY, Score::brier).values();
    Detection found = detect(MAXIMISERS, 0.5);
    assertThat(found.separation()).isEqualTo(mixture.separation()).isBetween(0.3, 0.95);
    assertThat(found.followersNamed())
        .isEqualTo(DoubleStream.of(gaps).limit(12).filter(gap -> gap < 0).count() / 12.0)
        .isBetween(0.5, 0.99);
    assertThat(found.othersNamed())
        .isEqualTo(DoubleStream.of(gaps).skip(12).filter(gap -> gap > 0).count() / 12.0);
  }

  @Test
  void theMixtureFindsAllThreeKindsAndItsSharesAndWeightsAddUp() {
    Mixture found = Mixture.of(pool(List.of(FOLLOWERS, MAXIMISERS, LEFTS))).require();
    assertThat(Stream.of(found.rules().value(), found.utility(), found.position()))
        .allMatch(share -> Math.abs(share - 1 / 3.0) < 0.15);
    assertThat(found.rules().value() + found.utility() + found.position())
        .isCloseTo(1, within(1e-12));
    assertThat(found.ruleWeights().stream().mapToDouble(weight -> weight).sum())
        .isCloseTo(1, within(1e-4));
    assertThat(found.atMost()).isEqualTo(found.rules().high());
  }
}
