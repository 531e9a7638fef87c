package mrci.study;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import mrci.inference.Sample;
import mrci.inference.SubjectIndex;
import mrci.solver.RuleSet;
import mrci.solver.Status;

/**
 * The indices of a study, across subjects. Floors and excesses cover the subjects who have a floor.
 *
 * @param indices each subject's index
 * @param bootstrapMeans the mean excess of each bootstrap resample of the subjects
 * @param status the worst status among the indices
 */
public record IndexSummary(List<SubjectIndex> indices, Sample bootstrapMeans, Status status) {
  /** Summarises a study. */
  public static IndexSummary of(Study study) {
    return new IndexSummary(
        study.indices(),
        Sample.of(study.indices(), SubjectIndex::excess).bootstrapMeans(study.indexer().seed()),
        study.status());
  }

  /** The library. */
  public RuleSet rules() {
    return indices.get(0).solution().instance().rules();
  }

  /** Each subject's number of choices. */
  public Sample observations() {
    return Sample.of(indices, index -> (double) index.subject().observations());
  }

  /** Each subject's MRCI. */
  public Sample mrci() {
    return Sample.of(indices, SubjectIndex::mrci);
  }

  /** Each subject's effective number of rules. */
  public Sample effectiveRules() {
    return Sample.of(indices, SubjectIndex::effectiveRules);
  }

  /** Each subject's floor. */
  public Sample floor() {
    return Sample.of(indices, SubjectIndex::floor);
  }

  /** Each subject's excess. */
  public Sample excess() {
    return Sample.of(indices, SubjectIndex::excess);
  }

  /** The share of each subject's choices at which a rule is active. */
  public Sample coverage(int rule) {
    return Sample.of(indices, index -> index.coverage()[rule]);
  }

  /** Each subject's mean number of active rules for a choice. */
  public Sample activeRules() {
    return activeRules(indices);
  }

  static Sample activeRules(List<SubjectIndex> indices) {
    return Sample.of(indices, index -> Arrays.stream(index.coverage()).sum());
  }

  /** The ages that the file gives. */
  public Sample ages() {
    return trait(
        "age", age -> age.matches("[0-9]+(\\.[0-9]+)?") ? Double.parseDouble(age) : Double.NaN);
  }

  /** For each subject whose gender the file gives as F or M, 1 for F and 0 for M. */
  public Sample female() {
    return trait(
        "gender",
        gender -> gender.equalsIgnoreCase("F") ? 1 : gender.equalsIgnoreCase("M") ? 0 : Double.NaN);
  }

  private Sample trait(String name, ToDoubleFunction<String> value) {
    return Sample.of(
        indices, index -> index.subject().trait(name).map(value::applyAsDouble).orElse(Double.NaN));
  }
}
