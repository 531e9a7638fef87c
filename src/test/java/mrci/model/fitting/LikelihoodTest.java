package mrci.model.fitting;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import mrci.choice.Menu;
import mrci.choice.Subject;
import mrci.study.planning.Problems;
import mrci.testing.Fixtures;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class LikelihoodTest {
  private static final List<Menu> MIXED = Problems.random(2, -20, 20, 1);

  @Property(tries = 300, seed = "1")
  void theTabulatedLikelihoodIsThePlainOne(@ForAll long seed) {
    Random random = new Random(seed);
    Subject subject =
        Fixtures.subject(
            "a", MIXED.get(0), random.nextInt(20), 1, MIXED.get(1), 1, random.nextInt(20));
    Likelihood logit = Likelihood.of(subject, true, true);
    Arrays.setAll(logit.first, menu -> random.nextGaussian() * Math.pow(10, random.nextInt(5) - 2));
    assertThat(logit.nll(new double[] {0.8, 0, -0.3}))
        .isCloseTo(
            new Utilities(subject.menus(), logit.first, 0.8, new double[] {-0.3}).nll(subject),
            within(2e-9 * (double) subject.observations()));
  }
}
