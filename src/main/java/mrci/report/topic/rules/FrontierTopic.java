package mrci.report.topic.rules;

import java.util.List;
import java.util.Optional;
import mrci.report.content.Draft;
import mrci.report.content.Figures;
import mrci.report.content.Glossary;
import mrci.report.content.Inquiry;
import mrci.report.content.Report;
import mrci.report.content.Topic;
import mrci.report.content.Words;
import mrci.rule.Library;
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
    Report.Section section = draft.section(Draft.RULES);
    Optional<Frontier> twins = inquiry.twins().flatMap(FrontierTopic::whole);
    section
        .paragraphs()
        .add(
            "How few rules are enough? For each number K, the frontier finds the K rules that, with"
                + " the attention rules, give the highest mean MRCI.");
    section.paragraphs().add(Glossary.rules(inquiry.study().indexer().library()));
    Figures.frontier(frontiers, twins).ifPresent(section.figures()::add);
    for (Frontier frontier : frontiers) {
      if (frontier.holdOut() == HoldOut.NONE) {
        section.tables().add(FrontierTables.brief(frontier, twins));
        draft.listings().add(FrontierTables.of(frontier));
        draft.method(
            Draft.RULES,
            "To find the best K rules, we compared every set of K, together with the attention"
                + " rules, by its mean MRCI.");
      } else {
        draft
            .section("The rules on held-out data")
            .tables()
            .add(FrontierTables.brief(frontier, Optional.empty()));
      }
    }
  }

  /** The few rules that keep most of the excess, beside what as many keep for the twins. */
  public static Optional<Report.Finding> finding(Inquiry inquiry) {
    Library library = inquiry.study().indexer().library();
    return whole(inquiry)
        .flatMap(FrontierTopic::enough)
        .map(
            point ->
                new Report.Finding(
                    "Which rules",
                    (point.size() == 1 ? "1 rule keeps " : point.size() + " rules keep ")
                        + Words.percent(point.retention())
                        + " of the excess: "
                        + Words.list(
                            library.rules().names(point.mostSelected()).stream()
                                .map(name -> Glossary.explainedRule(library, name))
                                .toList())
                        + ".",
                    Words.sentences(
                        point.tied() ? "Other rules do as well." : "",
                        inquiry
                            .twins()
                            .flatMap(FrontierTopic::whole)
                            .flatMap(twins -> FrontierTables.at(twins, point.size()))
                            .map(
                                own ->
                                    "For simulated utility maximisers, the best "
                                        + (own.size() == 1 ? "one keeps " : own.size() + " keep ")
                                        + Words.percent(own.retention())
                                        + ".")
                            .orElse(""),
                        "That a rule describes choices does not show that anyone uses it."),
                    "These are the rules that, beside those that always pick one position, give the"
                        + " highest mean MRCI."));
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
