package mrci.report.topic.rules;

import java.util.List;
import java.util.Optional;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.study.Check;
import mrci.study.Frontier;
import mrci.study.FrontierSearch;
import mrci.study.HoldOut;

/** How few rules are enough. */
public record FrontierTopic() implements Topic<List<Frontier>> {
  private static final double MOST_OF_THE_EXCESS = 0.8;

  @Override
  public Optional<Check<List<Frontier>>> check(Inquiry inquiry) {
    FrontierSearch search = new FrontierSearch(inquiry.study());
    return Optional.of(
        Check.ofRows(
            "the frontiers",
            Optional.empty(),
            () ->
                inquiry.plan().holdOuts().stream()
                    .flatMap(
                        holdOut ->
                            inquiry
                                .attempt(search.check(holdOut, holdOut.defaultSplits()))
                                .stream())
                    .toList(),
            Frontier::status));
  }

  @Override
  public void describe(List<Frontier> frontiers, Inquiry inquiry, Draft draft) {
    Report.Section section = draft.section("Frontier");
    section
        .paragraphs()
        .add(
            "How few rules are enough? For each number K, the frontier finds the K rules that, with"
                + " the attention rules, give the highest mean MRCI.");
    Figures.frontier(frontiers, inquiry.twins().flatMap(FrontierTopic::whole))
        .ifPresent(section.figures()::add);
    for (Frontier frontier : frontiers) {
      section.tables().add(FrontierTables.brief(frontier));
      if (frontier.holdOut() == HoldOut.NONE) {
        draft.listings().add(FrontierTables.of(frontier));
      }
    }
  }

  /** The first point that keeps most of the excess, if there is any excess. */
  public static Optional<Frontier.Point> enough(Frontier frontier) {
    return frontier.points().stream()
        .filter(point -> point.retention() >= MOST_OF_THE_EXCESS)
        .findFirst();
  }

  /** The frontier on the whole sample, if the data have one. */
  public static Optional<Frontier> whole(Inquiry inquiry) {
    return inquiry.result(new FrontierTopic()).stream()
        .flatMap(List::stream)
        .filter(frontier -> frontier.holdOut() == HoldOut.NONE)
        .findFirst();
  }
}
