package mrci.report.topic.rules;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mrci.report.content.Draft;
import mrci.report.content.Inquiry;
import mrci.report.content.Interval;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.report.table.Quoted;
import mrci.report.table.Table;
import mrci.study.Check;
import mrci.study.diagnostics.LibraryDependence;

/** How far the excess depends on the library. */
public record LibraryTopic() implements Topic<List<LibraryDependence>> {
  @Override
  public Optional<Check<List<LibraryDependence>>> check(Inquiry inquiry) {
    return Optional.of(LibraryDependence.of(inquiry.study()));
  }

  private static String label(LibraryDependence.Kind kind) {
    return switch (kind) {
      case EV -> "EV alone";
      case PAPER -> "The paper's rules";
      case ALL -> "All rules";
      case USED -> "The rules of this report";
    };
  }

  @Override
  public void describe(List<LibraryDependence> libraries, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section("Library");
    List<String> excess =
        libraries.stream().map(row -> Words.index(row.summary().excess().mean()).value()).toList();
    section
        .paragraphs()
        .add(
            "Every result is conditional on the library. More rules can only raise the index, so a"
                + " higher excess under a larger library is not in itself evidence for it.");
    section
        .paragraphs()
        .add(
            "Expected value alone gives an excess of %s, against %s for the paper's six rules and %s for all. Where it comes close to the paper's rules, the excess is no evidence for those rules in particular."
                .formatted(excess.get(0), excess.get(1), excess.get(2)));
    section
        .tables()
        .add(
            Table.of("libraries", "The index under other libraries", libraries)
                .column(
                    "library",
                    "Library",
                    row ->
                        new Table.Term(
                            row.which().name().toLowerCase(Locale.ROOT), label(row.which())))
                .column("rules", "Rules", row -> row.summary().rules().size())
                .column("mrci", "Mean MRCI", 3, row -> row.summary().mrci().mean())
                .column("excess", "Mean excess", row -> Words.index(row.summary().excess().mean()))
                .detail("low", row -> Interval.of(row.summary().bootstrapMeans()).low())
                .detail("high", row -> Interval.of(row.summary().bootstrapMeans()).high())
                .column(
                    "excess_positive",
                    "Share with excess above 0",
                    row -> Quoted.share(row.summary().excess().share(value -> value > 0)))
                .status(row -> row.summary().status())
                .build(
                    "EV, the paper's rules and all rules each include the attention rules. The mrci"
                        + " rules command lists them."));
  }

  @Override
  public boolean isBeyondThePaper() {
    return true;
  }
}
