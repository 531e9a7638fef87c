package mrci.report.topic.checks;

import java.util.Optional;
import java.util.function.Function;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Topic;
import mrci.report.table.Table;
import mrci.study.Check;

/**
 * A robustness check: one table, and perhaps a few words.
 *
 * @param analysis the check, for an inquiry
 * @param table its table
 * @param words adds what else it has to say
 */
public record CheckTopic<R>(
    Function<Inquiry, Check<R>> analysis, Function<R, Table> table, Remarks<R> words)
    implements Topic<R> {
  static final String SECTION = "Robustness";

  /** A check that has only its table. */
  public CheckTopic(Function<Inquiry, Check<R>> analysis, Function<R, Table> table) {
    this(analysis, table, (result, inquiry, draft) -> {});
  }

  /** Adds what a check has to say beside its table. */
  public interface Remarks<R> {
    void add(R result, Inquiry inquiry, Draft draft);
  }

  @Override
  public Optional<Check<R>> check(Inquiry inquiry) {
    return inquiry.plan().robustness() ? Optional.of(analysis.apply(inquiry)) : Optional.empty();
  }

  @Override
  public void describe(R result, Inquiry inquiry, Draft draft) {
    draft.section(SECTION).tables().add(table.apply(result));
    words.add(result, inquiry, draft);
  }
}
