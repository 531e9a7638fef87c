package mrci.inference;

import mrci.choice.Subject;

/**
 * A hypothesis about how choices arise, which the paper calls a benchmark. Safe for concurrent use.
 */
public interface NullModel {
  /** The name used in options and output. It also labels the model's random stream. */
  String name();

  /** The distribution of a subject's synthetic choices. */
  NullDistribution distribution(Subject subject);

  /** Whether the model applies only to choices between lotteries. */
  default boolean needsLotteries() {
    return true;
  }
}
