package mrci.study;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.model.Fit;
import mrci.model.Model;
import mrci.model.Models;
import mrci.model.UtilityModel;
import org.jspecify.annotations.Nullable;

/**
 * Some of a study's subjects.
 *
 * @param name what they have in common
 * @param members their positions in the study
 */
public record SubjectGroup(String name, List<Integer> members) {
  static <T> SubjectGroup where(String name, List<T> subjects, Predicate<T> condition) {
    return new SubjectGroup(
        name,
        IntStream.range(0, subjects.size())
            .filter(i -> condition.test(subjects.get(i)))
            .boxed()
            .toList());
  }

  /**
   * Quartiles of the excess, highest first. Tied subjects stay together, so sizes differ and empty
   * groups are left out.
   */
  public static List<SubjectGroup> excessQuartiles(List<SubjectIndex> indices) {
    Sample excess = Sample.of(indices, SubjectIndex::excess);
    double[] cuts = {
      Double.POSITIVE_INFINITY,
      excess.percentile(75),
      excess.percentile(50),
      excess.percentile(25),
      Double.NEGATIVE_INFINITY
    };
    return IntStream.range(0, 4)
        .mapToObj(
            q ->
                where(
                    "Q" + (q + 1),
                    indices,
                    index -> index.excess() <= cuts[q] && index.excess() > cuts[q + 1]))
        .filter(group -> group.size() > 0)
        .toList();
  }

  /**
   * The paper's groups by whether the CPT estimates are interior: α in (0.05, 0.95), γ in (0.32,
   * 1.48).
   *
   * @since 0.5.0
   */
  public static List<SubjectGroup> cptRegimes(Study study) {
    Model cpt = Models.named(UtilityModel.CPT.label());
    return regimes(
        study
            .workers()
            .map(
                "fit cpt",
                study.data().subjects(),
                subject -> study.fit(subject, cpt).parameters()));
  }

  /**
   * The same from some fits.
   *
   * @deprecated Use {@link #cptRegimes(Study)}.
   */
  @Deprecated(since = "0.5.0")
  public static List<SubjectGroup> cptRegimes(List<Fit> cptFits) {
    if (cptFits.stream().anyMatch(fit -> fit.model() != UtilityModel.CPT)) {
      throw new IllegalArgumentException("The regimes are defined for CPT fits only");
    }
    return regimes(cptFits.stream().map(Fit::parameters).toList());
  }

  private static List<SubjectGroup> regimes(List<Map<String, Double>> fits) {
    Predicate<Map<String, Double>> alpha = fit -> isWithin(fit.get("alpha"), 0.05, 0.95);
    Predicate<Map<String, Double>> both = alpha.and(fit -> isWithin(fit.get("gamma"), 0.32, 1.48));
    return List.of(
        where("all", fits, fit -> true),
        where("interior alpha", fits, alpha),
        where("boundary alpha", fits, alpha.negate()),
        where("interior alpha and gamma", fits, both),
        where("boundary alpha or gamma", fits, both.negate()));
  }

  private static boolean isWithin(@Nullable Double value, double low, double high) {
    return value != null && value > low && value < high;
  }

  /** The number of subjects. */
  public int size() {
    return members.size();
  }

  /** A value for each member, from a list with an entry for every subject of the study. */
  public <T> Sample sample(List<T> subjects, ToDoubleFunction<T> value) {
    return Sample.of(members, member -> value.applyAsDouble(subjects.get(member)));
  }
}
