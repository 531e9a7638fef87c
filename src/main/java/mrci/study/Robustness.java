package mrci.study;

import java.util.List;
import java.util.stream.Stream;
import mrci.solver.Status;

/**
 * The paper's four robustness checks. A list is empty if its check was not run.
 *
 * @param relabel random relabelling, in both readings
 * @param thresholds the thresholds ε
 * @param restarts 50 against 200 restarts
 * @param size the size of the CPT test
 */
public record Robustness(
    List<RelabelCheck> relabel,
    List<ThresholdCheck> thresholds,
    List<RestartCheck> restarts,
    List<SizeCheck> size) {
  /** No checks. */
  public static final Robustness NONE = new Robustness(List.of(), List.of(), List.of(), List.of());

  /** The worst status among the configured solver's values. */
  public Status status() {
    return Status.ofAll(
        Stream.of(
                relabel.stream().map(RelabelCheck::status),
                thresholds.stream().map(ThresholdCheck::status),
                restarts.stream().map(RestartCheck::referenceStatus),
                size.stream().map(SizeCheck::status))
            .flatMap(statuses -> statuses));
  }
}
